using Parquet;
using Parquet.Schema;

namespace Dtc.CcfRecords.Tool;

/// <summary>Writes a Parquet file, one row group at a time.</summary>
internal static class ParquetTable
{
    // Row groups are limited in bytes and not in rows, so memory use does not grow with the width of the layout.
    private const int MaxGroupBytes = 24 * 1024 * 1024;

    public static async Task WriteAsync(RecordTable table, Stream output)
    {
        ParquetColumn[] columns = Array.ConvertAll(table.Columns, ParquetColumn.For);
        int estimatedRowBytes = table.Columns.Sum(column => 16 + (sizeof(char) * column.MaxLength.GetValueOrDefault()));
        int rowsPerGroup = MaxGroupBytes / estimatedRowBytes;
        int bufferedRows = 0;

        // Disposing the writer adds the footer. After an error it is not disposed, so readers reject the partial file.
        ParquetWriter writer = await ParquetWriter.CreateAsync(
            new ParquetSchema(columns.Select(column => column.Field)),
            output
        );
        foreach ((CcfFileReader file, string name) in table.Files)
        {
            foreach (ColumnBatch batch in file.ReadBatches())
            {
                AddBatch(columns, batch, file.Layout.Columns.Count, table.GetSourceValues(file, name));
                bufferedRows += batch.Count;
                if (bufferedRows >= rowsPerGroup)
                {
                    await WriteGroupAsync(writer, columns);
                    bufferedRows = 0;
                }
            }
        }

        if (bufferedRows > 0)
        {
            await WriteGroupAsync(writer, columns);
        }

        await writer.DisposeAsync();
    }

    private static void AddBatch(
        ParquetColumn[] columns,
        ColumnBatch batch,
        int layoutColumnCount,
        object?[] sourceValues
    )
    {
        for (int i = 0; i < columns.Length; i++)
        {
            if (i < layoutColumnCount)
            {
                columns[i].Add(batch, i);
            }
            else
            {
                columns[i].AddRepeated(sourceValues[i - layoutColumnCount], batch.Count);
            }
        }
    }

    private static async Task WriteGroupAsync(ParquetWriter writer, ParquetColumn[] columns)
    {
        using ParquetRowGroupWriter group = writer.CreateRowGroup();
        foreach (ParquetColumn column in columns)
        {
            await column.WriteAsync(group);
        }
    }
}

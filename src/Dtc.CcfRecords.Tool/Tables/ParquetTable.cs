using Parquet;
using Parquet.Schema;

namespace Dtc.CcfRecords.Tool;

internal static class ParquetTable
{
    // A row group ends after about so many bytes of values, which keeps memory flat however wide the layout is.
    private const int GroupBytes = 24 << 20;

    public static async Task WriteAsync(RecordTable table, Stream output)
    {
        ParquetColumn[] columns = Array.ConvertAll(table.Columns, ParquetColumn.For);
        int rowsPerGroup = GroupBytes / table.Columns.Sum(column => 16 + (2 * column.MaxLength.GetValueOrDefault())),
            rows = 0;

        // Disposing the writer adds the footer, so after a failure it is left, and no reader takes the file for whole.
        ParquetWriter writer = await ParquetWriter.CreateAsync(
            new ParquetSchema(columns.Select(column => column.Field)),
            output
        );
        foreach ((CcfFileReader file, string name) in table.Files)
        {
            foreach (ColumnBatch batch in file.ReadBatches())
            {
                object?[] source = table.SourceOf(file, name);
                for (int i = 0; i < columns.Length; i++)
                {
                    if (i < file.Layout.Columns.Count)
                    {
                        columns[i].Add(batch, i);
                    }
                    else
                    {
                        columns[i].Add(source[i - file.Layout.Columns.Count], batch.Count);
                    }
                }

                if ((rows += batch.Count) >= rowsPerGroup)
                {
                    await WriteGroupAsync(writer, columns);
                    rows = 0;
                }
            }
        }

        if (rows > 0)
        {
            await WriteGroupAsync(writer, columns);
        }

        await writer.DisposeAsync();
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

using Parquet;
using Parquet.Schema;

namespace Dtc.CcfRecords.Tool;

/// <summary>Writes a Parquet file, one row group at a time.</summary>
internal static class ParquetTable
{
    private const int GroupBytes = 24 * 1024 * 1024;
    private const int MaxBufferedBytes = 24 * 1024 * 1024;
    private const int MaxColumnBytes = 64 * 1024 * 1024;
    private const int WideGroupRowsPerColumn = 32;
    private const int MaxWideGroupRows = 32 * 1024;

    public static Task WriteAsync(RecordTable table, TableOutput output) =>
        WriteAsync(table.Columns, output, columns => AddBatches(table, columns));

    public static Task WriteAsync(RowTable table, TableOutput output) =>
        WriteAsync(table.Columns, output, columns => AddRows(table, columns));

    /// <summary>Each step of <paramref name="addRows"/> adds rows to the columns, and yields their number.</summary>
    private static async Task WriteAsync(
        OutputColumn[] outputColumns,
        TableOutput output,
        Func<ParquetColumn[], IEnumerable<int>> addRows
    )
    {
        ParquetColumn[] columns = [.. outputColumns.Select(column => ParquetColumn.For(column, output.HasTimesAsText))];
        using SpillFile spill = new();
        int rowsPerGroup = GetRowsPerGroup(outputColumns);
        int bufferedRows = 0;

        // Disposing the writer adds the footer. After an error it is not disposed, so readers reject the partial file.
        ParquetWriter writer = await ParquetWriter.CreateAsync(
            new ParquetSchema(columns.Select(column => column.Field)),
            output.Stream
        );
        foreach (int added in addRows(columns))
        {
            bufferedRows += added;
            if (bufferedRows >= rowsPerGroup)
            {
                await WriteGroupAsync(writer, columns, spill, bufferedRows);
                bufferedRows = 0;
            }
            else if (columns.Sum(column => column.BufferedBytes) > MaxBufferedBytes)
            {
                Array.ForEach(columns, column => column.Spill(spill));
            }
        }

        if (bufferedRows > 0)
        {
            await WriteGroupAsync(writer, columns, spill, bufferedRows);
        }

        await writer.DisposeAsync();
    }

    /// <summary>
    /// The writer keeps several hundred bytes for each column of each row group until it writes the footer. So a wide
    /// layout gets long groups, as far as its longest column still fits in memory.
    /// </summary>
    private static int GetRowsPerGroup(OutputColumn[] columns)
    {
        int[] valueBytes = [.. columns.Select(column => 16 + (sizeof(char) * column.MaxLength.GetValueOrDefault()))];
        int wideRows = Math.Min(WideGroupRowsPerColumn * columns.Length, MaxWideGroupRows);
        int rowsThatFit = MaxColumnBytes / valueBytes.Max();
        return Math.Max(GroupBytes / valueBytes.Sum(), Math.Min(wideRows, rowsThatFit));
    }

    private static IEnumerable<int> AddRows(RowTable table, ParquetColumn[] columns)
    {
        foreach (object?[] row in table.Rows)
        {
            for (int i = 0; i < columns.Length; i++)
            {
                columns[i].AddRepeated(row[i], count: 1);
            }

            yield return 1;
        }
    }

    private static IEnumerable<int> AddBatches(RecordTable table, ParquetColumn[] columns)
    {
        foreach ((CcfFileReader file, string name) in table.Files)
        {
            foreach (ColumnBatch batch in file.ReadBatches())
            {
                AddBatch(columns, batch, file.Layout.Columns.Count, table.GetSourceValues(file, name));
                yield return batch.Count;
            }
        }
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

    private static async Task WriteGroupAsync(
        ParquetWriter writer,
        ParquetColumn[] columns,
        SpillFile spill,
        int rowCount
    )
    {
        using ParquetRowGroupWriter group = writer.CreateRowGroup();
        foreach (ParquetColumn column in columns)
        {
            await column.WriteAsync(group, spill, rowCount);
        }

        spill.Clear();
    }
}

using Parquet;
using Parquet.Schema;

namespace Dtc.CcfRecords.Tool;

/// <summary>Writes a Parquet file, filling each row group while another thread writes the one before.</summary>
internal static class ParquetTable
{
    private const int GroupBytes = 24 * 1024 * 1024;
    private const int MaxBufferedBytes = 14 * 1024 * 1024;
    private const int MaxColumnBytes = 64 * 1024 * 1024;
    private const int WideGroupRowsPerColumn = 32;
    private const int MaxWideGroupRows = 32 * 1024;
    private const int DictionarySampleRows = 8 * 1024;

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
        using SpillFile evenSpill = new();
        using SpillFile oddSpill = new();
        SpillFile spill = evenSpill;
        int rowsPerGroup = GetRowsPerGroup(outputColumns);
        int bufferedRows = 0;

        // Disposing the writer adds the footer. After an error it is not disposed, so readers reject the partial file.
        ParquetWriter writer = await ParquetWriter.CreateAsync(
            new ParquetSchema(columns.Select(column => column.Field)),
            output.Stream,
            GetOptions(columns, outputColumns)
        );
        Task writing = Task.CompletedTask;
        try
        {
            foreach (int added in addRows(columns))
            {
                bufferedRows += added;
                if (bufferedRows >= rowsPerGroup)
                {
                    await StartGroupAsync();
                }
                else if (columns.Sum(column => column.BufferedBytes) > MaxBufferedBytes)
                {
                    Array.ForEach(columns, column => column.Spill(spill));
                }
            }

            if (bufferedRows > 0)
            {
                await StartGroupAsync();
            }
        }
        finally
        {
            // The group that is being written has earlier rows, so its error replaces an error of the reading.
            await writing;
        }

        await writer.DisposeAsync();

        // Only one group is written at a time, so memory is flat and the bytes do not depend on timing.
        async Task StartGroupAsync()
        {
            await writing;
            Array.ForEach(columns, column => column.EndGroup());
            SpillFile groupSpill = spill;
            int rowCount = bufferedRows;
            writing = Task.Run(() => WriteGroupAsync(writer, columns, groupSpill, rowCount));
            spill = spill == evenSpill ? oddSpill : evenSpill;
            bufferedRows = 0;
        }
    }

    /// <summary>Text gets a dictionary in each row group whose first rows repeat.</summary>
    private static ParquetOptions GetOptions(ParquetColumn[] columns, OutputColumn[] outputColumns)
    {
        ParquetOptions options = new() { DictionaryEncodingSampleSize = DictionarySampleRows };
        for (int i = 0; i < columns.Length; i++)
        {
            if (outputColumns[i].Type == ColumnType.String)
            {
                options.ColumnEncodingHints[columns[i].Field.Path.ToString()] = EncodingHint.Dictionary;
            }
        }

        return options;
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

namespace Dtc.CcfRecords;

/// <summary>
/// The columns of a <see cref="FlatTable"/> for a batch of rows. They take their values from the columns of each
/// <see cref="FieldGroup"/>, which hold only the records that have the group.
/// </summary>
internal sealed class FlatColumns
{
    private readonly LayoutSchema _schema;
    private readonly Source[] _sources;
    private readonly int[] _records;
    private readonly int[] _indexes;

    /// <param name="schema">A layout that names its rows.</param>
    /// <param name="decoder">The decoder of the records that the rows consist of.</param>
    /// <param name="capacity">The most rows in a batch.</param>
    public FlatColumns(LayoutSchema schema, BatchDecoder decoder, int capacity)
    {
        _schema = schema;
        _records = new int[capacity];
        _indexes = new int[capacity];
        FlatTable table = schema.Flat!;
        ColumnScratch scratch = new(0);
        Columns = [.. table.Columns.Select(column => new Column(column, capacity, scratch))];

        // The fields of a group have the same record types, and so the same slots.
        _sources =
        [
            .. from ordinal in Enumerable.Range(0, Columns.Length)
            group ordinal by decoder.GroupOf(table.Columns[ordinal].Field) into ordinals
            where ordinals.Key is not null
            select new Source(
                ordinals.Key,
                table.SlotsByColumn[ordinals.First()],
                [.. ordinals.Select(ordinal => Pair(Columns[ordinal], ordinals.Key))]
            ),
        ];
    }

    public Column[] Columns { get; }

    /// <summary>Fills the columns with some of the rows.</summary>
    /// <param name="recordsBySlot">For each slot and row, the index of its record in the decoder's batch, or -1.</param>
    /// <param name="first">The first row.</param>
    /// <param name="count">The number of rows.</param>
    public void Gather(int[][] recordsBySlot, int first, int count)
    {
        foreach (Column column in Columns)
        {
            column.BeginBatch();
        }

        foreach (Source source in _sources)
        {
            Gather(source, FindRecords(source.Slots, recordsBySlot, first, count));
        }

        foreach (Column column in Columns)
        {
            column.EndBatch(count);
        }
    }

    private static (Column Flat, Column Decoded) Pair(Column column, FieldGroup group) =>
        (column, group.ColumnOf(column.Description.Field));

    private void Gather(Source source, ReadOnlySpan<int> records)
    {
        Span<int> indexes = _indexes.AsSpan(0, records.Length);
        source.Group.FindIndexes(records, indexes);
        RowList rows = new(indexes);
        foreach ((Column column, Column decoded) in source.Columns)
        {
            LayoutField field = column.Description.Field;
            column.Gather(decoded, rows);

            // Where a record has filler instead of this text, the value is empty and not null.
            if (field.IsTextOrFiller && column.Description.IsNullable && !_schema.MayBeMissing(field))
            {
                for (int row = 0; row < records.Length; row++)
                {
                    column.Nulls[row] = records[row] < 0;
                }
            }
        }
    }

    /// <summary>Of several slots that have a field, the first that has a record gives the value.</summary>
    [MethodImpl(AggressiveOptimization)]
    private ReadOnlySpan<int> FindRecords(int[] slots, int[][] recordsBySlot, int first, int count)
    {
        ReadOnlySpan<int> records = recordsBySlot[slots[0]].AsSpan(first, count);
        foreach (int slot in slots.AsSpan(1))
        {
            int[] others = recordsBySlot[slot];
            for (int row = 0; row < count; row++)
            {
                _records[row] = records[row] >= 0 ? records[row] : others[first + row];
            }

            records = _records.AsSpan(0, count);
        }

        return records;
    }

    /// <summary>The columns that one group fills, and the slots of the records that have it.</summary>
    private sealed record Source(FieldGroup Group, int[] Slots, (Column Flat, Column Decoded)[] Columns);
}

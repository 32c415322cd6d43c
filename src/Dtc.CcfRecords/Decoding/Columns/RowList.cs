namespace Dtc.CcfRecords;

/// <summary>Rows of a batch by their indexes, where -1 is none. There is at least one.</summary>
internal readonly ref struct RowList(ReadOnlySpan<int> indexes)
{
    public ReadOnlySpan<int> Indexes { get; } = indexes;

    /// <summary>
    /// Zero if all are one row, as for a header, one if the rows are consecutive, and otherwise null.
    /// </summary>
    public int? Step { get; } = StepOf(indexes);

    private static int? StepOf(ReadOnlySpan<int> indexes)
    {
        int step = indexes[^1] == indexes[0] ? 0 : 1;
        for (int i = 0; i < indexes.Length; i++)
        {
            if (indexes[i] < 0 || indexes[i] != indexes[0] + (i * step))
            {
                return null;
            }
        }

        return step;
    }
}

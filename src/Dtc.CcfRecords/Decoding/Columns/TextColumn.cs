namespace Dtc.CcfRecords;

/// <summary>The values of a column of strings in a <c>ColumnBatch</c>, as UTF-8. A null is empty.</summary>
public readonly ref struct TextColumn
{
    private readonly ReadOnlySpan<byte> _text;
    private readonly ReadOnlySpan<int> _starts;
    private readonly int _stride;

    [MethodImpl(AggressiveInlining)]
    internal TextColumn(Column column, int count)
    {
        _text = column.Text;
        _stride = column.Stride;
        _starts = column.Starts.AsSpan(0, count);
        Lengths = column.Lengths.AsSpan(0, count);
    }

    /// <summary>The length of each row's value in bytes.</summary>
    public ReadOnlySpan<int> Lengths { get; }

    /// <summary>The value of one row.</summary>
    public ReadOnlySpan<byte> this[int row] =>
        _text.Slice(_stride == 0 ? _starts[row] : _starts[0] + (row * _stride), Lengths[row]);
}

namespace Dtc.CcfRecords;

/// <summary>
/// The values of a column of strings in a <c>ColumnBatch</c>, as UTF-8. A null is empty. Once the batch is no longer
/// valid, every member throws <see cref="InvalidOperationException"/>.
/// </summary>
public readonly ref struct TextColumn
{
    private readonly ReadOnlySpan<byte> _text;
    private readonly ReadOnlySpan<int> _starts;
    private readonly ReadOnlySpan<int> _lengths;
    private readonly int _stride;

    // This is null in a default instance, which has no rows.
    private readonly BatchExpiry? _expiry;
    private readonly long _firstRecord;

    [MethodImpl(AggressiveInlining)]
    internal TextColumn(Column column, int count, BatchExpiry expiry, long firstRecord)
    {
        _text = column.Text;
        _stride = column.Stride;
        _starts = column.Starts.AsSpan(0, count);
        _lengths = column.Lengths.AsSpan(0, count);
        _expiry = expiry;
        _firstRecord = firstRecord;
    }

    /// <summary>The length of each row's value in bytes.</summary>
    public ReadOnlySpan<int> Lengths
    {
        [MethodImpl(AggressiveInlining)]
        get
        {
            _expiry?.ThrowIfExpired(_firstRecord);
            return _lengths;
        }
    }

    /// <summary>The value of one row.</summary>
    public ReadOnlySpan<byte> this[int row]
    {
        [MethodImpl(AggressiveInlining)]
        get
        {
            int length = Lengths[row];
            int start = _stride == 0 ? _starts[row] : _starts[0] + (row * _stride);
            return _text.Slice(start, length);
        }
    }
}

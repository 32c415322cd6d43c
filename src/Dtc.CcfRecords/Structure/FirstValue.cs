namespace Dtc.CcfRecords;

/// <summary>
/// The first value of a field that must stay the same. It is kept as bytes where it can be, and decoded only if other
/// bytes follow.
/// </summary>
internal sealed class FirstValue(CcfEncoding encoding)
{
    private readonly Cell _cell = new();
    private byte[] _bytes = [];
    private bool _isDecoded;

    /// <summary>The field that the value came from, or null if there is none yet.</summary>
    public LayoutField? Field { get; private set; }

    /// <summary>The number of the record that it came from.</summary>
    public long Record { get; private set; }

    public void Clear() => Field = null;

    /// <summary>
    /// The fast path, for a check with <see cref="ControlCheck.ComparesBytes"/>. It returns true if these bytes are
    /// the first, or the same as the first.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public bool TryAccept(LayoutField field, ReadOnlySpan<byte> bytes, long record)
    {
        if (Field is not null)
        {
            return !_isDecoded && bytes.SequenceEqual(_bytes);
        }

        if (_bytes.Length == 0)
        {
            _bytes = new byte[bytes.Length];
        }

        bytes.CopyTo(_bytes);
        Field = field;
        Record = record;
        _isDecoded = false;
        return true;
    }

    public void Set(LayoutField field, Cell value, long record)
    {
        _cell.CopyFrom(value);
        Field = field;
        Record = record;
        _isDecoded = true;
    }

    /// <summary>The value, or null if there is none yet. Bytes that are null or not valid are no value.</summary>
    public Cell? Decode()
    {
        if (Field is null || _isDecoded)
        {
            return Field is null ? null : _cell;
        }

        _cell.Clear();
        bool hasValue = Field.Decode(_bytes, encoding, _cell) == CcfCode.None && !_cell.IsNull;
        return hasValue ? _cell : null;
    }

    public void CopyFrom(FirstValue other)
    {
        Clear();
        if (other.Decode() is { } value)
        {
            Set(other.Field!, value, other.Record);
        }
    }
}

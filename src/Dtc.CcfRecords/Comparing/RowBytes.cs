using System.Runtime.InteropServices;

namespace Dtc.CcfRecords;

/// <summary>Packs the values of a row into bytes, so that equal values give equal bytes in any form of file.</summary>
/// <remarks>
/// The key's columns come first, so the key is a prefix of the packed row. Each value follows a length prefix, which
/// is 0 for null and otherwise the value's length plus 1. The prefix has seven bits in each byte, lowest first, and
/// the high bit says that another byte follows. Rows share a few large buffers, which spares the garbage collector
/// millions of small arrays.
/// </remarks>
internal sealed class RowBytes
{
    private const int MinBufferLength = 1 << 20;
    private const int MaxUtf8BytesPerChar = 3;

    private readonly LayoutColumn[] _columns;
    private readonly int[] _columnOrder;
    private readonly int _keyColumnCount;
    private readonly int _maxRowLength;
    private byte[] _buffer = [];
    private int _used;

    public RowBytes(IReadOnlyList<LayoutColumn> columns, int[] key)
    {
        _columns = [.. columns];
        _columnOrder = [.. key.Union(Enumerable.Range(0, columns.Count))];

        // With no key, the whole record is the key.
        _keyColumnCount = key.Length > 0 ? key.Length : _columnOrder.Length;
        _maxRowLength = columns.Sum(MaxPackedLength);
    }

    public static IEqualityComparer<ArraySegment<byte>> Comparer { get; } = new ContentComparer();

    /// <summary>Packs one row. The next call overwrites the bytes, unless <see cref="Keep"/> is called first.</summary>
    [MethodImpl(AggressiveOptimization)]
    public ArraySegment<byte> Pack(ColumnBatch batch, int row)
    {
        if (_used + _maxRowLength > _buffer.Length)
        {
            _buffer = new byte[Math.Max(MinBufferLength, 2 * _maxRowLength)];
            _used = 0;
        }

        Span<byte> rest = _buffer.AsSpan(_used);
        foreach (int ordinal in _columnOrder)
        {
            LayoutColumn column = _columns[ordinal];
            ReadOnlySpan<byte> value;
            if (column.MaxLength is not null)
            {
                value = batch.GetText(ordinal)[row];
            }
            else if (Column.IsWideNumber(column))
            {
                value = MemoryMarshal.AsBytes(batch.GetDecimals(ordinal).Slice(row, 1));
            }
            else if (column.Kind == FieldKind.FloatingPoint && batch.GetDoubles(ordinal)[row] == 0)
            {
                // Minus zero equals zero, though its bits differ.
                value = [];
            }
            else
            {
                ReadOnlySpan<byte> integer = MemoryMarshal.AsBytes(batch.GetIntegers(ordinal).Slice(row, 1));
                value = TrimTrailingZeros(integer);
            }

            int prefix = value.Length + 1;
            if (batch.GetNulls(ordinal)[row])
            {
                prefix = 0;
                value = [];
            }

            while (prefix > 0x7F)
            {
                rest[0] = (byte)((prefix & 0x7F) | 0x80);
                rest = rest[1..];
                prefix >>= 7;
            }

            rest[0] = (byte)prefix;
            rest = rest[1..];

            value.CopyTo(rest);
            rest = rest[value.Length..];
        }

        int packedLength = _buffer.Length - _used - rest.Length;
        return new(_buffer, _used, packedLength);
    }

    /// <summary>Keeps the row that was just packed from being overwritten.</summary>
    public void Keep(ArraySegment<byte> packed) => _used += packed.Count;

    /// <summary>The start of a packed row that holds its key.</summary>
    public ArraySegment<byte> KeyOf(ArraySegment<byte> packed)
    {
        ReadOnlySpan<byte> rest = packed;
        for (int i = 0; i < _keyColumnCount; i++)
        {
            TryReadValue(ref rest, out _);
        }

        return new(packed.Array!, packed.Offset, packed.Count - rest.Length);
    }

    public object?[] Unpack(ArraySegment<byte> packed)
    {
        object?[] values = new object?[_columns.Length];
        ReadOnlySpan<byte> rest = packed;
        foreach (int ordinal in _columnOrder)
        {
            if (TryReadValue(ref rest, out ReadOnlySpan<byte> value))
            {
                values[ordinal] = ValueOf(_columns[ordinal], value);
            }
        }

        return values;
    }

    private static int MaxPackedLength(LayoutColumn column) =>
        1 + sizeof(decimal) + (MaxUtf8BytesPerChar * column.MaxLength.GetValueOrDefault());

    private static ReadOnlySpan<byte> TrimTrailingZeros(ReadOnlySpan<byte> bytes)
    {
        while (bytes is [.., 0])
        {
            bytes = bytes[..^1];
        }

        return bytes;
    }

    /// <summary>
    /// Reads one value and moves <paramref name="rest"/> past it. Returns false if the value is null.
    /// </summary>
    private static bool TryReadValue(ref ReadOnlySpan<byte> rest, out ReadOnlySpan<byte> value)
    {
        int prefix = 0;
        int shift = 0;
        bool hasMore = true;
        while (hasMore)
        {
            prefix |= (rest[0] & 0x7F) << shift;
            hasMore = (rest[0] & 0x80) != 0;
            shift += 7;
            rest = rest[1..];
        }

        value = rest[..Math.Max(prefix - 1, 0)];
        rest = rest[value.Length..];
        return prefix > 0;
    }

    private static object ValueOf(LayoutColumn column, ReadOnlySpan<byte> bytes)
    {
        if (column.MaxLength is not null)
        {
            return System.Text.Encoding.UTF8.GetString(bytes.ToArray());
        }

        // Padding restores the trailing zeros that were trimmed from an integer.
        Span<byte> padded = stackalloc byte[sizeof(decimal)];
        bytes.CopyTo(padded);
        long integer = MemoryMarshal.Read<long>(padded);
        Storage storage = column.Codec.Storage;
        return Column.IsWideNumber(column)
            ? MemoryMarshal.Read<decimal>(padded)
            : storage.Box(storage.FromColumnInteger(integer, column.Codec.Scale));
    }

    private sealed class ContentComparer : IEqualityComparer<ArraySegment<byte>>
    {
        public bool Equals(ArraySegment<byte> x, ArraySegment<byte> y) => x.AsSpan().SequenceEqual(y);

        [MethodImpl(AggressiveOptimization)]
        public int GetHashCode(ArraySegment<byte> bytes)
        {
            const ulong Multiplier = 0x9E3779B97F4A7C15;
            ulong hash = 0;
            for (int end = bytes.Count; end > 0; end -= sizeof(ulong))
            {
                int start = Math.Max(end - sizeof(ulong), 0);
                int length = Math.Min(end, sizeof(ulong));
                ulong chunk = DigitGroups.Load(bytes, start, length, 0);
                hash = (hash ^ chunk) * Multiplier;
                hash ^= hash >> 32;
            }

            return (int)((hash * Multiplier) >> 32);
        }
    }
}

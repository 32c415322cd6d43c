using System.Runtime.InteropServices;

namespace Dtc.CcfRecords;

/// <summary>
/// Packs the values of rows into bytes, the key's columns first, so that equal values give equal bytes whatever a file's
/// form. The bytes lie in a few large arrays, which spares the collector millions of small ones.
/// </summary>
internal sealed class RowBytes
{
    private readonly LayoutColumn[] _columns;
    private readonly int[] _order;
    private readonly int _keyCount,
        _longestRow;
    private byte[] _room = [];
    private int _used;

    public RowBytes(IReadOnlyList<LayoutColumn> columns, int[] key)
    {
        (_columns, _order, _keyCount) = ([.. columns], [.. key.Union(Enumerable.Range(0, columns.Count))], key.Length);
        _longestRow = columns.Sum(column => 1 + sizeof(decimal) + (3 * column.MaxLength.GetValueOrDefault()));
    }

    public static IEqualityComparer<ArraySegment<byte>> Comparer { get; } = new ByContent();

    /// <summary>The bytes last until the next call, unless <see cref="Keep"/> follows.</summary>
    [MethodImpl(AggressiveOptimization)]
    public ArraySegment<byte> Pack(ColumnBatch batch, int row)
    {
        if (_used + _longestRow > _room.Length)
        {
            (_room, _used) = (new byte[Math.Max(1 << 20, 2 * _longestRow)], 0);
        }

        Span<byte> rest = _room.AsSpan(_used);
        foreach (int ordinal in _order)
        {
            ReadOnlySpan<byte> value = _columns[ordinal] switch
            {
                { MaxLength: not null } => batch.GetText(ordinal)[row],
                var column when Column.IsWideNumber(column) => MemoryMarshal.AsBytes(
                    batch.GetDecimals(ordinal).Slice(row, 1)
                ),
                _ => WithoutLastZeros(MemoryMarshal.AsBytes(batch.GetIntegers(ordinal).Slice(row, 1))),
            };

            // The length is one more than the value's, and zero for null. It has seven bits a byte.
            for (
                int length = batch.GetNulls(ordinal)[row] ? 0 : value.Length + 1, more = 1;
                more != 0;
                length >>= 7, rest = rest[1..]
            )
            {
                rest[0] = (byte)((length & 0x7F) | (more = length > 0x7F ? 0x80 : 0));
            }

            value = batch.GetNulls(ordinal)[row] ? [] : value;
            value.CopyTo(rest);
            rest = rest[value.Length..];
        }

        return new(_room, _used, _room.Length - _used - rest.Length);
    }

    public ArraySegment<byte> Keep(ArraySegment<byte> packed)
    {
        _used += packed.Count;
        return packed;
    }

    /// <summary>With no key, the whole record is its key.</summary>
    public ArraySegment<byte> KeyOf(ArraySegment<byte> packed)
    {
        ReadOnlySpan<byte> rest = packed;
        for (int i = 0; i < (_keyCount > 0 ? _keyCount : _order.Length); i++)
        {
            TryTake(ref rest, out _);
        }

        return new(packed.Array!, packed.Offset, packed.Count - rest.Length);
    }

    public object?[] Unpack(ArraySegment<byte> packed)
    {
        object?[] values = new object?[_columns.Length];
        ReadOnlySpan<byte> rest = packed;
        foreach (int ordinal in _order)
        {
            values[ordinal] = TryTake(ref rest, out ReadOnlySpan<byte> value)
                ? ValueOf(_columns[ordinal], value)
                : null;
        }

        return values;
    }

    private static ReadOnlySpan<byte> WithoutLastZeros(ReadOnlySpan<byte> bytes)
    {
        while (bytes is [.., 0])
        {
            bytes = bytes[..^1];
        }

        return bytes;
    }

    private static bool TryTake(ref ReadOnlySpan<byte> rest, out ReadOnlySpan<byte> value)
    {
        int length = 0;
        for (int shift = 0, more = 1; more != 0; shift += 7, rest = rest[1..])
        {
            (length, more) = (length | ((rest[0] & 0x7F) << shift), rest[0] & 0x80);
        }

        value = rest[..Math.Max(length - 1, 0)];
        rest = rest[value.Length..];
        return length > 0;
    }

    private static object ValueOf(LayoutColumn column, ReadOnlySpan<byte> bytes)
    {
        if (column.MaxLength is not null)
        {
            return System.Text.Encoding.UTF8.GetString(bytes.ToArray());
        }

        Span<byte> whole = stackalloc byte[sizeof(decimal)];
        bytes.CopyTo(whole);
        long integer = MemoryMarshal.Read<long>(whole);
        return column.Codec.Storage switch
        {
            Storage.Decimal => Column.IsWideNumber(column)
                ? MemoryMarshal.Read<decimal>(whole)
                : DecimalDigits.FromUnscaled(integer, column.Codec.Scale),
            Storage.Date => new DateTime(integer * TimeSpan.TicksPerDay),
            Storage.Time => new TimeSpan(integer * TimeSpan.TicksPerSecond),
            Storage.Boolean => integer != 0,
            Storage.Int64 => integer,
            _ => (object)(int)integer,
        };
    }

    private sealed class ByContent : IEqualityComparer<ArraySegment<byte>>
    {
        public bool Equals(ArraySegment<byte> x, ArraySegment<byte> y) => x.AsSpan().SequenceEqual(y);

        [MethodImpl(AggressiveOptimization)]
        public int GetHashCode(ArraySegment<byte> bytes)
        {
            const ulong Mixer = 0x9E3779B97F4A7C15;
            ulong hash = 0;
            for (int end = bytes.Count; end > 0; end -= sizeof(ulong))
            {
                hash =
                    (hash ^ DigitWords.Load(bytes, Math.Max(end - sizeof(ulong), 0), Math.Min(end, sizeof(ulong)), 0))
                    * Mixer;
                hash ^= hash >> 32;
            }

            return (int)((hash * Mixer) >> 32);
        }
    }
}

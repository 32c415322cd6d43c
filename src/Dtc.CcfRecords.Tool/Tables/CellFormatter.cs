using System.Data.Common;
using System.Globalization;

namespace Dtc.CcfRecords.Tool;

/// <summary>Spells the cells of a data reader as <see cref="ValueText"/> does, without allocating. Null is empty.</summary>
internal sealed class CellFormatter
{
    private const int LongestNumber = 32;

    private readonly DbDataReader _rows;
    private readonly bool[] _isNullable;
    private readonly char[] _buffer;
    private readonly int[] _bits = new int[4];

    public CellFormatter(DbDataReader rows, RecordLayout layout)
    {
        _rows = rows;
        _isNullable = [.. layout.Columns.Select(column => column.IsNullable)];
        _buffer = new char[layout.Columns.Max(column => Math.Max(column.MaxLength ?? 0, LongestNumber))];
        Types = [.. layout.Columns.Select(column => Type.GetTypeCode(column.DataType))];
    }

    public TypeCode[] Types { get; }

    public int LongestCell => _buffer.Length;

    /// <summary>The text of a cell of the current row. It lasts until the next call.</summary>
    public ReadOnlySpan<char> Format(int ordinal) => _buffer.AsSpan(0, Format(ordinal, _buffer, 0));

    /// <summary>Puts the text of a cell into a buffer with room for <see cref="LongestCell"/> from the index on, and returns its length.</summary>
    public int Format(int ordinal, char[] buffer, int index)
    {
        if (_isNullable[ordinal] && _rows.IsDBNull(ordinal))
        {
            return 0;
        }

        Span<char> room = buffer.AsSpan(index);
        int length;
        switch (Types[ordinal])
        {
            case TypeCode.String:
                return (int)_rows.GetChars(ordinal, 0, buffer, index, room.Length);
            case TypeCode.DateTime:
                DateOnly.FromDateTime(_rows.GetDateTime(ordinal)).TryFormat(room, out length, "O", CultureInfo.InvariantCulture);
                return length;
            case TypeCode.Int32 or TypeCode.Int64:
                _rows.GetInt64(ordinal).TryFormat(room, out length, default, CultureInfo.InvariantCulture);
                return length;
            case TypeCode.Decimal:
                return Format(_rows.GetDecimal(ordinal), room);
            default:
                string text =
                    Types[ordinal] == TypeCode.Boolean ? ValueText.Of(_rows.GetBoolean(ordinal)) : ValueText.Of(_rows.GetValue(ordinal));
                text.CopyTo(room);
                return text.Length;
        }
    }

    /// <summary>Most quantities are a long with a point put in, and a long is spelled several times as fast as a decimal.</summary>
    private int Format(decimal number, Span<char> room)
    {
        decimal.GetBits(number, _bits);
        int scale = number.Scale,
            length;
        if (_bits[2] != 0 || _bits[3] < 0 || scale == 0)
        {
            number.TryFormat(room, out length, default, CultureInfo.InvariantCulture);
            return length;
        }

        (((ulong)(uint)_bits[1] << 32) | (uint)_bits[0]).TryFormat(room, out length, default, CultureInfo.InvariantCulture);
        if (length <= scale)
        {
            room[..length].CopyTo(room[(scale + 1 - length)..]);
            room[..(scale + 1 - length)].Fill('0');
            length = scale + 1;
        }

        room[(length - scale)..length].CopyTo(room[(length - scale + 1)..]);
        room[length - scale] = '.';
        return length + 1;
    }
}

using System.Data.Common;
using System.Globalization;
using System.Runtime.CompilerServices;

namespace Dtc.CcfRecords.Tool;

/// <summary>Formats the cells of a data reader as <see cref="ValueText"/> does, with next to no allocation. Null is empty.</summary>
internal sealed class CellFormatter
{
    private const int LongestNumber = 32;
    private const int DatesKept = 4096;

    private readonly DbDataReader _rows;
    private readonly bool[] _isNullable;
    private readonly char[] _buffer;
    private readonly int[] _bits = new int[4];
    private readonly ulong[] _powersOfTen = new ulong[19];

    // A file's dates lie within a few years, so nearly all have been formatted before.
    private readonly (int Day, string? Text)[] _dates = new (int, string?)[DatesKept];

    public CellFormatter(DbDataReader rows, RecordLayout layout)
    {
        _rows = rows;
        _isNullable = [.. layout.Columns.Select(column => column.IsNullable)];
        _buffer = new char[layout.Columns.Max(column => Math.Max(column.MaxLength ?? 0, LongestNumber))];
        Types = [.. layout.Columns.Select(column => Type.GetTypeCode(column.DataType))];
        for (int i = 0; i < _powersOfTen.Length; i++)
        {
            _powersOfTen[i] = i == 0 ? 1 : 10 * _powersOfTen[i - 1];
        }
    }

    public TypeCode[] Types { get; }

    public int LongestCell => _buffer.Length;

    /// <summary>The text of a cell of the current row. It lasts until the next call.</summary>
    public ReadOnlySpan<char> Format(int ordinal) => _buffer.AsSpan(0, Format(ordinal, _buffer, 0));

    /// <summary>Puts the text of a cell into a buffer with room for <see cref="LongestCell"/> from the index on, and returns its length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Format(int ordinal, char[] buffer, int index)
    {
        TypeCode type = Types[ordinal];
        return type switch
        {
            _ when _isNullable[ordinal] && _rows.IsDBNull(ordinal) => 0,
            TypeCode.String => (int)_rows.GetChars(ordinal, 0, buffer, index, buffer.Length - index),
            TypeCode.DateTime => Format(_rows.GetDateTime(ordinal), buffer.AsSpan(index)),
            TypeCode.Decimal => Format(_rows.GetDecimal(ordinal), buffer.AsSpan(index)),
            _ => FormatOther(ordinal, buffer.AsSpan(index)),
        };
    }

    private static int FormatNumber<T>(T number, Span<char> room)
        where T : ISpanFormattable
    {
        number.TryFormat(room, out int length, default, CultureInfo.InvariantCulture);
        return length;
    }

    private int FormatOther(int ordinal, Span<char> room)
    {
        if (Types[ordinal] is TypeCode.Int32 or TypeCode.Int64)
        {
            return FormatNumber(_rows.GetInt64(ordinal), room);
        }

        string text = Types[ordinal] == TypeCode.Boolean ? ValueText.Of(_rows.GetBoolean(ordinal)) : ValueText.Of(_rows.GetValue(ordinal));
        text.CopyTo(room);
        return text.Length;
    }

    private int Format(DateTime date, Span<char> room)
    {
        int day = DateOnly.FromDateTime(date).DayNumber;
        ref (int Day, string? Text) kept = ref _dates[(uint)day % DatesKept];
        if (kept.Day != day || kept.Text is null)
        {
            kept = (day, ValueText.Of(date));
        }

        kept.Text.AsSpan(0, ValueText.DateFormat.Length).CopyTo(room);
        return ValueText.DateFormat.Length;
    }

    /// <summary>Most quantities are two longs with a point between, and those are formatted several times as fast as a decimal.</summary>
    private int Format(decimal number, Span<char> room)
    {
        decimal.GetBits(number, _bits);
        int scale = number.Scale;
        if (_bits[2] != 0 || _bits[3] < 0 || scale == 0 || scale >= _powersOfTen.Length)
        {
            return FormatNumber(number, room);
        }

        // The 1 that is added to the fraction keeps its leading zeros, and then gives way to the point.
        (ulong whole, ulong fraction) = Math.DivRem(((ulong)(uint)_bits[1] << 32) | (uint)_bits[0], _powersOfTen[scale]);
        int point = FormatNumber(whole, room),
            length = point + FormatNumber(_powersOfTen[scale] + fraction, room[point..]);
        room[point] = '.';
        return length;
    }
}

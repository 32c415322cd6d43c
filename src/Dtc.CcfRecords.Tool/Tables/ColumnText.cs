using System.Buffers.Text;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace Dtc.CcfRecords.Tool;

/// <summary>Formats the values of a column that holds no strings, as <see cref="ValueText"/> does, in UTF-8 and with no allocation.</summary>
internal sealed class ColumnText(LayoutColumn column, int ordinal)
{
    /// <summary>The room that any value needs.</summary>
    public const int MaxLength = 40;

    private readonly ulong _unit = (ulong)Math.Pow(10, Math.Min(column.Scale ?? 0, 18));
    private readonly bool _isWide = IsWide(column);

    public int Ordinal => ordinal;

    public TypeCode Type { get; } = System.Type.GetTypeCode(column.DataType);

    public static ColumnText[] ListFor(RecordLayout layout) =>
        [.. layout.Columns.Select((column, ordinal) => new ColumnText(column, ordinal))];

    /// <summary>Whether a batch has the column only as decimals.</summary>
    public static bool IsWide(LayoutColumn column) => column.DataType == typeof(decimal) && column.Precision > 18;

    /// <summary>Returns the length of the text. Null has none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Format(ColumnBatch batch, int row, Span<byte> room)
    {
        if (batch.GetNulls(ordinal)[row])
        {
            return 0;
        }

        if (_isWide)
        {
            Utf8Formatter.TryFormat(batch.GetDecimals(ordinal)[row], room, out int length);
            return length;
        }

        long value = batch.GetIntegers(ordinal)[row];
        return Type switch
        {
            TypeCode.DateTime => FormatDate(value, room),
            TypeCode.Boolean => Encoding.UTF8.GetBytes(ValueText.Of(value != 0), room),
            TypeCode.Object => FormatTime(value, room),
            _ => FormatNumber(value, room),
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int FormatDate(long days, Span<byte> room)
    {
        (int year, int month, int day) = DateOnly.FromDayNumber((int)days);
        (room[4], room[7]) = ((byte)'-', (byte)'-');
        FormatPair(year / 100, room);
        FormatPair(year % 100, room[2..]);
        FormatPair(month, room[5..]);
        FormatPair(day, room[8..]);
        return ValueText.DateFormat.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void FormatPair(int number, Span<byte> room) =>
        (room[0], room[1]) = ((byte)('0' + ((uint)number / 10)), (byte)('0' + ((uint)number % 10)));

    private static int FormatTime(long seconds, Span<byte> room) =>
        Utf8Formatter.TryFormat(TimeSpan.FromSeconds(seconds), room, out int length) ? length : 0;

    /// <summary>Writes the whole part, and the fraction behind a 1 that keeps its zeros and then gives way to the point.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int FormatNumber(long value, Span<byte> room)
    {
        (ulong whole, ulong fraction) = Math.DivRem((ulong)(value < 0 ? -value : value), _unit);
        int sign = value < 0 ? 1 : 0;
        room[0] = (byte)'-';
        whole.TryFormat(room[sign..], out int length, default, CultureInfo.InvariantCulture);
        if (_unit == 1)
        {
            return sign + length;
        }

        (_unit + fraction).TryFormat(room[(sign + length)..], out int places, default, CultureInfo.InvariantCulture);
        room[sign + length] = (byte)'.';
        return sign + length + places;
    }
}

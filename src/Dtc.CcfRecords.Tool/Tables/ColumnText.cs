using System.Buffers.Text;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace Dtc.CcfRecords.Tool;

/// <summary>
/// Formats the values of a column that is not a string column. The text is the same as that of
/// <see cref="ValueText"/>, but it is written as UTF-8 and without allocating.
/// </summary>
internal sealed class ColumnText
{
    /// <summary>The most bytes that a formatted value needs.</summary>
    public const int MaxLength = 40;

    /// <summary>A batch holds decimals of up to this many digits as scaled integers too.</summary>
    private const int MaxScaledIntegerDigits = 18;

    /// <summary>Ten to the power of the column's scale.</summary>
    private readonly ulong _scaleFactor;
    private readonly bool _isWideDecimal;

    private ColumnText(LayoutColumn column, int ordinal)
    {
        Ordinal = ordinal;
        Type = ColumnTypes.Of(column.DataType);
        IsUnquotedInJson = Type.IsUnquotedInJson();
        _scaleFactor = (ulong)Math.Pow(10, Math.Min(column.Scale ?? 0, MaxScaledIntegerDigits));
        _isWideDecimal = Type == ColumnType.Decimal && column.Precision > MaxScaledIntegerDigits;
    }

    public int Ordinal { get; }

    public ColumnType Type { get; }

    public bool IsUnquotedInJson { get; }

    public static ColumnText[] ListFor(RecordLayout layout) =>
        [.. layout.Columns.Select((column, ordinal) => new ColumnText(column, ordinal))];

    /// <summary>Returns the number of bytes written, which is 0 for null.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Format(ColumnBatch batch, int row, Span<byte> destination)
    {
        if (batch.GetNulls(Ordinal)[row])
        {
            return 0;
        }

        if (_isWideDecimal)
        {
            Utf8Formatter.TryFormat(batch.GetDecimals(Ordinal)[row], destination, out int length);
            return length;
        }

        long value = batch.GetIntegers(Ordinal)[row];
        return Type switch
        {
            ColumnType.Int32 or ColumnType.Int64 or ColumnType.Decimal => FormatNumber(value, destination),
            ColumnType.Double => FormatDouble(batch.GetDoubles(Ordinal)[row], destination),
            ColumnType.Boolean => Encoding.UTF8.GetBytes(ValueText.Of(value != 0), destination),
            ColumnType.Date => FormatDate(value, destination),
            ColumnType.Time => FormatTime(value, destination),
            _ => throw ColumnTypes.Unhandled(Type),
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int FormatDate(long days, Span<byte> destination)
    {
        (int year, int month, int day) = DateOnly.FromDayNumber((int)days);
        destination[4] = (byte)'-';
        destination[7] = (byte)'-';
        FormatTwoDigits(year / 100, destination);
        FormatTwoDigits(year % 100, destination[2..]);
        FormatTwoDigits(month, destination[5..]);
        FormatTwoDigits(day, destination[8..]);
        return ValueText.DateFormat.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void FormatTwoDigits(int number, Span<byte> destination)
    {
        destination[0] = (byte)('0' + ((uint)number / 10));
        destination[1] = (byte)('0' + ((uint)number % 10));
    }

    // The default format is the shortest text that parses to the same double.
    private static int FormatDouble(double value, Span<byte> destination) =>
        value.TryFormat(destination, out int length, default, CultureInfo.InvariantCulture) ? length : 0;

    private static int FormatTime(long seconds, Span<byte> destination) =>
        Utf8Formatter.TryFormat(TimeSpan.FromSeconds(seconds), destination, out int length) ? length : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int FormatNumber(long value, Span<byte> destination)
    {
        ulong magnitude = (ulong)(value < 0 ? -value : value);
        (ulong whole, ulong fraction) = Math.DivRem(magnitude, _scaleFactor);

        // The digits overwrite the minus sign unless the value is negative.
        int signLength = value < 0 ? 1 : 0;
        destination[0] = (byte)'-';
        whole.TryFormat(destination[signLength..], out int wholeLength, default, CultureInfo.InvariantCulture);
        int point = signLength + wholeLength;
        if (_scaleFactor == 1)
        {
            return point;
        }

        // A 1 in front of the fraction keeps its leading zeros. The decimal point then overwrites that 1.
        ulong prefixedFraction = _scaleFactor + fraction;
        prefixedFraction.TryFormat(destination[point..], out int fractionLength, default, CultureInfo.InvariantCulture);
        destination[point] = (byte)'.';
        return point + fractionLength;
    }
}

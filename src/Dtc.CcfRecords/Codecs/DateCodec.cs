using System.Globalization;

namespace Dtc.CcfRecords;

/// <summary>Dates and times of day as ticks, with no regard to clock, culture or time zone.</summary>
internal static class DateCodec
{
    /// <summary>What a field decodes to when it is no date or time.</summary>
    public const long Invalid = -1;

    /// <summary>What a date of all zeros decodes to.</summary>
    public const long Zeros = -2;

    public const int TimeLength = 8;
    public const int FirstShortYear = 1970;
    public const int LastShortYear = FirstShortYear + 99;

    // A year has a slot for every month whose first digit is 0 or 1. Those that are no month have no days.
    private const int FirstTableYear = 1900,
        TableYears = 200,
        SlotsPerYear = 20;

    /// <summary>For each slot of the usual years: the ticks of the month's first day, and its length in their lowest byte, which is free.</summary>
    private static readonly long[] Months = ListMonths();

    /// <summary>How the format is written in a guide, such as <c>ccyymmdd</c>. It is as long as the field.</summary>
    public static string Picture(DateFormat format) =>
        format == DateFormat.MmddyyWithSlashes ? "mm/dd/yy" : format.ToString().ToLowerInvariant();

    /// <summary>Decodes a date of the usual years from a word of digits. What it declines is left to <see cref="Decode"/>.</summary>
    [MethodImpl(AggressiveInlining)]
    public static bool TryDecodeUsual(ulong word, DateFormat format, out long ticks)
    {
        // The pairs of digits, each in 16 bits of its own: the last in the highest.
        ulong pairs = DigitWords.Pairs(word);
        bool isMonthFirst = format == DateFormat.Mmddyy;

        // With four digits to the year, one product weighs century, year and month. A century above 29 would overflow.
        uint slot =
            format == DateFormat.Ccyymmdd
                ? (ushort)((pairs * ((100UL * SlotsPerYear << 32) + (SlotsPerYear << 16) + 1)) >> 32)
                : (Widen((byte)(pairs >> (isMonthFirst ? 48 : 16))) * SlotsPerYear) + (byte)(pairs >> (isMonthFirst ? 16 : 32));
        slot -= FirstTableYear * SlotsPerYear;
        long[] months = Months;
        if (
            format is not (DateFormat.Yyddd or DateFormat.MmddyyWithSlashes)
            && DigitWords.Above(word, isMonthFirst ? 0x0909_0909_0901_0909UL : 0x0909_0901_0909_0902UL) == 0
            && slot < (uint)months.Length
        )
        {
            long month = months[slot];
            ulong days = (byte)month,
                daysBefore = (isMonthFirst ? (byte)(pairs >> 32) : pairs >> 48) - 1;
            ticks = month - (long)days + ((long)daysBefore * TimeSpan.TicksPerDay);
            return daysBefore < days;
        }

        ticks = 0;
        return false;
    }

    public static long Decode(ReadOnlySpan<byte> field, DateFormat format, CcfEncoding encoding)
    {
        long digits = DigitWords.Read(field, 0, field.Length, encoding.EightZeros);
        uint first = (uint)digits / 10_000,
            middle = (uint)digits / 100 % 100,
            last = (uint)digits % 100;
        if (digits == 0)
        {
            return Zeros;
        }

        if (digits < 0)
        {
            return format == DateFormat.MmddyyWithSlashes ? DecodeSlashed(field, encoding) : Invalid;
        }

        return format switch
        {
            DateFormat.Yyddd => FromDayOfYear((uint)digits),
            DateFormat.Mmddyy => FromParts(Widen(last), first, middle),
            DateFormat.Yymmdd => FromParts(Widen(first), middle, last),
            _ => FromParts(first, middle, last),
        };
    }

    /// <summary>A date from ticks that are known to be in range, which the constructor would check again.</summary>
    [MethodImpl(AggressiveInlining)]
    public static DateTime ToDate(long ticks) =>
#if NET
        Unsafe.BitCast<long, DateTime>(ticks);
#else
        new(ticks);
#endif

    public static long DecodeTime(ReadOnlySpan<byte> field, CcfEncoding encoding) =>
        TrySplit(field, ':', encoding, out uint hours, out uint minutes, out uint seconds) && hours < 24 && minutes < 60 && seconds < 60
            ? ((hours * 3600) + (minutes * 60) + seconds) * TimeSpan.TicksPerSecond
            : Invalid;

    /// <summary>The text of a date, zeros for none, or null if the format cannot hold it.</summary>
    public static string? Encode(DateTime? date, DateFormat format)
    {
        if (date is not { } day)
        {
            return string.Concat(Picture(format).Select(c => c == '/' ? c : '0'));
        }

        if (day.TimeOfDay != TimeSpan.Zero || (format != DateFormat.Ccyymmdd && day.Year is < FirstShortYear or > LastShortYear))
        {
            return null;
        }

        return format == DateFormat.Yyddd
            ? (((day.Year % 100) * 1000) + day.DayOfYear).ToString("D5", CultureInfo.InvariantCulture)
            : day.ToString(Picture(format).Replace('c', 'y').Replace('m', 'M'), CultureInfo.InvariantCulture);
    }

    /// <summary>The text of a time of day, or null if it is none or has a fraction of a second.</summary>
    public static string? EncodeTime(TimeSpan time) =>
        time.Ticks is >= 0 and < TimeSpan.TicksPerDay && time.Ticks % TimeSpan.TicksPerSecond == 0
            ? time.ToString("c", CultureInfo.InvariantCulture)
            : null;

    /// <summary>Reads three two-digit numbers with a separator between them, as in <c>03/02/26</c> and <c>01:15:42</c>.</summary>
    public static bool TrySplit(
        ReadOnlySpan<byte> field,
        char separator,
        CcfEncoding encoding,
        out uint first,
        out uint second,
        out uint third
    )
    {
        first = (uint)DigitWords.Read(field, 0, 2, encoding.EightZeros);
        second = (uint)DigitWords.Read(field, 3, 2, encoding.EightZeros);
        third = (uint)DigitWords.Read(field, 6, 2, encoding.EightZeros);
        return (int)(first | second | third) >= 0 && encoding.ToChar(field[2]) == separator && encoding.ToChar(field[5]) == separator;
    }

    private static long DecodeSlashed(ReadOnlySpan<byte> field, CcfEncoding encoding)
    {
        if (!TrySplit(field, '/', encoding, out uint month, out uint day, out uint year))
        {
            return Invalid;
        }

        return (month | day | year) == 0 ? Zeros : FromParts(Widen(year), month, day);
    }

    [MethodImpl(AggressiveInlining)]
    private static uint Widen(uint shortYear) => 1900 + shortYear + (100 * ((shortYear - (FirstShortYear % 100)) >> 31));

    private static long FromParts(uint year, uint month, uint day) =>
        year >= 1 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth((int)year, (int)month)
            ? new DateTime((int)year, (int)month, (int)day).Ticks
            : Invalid;

    private static long[] ListMonths()
    {
        long[] months = new long[TableYears * SlotsPerYear];
        for (DateTime first = new(FirstTableYear, 1, 1); first.Year < FirstTableYear + TableYears; first = first.AddMonths(1))
        {
            months[((first.Year - FirstTableYear) * SlotsPerYear) + first.Month] =
                first.Ticks + DateTime.DaysInMonth(first.Year, first.Month);
        }

        return months;
    }

    private static long FromDayOfYear(uint yyddd)
    {
        uint year = Widen(yyddd / 1000),
            day = yyddd % 1000;
        return day - 1 < (DateTime.IsLeapYear((int)year) ? 366 : 365)
            ? FromParts(year, 1, 1) + ((day - 1) * TimeSpan.TicksPerDay)
            : Invalid;
    }
}

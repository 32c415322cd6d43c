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

    private static ReadOnlySpan<byte> DaysInMonth => [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

    /// <summary>How the format is written in a guide, such as <c>ccyymmdd</c>. It is as long as the field.</summary>
    public static string Picture(DateFormat format) =>
        format == DateFormat.MmddyyWithSlashes ? "mm/dd/yy" : format.ToString().ToLowerInvariant();

    [MethodImpl(AggressiveInlining)]
    public static long Decode(ReadOnlySpan<byte> record, int offset, int length, DateFormat format, CcfEncoding encoding)
    {
        ulong word = DigitWords.Load(record, offset, length, encoding.EightZeros);
        if (DigitWords.NonDigits(word) != 0)
        {
            return format == DateFormat.MmddyyWithSlashes ? DecodeSlashed(record.Slice(offset, length), encoding) : Invalid;
        }

        if (word == 0)
        {
            return Zeros;
        }

        if (format == DateFormat.Yyddd)
        {
            return FromDayOfYear((uint)DigitWords.Sum(word));
        }

        ulong pairs = DigitWords.Pairs(word);
        uint second = (byte)(pairs >> 16), third = (byte)(pairs >> 32), fourth = (uint)(pairs >> 48);
        return format == DateFormat.Mmddyy
            ? FromParts(Widen(fourth), second, third)
            : FromParts(format == DateFormat.Yymmdd ? Widen(second) : ((byte)pairs * 100u) + second, third, fourth);
    }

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
    public static string? EncodeTime(TimeSpan time) => time.Ticks is >= 0 and < TimeSpan.TicksPerDay && time.Ticks % TimeSpan.TicksPerSecond == 0
        ? time.ToString("c", CultureInfo.InvariantCulture)
        : null;

    /// <summary>Reads three two-digit numbers with a separator between them, as in <c>03/02/26</c> and <c>01:15:42</c>.</summary>
    public static bool TrySplit(ReadOnlySpan<byte> field, char separator, CcfEncoding encoding, out uint first, out uint second, out uint third)
    {
        first = (uint)DigitWords.Read(field, 0, 2, encoding.EightZeros);
        second = (uint)DigitWords.Read(field, 3, 2, encoding.EightZeros);
        third = (uint)DigitWords.Read(field, 6, 2, encoding.EightZeros);
        return (int)(first | second | third) >= 0 && encoding.ToChar(field[2]) == separator && encoding.ToChar(field[5]) == separator;
    }

    private static long DecodeSlashed(ReadOnlySpan<byte> field, CcfEncoding encoding) =>
        !TrySplit(field, '/', encoding, out uint month, out uint day, out uint year) ? Invalid
        : (month | day | year) == 0 ? Zeros
        : FromParts(Widen(year), month, day);

    [MethodImpl(AggressiveInlining)]
    private static uint Widen(uint shortYear) => shortYear + (shortYear < FirstShortYear % 100 ? 2000u : 1900u);

    [MethodImpl(AggressiveInlining)]
    private static long FromParts(uint year, uint month, uint day)
    {
        if (year == 0 || month - 1 >= 12 || (day - 1 >= DaysInMonth[(int)(month - 1)] && !IsLeapDay(year, month, day)))
        {
            return Invalid;
        }

        // Counted from March, a year has its leap day last, and (979 * month - 2919) / 32 days lie before a month.
        uint beforeMarch = (month - 3) >> 31;
        year -= beforeMarch;
        month += 12 * beforeMarch;
        uint century = year / 100;
        const uint MarchToJanuary = 306;
        uint days = (1461 * year / 4) - century + (century / 4) + (((979 * month) - 2919) / 32) + day - 1 - MarchToJanuary;
        return days * TimeSpan.TicksPerDay;
    }

    private static bool IsLeapDay(uint year, uint month, uint day) => month == 2 && day == 29 && DateTime.IsLeapYear((int)year);

    private static long FromDayOfYear(uint yyddd)
    {
        uint year = Widen(yyddd / 1000), day = yyddd % 1000;
        return day - 1 < (DateTime.IsLeapYear((int)year) ? 366 : 365) ? FromParts(year, 1, 1) + ((day - 1) * TimeSpan.TicksPerDay) : Invalid;
    }
}

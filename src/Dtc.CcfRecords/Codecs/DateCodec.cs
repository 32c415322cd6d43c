namespace Dtc.CcfRecords;

/// <summary>Dates and times of day as ticks, with no regard to clock, culture or time zone.</summary>
internal static class DateCodec
{
    /// <summary>What a field decodes to when it is no date or time.</summary>
    public const long Invalid = -1;

    /// <summary>What a date of all zeros decodes to.</summary>
    public const long Zeros = -2;

    public const int FirstShortYear = 1970;
    public const int LastShortYear = FirstShortYear + 99;

    // A year has a slot for every month whose first digit is 0 or 1. Those that are no month have no days.
    private const int FirstTableYear = 1900,
        TableYears = 200,
        SlotsPerYear = 20;

    /// <summary>For each slot of the usual years: the ticks of the month's first day, and its length in their lowest byte, which is free.</summary>
    private static readonly long[] Months = ListMonths();

    /// <summary>Decodes a date of the usual years from a word of digits. What it declines is left to <see cref="DatePattern"/>.</summary>
    [MethodImpl(AggressiveInlining)]
    public static bool TryDecodeUsual(ulong word, DateFormat format, out long ticks)
    {
        if (format == DateFormat.Mmddccyy)
        {
            (word, format) = ((word << 32) | (word >> 32), DateFormat.Ccyymmdd);
        }

        // The pairs of digits, each in 16 bits of its own: the last in the highest.
        ulong pairs = DigitWords.Pairs(word);
        bool isMonthFirst = format == DateFormat.Mmddyy;

        // With four digits to the year, one product weighs century, year and month. A century above 29 would overflow.
        uint slot =
            format == DateFormat.Ccyymmdd
                ? (ushort)((pairs * ((100UL * SlotsPerYear << 32) + (SlotsPerYear << 16) + 1)) >> 32)
                : (FullYear((byte)(pairs >> (isMonthFirst ? 48 : 16))) * SlotsPerYear)
                    + (byte)(pairs >> (isMonthFirst ? 16 : 32));
        slot -= FirstTableYear * SlotsPerYear;
        long[] months = Months;
        if (
            format <= DateFormat.Mmddyy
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

    /// <summary>A date from ticks that are known to be in range, which the constructor would check again.</summary>
    [MethodImpl(AggressiveInlining)]
    public static DateTime ToDate(long ticks) =>
#if NET
        Unsafe.BitCast<long, DateTime>(ticks);
#else
        new(ticks);
#endif

    /// <summary>Whether eight bytes are three two-digit numbers with a separator between them, as in <c>03/02/26</c> and <c>01:15:42</c>.</summary>
    public static bool IsSplitBy(char separator, ReadOnlySpan<byte> field, CcfEncoding encoding)
    {
        for (int i = 0; i < field.Length; i++)
        {
            if (i % 3 == 2 ? encoding.ToChar(field[i]) != separator : !encoding.IsDigit(field[i]))
            {
                return false;
            }
        }

        return true;
    }

    [MethodImpl(AggressiveInlining)]
    public static uint FullYear(uint shortYear) =>
        1900 + shortYear + (100 * ((shortYear - (FirstShortYear % 100)) >> 31));

    private static long[] ListMonths()
    {
        long[] months = new long[TableYears * SlotsPerYear];
        for (
            DateTime first = new(FirstTableYear, 1, 1);
            first.Year < FirstTableYear + TableYears;
            first = first.AddMonths(1)
        )
        {
            months[((first.Year - FirstTableYear) * SlotsPerYear) + first.Month] =
                first.Ticks + DateTime.DaysInMonth(first.Year, first.Month);
        }

        return months;
    }
}

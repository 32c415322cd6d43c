namespace Dtc.CcfRecords;

/// <summary>Dates and times of day as ticks, with no regard to clock, culture or time zone.</summary>
internal static class DateCodec
{
    /// <summary>What a field decodes to when it is not a valid date or time.</summary>
    public const long Invalid = -1;

    /// <summary>What a date of all zeros decodes to.</summary>
    public const long Zeros = -2;

    public const int FirstShortYear = 1970;
    public const int LastShortYear = FirstShortYear + 99;

    private const int FirstTableYear = 1900;
    private const int TableYears = 200;

    // One slot for each month number from 00 to 19, so only the first digit needs a check. Invalid months have 0 days.
    private const int SlotsPerYear = 20;

    // Multiplying the digit pairs by this puts (century * 100 + year) * SlotsPerYear + month in bits 32 to 47.
    private const ulong SlotWeights = (100UL * SlotsPerYear << 32) + (SlotsPerYear << 16) + 1;

    // The highest value of each digit, first digit in the lowest byte. A century above 29 would overflow the slot.
    private const ulong YearFirstLimits = 0x0909_0901_0909_0902;
    private const ulong MonthFirstLimits = 0x0909_0909_0901_0909;

    /// <summary>
    /// For each month from 1900 to 2099, the ticks of its first day plus its number of days. The ticks of a whole day
    /// always have a lowest byte of zero, so the two can be separated.
    /// </summary>
    private static readonly long[] Months = BuildMonthTable();

    /// <summary>
    /// The fast path: decodes a date from 1900 to 2099 from a digit group. If it returns false, the caller falls back
    /// to <see cref="DatePattern"/>.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public static bool TryDecodeFast(ulong digits, DateFormat format, out long ticks)
    {
        if (format == DateFormat.Mmddccyy)
        {
            // Swapping the halves turns mmddccyy into ccyymmdd.
            digits = (digits << 32) | (digits >> 32);
            format = DateFormat.Ccyymmdd;
        }

        // Each pair of digits takes 16 bits, with the last pair in the highest bits.
        ulong pairs = DigitGroups.Pairs(digits);
        bool isMonthFirst = format == DateFormat.Mmddyy;

        // The slot is year * SlotsPerYear + month.
        uint slot =
            format == DateFormat.Ccyymmdd
                ? (ushort)((pairs * SlotWeights) >> 32)
                : (FullYear((byte)(pairs >> (isMonthFirst ? 48 : 16))) * SlotsPerYear)
                    + (byte)(pairs >> (isMonthFirst ? 16 : 32));
        slot -= FirstTableYear * SlotsPerYear;
        long[] months = Months;
        if (
            format <= DateFormat.Mmddyy
            && DigitGroups.Above(digits, isMonthFirst ? MonthFirstLimits : YearFirstLimits) == 0
            && slot < (uint)months.Length
        )
        {
            long month = months[slot];
            ulong daysInMonth = (byte)month;
            ulong daysBefore = (isMonthFirst ? (byte)(pairs >> 32) : pairs >> 48) - 1;
            ticks = month - (long)daysInMonth + ((long)daysBefore * TimeSpan.TicksPerDay);

            // Day 0 wraps around to the highest value, so it fails this check too.
            return daysBefore < daysInMonth;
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

    /// <summary>
    /// Whether eight bytes are three two-digit numbers with a separator between them, as in <c>03/02/26</c> and
    /// <c>01:15:42</c>.
    /// </summary>
    public static bool IsSplitBy(char separator, ReadOnlySpan<byte> field, CcfEncoding encoding)
    {
        for (int i = 0; i < field.Length; i++)
        {
            bool isExpected = i % 3 == 2 ? encoding.ToChar(field[i]) == separator : encoding.IsDigit(field[i]);
            if (!isExpected)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>
    /// Expands a two-digit year without a branch. Below 70 the subtraction wraps around, and its top bit adds a
    /// century.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public static uint FullYear(uint shortYear) =>
        1900 + shortYear + (100 * ((shortYear - (FirstShortYear % 100)) >> 31));

    private static long[] BuildMonthTable()
    {
        long[] months = new long[TableYears * SlotsPerYear];
        DateTime firstDay = new(FirstTableYear, 1, 1);
        while (firstDay.Year < FirstTableYear + TableYears)
        {
            int slot = ((firstDay.Year - FirstTableYear) * SlotsPerYear) + firstDay.Month;
            months[slot] = firstDay.Ticks + DateTime.DaysInMonth(firstDay.Year, firstDay.Month);
            firstDay = firstDay.AddMonths(1);
        }

        return months;
    }
}

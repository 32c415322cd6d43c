#if NET
using System.Numerics;

namespace Dtc.CcfRecords;

/// <summary>Checks and converts a vector of dates at once, with no table and no branch.</summary>
internal static class VectorDates
{
    public const int Invalid = -1;

    /// <summary>
    /// The days since 0001-01-01 for two vectors of digit groups. A date of all zeros gives 0, and an invalid date
    /// gives <see cref="Invalid"/>.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public static Vector<int> DayNumbers(
        Vector<ulong> first,
        Vector<ulong> second,
        DateFormat format,
        out Vector<int> isZeros
    )
    {
        // Each date gets a 32-bit lane in two vectors: one for its left four digits, and one for its right four.
        Vector<uint> leftDigits = Vector.Narrow(first, second);
        Vector<uint> rightDigits = Vector.Narrow(first >>> 32, second >>> 32);
        Vector<byte> highest = Vector.Max(Vector.AsVectorByte(leftDigits), Vector.AsVectorByte(rightDigits));
        Vector<int> left = Vector.AsVectorInt32(VectorDigits.Pairs(Vector.AsVectorUInt64(leftDigits)));
        Vector<int> right = Vector.AsVectorInt32(VectorDigits.Pairs(Vector.AsVectorUInt64(rightDigits)));
        Vector<byte> cappedAtNine = Vector.Min(highest, new Vector<byte>(9));
        Vector<int> isBad = ~Vector.Equals(Vector.AsVectorInt32(cappedAtNine), Vector.AsVectorInt32(highest));
        isZeros = Vector.AndNot(Vector.Equals(left | right, Vector<int>.Zero), isBad);

        // Reorder the pairs, so that left is ccyy and right is mmdd.
        if (format == DateFormat.Mmddyy)
        {
            Vector<int> monthAndDay = (left >>> 16) | (right << 16);
            left = right & new Vector<int>(~0xFFFF);
            right = monthAndDay;
        }
        else if (format == DateFormat.Mmddccyy)
        {
            (left, right) = (right, left);
        }

        Vector<int> century = left & new Vector<int>(0xFFFF);
        Vector<int> shortYear = left >>> 16;
        Vector<int> month = right & new Vector<int>(0xFFFF);
        Vector<int> day = right >>> 16;
        if (format is DateFormat.Yymmdd or DateFormat.Mmddyy)
        {
            // A comparison gives -1 for true, so subtracting it adds one.
            century = new Vector<int>(19) - Vector.LessThan(shortYear, new(DateCodec.FirstShortYear % 100));
        }

        // A year that ends in 00 is a leap year only if its century is divisible by 4.
        Vector<int> endsIn00 = Vector.Equals(shortYear, Vector<int>.Zero);
        Vector<int> leapRemainder = Vector.ConditionalSelect(endsIn00, century, shortYear) & new Vector<int>(3);
        Vector<int> isLeap = Vector.Equals(leapRemainder, Vector<int>.Zero);

        // The months with 31 days are the odd ones up to July, and the even ones after it.
        Vector<int> lastDay = Vector.ConditionalSelect(
            Vector.Equals(month, new(2)),
            new Vector<int>(28) - isLeap,
            new Vector<int>(30) | (month ^ (month >>> 3))
        );
        Vector<int> year = (century * 100) + shortYear;
        isBad |=
            Vector.LessThan(Vector.Min(Vector.Min(year, month), day), Vector<int>.One)
            | Vector.GreaterThan(month, new(12))
            | Vector.GreaterThan(day, lastDay);

        // Start the year in March, so that the leap day comes last.
        Vector<int> isBeforeMarch = Vector.LessThan(month, new(3));
        year += isBeforeMarch;
        month = month - new Vector<int>(3) + (isBeforeMarch & new Vector<int>(12));

        // 5243 / 2^19 approximates 1 / 100, and 979 / 2^5 the average length of a month.
        Vector<int> centuries = (year * 5243) >>> 19;
        Vector<int> daysBeforeYear = (year * 365) + (year >>> 2) - centuries + (centuries >>> 2);
        Vector<int> daysBeforeMonth = ((month * 979) + new Vector<int>(15)) >>> 5;

        // 0001-01-01 is day 307 of the year that starts in March of year 0.
        Vector<int> days = daysBeforeYear + daysBeforeMonth + day - new Vector<int>(307);
        return Vector.AndNot(days | isBad, isZeros);
    }
}
#endif

#if NET
using System.Numerics;

namespace Dtc.CcfRecords;

/// <summary>Checks and converts a vector of dates at once, with no table and no branch.</summary>
internal static class VectorDates
{
    public const int Invalid = -1;

    /// <summary>The days since 0001-01-01 for two vectors of words. All zeros give zero, and what is no date <see cref="Invalid"/>.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Vector<int> DayNumbers(
        Vector<ulong> first,
        Vector<ulong> second,
        DateFormat format,
        out Vector<int> isZeros
    )
    {
        Vector<uint> leftDigits = Vector.Narrow(first, second),
            rightDigits = Vector.Narrow(first >>> 32, second >>> 32);
        Vector<byte> highest = Vector.Max(Vector.AsVectorByte(leftDigits), Vector.AsVectorByte(rightDigits));
        Vector<int> left = Vector.AsVectorInt32(VectorDigits.Pairs(Vector.AsVectorUInt64(leftDigits))),
            right = Vector.AsVectorInt32(VectorDigits.Pairs(Vector.AsVectorUInt64(rightDigits))),
            isBad =
                ~Vector.Equals(
                    Vector.AsVectorInt32(Vector.Min(highest, new Vector<byte>(9))),
                    Vector.AsVectorInt32(highest)
                );
        isZeros = Vector.AndNot(Vector.Equals(left | right, Vector<int>.Zero), isBad);
        if (format == DateFormat.Mmddyy)
        {
            (left, right) = (right & new Vector<int>(~0xFFFF), (left >>> 16) | (right << 16));
        }
        else if (format == DateFormat.Mmddccyy)
        {
            (left, right) = (right, left);
        }

        Vector<int> century = left & new Vector<int>(0xFFFF),
            shortYear = left >>> 16,
            month = right & new Vector<int>(0xFFFF),
            day = right >>> 16;
        if (format is DateFormat.Yymmdd or DateFormat.Mmddyy)
        {
            century = new Vector<int>(19) - Vector.LessThan(shortYear, new(DateCodec.FirstShortYear % 100));
        }

        // A comparison gives -1 for true. The long months are the odd ones up to July, and the even ones after it.
        Vector<int> isLeap = Vector.Equals(
                Vector.ConditionalSelect(Vector.Equals(shortYear, Vector<int>.Zero), century, shortYear)
                    & new Vector<int>(3),
                Vector<int>.Zero
            ),
            lastDay = Vector.ConditionalSelect(
                Vector.Equals(month, new(2)),
                new Vector<int>(28) - isLeap,
                new Vector<int>(30) | (month ^ (month >>> 3))
            ),
            year = (century * 100) + shortYear;
        isBad |=
            Vector.LessThan(Vector.Min(Vector.Min(year, month), day), Vector<int>.One)
            | Vector.GreaterThan(month, new(12))
            | Vector.GreaterThan(day, lastDay);

        // Counting years from March puts the leap day last. 5243 >> 19 divides by 100, and 979 >> 5 is the mean month.
        Vector<int> isEarly = Vector.LessThan(month, new(3));
        (year, month) = (year + isEarly, month - new Vector<int>(3) + (isEarly & new Vector<int>(12)));
        Vector<int> centuries = (year * 5243) >>> 19,
            days =
                (year * 365)
                + (year >>> 2)
                - centuries
                + (centuries >>> 2)
                + (((month * 979) + new Vector<int>(15)) >>> 5)
                + day
                - new Vector<int>(307);
        return Vector.AndNot(days | isBad, isZeros);
    }
}
#endif

#if NET
using System.Runtime.Intrinsics;

namespace Dtc.CcfRecords;

/// <summary>Checks and sums 16 digits at once, in the same steps as <see cref="DigitWords"/> takes for eight.</summary>
internal static class VectorDigits
{
    public const int Size = 16;

    /// <summary>The value of the last <paramref name="length"/> of 16 bytes, or -1 if they are not all digits.</summary>
    [MethodImpl(AggressiveInlining)]
    public static long Read(ReadOnlySpan<byte> bytes, int length, ulong eightZeros)
    {
        Vector128<byte> digits = Vector128.Create(bytes) ^ Vector128.Create(eightZeros).AsByte();
        if (length < Size)
        {
            digits &= Vector128.Create(ulong.MaxValue << (8 * (Size - length)), ulong.MaxValue).AsByte();
        }

        if (Vector128.GreaterThanAny(digits, Vector128.Create((byte)9)))
        {
            return -1;
        }

        Vector128<ushort> pairs = (digits.AsUInt16() * ((10 << 8) + 1)) >>> 8;
        Vector128<ulong> fours = ((pairs.AsUInt32() * ((100 << 16) + 1)) >>> 16).AsUInt64();
        Vector128<uint> eights = (fours.AsUInt32() * 10_000) + (fours >>> 32).AsUInt32();
        return (eights.ToScalar() * 100_000_000L) + eights.GetElement(2);
    }
}
#endif

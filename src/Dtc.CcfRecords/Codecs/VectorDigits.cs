#if NET
using System.Numerics;
using System.Runtime.Intrinsics;

namespace Dtc.CcfRecords;

/// <summary>
/// The vector version of <see cref="DigitGroups"/>. It checks and converts 16 digits, or a vector of digit groups, at
/// once.
/// </summary>
internal static class VectorDigits
{
    public const int Size = 16;

    /// <summary>
    /// The value of the last <paramref name="length"/> of 16 bytes, or -1 if they are not all digits.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public static long Read(ReadOnlySpan<byte> bytes, int length, ulong eightZeros)
    {
        Vector128<byte> digits = Vector128.Create(bytes) ^ Vector128.Create(eightZeros).AsByte();
        if (length < Size)
        {
            digits &= Vector128.Create(ulong.MaxValue << (8 * (Size - length)), ulong.MaxValue).AsByte();
        }

        // Without profile data, the JIT treats the body of an if as the likely path.
        if (Vector128.LessThanOrEqualAll(digits, Vector128.Create((byte)9)))
        {
            Vector128<ushort> pairs = (digits.AsUInt16() * ((10 << 8) + 1)) >>> 8;
            Vector128<ulong> fours = ((pairs.AsUInt32() * ((100 << 16) + 1)) >>> 16).AsUInt64();
            Vector128<uint> eights = (fours.AsUInt32() * 10_000) + (fours >>> 32).AsUInt32();
            return (eights.ToScalar() * 100_000_000L) + eights.GetElement(2);
        }

        return -1;
    }

    /// <summary>All ones for each group that has a byte that is not a digit.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Vector<ulong> NonDigits(Vector<ulong> groups) =>
        ~Vector.Equals(Vector.AsVectorUInt64(Vector.Min(Vector.AsVectorByte(groups), new Vector<byte>(9))), groups);

    [MethodImpl(AggressiveInlining)]
    public static Vector<ulong> Pairs(Vector<ulong> groups) =>
        Vector.AsVectorUInt64((Vector.AsVectorUInt16(groups) * ((10 << 8) + 1)) >>> 8);

    [MethodImpl(AggressiveInlining)]
    public static Vector<ulong> Sum(Vector<ulong> groups)
    {
        Vector<uint> fours = (Vector.AsVectorUInt32(Pairs(groups)) * ((100 << 16) + 1)) >>> 16;
        return (Vector.AsVectorUInt64(fours * 10_000) & new Vector<ulong>(uint.MaxValue))
            + (Vector.AsVectorUInt64(fours) >>> 32);
    }

    /// <summary>
    /// Decodes the packed number at the end of each 64-bit lane. A sign other than C, D or F counts as bad.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public static Vector<long> Unpack(Vector<ulong> packed, out Vector<long> isBad)
    {
        // The sign takes the last nibble, so each pair of digits spans two bytes: the tens are in the low nibble of
        // one byte, and the units in the high nibble of the next.
        Vector<ulong> lowNibbles = new(0x0F0F0F0F0F0F0F0F);
        Vector<ulong> tens = (packed << 8) & lowNibbles;
        Vector<ulong> units = (packed >>> 4) & lowNibbles;
        Vector<ulong> sign = (packed >>> 56) & new Vector<ulong>(0xF);
        Vector<ulong> isMinus = Vector.Equals(sign, new(SignNibble.Minus));
        Vector<ulong> isPreferredSign =
            isMinus | Vector.Equals(sign, new(SignNibble.Plus)) | Vector.Equals(sign, new(SignNibble.Unsigned));
        Vector<byte> highest = Vector.Max(Vector.AsVectorByte(tens), Vector.AsVectorByte(units));
        isBad = Vector.AsVectorInt64(NonDigits(Vector.AsVectorUInt64(highest)) | ~isPreferredSign);

        // Join the digits into pairs, fours, eights and then the whole number.
        Vector<ushort> pairs = (Vector.AsVectorUInt16(tens) * 10) + Vector.AsVectorUInt16(units);
        Vector<uint> fours = Vector.AsVectorUInt32(((pairs & new Vector<ushort>(0xFF)) * 100) + (pairs >>> 8));
        Vector<ulong> eights = Vector.AsVectorUInt64(((fours & new Vector<uint>(0xFFFF)) * 10_000) + (fours >>> 16));
        Vector<ulong> magnitude = ((eights & new Vector<ulong>(uint.MaxValue)) * 100_000_000) + (eights >>> 32);
        return Vector.AsVectorInt64((magnitude ^ isMinus) - isMinus);
    }
}
#endif

#if NET
using System.Numerics;
using System.Runtime.Intrinsics;

namespace Dtc.CcfRecords;

/// <summary>Checks and sums 16 digits, or a vector of words, at once, in the same steps as <see cref="DigitWords"/> takes for eight.</summary>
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

        // With no profile, the JIT lays out the body of an if as the usual way.
        if (Vector128.LessThanOrEqualAll(digits, Vector128.Create((byte)9)))
        {
            Vector128<ushort> pairs = (digits.AsUInt16() * ((10 << 8) + 1)) >>> 8;
            Vector128<ulong> fours = ((pairs.AsUInt32() * ((100 << 16) + 1)) >>> 16).AsUInt64();
            Vector128<uint> eights = (fours.AsUInt32() * 10_000) + (fours >>> 32).AsUInt32();
            return (eights.ToScalar() * 100_000_000L) + eights.GetElement(2);
        }

        return -1;
    }

    /// <summary>All ones for each word that has something other than digits.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Vector<ulong> NonDigits(Vector<ulong> words) =>
        ~Vector.Equals(Vector.AsVectorUInt64(Vector.Min(Vector.AsVectorByte(words), new Vector<byte>(9))), words);

    [MethodImpl(AggressiveInlining)]
    public static Vector<ulong> Pairs(Vector<ulong> words) =>
        Vector.AsVectorUInt64((Vector.AsVectorUInt16(words) * ((10 << 8) + 1)) >>> 8);

    [MethodImpl(AggressiveInlining)]
    public static Vector<ulong> Sum(Vector<ulong> words)
    {
        Vector<uint> fours = (Vector.AsVectorUInt32(Pairs(words)) * ((100 << 16) + 1)) >>> 16;
        return (Vector.AsVectorUInt64(fours * 10_000) & new Vector<ulong>(uint.MaxValue))
            + (Vector.AsVectorUInt64(fours) >>> 32);
    }

    /// <summary>The packed numbers that end each word. Only the signs that a mainframe writes count as good.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Vector<long> Unpack(Vector<ulong> words, out Vector<long> isBad)
    {
        // With the sign left out, each byte's upper half is the units of a pair whose tens end the byte before it.
        Vector<ulong> nibbles = new(0x0F0F0F0F0F0F0F0F),
            tens = (words << 8) & nibbles,
            units = (words >>> 4) & nibbles,
            sign = (words >>> 56) & new Vector<ulong>(0xF),
            isMinus = Vector.Equals(sign, new(SignNibble.Minus)),
            isUsual =
                isMinus | Vector.Equals(sign, new(SignNibble.Plus)) | Vector.Equals(sign, new(SignNibble.Unsigned));
        isBad = Vector.AsVectorInt64(
            NonDigits(Vector.AsVectorUInt64(Vector.Max(Vector.AsVectorByte(tens), Vector.AsVectorByte(units))))
                | ~isUsual
        );
        Vector<ushort> pairs = (Vector.AsVectorUInt16(tens) * 10) + Vector.AsVectorUInt16(units);
        Vector<uint> fours = Vector.AsVectorUInt32(((pairs & new Vector<ushort>(0xFF)) * 100) + (pairs >>> 8));
        Vector<ulong> eights = Vector.AsVectorUInt64(((fours & new Vector<uint>(0xFFFF)) * 10_000) + (fours >>> 16)),
            magnitude = ((eights & new Vector<ulong>(uint.MaxValue)) * 100_000_000) + (eights >>> 32);
        return Vector.AsVectorInt64((magnitude ^ isMinus) - isMinus);
    }
}
#endif

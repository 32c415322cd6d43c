namespace Dtc.CcfRecords;

/// <summary>
/// IBM's hexadecimal floating point: a sign bit, seven bits for a power of 16 plus 64, and a fraction below one. The bits
/// are those of the long form. The short form is its high half.
/// </summary>
internal static class HexFloat
{
    private const int FractionBits = 56;
    private const int Bias = 64;
    private const int MaxExponent = 127;

    /// <summary>The nearest double. The long form has up to three bits more than a double holds.</summary>
    public static double Decode(ulong bits)
    {
        long fraction = (long)(bits & ((1UL << FractionBits) - 1));
        int exponent = (int)(bits >> FractionBits) & MaxExponent;
        double magnitude = fraction * PowerOfTwo((4 * (exponent - Bias)) - FractionBits);
        return (long)bits < 0 && fraction != 0 ? -magnitude : magnitude;
    }

    /// <summary>
    /// Encodes the nearest number that has this many bytes. Returns false if the value is out of range.
    /// </summary>
    public static bool TryEncode(double value, int length, out ulong bits)
    {
        bits = 0;
        int exponent = Bias;
        double fraction = Math.Abs(value);
        if (fraction == 0)
        {
            return true;
        }

        for (; fraction >= 1; exponent++)
        {
            fraction /= 16;
        }

        for (; fraction < 1.0 / 16; exponent--)
        {
            fraction *= 16;
        }

        int keptBits = (8 * length) - 8;
        ulong rounded = (ulong)Math.Round(fraction * PowerOfTwo(keptBits));
        if (rounded >> keptBits != 0)
        {
            rounded >>= 4;
            exponent++;
        }

        ulong sign = value < 0 ? 1UL << 63 : 0;
        bits = sign | ((ulong)(exponent & MaxExponent) << FractionBits) | (rounded << (FractionBits - keptBits));
        return exponent is >= 0 and <= MaxExponent;
    }

    private static double PowerOfTwo(int exponent) => BitConverter.Int64BitsToDouble((1023L + exponent) << 52);
}

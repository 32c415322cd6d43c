namespace Dtc.CcfRecords;

/// <summary>The half-byte that holds the sign of a packed number, and of a zoned one in EBCDIC.</summary>
internal static class SignNibble
{
    public const int Plus = 0xC;
    public const int Minus = 0xD;
    public const int Unsigned = 0xF;

    private const int PreferredSigns = (1 << Plus) | (1 << Minus) | (1 << Unsigned);

    public static bool IsValid(int nibble) => nibble >= 0xA;

    /// <summary>
    /// Whether this is a preferred sign, one that a mainframe writes. The test has no branch, since signs are hard to
    /// predict.
    /// </summary>
    public static bool IsPreferred(int nibble) => ((PreferredSigns >> nibble) & 1) != 0;

    public static bool IsNegative(int nibble) => nibble is 0xB or Minus;
}

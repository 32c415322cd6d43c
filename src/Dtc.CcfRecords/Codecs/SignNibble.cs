namespace Dtc.CcfRecords;

/// <summary>The half-byte that holds the sign of a packed number, and of a zoned one in EBCDIC.</summary>
internal static class SignNibble
{
    public const int Plus = 0xC;
    public const int Minus = 0xD;
    public const int Unsigned = 0xF;

    public static bool IsValid(int nibble) => nibble >= 0xA;

    /// <summary>Whether a mainframe writes this sign. It is tested with no branch, since signs are hard to predict.</summary>
    public static bool IsUsual(int nibble) => ((((1 << Plus) | (1 << Minus) | (1 << Unsigned)) >> nibble) & 1) != 0;

    public static bool IsNegative(int nibble) => nibble is 0xB or Minus;
}

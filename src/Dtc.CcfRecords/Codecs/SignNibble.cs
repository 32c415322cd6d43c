namespace Dtc.CcfRecords;

/// <summary>The half-byte that holds the sign of a packed number, and of a zoned one in EBCDIC.</summary>
internal static class SignNibble
{
    public const int Plus = 0xC;
    public const int Minus = 0xD;
    public const int Unsigned = 0xF;

    public static bool IsValid(int nibble) => nibble >= 0xA;

    public static bool IsNegative(int nibble) => nibble is 0xB or Minus;
}

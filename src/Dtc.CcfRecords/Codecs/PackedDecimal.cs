namespace Dtc.CcfRecords;

/// <summary>Packed numbers (COBOL <c>COMP-3</c>): two digits per byte, and the sign in the last half-byte.</summary>
public static class PackedDecimal
{
    /// <summary>
    /// Decodes a packed number with <paramref name="scale"/> implied decimal places. Minus zero is zero.
    /// </summary>
    /// <returns>
    /// False for a digit above 9, a sign below A, or a value that a <see cref="decimal"/> cannot hold exactly.
    /// </returns>
    /// <exception cref="ArgumentOutOfRangeException">The scale is negative.</exception>
    public static bool TryDecode(ReadOnlySpan<byte> bytes, int scale, out decimal value)
    {
        DecimalDigits.RequireScale(scale);
        value = 0;
        if (bytes.IsEmpty || !SignNibble.IsValid(bytes[^1] & 0xF))
        {
            return false;
        }

        int count = DigitsIn(bytes.Length);
        Span<byte> digits = count <= DecimalDigits.StackLimit ? stackalloc byte[count] : new byte[count];
        for (int i = 0; i < count; i++)
        {
            byte pair = bytes[i / 2];
            digits[i] = (byte)(i % 2 == 0 ? pair >> 4 : pair & 0xF);
            if (digits[i] > 9)
            {
                return false;
            }
        }

        return DecimalDigits.TryJoin(digits, SignNibble.IsNegative(bytes[^1] & 0xF), scale, out value);
    }

    /// <summary>Fills <paramref name="destination"/> with a packed number, signed C or D.</summary>
    /// <returns>False, with nothing written, if the value has too many digits or decimal places.</returns>
    /// <exception cref="ArgumentOutOfRangeException">The scale is negative.</exception>
    public static bool TryEncode(decimal value, int scale, Span<byte> destination)
    {
        DecimalDigits.RequireScale(scale);
        int count = destination.Length * 2;
        Span<byte> nibbles = count <= DecimalDigits.StackLimit ? stackalloc byte[count] : new byte[count];
        if (destination.IsEmpty || !DecimalDigits.TrySplit(value, scale, nibbles[..^1]))
        {
            return false;
        }

        nibbles[^1] = (byte)(value < 0 ? SignNibble.Minus : SignNibble.Plus);
        for (int i = 0; i < destination.Length; i++)
        {
            destination[i] = (byte)((nibbles[2 * i] << 4) | nibbles[(2 * i) + 1]);
        }

        return true;
    }

    internal static int DigitsIn(int length) => (2 * length) - 1;
}

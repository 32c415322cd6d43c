namespace Dtc.CcfRecords;

/// <summary>
/// Zoned numbers (COBOL <c>DISPLAY</c>): one digit per byte, with any sign overpunched on the last digit.
/// </summary>
public static class ZonedDecimal
{
    /// <summary>
    /// Decodes a zoned number with <paramref name="scale"/> implied decimal places. A plain last digit is plus, and
    /// minus zero is zero.
    /// </summary>
    /// <returns>
    /// False for anything but digits and an overpunched sign, or a value that a <see cref="decimal"/> cannot hold
    /// exactly.
    /// </returns>
    /// <exception cref="ArgumentOutOfRangeException">The scale is negative.</exception>
    public static bool TryDecode(ReadOnlySpan<byte> bytes, CcfEncoding encoding, int scale, out decimal value)
    {
        ArgumentNullException.ThrowIfNull(encoding);
        DecimalDigits.RequireScale(scale);
        value = 0;
        if (bytes.IsEmpty || !TryReadLast(bytes[^1], encoding, out int last, out bool negative))
        {
            return false;
        }

        Span<byte> digits =
            bytes.Length <= DecimalDigits.StackLimit ? stackalloc byte[bytes.Length] : new byte[bytes.Length];
        for (int i = 0; i < bytes.Length - 1; i++)
        {
            if (!encoding.IsDigit(bytes[i]))
            {
                return false;
            }

            digits[i] = (byte)(bytes[i] & 0xF);
        }

        digits[^1] = (byte)last;
        return DecimalDigits.TryJoin(digits, negative, scale, out value);
    }

    /// <summary>
    /// Fills <paramref name="destination"/> with a zoned number, with its sign punched if <paramref name="punchSign"/>
    /// is set.
    /// </summary>
    /// <returns>
    /// False, with nothing written, if the value has too many digits or decimal places, or is negative with no sign to
    /// show it.
    /// </returns>
    /// <exception cref="ArgumentOutOfRangeException">The scale is negative.</exception>
    public static bool TryEncode(decimal value, CcfEncoding encoding, int scale, bool punchSign, Span<byte> destination)
    {
        ArgumentNullException.ThrowIfNull(encoding);
        DecimalDigits.RequireScale(scale);
        int count = destination.Length;
        Span<byte> digits = count <= DecimalDigits.StackLimit ? stackalloc byte[count] : new byte[count];
        if (count == 0 || (value < 0 && !punchSign) || !DecimalDigits.TrySplit(value, scale, digits))
        {
            return false;
        }

        for (int i = 0; i < count; i++)
        {
            destination[i] = (byte)(encoding.Zero + digits[i]);
        }

        if (punchSign)
        {
            destination[^1] = Punch(digits[^1], value < 0, encoding);
        }

        return true;
    }

    internal static byte Punch(int digit, bool negative, CcfEncoding encoding)
    {
        int zone = negative ? SignNibble.Minus : SignNibble.Plus;
        byte ebcdic = (byte)((zone << 4) | digit);
        return encoding.IsEbcdic ? ebcdic : (byte)CcfEncoding.Ebcdic037.ToChar(ebcdic);
    }

    internal static bool TryReadLast(byte last, CcfEncoding encoding, out int digit, out bool negative)
    {
        if (!encoding.IsEbcdic && last is >= (byte)'p' and <= (byte)'y')
        {
            // COBOL on Windows and Unix writes a negative last digit as p to y.
            digit = last - 'p';
            negative = true;
            return true;
        }

        // The ASCII signs, { A-I and } J-R, are what the EBCDIC zones C and D look like as characters.
        int ebcdic = encoding.IsEbcdic ? last : CcfEncoding.Ebcdic037.ToByte((char)last);
        int zone = ebcdic >> 4;
        digit = ebcdic & 0xF;
        negative = SignNibble.IsNegative(zone);
        if (digit > 9)
        {
            return false;
        }

        return encoding.IsEbcdic
            ? SignNibble.IsValid(zone)
            : zone is SignNibble.Plus or SignNibble.Minus or SignNibble.Unsigned;
    }
}

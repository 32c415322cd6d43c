using System.Buffers.Binary;

namespace Dtc.CcfRecords;

/// <summary>
/// The fast path for numbers. It reads and writes them as a long, without their decimal point. A value that it declines
/// is left to the field's codec.
/// </summary>
internal static class UnscaledNumber
{
    /// <summary>The bit with which <see cref="SplitPunchedDigits"/> marks a negative number.</summary>
    public const ulong MinusBit = 16UL << 56;

    private const ulong LowNibbles = 0x0F0F0F0F0F0F0F0F;

    /// <summary>Has a bit set for each sign nibble that means minus: B and D.</summary>
    private const long MinusNibbles = (1L << 0xB) | (1L << 0xD);

    /// <summary>
    /// Maps the last byte of a signed number to its digit, plus 16 if the sign is minus, or to -1 if the byte is
    /// invalid. The first 256 entries are for ASCII, and the rest for EBCDIC.
    /// </summary>
    private static readonly sbyte[] PunchedDigits = ListPunchedDigits();

    /// <summary>Kind and length are constants in a typed layout, so the branches on them fold away.</summary>
    [MethodImpl(AggressiveInlining)]
    public static bool TryRead(
        FieldKind kind,
        ReadOnlySpan<byte> record,
        int offset,
        int length,
        ulong eightZeros,
        out long value
    )
    {
        if (kind == FieldKind.Digits)
        {
            value = length <= DigitGroups.MaxDigits ? DigitGroups.Read(record, offset, length, eightZeros) : -1;
            return value >= 0;
        }

        if (kind == FieldKind.SignedDigits)
        {
            return TryReadSigned(record, offset, length, eightZeros, out value);
        }

        return kind == FieldKind.Packed
            ? TryReadPacked(record, offset, length, out value)
            : TryReadBinary(kind, record, offset, length, out value);
    }

    [MethodImpl(AggressiveInlining)]
    public static bool TryReadBinary(FieldKind kind, ReadOnlySpan<byte> record, int offset, int length, out long value)
    {
        // Shifting left and back extends the sign.
        int unusedBits = kind == FieldKind.Binary ? 8 * (sizeof(long) - length) : 0;
        value = (long)LoadBigEndian(record, offset, length) << unusedBits >> unusedBits;
        return kind == FieldKind.Binary || value >= 0;
    }

    /// <summary>
    /// Replaces the last byte of each digit group with its digit and <see cref="MinusBit"/>. An invalid byte is
    /// replaced with a value that is not a digit.
    /// </summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    public static void SplitPunchedDigits(Span<ulong> digitGroups, ulong eightZeros)
    {
        ReadOnlySpan<sbyte> digits = PunchedDigits.AsSpan(eightZeros == DigitGroups.EbcdicZeros ? 256 : 0, 256);
        foreach (ref ulong digitGroup in digitGroups)
        {
            ref byte last = ref Unsafe.Add(ref Unsafe.As<ulong, byte>(ref digitGroup), sizeof(ulong) - 1);
            last = (byte)digits[(byte)(last ^ eightZeros)];
        }
    }

    [MethodImpl(AggressiveInlining)]
    public static bool TryWrite(FieldKind kind, long value, Span<byte> field, CcfEncoding encoding)
    {
        ulong magnitude = (ulong)(value < 0 ? -value : value);
        int digits = kind == FieldKind.Packed ? PackedDecimal.DigitsIn(field.Length) : field.Length;
        if (kind is FieldKind.Binary or FieldKind.UnsignedBinary)
        {
            return kind == FieldKind.Binary
                ? BinaryInteger.TryWriteSigned(value, field)
                : value >= 0 && BinaryInteger.TryWriteUnsigned(magnitude, field);
        }

        if (
            magnitude >= (ulong)DigitGroups.PowersOfTen[Math.Min(digits, DigitGroups.MaxDigits)]
            || (kind == FieldKind.Digits && value < 0)
        )
        {
            return false;
        }

        if (kind == FieldKind.Packed)
        {
            WritePacked(magnitude, value < 0, field);
            return true;
        }

        DigitGroups.Write(magnitude, field, encoding.EightZeros);
        if (kind == FieldKind.SignedDigits)
        {
            field[^1] = ZonedDecimal.Punch(field[^1] & 0xF, value < 0, encoding);
        }

        return true;
    }

    [MethodImpl(AggressiveInlining)]
    private static bool TryReadSigned(
        ReadOnlySpan<byte> record,
        int offset,
        int length,
        ulong eightZeros,
        out long value
    )
    {
        // 1 - length is zero for a single digit, and negative (declined) for a field that is too long.
        long leading = length is > 1 and <= DigitGroups.MaxDigits
            ? DigitGroups.Read(record, offset, length - 1, eightZeros)
            : 1 - length;
        long last = PunchedDigits[record[offset + length - 1] + (eightZeros == DigitGroups.EbcdicZeros ? 256 : 0)];

        // Signs are hard to predict, so they are applied with no branch.
        long sign = -(last >> 4);
        value = (((leading * 10) + (last & 0xF)) ^ sign) - sign;
        return (leading | last) >= 0;
    }

    [MethodImpl(AggressiveInlining)]
    public static bool TryReadPacked(ReadOnlySpan<byte> record, int offset, int length, out long value)
    {
        // The last eight bytes hold 15 digits and the sign. Up to two bytes before them hold the high digits.
        int highLength = Math.Max(length - sizeof(long), 0);
        ulong low = LoadBigEndian(record, offset + highLength, length - highLength);
        ulong high = highLength is 1 or 2 ? LoadBigEndian(record, offset, highLength) : 0;
        int signNibble = (int)low & 0xF;
        long sign = -((MinusNibbles >> signNibble) & 1);

        ulong invalidHigh = 0;
        ulong lowValue = SumNibbles(low >> 4, out ulong invalidLow);
        ulong highValue = highLength == 0 ? 0 : SumNibbles(high, out invalidHigh) * 1_000_000_000_000_000;
        value = (long)(lowValue + highValue);

        // A long holds any 18 digits, so a field of ten bytes must start with a zero.
        bool fits = highLength < 2 || (highLength == 2 && record[offset] < 0x10);
        value = (value ^ sign) - sign;
        return (invalidLow | invalidHigh) == 0 && SignNibble.IsValid(signNibble) && fits;
    }

    /// <summary>
    /// The value of 16 digits of half a byte each. <paramref name="invalid"/> is zero if none is above 9.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    private static ulong SumNibbles(ulong nibbles, out ulong invalid)
    {
        invalid = nibbles & ((nibbles << 1) | (nibbles << 2)) & 0x8888888888888888;
        ulong pairs = nibbles - (((nibbles >> 4) & LowNibbles) * (16 - 10));
        ulong fours = pairs - (((pairs >> 8) & 0x00FF00FF00FF00FF) * (0x100 - 100));
        ulong eights = fours - (((fours >> 16) & 0x0000FFFF0000FFFF) * (0x10000 - 10_000));
        return eights - ((eights >> 32) * (0x100000000 - 100_000_000));
    }

    [MethodImpl(AggressiveInlining)]
    private static ulong LoadBigEndian(ReadOnlySpan<byte> record, int offset, int length) =>
        BinaryPrimitives.ReverseEndianness(DigitGroups.Load(record, offset, length, 0));

    private static void WritePacked(ulong magnitude, bool negative, Span<byte> field)
    {
        int lastDigit = (int)(magnitude % 10);
        field[^1] = (byte)((lastDigit << 4) | (negative ? SignNibble.Minus : SignNibble.Plus));
        magnitude /= 10;
        for (int i = field.Length - 2; i >= 0; i--)
        {
            // Adding 6 for each ten moves the tens digit into the high nibble.
            ulong pair = magnitude % 100;
            field[i] = (byte)(pair + (pair / 10 * (16 - 10)));
            magnitude /= 100;
        }
    }

    private static sbyte[] ListPunchedDigits()
    {
        sbyte[] digits = new sbyte[512];
        for (int i = 0; i < digits.Length; i++)
        {
            CcfEncoding encoding = i < 256 ? CcfEncoding.Ascii : CcfEncoding.Ebcdic037;
            if (ZonedDecimal.TryReadLast((byte)i, encoding, out int digit, out bool negative))
            {
                digits[i] = (sbyte)(negative ? digit + 16 : digit);
            }
            else
            {
                digits[i] = -1;
            }
        }

        return digits;
    }
}

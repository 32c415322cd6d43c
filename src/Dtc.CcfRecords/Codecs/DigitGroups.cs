using System.Buffers.Binary;
#if NET
using System.Runtime.Intrinsics;
#endif

namespace Dtc.CcfRecords;

/// <summary>
/// Checks and converts eight digits at once. A <i>digit group</i> is a <see cref="ulong"/> with one digit's value in
/// each byte, the first digit in the lowest byte. A shorter number has leading zeros.
/// </summary>
internal static class DigitGroups
{
    public const int MaxDigits = 18;

    /// <summary>Eight zero digits in ASCII.</summary>
    public const ulong AsciiZeros = 0x3030303030303030;

    /// <summary>Eight zero digits in any EBCDIC code page.</summary>
    public const ulong EbcdicZeros = 0xF0F0F0F0F0F0F0F0;

    /// <summary>From 1 to ten to the power of <see cref="MaxDigits"/>.</summary>
    public static readonly long[] PowersOfTen =
    [
        1,
        10,
        100,
        1_000,
        10_000,
        100_000,
        1_000_000,
        10_000_000,
        100_000_000,
        1_000_000_000,
        10_000_000_000,
        100_000_000_000,
        1_000_000_000_000,
        10_000_000_000_000,
        100_000_000_000_000,
        1_000_000_000_000_000,
        10_000_000_000_000_000,
        100_000_000_000_000_000,
        1_000_000_000_000_000_000,
    ];

    private const int Size = sizeof(ulong);
    private const ulong GroupBase = 100_000_000;

    /// <summary>
    /// Loads a field of 1 to 8 bytes. It may read the bytes before the field, but never outside the record.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public static ulong Load(ReadOnlySpan<byte> record, int offset, int length, ulong eightZeros)
    {
        ulong bytes =
            offset + length >= Size
                ? BinaryPrimitives.ReadUInt64LittleEndian(record.Slice(offset + length - Size, Size))
                : LoadStart(record, offset + length);
        return (bytes ^ eightZeros) & (ulong.MaxValue << (8 * (Size - length)));
    }

    /// <summary>Zero if every byte is a digit.</summary>
    [MethodImpl(AggressiveInlining)]
    public static ulong NonDigits(ulong group) => Above(group, 0x0909090909090909);

    /// <summary>Zero if no byte is above its limit. The addition sets the top bit of each byte that is.</summary>
    [MethodImpl(AggressiveInlining)]
    public static ulong Above(ulong group, ulong limits) =>
        ((group + (0x7F7F7F7F7F7F7F7F - limits)) | group) & 0x8080808080808080;

    /// <summary>The four two-digit numbers of a group, each in the low byte of 16 bits.</summary>
    [MethodImpl(AggressiveInlining)]
    public static ulong Pairs(ulong group) => ((group * ((10 << 8) + 1)) >> 8) & 0x00FF00FF00FF00FF;

    /// <summary>The number that a group's digits spell. It joins them into pairs, then fours, then all eight.</summary>
    [MethodImpl(AggressiveInlining)]
    public static ulong Sum(ulong group) =>
        ((((Pairs(group) * ((100 << 16) + 1)) >> 16) & 0x0000FFFF0000FFFF) * ((10_000UL << 32) + 1)) >> 32;

    /// <summary>The value of 1 to <see cref="MaxDigits"/> digits, or -1 if any byte is not a digit.</summary>
    [MethodImpl(AggressiveInlining)]
    public static long Read(ReadOnlySpan<byte> record, int offset, int length, ulong eightZeros)
    {
        if (length <= 2 * Size)
        {
            return ReadTwoGroups(record, offset, length, eightZeros);
        }

        long high = ReadTwoGroups(record, offset, length - (2 * Size), eightZeros);
        long low = ReadTwoGroups(record, offset + length - (2 * Size), 2 * Size, eightZeros);
        return (high | low) < 0 ? -1 : (high * (long)(GroupBase * GroupBase)) + low;
    }

    /// <summary>Fills a field with the digits of a number that is known to fit it.</summary>
    [MethodImpl(AggressiveInlining)]
    public static void Write(ulong number, Span<byte> field, ulong eightZeros)
    {
        while (field.Length >= Size)
        {
            BinaryPrimitives.WriteUInt64LittleEndian(field[^Size..], Split(number % GroupBase) | eightZeros);
            field = field[..^Size];
            number /= GroupBase;
        }

        ulong group = field.IsEmpty ? 0 : Split(number % GroupBase) | eightZeros;
        for (int i = field.Length - 1; i >= 0; i--)
        {
            field[i] = (byte)(group >> 56);
            group <<= 8;
        }
    }

    /// <summary>
    /// The inverse of <see cref="Sum"/>. It splits the number into fours, pairs and single digits.
    /// <c>* 10_486 >> 20</c> divides by 100, and <c>* 103 >> 10</c> by 10.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public static ulong Split(ulong number)
    {
        ulong fours = (number / 10_000) | ((number % 10_000) << 32);
        ulong hundreds = ((fours * 10_486) >> 20) & 0x0000007F0000007F;
        ulong pairs = ((fours - (100 * hundreds)) << 16) | hundreds;
        ulong tens = ((pairs * 103) >> 10) & 0x000F000F000F000F;
        return ((pairs - (10 * tens)) << 8) | tens;
    }

    [MethodImpl(AggressiveInlining)]
    private static long ReadTwoGroups(ReadOnlySpan<byte> record, int offset, int length, ulong eightZeros)
    {
        if (length <= Size)
        {
            ulong group = Load(record, offset, length, eightZeros);
            return NonDigits(group) != 0 ? -1 : (long)Sum(group);
        }

#if NET
        if (Vector128.IsHardwareAccelerated && BitConverter.IsLittleEndian && offset + length >= VectorDigits.Size)
        {
            return VectorDigits.Read(
                record.Slice(offset + length - VectorDigits.Size, VectorDigits.Size),
                length,
                eightZeros
            );
        }
#endif

        ulong high = Load(record, offset, length - Size, eightZeros);
        ulong low = Load(record, offset + length - Size, Size, eightZeros);
        return (NonDigits(high) | NonDigits(low)) == 0 ? (long)((Sum(high) * GroupBase) + Sum(low)) : -1;
    }

    /// <summary>Loads the record's first bytes, fewer than eight, into the high end of the result.</summary>
    [MethodImpl(AggressiveInlining)]
    private static ulong LoadStart(ReadOnlySpan<byte> record, int count) =>
        record.Length >= Size
            ? BinaryPrimitives.ReadUInt64LittleEndian(record) << (8 * (Size - count))
            : LoadByteByByte(record, count);

    private static ulong LoadByteByByte(ReadOnlySpan<byte> record, int count)
    {
        ulong bytes = 0;
        foreach (byte b in record[..count])
        {
            bytes = (bytes >> 8) | ((ulong)b << 56);
        }

        return bytes;
    }
}

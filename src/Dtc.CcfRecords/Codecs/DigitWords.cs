using System.Buffers.Binary;
#if NET
using System.Runtime.Intrinsics;
#endif

namespace Dtc.CcfRecords;

/// <summary>
/// Checks and sums eight digits at once. A <i>word</i> holds one digit's value a byte, the first in the lowest byte,
/// with zeros before a number that is shorter.
/// </summary>
internal static class DigitWords
{
    public const int MaxDigits = 18;

    /// <summary>Eight zero digits. Every EBCDIC code page has the same.</summary>
    public const ulong AsciiZeros = 0x3030303030303030,
        EbcdicZeros = 0xF0F0F0F0F0F0F0F0;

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
    private const ulong WordBase = 100_000_000;

    /// <summary>Loads a field of 1 to 8 bytes. The load may take in its neighbours, but never leaves the record.</summary>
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
    public static ulong NonDigits(ulong word) => Above(word, 0x0909090909090909);

    /// <summary>Zero if no byte is above its limit: the sum carries any that is into its top bit.</summary>
    [MethodImpl(AggressiveInlining)]
    public static ulong Above(ulong word, ulong limits) =>
        ((word + (0x7F7F7F7F7F7F7F7F - limits)) | word) & 0x8080808080808080;

    /// <summary>The four two-digit numbers of a word, each in the low byte of 16 bits.</summary>
    [MethodImpl(AggressiveInlining)]
    public static ulong Pairs(ulong word) => ((word * ((10 << 8) + 1)) >> 8) & 0x00FF00FF00FF00FF;

    [MethodImpl(AggressiveInlining)]
    public static ulong Sum(ulong word) =>
        ((((Pairs(word) * ((100 << 16) + 1)) >> 16) & 0x0000FFFF0000FFFF) * ((10_000UL << 32) + 1)) >> 32;

    /// <summary>The value of 1 to <see cref="MaxDigits"/> digits, or -1 if anything else is among them.</summary>
    [MethodImpl(AggressiveInlining)]
    public static long Read(ReadOnlySpan<byte> record, int offset, int length, ulong eightZeros)
    {
        if (length <= 2 * Size)
        {
            return ReadTwoWords(record, offset, length, eightZeros);
        }

        long high = ReadTwoWords(record, offset, length - (2 * Size), eightZeros);
        long low = ReadTwoWords(record, offset + length - (2 * Size), 2 * Size, eightZeros);
        return (high | low) < 0 ? -1 : (high * (long)(WordBase * WordBase)) + low;
    }

    /// <summary>Fills a field with the digits of a number that is known to fit it.</summary>
    [MethodImpl(AggressiveInlining)]
    public static void Write(ulong number, Span<byte> field, ulong eightZeros)
    {
        for (; field.Length >= Size; field = field[..^Size], number /= WordBase)
        {
            BinaryPrimitives.WriteUInt64LittleEndian(field[^Size..], Split(number % WordBase) | eightZeros);
        }

        ulong word = field.IsEmpty ? 0 : Split(number % WordBase) | eightZeros;
        for (int i = field.Length - 1; i >= 0; i--, word <<= 8)
        {
            field[i] = (byte)(word >> 56);
        }
    }

    /// <summary>The inverse of <see cref="Sum"/>. Each step halves the groups of digits, and divides by multiplying.</summary>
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
    private static long ReadTwoWords(ReadOnlySpan<byte> record, int offset, int length, ulong eightZeros)
    {
        if (length <= Size)
        {
            ulong word = Load(record, offset, length, eightZeros);
            return NonDigits(word) != 0 ? -1 : (long)Sum(word);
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
        return (NonDigits(high) | NonDigits(low)) == 0 ? (long)((Sum(high) * WordBase) + Sum(low)) : -1;
    }

    private static ulong LoadStart(ReadOnlySpan<byte> record, int count)
    {
        ulong bytes = 0;
        foreach (byte b in record[..count])
        {
            bytes = (bytes >> 8) | ((ulong)b << 56);
        }

        return bytes;
    }
}

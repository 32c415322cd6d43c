#if NET
using System.Numerics;
using System.Runtime.Intrinsics;
#endif

namespace Dtc.CcfRecords;

public readonly partial struct FixedText
{
    /// <summary>Decodes a field of at most <see cref="MaxLength"/> bytes. Length and <paramref name="isEbcdic"/> are constants, so the branches on them fold away.</summary>
    [MethodImpl(AggressiveInlining)]
    internal static FixedText Decode(
        ReadOnlySpan<byte> record,
        int offset,
        int length,
        CcfEncoding encoding,
        bool isEbcdic
    )
    {
#if NET
        const int Size = VectorText.Size;
#endif
        if (length <= 2)
        {
            // Too short for a vector to pay.
            uint two = 0;
            if (length == 2)
            {
                two = isEbcdic ? encoding.ToChar(record[offset + 1]) : record[offset + 1];
            }
            uint one = isEbcdic ? encoding.ToChar(record[offset]) : record[offset];
            uint both = one | (two << 8);
            if ((both & 0x8080) == 0)
            {
                // Blanks and low-values differ in one bit. They are counted out with no branch, which would be hard to predict.
                uint unpadded = both & 0xDFDF;
                int count = (unpadded != 0 ? 1 : 0) + (length == 2 && unpadded > 0xFF ? 1 : 0);
                return new(count, new(both & ~(uint.MaxValue << (8 * count))));
            }
        }
#if NET
        else if (
            Vector<byte>.Count >= 2 * Size
            && Vector256.IsHardwareAccelerated
            && length > Size
            && length <= 2 * Size
        )
        {
            if (offset + (2 * Size) <= record.Length)
            {
                // In ASCII, a first byte below 0x80 rules out high-values, and nothing else needs more than trimming.
                Vector256<byte> text = VectorText.LoadWide(record, offset, encoding, isEbcdic);
                if (isEbcdic ? text.ExtractMostSignificantBits() << ((2 * Size) - length) == 0 : record[offset] < 0x80)
                {
                    return new(
                        (int)VectorText.Trim(text, length, out TextBlock first, out TextBlock second),
                        first,
                        second
                    );
                }
            }
        }
        else if (
            Vector128.IsHardwareAccelerated
            && BitConverter.IsLittleEndian
            && offset + ((length + Size - 1) & -Size) <= record.Length
        )
        {
            Vector128<byte> first = VectorText.Load(record, offset, encoding, isEbcdic, out uint declinedHere),
                second = default,
                third = default;
            ulong declined = declinedHere,
                padding = VectorText.Padding(first);
            if (length > Size)
            {
                second = VectorText.Load(record, offset + Size, encoding, isEbcdic, out declinedHere);
                declined |= (ulong)declinedHere << Size;
                padding |= (ulong)VectorText.Padding(second) << Size;
            }

            if (length > 2 * Size)
            {
                third = VectorText.Load(record, offset + (2 * Size), encoding, isEbcdic, out declinedHere);
                declined |= (ulong)declinedHere << (2 * Size);
                padding |= (ulong)VectorText.Padding(third) << (2 * Size);
            }

            ulong inField = (1UL << length) - 1;
            if ((declined & inField) == 0)
            {
                nint count = 64 - (nint)ulong.LeadingZeroCount(~padding & inField);
                return new(
                    (int)count,
                    VectorText.Keep(first, count),
                    length > Size ? VectorText.Keep(second, count - Size) : default,
                    length > 2 * Size ? VectorText.Keep(third, count - (2 * Size)).Low : 0
                );
            }
        }
#endif

        // Built field by field, or the JIT takes the paths above through memory as well.
        FixedText scalar = DecodeScalar(record.Slice(offset, length), encoding);
        return new(scalar._length, scalar._first, scalar._second, scalar._lastEight);
    }

    [MethodImpl(NoInlining)]
    internal static FixedText DecodeScalar(ReadOnlySpan<byte> field, CcfEncoding encoding) =>
        FromTrimmed(TextCodec.Trim(field, encoding), encoding);

    private static FixedText FromTrimmed(ReadOnlySpan<byte> text, CcfEncoding encoding) =>
        new(
            text.Length,
            new(Word(text, 0, encoding), Word(text, 8, encoding)),
            new(Word(text, 16, encoding), Word(text, 24, encoding)),
            Word(text, 32, encoding)
        );

    [MethodImpl(AggressiveInlining)]
    private static ulong Word(ReadOnlySpan<byte> text, int start, CcfEncoding encoding)
    {
        ulong word = 0;
        for (int i = Math.Min(text.Length, start + sizeof(ulong)) - 1; i >= start; i--)
        {
            word = (word << 8) | encoding.ToChar(text[i]);
        }

        return word;
    }
}

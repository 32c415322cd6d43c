#if NET
using System.Numerics;
using System.Runtime.Intrinsics;
#endif

namespace Dtc.CcfRecords;

public readonly partial struct FixedText
{
    /// <summary>
    /// Decodes a field of at most <see cref="MaxLength"/> bytes. Callers pass constants for <paramref name="length"/>
    /// and <paramref name="isEbcdic"/>, so the JIT removes the branches on them.
    /// </summary>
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
            // Scalar code is faster for one or two characters.
            uint secondChar = 0;
            if (length == 2)
            {
                secondChar = isEbcdic ? encoding.ToChar(record[offset + 1]) : record[offset + 1];
            }

            uint firstChar = isEbcdic ? encoding.ToChar(record[offset]) : record[offset];
            uint both = firstChar | (secondChar << 8);
            if ((both & 0x8080) == 0)
            {
                // The mask turns blanks into low-values. Padding is hard to predict, so it is counted with no branch.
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
                    int count = (int)VectorText.Trim(text, length, out TextBlock first, out TextBlock second);
                    return new(count, first, second);
                }
            }
        }
        else if (
            Vector128.IsHardwareAccelerated
            && BitConverter.IsLittleEndian
            && offset + ((length + Size - 1) & -Size) <= record.Length
        )
        {
            // The field's length, rounded up to whole vectors, fits in the record. The masks have one bit per byte.
            Vector128<byte> first = VectorText.Load(record, offset, encoding, isEbcdic, out uint unhandledInVector);
            Vector128<byte> second = default;
            Vector128<byte> third = default;
            ulong unhandled = unhandledInVector;
            ulong padding = VectorText.Padding(first);
            if (length > Size)
            {
                second = VectorText.Load(record, offset + Size, encoding, isEbcdic, out unhandledInVector);
                unhandled |= (ulong)unhandledInVector << Size;
                padding |= (ulong)VectorText.Padding(second) << Size;
            }

            if (length > 2 * Size)
            {
                third = VectorText.Load(record, offset + (2 * Size), encoding, isEbcdic, out unhandledInVector);
                unhandled |= (ulong)unhandledInVector << (2 * Size);
                padding |= (ulong)VectorText.Padding(third) << (2 * Size);
            }

            ulong inField = (1UL << length) - 1;
            if ((unhandled & inField) == 0)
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

        // Copy field by field. Otherwise the JIT would keep the results of the fast paths in memory too.
        FixedText scalar = DecodeScalar(record.Slice(offset, length), encoding);
        return new(scalar._length, scalar._first, scalar._second, scalar._lastEight);
    }

    [MethodImpl(NoInlining)]
    internal static FixedText DecodeScalar(ReadOnlySpan<byte> field, CcfEncoding encoding) =>
        FromTrimmed(TextCodec.Trim(field, encoding), encoding);

    private static FixedText FromTrimmed(ReadOnlySpan<byte> text, CcfEncoding encoding) =>
        new(
            text.Length,
            new(ReadEight(text, 0, encoding), ReadEight(text, 8, encoding)),
            new(ReadEight(text, 16, encoding), ReadEight(text, 24, encoding)),
            ReadEight(text, 32, encoding)
        );

    [MethodImpl(AggressiveInlining)]
    private static ulong ReadEight(ReadOnlySpan<byte> text, int start, CcfEncoding encoding)
    {
        ulong characters = 0;
        for (int i = Math.Min(text.Length, start + sizeof(ulong)) - 1; i >= start; i--)
        {
            characters = (characters << 8) | encoding.ToChar(text[i]);
        }

        return characters;
    }
}

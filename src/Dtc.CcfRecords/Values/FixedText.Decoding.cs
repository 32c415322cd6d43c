#if NET
using System.Runtime.Intrinsics;
#endif

namespace Dtc.CcfRecords;

public readonly partial struct FixedText
{
    /// <summary>Decodes a field of at most <see cref="MaxLength"/> bytes. With a constant length, the branches on it fold away.</summary>
    [MethodImpl(AggressiveInlining)]
    internal static FixedText Decode(ReadOnlySpan<byte> record, int offset, int length, CcfEncoding encoding)
    {
#if NET
        const int Size = VectorText.Size;
        if (VectorText.IsSupported && offset + ((length + Size - 1) & -Size) <= record.Length)
        {
            Vector128<byte> first = VectorText.Load(record, offset, encoding, out uint declinedHere), second = default, third = default;
            ulong declined = declinedHere, significant = VectorText.Significant(first);
            if (length > Size)
            {
                second = VectorText.Load(record, offset + Size, encoding, out declinedHere);
                declined |= (ulong)declinedHere << Size;
                significant |= (ulong)VectorText.Significant(second) << Size;
            }

            if (length > 2 * Size)
            {
                third = VectorText.Load(record, offset + (2 * Size), encoding, out declinedHere);
                declined |= (ulong)declinedHere << (2 * Size);
                significant |= (ulong)VectorText.Significant(third) << (2 * Size);
            }

            ulong inField = (1UL << length) - 1;
            if ((declined & inField) == 0)
            {
                int count = VectorText.TrimmedLength(significant & inField);
                Vector128<ulong> low = VectorText.Keep(first, count);
                Vector128<ulong> middle = length > Size ? VectorText.Keep(second, count - Size) : default;
                return new(low[0], low[1], middle[0], middle[1], length > 2 * Size ? VectorText.Keep(third, count - (2 * Size))[0] : 0);
            }
        }
#endif
        return DecodeScalar(record.Slice(offset, length), encoding);
    }

    [MethodImpl(NoInlining)]
    internal static FixedText DecodeScalar(ReadOnlySpan<byte> field, CcfEncoding encoding) => FromTrimmed(TextCodec.Trim(field, encoding), encoding);

    private static FixedText FromTrimmed(ReadOnlySpan<byte> text, CcfEncoding encoding) =>
        new(Word(text, 0, encoding), Word(text, 8, encoding), Word(text, 16, encoding), Word(text, 24, encoding), Word(text, 32, encoding));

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

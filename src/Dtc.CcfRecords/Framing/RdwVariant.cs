using System.Buffers.Binary;

namespace Dtc.CcfRecords;

/// <summary>
/// A record descriptor word (RDW) before each record and, in a blocked file, a block descriptor word (BDW) before each
/// block. z/OS writes the length with the word's own four bytes, high byte first, and then two zeros. Transfer programs
/// change each of these.
/// </summary>
internal sealed record RdwVariant(
    bool IsBlocked,
    bool HasZerosFirst = false,
    bool IsLittleEndian = false,
    bool ExcludesWord = false
) : FramingVariant(IsBlocked ? CcfFraming.Blocked : CcfFraming.Rdw)
{
    public const int WordLength = 4;

    private bool IsStandard => !HasZerosFirst && !IsLittleEndian && !ExcludesWord;

    /// <summary>The variants whose words the file begins with, and those of z/OS in any case.</summary>
    public static List<RdwVariant> List(ReadOnlySpan<byte> sample)
    {
        List<RdwVariant> variants = [];
        for (int bits = 0; bits < 16; bits++)
        {
            RdwVariant variant = new((bits & 1) == 0, (bits & 2) != 0, (bits & 4) != 0, (bits & 8) != 0);
            int first = variant.IsBlocked ? variant.ReadBlockWord(sample) : variant.ReadWord(sample);
            int next = WordLength + (variant.IsBlocked ? 0 : first);
            bool hasTwo = first >= 0 && next <= sample.Length && variant.IsWord(sample[next..]);

            // Binary fields often look like one word of some variant, but seldom like two that follow each other.
            bool isLikely = variant.IsStandard
                ? hasTwo || (!variant.IsBlocked && variant.IsWord(sample))
                : hasTwo && first > 0;
            if (first >= 0 || variant.IsStandard)
            {
                variants.Add(variant with { IsLikely = isLikely });
            }
        }

        return variants;
    }

    public static void WriteWord(Span<byte> bytes, int length) =>
        BinaryPrimitives.WriteInt32BigEndian(bytes, (length + WordLength) << 16);

    /// <summary>The length of what follows a descriptor word, or -1 if the bytes do not begin with one.</summary>
    public int ReadWord(ReadOnlySpan<byte> bytes) =>
        bytes.Length >= WordLength && FlagsIn(bytes) == 0 ? LengthIn(bytes) : -1;

    /// <summary>The same for a block, whose word holds a length of 31 bits if its first bit is set.</summary>
    public int ReadBlockWord(ReadOnlySpan<byte> bytes) =>
        IsStandard && bytes is [>= 0x80, _, _, _, ..]
            ? WithoutWord(BinaryPrimitives.ReadInt32BigEndian(bytes) & int.MaxValue)
            : ReadWord(bytes);

    /// <summary>Whether a word marks the first, last or a middle segment of a spanned record.</summary>
    public bool IsSegment(ReadOnlySpan<byte> word) =>
        word.Length >= WordLength && FlagsIn(word) is 0x100 or 0x200 or 0x300 && LengthIn(word) > 0;

    /// <summary>Where the first record that is not blank begins, whole or not. Null if the words do not lead to one.</summary>
    public int? FirstRecord(ReadOnlySpan<byte> sample, CcfEncoding encoding)
    {
        RdwFramer framer = new(this);
        for (int index = 0; ; )
        {
            Frame frame = framer.Next(sample[index..], isAtEnd: true);
            if (frame.Consumed == 0 || !encoding.IsBlank(sample.Slice(index + frame.Start, frame.Length)))
            {
                return frame.Start == WordLength ? index + WordLength : null;
            }

            index += frame.Consumed;
        }
    }

    public override Framer CreateFramer(IRecordRules rules) => new RdwFramer(this);

    private bool IsWord(ReadOnlySpan<byte> bytes) => ReadWord(bytes) >= 0 || IsSegment(bytes);

    private int FlagsIn(ReadOnlySpan<byte> word) =>
        BinaryPrimitives.ReadUInt16BigEndian(word[(HasZerosFirst ? 0 : 2)..]);

    private int LengthIn(ReadOnlySpan<byte> word)
    {
        ReadOnlySpan<byte> length = word[(HasZerosFirst ? 2 : 0)..];
        return WithoutWord(
            IsLittleEndian
                ? BinaryPrimitives.ReadUInt16LittleEndian(length)
                : BinaryPrimitives.ReadUInt16BigEndian(length)
        );
    }

    private int WithoutWord(int length) => ExcludesWord ? length : Math.Max(length - WordLength, -1);
}

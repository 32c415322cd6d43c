using System.Buffers.Binary;

namespace Dtc.CcfRecords;

/// <summary>
/// A record descriptor word (RDW) before each record and, in a blocked file, a block descriptor word (BDW) before each
/// block. z/OS writes both as a big-endian length of two bytes, which includes the descriptor's own four bytes, and
/// then two zeros. Transfer programs may change the order, the byte order and what the length includes.
/// </summary>
/// <param name="IsBlocked">Whether the file has BDWs.</param>
/// <param name="HasZerosFirst">Whether the two zeros come before the length.</param>
/// <param name="IsLittleEndian">Whether the length has its low byte first.</param>
/// <param name="ExcludesRdw">Whether the length leaves out the four bytes of the RDW or BDW.</param>
internal sealed record RdwVariant(
    bool IsBlocked,
    bool HasZerosFirst = false,
    bool IsLittleEndian = false,
    bool ExcludesRdw = false
) : FramingVariant(IsBlocked ? CcfFraming.Blocked : CcfFraming.Rdw)
{
    /// <summary>The length of an RDW, and also of a BDW.</summary>
    public const int RdwLength = 4;

    private const int MaxLikelyBlockLength = 1 << 24;

    // The segments of a spanned record have one of these codes in place of the two zeros.
    private const int FirstSegment = 0x100;
    private const int LastSegment = 0x200;
    private const int MiddleSegment = 0x300;

    private const uint ExtendedBdwBit = 0x8000_0000;

    /// <summary>Whether this is how z/OS writes them.</summary>
    public bool IsStandard => !HasZerosFirst && !IsLittleEndian && !ExcludesRdw;

    /// <summary>The two z/OS variants, and every other variant that can read the first four bytes.</summary>
    public static List<RdwVariant> List(ReadOnlySpan<byte> sample)
    {
        // Try all 16 combinations of the four options, beginning with those of z/OS.
        List<RdwVariant> variants = [];
        for (int bits = 0; bits < 16; bits++)
        {
            RdwVariant variant = new(
                IsBlocked: (bits & 1) == 0,
                HasZerosFirst: (bits & 2) != 0,
                IsLittleEndian: (bits & 4) != 0,
                ExcludesRdw: (bits & 8) != 0
            );
            int firstLength = variant.IsBlocked ? variant.ReadBdw(sample) : variant.ReadRdw(sample);
            if (firstLength >= 0 || variant.IsStandard)
            {
                variants.Add(variant with { IsLikely = variant.IsLikelyFor(sample, firstLength) });
            }
        }

        return variants;
    }

    /// <summary>Writes the z/OS RDW for <paramref name="length"/> bytes of data.</summary>
    public static void WriteRdw(Span<byte> bytes, int length) =>
        BinaryPrimitives.WriteInt32BigEndian(bytes, (length + RdwLength) << 16);

    /// <summary>Writes the z/OS BDW for <paramref name="length"/> bytes of records and their RDWs.</summary>
    public static void WriteBdw(Span<byte> bytes, int length)
    {
        // The first bit marks an extended BDW, so a length that needs more than 15 bits must be written as one.
        int statedLength = length + RdwLength;
        if (statedLength > short.MaxValue)
        {
            BinaryPrimitives.WriteUInt32BigEndian(bytes, ExtendedBdwBit | (uint)statedLength);
        }
        else
        {
            WriteRdw(bytes, length);
        }
    }

    /// <summary>The length of the data after an RDW, or -1 if the bytes do not begin with one.</summary>
    public int ReadRdw(ReadOnlySpan<byte> bytes) =>
        bytes.Length >= RdwLength && ReadSegmentCode(bytes) == 0 ? ReadDataLength(bytes) : -1;

    /// <summary>The length of the data after a BDW, or -1 if the bytes do not begin with one.</summary>
    public int ReadBdw(ReadOnlySpan<byte> bytes)
    {
        // Earlier releases wrote the length of the longest block, 32,768, as if the BDW were not extended.
        if (IsStandard && bytes is [0x80, 0, 0, 0, ..])
        {
            return ReadRdw(bytes);
        }

        // An extended BDW has its first bit set, and a length in the other 31 bits.
        bool isExtended = IsStandard && bytes.Length >= RdwLength && bytes[0] >= 0x80;
        return isExtended ? ToDataLength(BinaryPrimitives.ReadInt32BigEndian(bytes) & int.MaxValue) : ReadRdw(bytes);
    }

    /// <summary>Whether the bytes begin with the descriptor of a segment of a spanned record.</summary>
    public bool IsSegment(ReadOnlySpan<byte> bytes) =>
        bytes.Length >= RdwLength
        && ReadSegmentCode(bytes) is FirstSegment or LastSegment or MiddleSegment
        && ReadDataLength(bytes) > 0;

    /// <summary>The index of the first record that is not blank, even a truncated one. Null if none is found.</summary>
    public int? FirstRecord(ReadOnlySpan<byte> sample, CcfEncoding encoding)
    {
        RdwFramer framer = new(this);
        int index = 0;
        while (true)
        {
            Frame frame = framer.Next(sample[index..], isAtEnd: true);
            bool isEndOrError = frame.Consumed == 0;
            if (isEndOrError || !encoding.IsBlank(sample.Slice(index + frame.Start, frame.Length)))
            {
                // The frame of an error also starts after the RDW, if the RDW itself could be read.
                bool hasRdw = frame.Start == RdwLength;
                return hasRdw ? index + RdwLength : null;
            }

            index += frame.Consumed;
        }
    }

    public override Framer CreateFramer(RecordRules rules) => new RdwFramer(this);

    /// <summary>Binary fields often look like one RDW of some variant, but seldom like two in a row.</summary>
    private bool IsLikelyFor(ReadOnlySpan<byte> sample, int firstLength)
    {
        // An RDW comes directly after a BDW, or else after the first record.
        int secondIndex = IsBlocked ? RdwLength : RdwLength + firstLength;
        bool hasSecond = firstLength >= 0 && secondIndex <= sample.Length && IsRdwOrSegment(sample[secondIndex..]);
        // Every EBCDIC letter and digit has the first bit of an extended BDW, but gives an absurd length.
        hasSecond &= firstLength < MaxLikelyBlockLength;
        if (!IsStandard)
        {
            return hasSecond && firstLength > 0;
        }

        return hasSecond || (!IsBlocked && IsRdwOrSegment(sample));
    }

    private bool IsRdwOrSegment(ReadOnlySpan<byte> bytes) => ReadRdw(bytes) >= 0 || IsSegment(bytes);

    private int ReadSegmentCode(ReadOnlySpan<byte> rdw)
    {
        int offset = HasZerosFirst ? 0 : 2;
        return BinaryPrimitives.ReadUInt16BigEndian(rdw[offset..]);
    }

    private int ReadDataLength(ReadOnlySpan<byte> rdw)
    {
        int offset = HasZerosFirst ? 2 : 0;
        int statedLength = IsLittleEndian
            ? BinaryPrimitives.ReadUInt16LittleEndian(rdw[offset..])
            : BinaryPrimitives.ReadUInt16BigEndian(rdw[offset..]);
        return ToDataLength(statedLength);
    }

    /// <summary>The length without the RDW or BDW, or -1 if the stated length is too small to include it.</summary>
    private int ToDataLength(int statedLength) => ExcludesRdw ? statedLength : Math.Max(statedLength - RdwLength, -1);
}

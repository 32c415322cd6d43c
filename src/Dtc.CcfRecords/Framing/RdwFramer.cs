using System.Buffers.Binary;

namespace Dtc.CcfRecords;

/// <summary>A record descriptor word (RDW) before each record and, in a blocked file, a block descriptor word (BDW) before each block.</summary>
internal sealed record RdwVariant(bool IsBlocked) : FramingVariant(IsBlocked ? CcfFraming.Blocked : CcfFraming.Rdw)
{
    public const int WordLength = 4;

    public static List<RdwVariant> List(ReadOnlySpan<byte> sample)
    {
        RdwVariant unblocked = new(IsBlocked: false);
        bool hasWord = RdwVariant.ReadWord(sample) >= 0,
            hasTwo = hasWord && RdwVariant.ReadWord(sample[WordLength..]) >= 0;
        return [new(IsBlocked: true) { IsLikely = hasTwo }, unblocked with { IsLikely = hasWord }];
    }

    public static void WriteWord(Span<byte> bytes, int length) => BinaryPrimitives.WriteInt32BigEndian(bytes, (length + WordLength) << 16);

    /// <summary>The length of what follows a descriptor word, or -1 if the bytes do not begin with one.</summary>
    public static int ReadWord(ReadOnlySpan<byte> bytes) =>
        bytes is [_, _, 0, 0, ..] ? Math.Max(BinaryPrimitives.ReadUInt16BigEndian(bytes) - WordLength, -1) : -1;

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
}

internal sealed class RdwFramer(RdwVariant variant) : Framer(2 * Word)
{
    private const int Word = RdwVariant.WordLength;

    private int _leftInBlock;

    public override Frame Next(ReadOnlySpan<byte> ahead, bool isAtEnd)
    {
        if (ahead.Length < Word)
        {
            bool isClean = _leftInBlock == 0 && LineEnds.WithoutEndMark(ahead).IsEmpty;
            return isClean ? Frame.End : Frame.Failed(FramingFault.EndsInWord(_leftInBlock > 0));
        }

        int length = RdwVariant.ReadWord(ahead);
        if (length < 0)
        {
            return Frame.Failed(FramingFault.NoWord(ahead[..Word]));
        }

        if (variant.IsBlocked && _leftInBlock == 0)
        {
            _leftInBlock = length;
            return Frame.Gap(Word);
        }

        if (variant.IsBlocked && Word + length > _leftInBlock)
        {
            return Frame.Failed(FramingFault.OverrunsBlock(length, _leftInBlock), Word);
        }

        if (length > RecordLimits.MaxLength)
        {
            return Frame.Failed(FramingFault.WordTooLarge(length), Word);
        }

        if (Word + length > ahead.Length)
        {
            return isAtEnd ? Frame.Failed(FramingFault.EndsInRecord(ahead.Length - Word, length), Word) : Frame.NeedMore;
        }

        Skip(ahead[..(Word + length)]);
        return new(Word, length, Word + length);
    }

    public override int CountEqual(ReadOnlySpan<byte> bytes, Frame frame, int most)
    {
        most = variant.IsBlocked ? Math.Min(most, _leftInBlock / frame.Consumed) : most;
        int word = BinaryPrimitives.ReadInt32LittleEndian(bytes),
            count = 0;
        while (count < most && BinaryPrimitives.ReadInt32LittleEndian(bytes[((count + 1) * frame.Consumed)..]) == word)
        {
            count++;
        }

        return count;
    }

    public override void Skip(ReadOnlySpan<byte> bytes) => _leftInBlock -= variant.IsBlocked ? bytes.Length : 0;
}

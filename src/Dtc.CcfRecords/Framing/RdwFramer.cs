using System.Buffers.Binary;

namespace Dtc.CcfRecords;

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

        bool beginsBlock = variant.IsBlocked && _leftInBlock == 0;
        int length = beginsBlock ? variant.ReadBlockWord(ahead) : variant.ReadWord(ahead);
        if (length < 0)
        {
            return variant.IsSegment(ahead)
                ? Frame.Failed(FramingFault.Spanned, Word)
                : Frame.Failed(FramingFault.NoWord(ahead[..Word]));
        }

        if (beginsBlock)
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
            return isAtEnd
                ? Frame.Failed(FramingFault.EndsInRecord(ahead.Length - Word, length), Word)
                : Frame.NeedMore;
        }

        Skip(ahead[..(Word + length)]);
        return new(Word, length, Word + length);
    }

    [MethodImpl(AggressiveOptimization)]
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

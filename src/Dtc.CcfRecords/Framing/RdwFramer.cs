using System.Buffers.Binary;

namespace Dtc.CcfRecords;

/// <summary>
/// Splits bytes into records by the length in each record's RDW. In a blocked file, it returns each BDW as a gap and
/// counts down the bytes that the BDW announced, so it knows when the next BDW is due. "Block" here means the
/// mainframe's block, not a <see cref="Block"/>.
/// </summary>
internal sealed class RdwFramer(RdwVariant variant) : Framer(2 * RdwLength)
{
    private const int RdwLength = RdwVariant.RdwLength;

    private int _bytesLeftInBlock;

    public override Frame Next(ReadOnlySpan<byte> ahead, bool isAtEnd)
    {
        if (ahead.Length < RdwLength)
        {
            bool isComplete = _bytesLeftInBlock == 0 && LineEnds.WithoutEndMark(ahead).IsEmpty;
            return isComplete ? Frame.End : Frame.Failed(FramingError.EndsInRdwOrBlock(_bytesLeftInBlock > 0));
        }

        bool isBdw = variant.IsBlocked && _bytesLeftInBlock == 0;
        int length = isBdw ? variant.ReadBdw(ahead) : variant.ReadRdw(ahead);
        if (length < 0)
        {
            return variant.IsSegment(ahead)
                ? Frame.Failed(FramingError.Spanned, start: RdwLength)
                : Frame.Failed(FramingError.InvalidRdwOrBdw(ahead[..RdwLength]));
        }

        if (isBdw)
        {
            _bytesLeftInBlock = length;
            return Frame.Gap(RdwLength);
        }

        int consumed = RdwLength + length;
        if (variant.IsBlocked && consumed > _bytesLeftInBlock)
        {
            return Frame.Failed(FramingError.OverrunsBlock(length, _bytesLeftInBlock), start: RdwLength);
        }

        if (length > RecordLimits.MaxLength)
        {
            return Frame.Failed(FramingError.RdwTooLarge(length), start: RdwLength);
        }

        if (consumed > ahead.Length)
        {
            return isAtEnd
                ? Frame.Failed(FramingError.EndsInRecord(ahead.Length - RdwLength, length), start: RdwLength)
                : Frame.NeedMore;
        }

        Skip(ahead[..consumed]);
        return new Frame(Start: RdwLength, length, consumed);
    }

    [MethodImpl(AggressiveOptimization)]
    public override int CountEqual(ReadOnlySpan<byte> bytes, Frame frame, int maxCount)
    {
        int stride = frame.Consumed;
        if (variant.IsBlocked)
        {
            maxCount = Math.Min(maxCount, _bytesLeftInBlock / stride);
        }

        // The RDWs are only compared with each other, so their byte order does not matter.
        int rdw = BinaryPrimitives.ReadInt32LittleEndian(bytes);
        int count = 0;
        while (count < maxCount && BinaryPrimitives.ReadInt32LittleEndian(bytes[((count + 1) * stride)..]) == rdw)
        {
            count++;
        }

        return count;
    }

    public override void Skip(ReadOnlySpan<byte> bytes)
    {
        if (variant.IsBlocked)
        {
            _bytesLeftInBlock -= bytes.Length;
        }
    }
}

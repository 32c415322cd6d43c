using System.Buffers.Binary;

namespace Dtc.CcfRecords;

/// <summary>Records behind record descriptor words, alone or in blocks behind block descriptor words.</summary>
internal sealed class DescriptorFramer(bool isBlocked, bool mayBeUtf8) : Framer(RecordLayout.MaxRecordLength + WordLength + 1)
{
    public const int WordLength = 4;

    private const string Damaged =
        "The file was probably sent in text mode, which changes these bytes, or a byte was lost or added before this place.";

    private int _leftInBlock;

    /// <summary>The length of what follows a descriptor word, or -1 if the bytes do not begin with one.</summary>
    public static int ReadWord(ReadOnlySpan<byte> bytes) =>
        bytes is [_, _, 0, 0, ..] ? Math.Max(BinaryPrimitives.ReadUInt16BigEndian(bytes) - WordLength, -1) : -1;

    public static void WriteWord(Span<byte> bytes, int length) => BinaryPrimitives.WriteInt32BigEndian(bytes, (length + WordLength) << 16);

    public override Frame Next(ReadOnlySpan<byte> ahead)
    {
        int length = ReadWord(ahead);
        if (length < 0)
        {
            return WithoutWord(ahead);
        }

        if (isBlocked && _leftInBlock == 0)
        {
            _leftInBlock = length;
            return Frame.Gap(WordLength);
        }

        if (
            length > RecordLayout.MaxRecordLength
            || (isBlocked && WordLength + length > _leftInBlock)
            || WordLength + length > ahead.Length
        )
        {
            return Misfit(length, ahead.Length - WordLength);
        }

        _leftInBlock -= isBlocked ? WordLength + length : 0;
        ReadOnlySpan<byte> record = ahead.Slice(WordLength, length);
        return new(
            WordLength,
            length,
            WordLength + length,
            mayBeUtf8 && !ByteSearch.IsAscii(record) && Utf8Text.IsMultiByte(record) ? FrameTraits.Utf8 : FrameTraits.None
        );
    }

    public override int CountAlike(ReadOnlySpan<byte> bytes, Frame frame, int most)
    {
        most = isBlocked ? Math.Min(most, _leftInBlock / frame.Consumed) : most;
        int count = 0;
        for (; count < most; count++)
        {
            ReadOnlySpan<byte> next = bytes.Slice((count + 1) * frame.Consumed, frame.Consumed);
            if (ReadWord(next) != frame.Length || (mayBeUtf8 && !ByteSearch.IsAscii(next[WordLength..])))
            {
                break;
            }
        }

        _leftInBlock -= isBlocked ? count * frame.Consumed : 0;
        return count;
    }

    private Frame WithoutWord(ReadOnlySpan<byte> ahead) =>
        _leftInBlock == 0 && LineEnds.WithoutEndMark(ahead).IsEmpty ? Frame.End
        : ahead.Length < WordLength
            ? Fail(CcfCode.TruncatedRecord, $"the file ends inside a {(_leftInBlock > 0 ? "block" : "descriptor word")}. {CutShort}.")
        : Fail(
            CcfCode.InvalidFraming,
            $"hex {MessageText.Hex(ahead[..WordLength])} is no descriptor word (a length of at least 4, then two zeros). {Damaged}"
        );

    private Frame Misfit(int length, int available) =>
        isBlocked && WordLength + length > _leftInBlock
            ? Fail(CcfCode.InvalidFraming, $"a record of {length} bytes overruns its block, which has {_leftInBlock} left. {Damaged}")
        : length > RecordLayout.MaxRecordLength
            ? Fail(
                CcfCode.RecordTooLong,
                $"the descriptor word gives {length} bytes, and no record has more than {RecordLayout.MaxRecordLength}. {Damaged}"
            )
        : Fail(CcfCode.TruncatedRecord, $"the file ends after {available} of its {length} bytes. {CutShort}.");
}

namespace Dtc.CcfRecords;

/// <summary>Puts records into a buffer with their line ends or descriptor words.</summary>
internal sealed class FrameWriter(CcfFraming framing, byte[] lineEnd)
{
    private const int Word = RdwVariant.WordLength;

    private readonly byte[] _word = new byte[Word];
    private readonly byte[] _block = new byte[framing == CcfFraming.Blocked ? Word + RecordLimits.MaxLength : 0];
    private int _blockLength;

    /// <summary>Writes a record, though in a blocked file it may wait for its block to fill.</summary>
    public void Write(byte[] record, int length, MemoryStream output)
    {
        switch (framing)
        {
            case CcfFraming.Fixed or CcfFraming.Lines:
                output.Write(record, 0, length);
                output.Write(lineEnd, 0, framing == CcfFraming.Lines ? lineEnd.Length : 0);
                break;
            case CcfFraming.Rdw:
                WriteBehindWord(record, length, output);
                break;
            case CcfFraming.Blocked:
                if (Word + _blockLength + Word + length > RecordLimits.MaxLength)
                {
                    EndBlock(output);
                }

                RdwVariant.WriteWord(_block.AsSpan(_blockLength), length);
                record.AsSpan(0, length).CopyTo(_block.AsSpan(_blockLength + Word));
                _blockLength += Word + length;
                break;
            default:
                throw new NotSupportedException($"The framing {framing} cannot be written.");
        }
    }

    public void EndBlock(MemoryStream output)
    {
        if (_blockLength > 0)
        {
            WriteBehindWord(_block, _blockLength, output);
            _blockLength = 0;
        }
    }

    /// <summary>A record framed by itself, in a block of its own if there are blocks.</summary>
    public byte[] FrameAlone(byte[] record)
    {
        using MemoryStream output = new();
        FrameWriter alone = new(framing, lineEnd);
        alone.Write(record, record.Length, output);
        alone.EndBlock(output);
        return output.ToArray();
    }

    private void WriteBehindWord(byte[] bytes, int length, MemoryStream output)
    {
        RdwVariant.WriteWord(_word, length);
        output.Write(_word, 0, Word);
        output.Write(bytes, 0, length);
    }
}

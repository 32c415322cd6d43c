namespace Dtc.CcfRecords;

/// <summary>Puts records into a buffer with their line ends or descriptor words.</summary>
internal sealed class FrameWriter(CcfFraming framing, byte[] lineEnd)
{
    private const int Word = RdwVariant.WordLength;

    private readonly byte[] _word = new byte[Word];
    private readonly List<byte> _block = [];

    /// <summary>Writes a record, though in a blocked file it may wait for its block to fill.</summary>
    public void Write(byte[] record, MemoryStream output)
    {
        if (framing == CcfFraming.Blocked)
        {
            if (Word + _block.Count + Word + record.Length > RecordLimits.MaxLength)
            {
                EndBlock(output);
            }

            RdwVariant.WriteWord(_word, record.Length);
            _block.AddRange(_word);
            _block.AddRange(record);
        }
        else if (framing == CcfFraming.Rdw)
        {
            WriteBehindWord(record, output);
        }
        else
        {
            output.Write(record, 0, record.Length);
            output.Write(lineEnd, 0, framing == CcfFraming.Lines ? lineEnd.Length : 0);
        }
    }

    public void EndBlock(MemoryStream output)
    {
        if (_block.Count > 0)
        {
            WriteBehindWord([.. _block], output);
            _block.Clear();
        }
    }

    /// <summary>A record framed by itself, in a block of its own if there are blocks.</summary>
    public byte[] FrameAlone(byte[] record)
    {
        using MemoryStream output = new();
        FrameWriter alone = new(framing, lineEnd);
        alone.Write(record, output);
        alone.EndBlock(output);
        return output.ToArray();
    }

    private void WriteBehindWord(byte[] bytes, MemoryStream output)
    {
        RdwVariant.WriteWord(_word, bytes.Length);
        output.Write(_word, 0, Word);
        output.Write(bytes, 0, bytes.Length);
    }
}

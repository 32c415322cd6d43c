namespace Dtc.CcfRecords;

/// <summary>Writes records to a buffer with their line ends, RDWs or BDWs.</summary>
internal sealed class FrameWriter(CcfFraming framing, byte[] lineEnd)
{
    private const int RdwLength = RdwVariant.RdwLength;
    private const int BdwLength = RdwVariant.RdwLength;

    private readonly byte[] _rdw = new byte[RdwLength];
    private readonly byte[] _bdw = new byte[BdwLength];

    // The records of a mainframe block are collected here, because the BDW before them needs their total length.
    private readonly byte[] _block = new byte[framing == CcfFraming.Blocked ? RdwLength + RecordLimits.MaxLength : 0];
    private int _blockLength;

    /// <summary>
    /// Writes a record, and returns the position of its first byte in the output. In a blocked file, it reaches the
    /// output only when its block ends.
    /// </summary>
    public long Write(byte[] record, int length, MemoryStream output)
    {
        switch (framing)
        {
            case CcfFraming.Fixed or CcfFraming.Variable:
                output.Write(record, 0, length);
                return output.Length - length;
            case CcfFraming.Lines:
                output.Write(record, 0, length);
                output.Write(lineEnd, 0, lineEnd.Length);
                return output.Length - lineEnd.Length - length;
            case CcfFraming.Rdw:
                WriteWithRdw(record, length, output);
                return output.Length - length;
            case CcfFraming.Blocked:
                AddToBlock(record, length, output);
                return output.Length + BdwLength + _blockLength - length;
            default:
                throw new NotSupportedException($"The framing {framing} cannot be written.");
        }
    }

    /// <summary>Writes the collected records, if there are any, as one block with its BDW.</summary>
    public void EndBlock(MemoryStream output)
    {
        if (_blockLength > 0)
        {
            RdwVariant.WriteBdw(_bdw, _blockLength);
            output.Write(_bdw, 0, BdwLength);
            output.Write(_block, 0, _blockLength);
            _blockLength = 0;
        }
    }

    /// <summary>Returns one record with its framing. In a blocked file, it gets a block of its own.</summary>
    public byte[] FrameAlone(byte[] record)
    {
        using MemoryStream output = new();
        FrameWriter writer = new(framing, lineEnd);
        writer.Write(record, record.Length, output);
        writer.EndBlock(output);
        return output.ToArray();
    }

    private void AddToBlock(byte[] record, int length, MemoryStream output)
    {
        int lengthWithRdw = RdwLength + length;
        if (BdwLength + _blockLength + lengthWithRdw > RecordLimits.MaxLength)
        {
            EndBlock(output);
        }

        RdwVariant.WriteRdw(_block.AsSpan(_blockLength), length);
        record.AsSpan(0, length).CopyTo(_block.AsSpan(_blockLength + RdwLength));
        _blockLength += lengthWithRdw;
    }

    private void WriteWithRdw(byte[] bytes, int length, MemoryStream output)
    {
        RdwVariant.WriteRdw(_rdw, length);
        output.Write(_rdw, 0, RdwLength);
        output.Write(bytes, 0, length);
    }
}

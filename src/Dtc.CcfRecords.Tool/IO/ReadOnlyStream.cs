namespace Dtc.CcfRecords.Tool;

/// <summary>A stream that can only be read from front to back.</summary>
internal abstract class ReadOnlyStream : Stream
{
    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    public abstract override int Read(Span<byte> buffer);

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override void Flush() { }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
}

/// <summary>Shows the first bytes of a stream that cannot seek, and still hands them out.</summary>
internal sealed class PeekedStream : ReadOnlyStream
{
    private readonly Stream _rest;
    private ReadOnlyMemory<byte> _unread;

    public PeekedStream(Stream stream, int count)
    {
        byte[] start = new byte[count];
        _unread = Start = start[..stream.ReadAtLeast(start, count, throwOnEndOfStream: false)];
        _rest = stream;
    }

    public byte[] Start { get; }

    /// <summary>Whether the last read gave nothing but zeros, or nothing at all.</summary>
    public bool IsInZeros { get; private set; }

    /// <summary>Whether the zeros at the end of a read are held back for the next, so that <see cref="IsInZeros"/> says where a reader stopped.</summary>
    public bool SplitsBeforeZeros { get; set; }

    public override int Read(Span<byte> buffer)
    {
        int count = Math.Min(buffer.Length, _unread.Length);
        _unread.Span[..count].CopyTo(buffer);
        _unread = _unread[count..];
        count = count > 0 ? count : _rest.Read(buffer);
        int data = SplitsBeforeZeros ? buffer[..count].LastIndexOfAnyExcept((byte)0) + 1 : count;
        IsInZeros = data == 0;
        if (data > 0 && data < count)
        {
            (_unread, count) = (new byte[count - data], data);
        }

        return count;
    }
}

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

    /// <summary>Whether a read has come to the end of the stream.</summary>
    public bool HasEnded { get; private set; }

    public override int Read(Span<byte> buffer)
    {
        int count = Math.Min(buffer.Length, _unread.Length);
        _unread.Span[..count].CopyTo(buffer);
        _unread = _unread[count..];
        count = count > 0 ? count : _rest.Read(buffer);
        HasEnded |= count == 0;
        return count;
    }
}

namespace Dtc.CcfRecords.Tests;

/// <summary>A stream that cannot seek, hands over its bytes in pieces of a chosen size, and can fail on cue.</summary>
internal sealed class TestStream(byte[] bytes, Func<int>? pieceSize = null) : Stream
{
    private readonly MemoryStream _inner = new(bytes);

    public MemoryStream Written { get; } = new();

    public (long After, Exception Exception)? Failure { get; set; }

    public bool Yields { get; set; }

    public Task Delay { get; set; } = Task.CompletedTask;

    public int Disposals { get; private set; }

    public long BytesRead => _inner.Position;

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    public override int Read(byte[] buffer, int offset, int count)
    {
        FailIfDue(_inner.Position);
        return _inner.Read(buffer, offset, Math.Min(count, pieceSize?.Invoke() ?? count));
    }

    public override async Task<int> ReadAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken)
    {
        await Delay;
        if (Yields)
        {
            await Task.Yield();
        }

        return Read(buffer, offset, count);
    }

#if NET
    public override ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default) =>
        base.ReadAsync(buffer, cancellationToken);
#endif

    public override void Write(byte[] buffer, int offset, int count)
    {
        FailIfDue(Written.Length);
        Written.Write(buffer, offset, count);
    }

    public override void Flush() { }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        Disposals++;
        base.Dispose(disposing);
    }

    private void FailIfDue(long position)
    {
        if (Failure is var (after, exception) && position >= after)
        {
            throw exception;
        }
    }
}

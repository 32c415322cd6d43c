namespace Dtc.CcfRecords;

/// <summary>The stream and the window that it fills: the only place where reading does I/O.</summary>
internal sealed class ByteSource(Stream stream, bool ownsStream, InputWindow window) : IDisposable, IAsyncDisposable
{
    private bool _disposed,
        _isFilling;

    public InputWindow Window => window;

    public void Fill()
    {
        if (!window.TryFill())
        {
            ArraySegment<byte> room = window.GetRoom();
            window.Commit(stream.Read(room.Array!, room.Offset, room.Count));
        }
    }

#if NET
    [AsyncMethodBuilder(typeof(PoolingAsyncValueTaskMethodBuilder))]
#endif
    public async ValueTask FillAsync(CancellationToken cancellationToken)
    {
        cancellationToken.ThrowIfCancellationRequested();
        if (window.TryFill())
        {
            return;
        }

        _isFilling = true;
        try
        {
            window.Commit(await stream.ReadAsync(window.GetRoom().AsMemory(), cancellationToken).ConfigureAwait(false));
        }
        finally
        {
            _isFilling = false;
        }
    }

    public void Dispose()
    {
        if (Release())
        {
            stream.Dispose();
        }
    }

    public ValueTask DisposeAsync() => Release() ? stream.DisposeAsync() : default;

    /// <summary>Gives up the buffers, and says whether the stream is still to be closed.</summary>
    private bool Release()
    {
        // A buffer that a pending read may still write to is left to the collector.
        if (!_isFilling)
        {
            window.Release();
        }

        bool mustClose = ownsStream && !_disposed;
        _disposed = true;
        return mustClose;
    }
}

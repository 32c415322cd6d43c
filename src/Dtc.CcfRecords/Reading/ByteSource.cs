namespace Dtc.CcfRecords;

/// <summary>The stream and the window that it fills: the only place where reading does I/O.</summary>
internal sealed class ByteSource(Stream stream, bool ownsStream, InputWindow window) : IDisposable, IAsyncDisposable
{
    private GzipInput? _gzip;
    private bool _disposed,
        _isFilling;

    public InputWindow Window => window;

    /// <summary>The bytes that have arrived, once unpacked.</summary>
    public long Length { get; private set; }

    /// <summary>If the window holds the start of a gzip archive, empties it, and fills it with the unpacked bytes from now on.</summary>
    public bool TryUnpack()
    {
        if (_gzip is not null || !GzipInput.Begins(window.Bytes))
        {
            return false;
        }

        (_gzip, Length) = (new(window.Bytes.ToArray(), stream), 0);
        window.Clear();
        return true;
    }

    public void Fill()
    {
        if (!window.TryFill())
        {
            ArraySegment<byte> room = window.GetRoom();
            Commit((_gzip ?? stream).Read(room.Array!, room.Offset, room.Count));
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
            Commit(
                await (_gzip ?? stream).ReadAsync(window.GetRoom().AsMemory(), cancellationToken).ConfigureAwait(false)
            );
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

    private void Commit(int count)
    {
        Length += count;
        window.Commit(count);
    }

    /// <summary>Gives up the buffers, and says whether the stream is still to be closed.</summary>
    private bool Release()
    {
        // A buffer that a pending read may still write to is left to the collector.
        if (!_isFilling)
        {
            window.Release();
            _gzip?.Dispose();
        }

        bool mustClose = ownsStream && !_disposed;
        _disposed = true;
        return mustClose;
    }
}

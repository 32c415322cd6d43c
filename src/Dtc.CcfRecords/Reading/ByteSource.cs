namespace Dtc.CcfRecords;

/// <summary>The stream and the window that it fills: the only place where reading does I/O.</summary>
internal sealed class ByteSource(Stream stream, bool ownsStream, InputWindow window) : IDisposable, IAsyncDisposable
{
    private GzipInput? _gzip;
    private bool _disposed;
    private bool _isFilling;

    public InputWindow Window => window;

    /// <summary>The number of bytes read so far, after decompression.</summary>
    public long Length { get; private set; }

    private Stream Input => _gzip ?? stream;

    /// <summary>
    /// If the window holds the start of a gzip archive, empties the window and returns true. From then on, it is filled
    /// with decompressed bytes.
    /// </summary>
    public bool TryStartDecompressing()
    {
        if (_gzip is not null || !GzipInput.Begins(window.Bytes))
        {
            return false;
        }

        _gzip = new(window.Bytes.ToArray(), stream);
        Length = 0;
        window.Clear();
        return true;
    }

    public void Fill()
    {
        if (!window.TryFill())
        {
            ArraySegment<byte> room = window.GetFreeSpace();
            int count = Input.Read(room.Array!, room.Offset, room.Count);
            Commit(count);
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
            int count = await Input
                .ReadAsync(window.GetFreeSpace().AsMemory(), cancellationToken)
                .ConfigureAwait(false);
            Commit(count);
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

    /// <summary>Releases the buffers, and returns whether the stream must still be closed.</summary>
    private bool Release()
    {
        // A pending read may still write to the buffer, so it must not go back to the pool.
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

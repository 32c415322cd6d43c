namespace Dtc.CcfRecords;

/// <summary>Where a file goes: the only place where writing does I/O. Until it is completed, what it holds does not read as good.</summary>
internal sealed class ByteSink : IDisposable
{
    private const int FlushThreshold = 64 * 1024;

    private readonly Stream _stream;
    private readonly FileComposer _composer;
    private readonly bool _ownsStream;
    private readonly AtomicFile? _file;
    private long? _headerPosition;
    private bool _isComplete;

    public ByteSink(Stream stream, bool ownsStream, FileComposer composer) =>
        (_stream, _ownsStream, _composer) = (stream, ownsStream, composer);

    /// <summary>Writes beside the path, so that what is there stays until the new file is whole.</summary>
    public ByteSink(string path, FileComposer composer)
    {
        _file = new(path);
        (_stream, _composer) = (_file.Stream, composer);
    }

    /// <summary>Whether enough is pending to send. The header comes first and needs the count, so a stream that cannot seek gets nothing yet.</summary>
    public bool IsDue => _composer.Pending.Length >= FlushThreshold && _stream.CanSeek;

    // One body serves both ways of calling: with isAsync false, nothing in it ever waits.
    public async ValueTask SendPending(bool isAsync, CancellationToken cancellationToken)
    {
        if (_headerPosition is null && _stream.CanSeek)
        {
            _headerPosition = _stream.Position;
            await Send(new(_composer.OpenHeader), isAsync, cancellationToken).ConfigureAwait(false);
        }

        await Send(new(_composer.Pending.GetBuffer(), 0, (int)_composer.Pending.Length), isAsync, cancellationToken)
            .ConfigureAwait(false);
        _composer.Pending.SetLength(0);
    }

    public async ValueTask Complete(bool isAsync, CancellationToken cancellationToken)
    {
        byte[] header = _composer.Finish();
        if (_stream.CanSeek)
        {
            await SendPending(isAsync, cancellationToken).ConfigureAwait(false);
            long end = _stream.Position;
            _stream.Position = _headerPosition!.Value;
            await Send(new(header), isAsync, cancellationToken).ConfigureAwait(false);
            _stream.Position = end;
        }
        else
        {
            await Send(new(header), isAsync, cancellationToken).ConfigureAwait(false);
            await SendPending(isAsync, cancellationToken).ConfigureAwait(false);
        }

        if (isAsync)
        {
            await _stream.FlushAsync(cancellationToken).ConfigureAwait(false);
        }
        else
        {
            _stream.Flush();
        }

        _file?.Commit();

        _isComplete = true;
    }

    public void Dispose()
    {
        try
        {
            if (!_isComplete && _file is null && _composer.OpenHeader.Length == 0 && _stream.CanWrite)
            {
                // With no envelope, only a stray byte can show that the file is unfinished.
                _stream.WriteByte(0);
            }
        }
        catch (IOException)
        {
            // The stream has failed before, and the caller is already hearing of that.
        }
        finally
        {
            if (_ownsStream)
            {
                _stream.Dispose();
            }

            _file?.Dispose();
        }
    }

    private ValueTask Send(ArraySegment<byte> bytes, bool isAsync, CancellationToken cancellationToken)
    {
        if (isAsync)
        {
            return _stream.WriteAsync(bytes.AsMemory(), cancellationToken);
        }

        _stream.Write(bytes.Array!, bytes.Offset, bytes.Count);
        return default;
    }
}

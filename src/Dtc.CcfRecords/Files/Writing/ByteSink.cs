namespace Dtc.CcfRecords;

/// <summary>Where a file goes: the only place where writing does I/O. Until it is completed, what it holds does not read as good.</summary>
internal sealed class ByteSink : IDisposable
{
    private const int FlushThreshold = 64 * 1024;

    private readonly Stream _stream;
    private readonly FileComposer _composer;
    private readonly bool _ownsStream;
    private readonly (string Temporary, string Final)? _paths;
    private long? _headerPosition;
    private bool _isComplete;

    public ByteSink(Stream stream, bool ownsStream, FileComposer composer) =>
        (_stream, _ownsStream, _composer) = (stream, ownsStream, composer);

    /// <summary>Writes beside the path, so that what is there stays until the new file is whole.</summary>
    public ByteSink(string path, FileComposer composer)
    {
        string final = Path.GetFullPath(path),
            temporary = $"{final}.{Path.GetRandomFileName()}.tmp";
        _stream = new FileStream(temporary, FileMode.CreateNew, FileAccess.Write, FileShare.None, bufferSize: 1);
        (_paths, _ownsStream, _composer) = ((temporary, final), true, composer);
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

        await Send(new(_composer.Pending.GetBuffer(), 0, (int)_composer.Pending.Length), isAsync, cancellationToken).ConfigureAwait(false);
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

        if (_paths is var (temporary, final))
        {
            _stream.Dispose();
            File.Move(temporary, final, overwrite: true);
        }

        _isComplete = true;
    }

    public void Dispose()
    {
        try
        {
            if (!_isComplete && _paths is null && _composer.OpenHeader.Length == 0 && _stream.CanWrite)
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

            if (!_isComplete && _paths is var (temporary, _))
            {
                File.Delete(temporary);
            }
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

namespace Dtc.CcfRecords;

/// <summary>Does all the I/O of writing. The output does not read as a valid file until it is completed.</summary>
internal sealed class ByteSink : IDisposable
{
    private const int FlushThreshold = 64 * 1024;

    private readonly Stream _stream;
    private readonly FileComposer _composer;
    private readonly bool _ownsStream;
    private readonly AtomicFile? _file;
    private long? _headerPosition;
    private bool _isComplete;

    public ByteSink(Stream stream, bool ownsStream, FileComposer composer)
    {
        _stream = stream;
        _ownsStream = ownsStream;
        _composer = composer;
    }

    /// <summary>Writes to a temporary file, so that an existing file stays until the new one is complete.</summary>
    public ByteSink(string path, FileComposer composer)
    {
        _file = new AtomicFile(path);
        _stream = _file.Stream;
        _composer = composer;
    }

    /// <summary>
    /// Whether enough bytes are pending to write them. A stream that cannot seek is written only on completion, because
    /// the header comes first and holds the record count.
    /// </summary>
    public bool ShouldWritePending => _composer.Records.Pending.Length >= FlushThreshold && _stream.CanSeek;

    // Sync and async callers share this method. When isAsync is false, it always completes synchronously.
    public async ValueTask WritePending(bool isAsync, CancellationToken cancellationToken)
    {
        if (_headerPosition is null && _stream.CanSeek)
        {
            _headerPosition = _stream.Position;
            await Write(new(_composer.PlaceholderHeader), isAsync, cancellationToken).ConfigureAwait(false);
        }

        RecordSequence records = _composer.Records;
        if (records.HasPatches)
        {
            await WritePatches(isAsync, cancellationToken).ConfigureAwait(false);
        }

        ArraySegment<byte> pending = new(records.Pending.GetBuffer(), 0, (int)records.Pending.Length);
        await Write(pending, isAsync, cancellationToken).ConfigureAwait(false);
        records.ClearPending();
    }

    public async ValueTask Complete(bool isAsync, CancellationToken cancellationToken)
    {
        byte[] header = _composer.Finish();
        if (_stream.CanSeek)
        {
            await WritePending(isAsync, cancellationToken).ConfigureAwait(false);
            await WriteAt(_headerPosition!.Value, header, isAsync, cancellationToken).ConfigureAwait(false);
        }
        else
        {
            await Write(new(header), isAsync, cancellationToken).ConfigureAwait(false);
            await WritePending(isAsync, cancellationToken).ConfigureAwait(false);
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
            if (!_isComplete && _file is null && _composer.PlaceholderHeader.Length == 0 && _stream.CanWrite)
            {
                // With no envelope, a stray byte makes readers reject the file. After a trailer, zero would be padding.
                _stream.WriteByte(_composer.Layout.Schema.Structure is null ? (byte)0 : _composer.Encoding.ToByte('?'));
            }
        }
        catch (IOException)
        {
            // An earlier write has failed too, and this must not hide its exception.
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

    private async ValueTask WritePatches(bool isAsync, CancellationToken cancellationToken)
    {
        foreach (Patch patch in _composer.Records.TakePatches())
        {
            long position = _headerPosition!.Value + _composer.PlaceholderHeader.Length + patch.Position;
            await WriteAt(position, patch.Bytes, isAsync, cancellationToken).ConfigureAwait(false);
        }
    }

    private async ValueTask WriteAt(long position, byte[] bytes, bool isAsync, CancellationToken cancellationToken)
    {
        long end = _stream.Position;
        _stream.Position = position;
        await Write(new(bytes), isAsync, cancellationToken).ConfigureAwait(false);
        _stream.Position = end;
    }

    private ValueTask Write(ArraySegment<byte> bytes, bool isAsync, CancellationToken cancellationToken)
    {
        if (isAsync)
        {
            return _stream.WriteAsync(bytes.AsMemory(), cancellationToken);
        }

        _stream.Write(bytes.Array!, bytes.Offset, bytes.Count);
        return default;
    }
}

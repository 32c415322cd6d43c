namespace Dtc.CcfRecords;

/// <summary>
/// Writes a file record by record, whatever its layout. Unless <see cref="Complete"/> is called, no file that reads as
/// good is left. It is not thread-safe.
/// </summary>
public abstract class CcfFileWriter : IDisposable, IAsyncDisposable
{
    private readonly FileComposer _composer;
    private readonly ByteSink _sink;
    private RowValues? _values;
    private bool _isClosed,
        _isDisposed;

    private protected CcfFileWriter(FileComposer composer, ByteSink sink) => (_composer, _sink) = (composer, sink);

    /// <summary>The layout of the data records.</summary>
    public RecordLayout Layout => _composer.Layout;

    /// <summary>The number of records written so far.</summary>
    public long RecordCount => _composer.RecordCount;

    /// <summary>Adds a record from one value for each of the layout's <see cref="RecordLayout.Columns"/>, as a data reader gives them.</summary>
    /// <exception cref="ArgumentException">A value does not fit its field. Nothing of the record is written, and the writer can go on.</exception>
    public void WriteValues(IReadOnlyList<object?> values)
    {
        ArgumentNullException.ThrowIfNull(values);
        _values ??= new(new(Layout.Schema));
        _values.Set(values);
        RequireOpen(default);
        Finished(AddRecord(_values.Encode(_composer.Record, _composer.Encoding), isAsync: false, default));
    }

    /// <summary>Settles the counts, writes the trailer and flushes. A file at a path appears only now.</summary>
    /// <exception cref="InvalidOperationException">The file is complete already, or a write to it has failed.</exception>
    public void Complete() => Finished(Close(isAsync: false, default));

    /// <inheritdoc cref="Complete"/>
    public Task CompleteAsync(CancellationToken cancellationToken = default) =>
        Close(isAsync: true, cancellationToken).AsTask();

    /// <summary>Closes the stream, unless the options say to leave it open. It does not complete the file.</summary>
    public void Dispose()
    {
        if (!_isDisposed)
        {
            _isDisposed = true;
            _sink.Dispose();
        }

        GC.SuppressFinalize(this);
    }

    /// <inheritdoc cref="Dispose"/>
    public ValueTask DisposeAsync()
    {
        Dispose();
        GC.SuppressFinalize(this);
        return default;
    }

    private protected static void Finished(ValueTask synchronous) => synchronous.GetAwaiter().GetResult();

    /// <summary>Adds the record that has been put together in the composer.</summary>
    private protected ValueTask AddRecord(int used, bool isAsync, CancellationToken cancellationToken)
    {
        _composer.Add(used);
        return _sink.IsDue ? SendPending(isAsync, cancellationToken) : default;
    }

    private async ValueTask SendPending(bool isAsync, CancellationToken cancellationToken)
    {
        // If sending fails, part of the bytes may have gone out, so the writer stays closed.
        _isClosed = true;
        await _sink.SendPending(isAsync, cancellationToken).ConfigureAwait(false);
        _isClosed = false;
    }

    private async ValueTask Close(bool isAsync, CancellationToken cancellationToken)
    {
        RequireOpen(cancellationToken);
        _isClosed = true;
        await _sink.Complete(isAsync, cancellationToken).ConfigureAwait(false);
    }

    private protected void RequireOpen(CancellationToken cancellationToken)
    {
        ObjectDisposedException.ThrowIf(_isDisposed, this);
        cancellationToken.ThrowIfCancellationRequested();
        if (_isClosed)
        {
            throw new InvalidOperationException("The file is complete already, or a write to it has failed.");
        }
    }
}

/// <summary>The writer of a layout that has no record type.</summary>
internal sealed class UntypedFileWriter(FileComposer composer, ByteSink sink) : CcfFileWriter(composer, sink);

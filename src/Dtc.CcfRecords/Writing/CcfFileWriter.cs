namespace Dtc.CcfRecords;

/// <summary>
/// Writes a file of any layout, record by record. The output does not read as a valid file until
/// <see cref="Complete"/> is called. This class is not thread-safe.
/// </summary>
public abstract class CcfFileWriter : IDisposable, IAsyncDisposable
{
    private readonly FileComposer _composer;
    private readonly ByteSink _sink;
    private RowValues? _values;
    private bool _isClosed;
    private bool _isDisposed;

    private protected CcfFileWriter(FileComposer composer, ByteSink sink)
    {
        _composer = composer;
        _sink = sink;
    }

    /// <summary>
    /// The layout of the data records. Every record is a row of it, even if the given layout names its rows.
    /// </summary>
    public RecordLayout Layout => _composer.Layout;

    /// <summary>The number of records written so far.</summary>
    public long RecordCount => _composer.RecordCount;

    /// <summary>
    /// Adds a record from one value for each of the layout's <see cref="RecordLayout.Columns"/>, as a data reader
    /// returns them. The field of a check is filled in if its value is null.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// A value does not fit its field, a check fails, or the record is out of order. The record is not written, and the
    /// writer remains usable.
    /// </exception>
    public void WriteValues(IReadOnlyList<object?> values) => GetResult(AddValues(values, isAsync: false, default));

    /// <inheritdoc cref="WriteValues"/>
    public async ValueTask WriteValuesAsync(
        IReadOnlyList<object?> values,
        CancellationToken cancellationToken = default
    ) => await AddValues(values, isAsync: true, cancellationToken).ConfigureAwait(false);

    private ValueTask AddValues(IReadOnlyList<object?> values, bool isAsync, CancellationToken cancellationToken)
    {
        ArgumentNullException.ThrowIfNull(values);
        _values ??= new RowValues(new Row(Layout.Schema));
        _values.Set(values);
        RequireOpen(cancellationToken);
        RecordSequence records = _composer.Records;
        LayoutSchema schema = records.SchemaFor(_values.Type);
        records.Unfilled.Clear();
        int usedLength = _values.Encode(schema, records.Record, _composer.Encoding, records.Unfilled);
        return AddRecord(schema, usedLength, isAsync, cancellationToken);
    }

    /// <summary>
    /// Writes the final counts and the trailer, and flushes. When writing to a path, the file appears only now.
    /// </summary>
    /// <exception cref="InvalidOperationException">
    /// The file is complete already, a write to it has failed, or the layout's order requires more records.
    /// </exception>
    public void Complete() => GetResult(Close(isAsync: false, default));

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

    private protected static void GetResult(ValueTask completedTask) => completedTask.GetAwaiter().GetResult();

    /// <summary>Adds the record that has been encoded into the composer's buffer.</summary>
    private protected ValueTask AddRecord(
        LayoutSchema schema,
        int usedLength,
        bool isAsync,
        CancellationToken cancellationToken
    )
    {
        _composer.Add(schema, usedLength);
        return _sink.ShouldWritePending ? WritePending(isAsync, cancellationToken) : default;
    }

    private async ValueTask WritePending(bool isAsync, CancellationToken cancellationToken)
    {
        // If this fails, some of the bytes may have been written, so the writer stays closed.
        _isClosed = true;
        await _sink.WritePending(isAsync, cancellationToken).ConfigureAwait(false);
        _isClosed = false;
    }

    private async ValueTask Close(bool isAsync, CancellationToken cancellationToken)
    {
        RequireOpen(cancellationToken);
        _composer.Records.ThrowIfIncomplete();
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

/// <summary>The writer of a layout that has no C# record type.</summary>
internal sealed class UntypedFileWriter(FileComposer composer, ByteSink sink) : CcfFileWriter(composer, sink);

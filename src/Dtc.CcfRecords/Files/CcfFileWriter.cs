namespace Dtc.CcfRecords;

/// <summary>
/// Writes a file record by record, whatever its layout. Unless <see cref="Complete"/> is called, no file that reads as
/// good is left. It is not thread-safe.
/// </summary>
public abstract class CcfFileWriter : IDisposable, IAsyncDisposable
{
    private readonly FileComposer _composer;
    private readonly ByteSink _sink;
    private bool _isClosed,
        _isDisposed;

    private protected CcfFileWriter(FileComposer composer, ByteSink sink) =>
        (_composer, _sink, Row) = (composer, sink, new(composer.Layout.Schema));

    /// <summary>The layout of the data records.</summary>
    public RecordLayout Layout => _composer.Layout;

    /// <summary>The number of records written so far.</summary>
    public long RecordCount => _composer.RecordCount;

    private protected Row Row { get; }

    /// <summary>Adds a record from one value for each of the layout's <see cref="RecordLayout.Columns"/>, as a data reader gives them.</summary>
    /// <exception cref="ArgumentException">A value does not fit its field. Nothing of the record is written, and the writer can go on.</exception>
    public void WriteValues(IReadOnlyList<object?> values)
    {
        ArgumentNullException.ThrowIfNull(values);
        if (values.Count != Layout.Columns.Count)
        {
            throw new ArgumentException(
                $"{Layout.Name} has {Layout.Columns.Count} columns, and {values.Count} values were given.",
                nameof(values)
            );
        }

        for (int i = 0; i < values.Count; i++)
        {
            if (!Row.TrySetValue(i, values[i]))
            {
                LayoutField field = Layout.Columns[i].Field;
                throw RowEncoder.Misfit(
                    Layout.Schema,
                    field,
                    values[i],
                    field.Declaration.Codes is null
                        ? $"is not a {Layout.Columns[i].DataType.Name}"
                        : $"is neither a number nor one of {string.Join(", ", field.Codes.Select(code => code.Value))}"
                );
            }
        }

        Finished(AddRow(isAsync: false, default));
    }

    /// <summary>Settles the counts, writes the trailer and flushes. A file at a path appears only now.</summary>
    /// <exception cref="InvalidOperationException">The file is complete already, or a write to it has failed.</exception>
    public void Complete() => Finished(Close(isAsync: false, default));

    /// <inheritdoc cref="Complete"/>
    public Task CompleteAsync(CancellationToken cancellationToken = default) => Close(isAsync: true, cancellationToken).AsTask();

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

    private protected async ValueTask AddRow(bool isAsync, CancellationToken cancellationToken)
    {
        RequireOpen(cancellationToken);
        _composer.Add(Row);
        if (_sink.IsDue)
        {
            // If sending fails, part of the bytes may have gone out, so the writer stays closed.
            _isClosed = true;
            await _sink.SendPending(isAsync, cancellationToken).ConfigureAwait(false);
            _isClosed = false;
        }
    }

    private async ValueTask Close(bool isAsync, CancellationToken cancellationToken)
    {
        RequireOpen(cancellationToken);
        _isClosed = true;
        await _sink.Complete(isAsync, cancellationToken).ConfigureAwait(false);
    }

    private void RequireOpen(CancellationToken cancellationToken)
    {
        ObjectDisposedException.ThrowIf(_isDisposed, this);
        cancellationToken.ThrowIfCancellationRequested();
        if (_isClosed)
        {
            throw new InvalidOperationException("The file is complete already, or a write to it has failed.");
        }
    }
}

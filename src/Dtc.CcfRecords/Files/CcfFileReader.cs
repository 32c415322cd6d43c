namespace Dtc.CcfRecords;

/// <summary>
/// Reads a file record by record, whatever its layout, and checks it on the way. Cast it to
/// <see cref="CcfFileReader{T}"/> for typed records. It is not thread-safe.
/// </summary>
public abstract partial class CcfFileReader : IDisposable, IAsyncDisposable
{
    private readonly ByteSource _source;

    private protected CcfFileReader(ReadCore core, ByteSource source) => (Core, _source) = (core, source);

    /// <summary>The layout of the data records.</summary>
    public RecordLayout Layout => Core.Form.Layout;

    /// <summary>The header of the part that is being read, or null if the file has none. It is known before the first record.</summary>
    public ControlRecord? Header => Core.Envelope.Header;

    /// <summary>The headers read so far. There is more than one if files were joined end to end.</summary>
    public IReadOnlyList<ControlRecord> Headers => Core.Envelope.Headers;

    /// <summary>The file's character set.</summary>
    public CcfEncoding Encoding => Core.Form.Encoding;

    /// <summary>How the file's records are separated.</summary>
    public CcfFraming Framing => Core.Form.Framing;

    /// <summary>What surrounds the file's records.</summary>
    public CcfEnvelope Envelope => Core.Form.Envelope;

    /// <summary>The number of good records read so far.</summary>
    public long RecordCount => Core.RecordCount;

    /// <summary>The number of records rejected so far, with the one that stopped reading.</summary>
    public long RejectedCount => Core.RejectedCount;

    /// <summary>The first 1,000 warnings and rejects, and the problem that stopped reading.</summary>
    public IReadOnlyList<CcfDiagnostic> Diagnostics => Core.Diagnostics.Kept;

    /// <summary>How many more there were than <see cref="Diagnostics"/> keeps.</summary>
    public long OmittedDiagnosticCount => Core.Diagnostics.Omitted;

    /// <summary>
    /// The current record in <see cref="Encoding"/>, one byte a position and padded to its full length, until the next
    /// read. After a <see cref="CcfFormatException"/>, these are the bytes at which reading stopped.
    /// </summary>
    public ReadOnlySpan<byte> CurrentBytes => Core.CurrentBytes;

    /// <summary>Where in the file the current record begins, from 0. It is approximate in UTF-16.</summary>
    public long CurrentOffset => Core.CurrentOffset;

    private protected ReadCore Core { get; }

    /// <summary>Moves to the next good record.</summary>
    /// <returns>False at the end of the file, and only once its trailer and counts have been checked.</returns>
    /// <exception cref="CcfFormatException">The file is bad, or has more bad records than are allowed. Every further call fails too.</exception>
    public bool Read()
    {
        ReadStep step = Advance();
        return step == ReadStep.Record || (step == ReadStep.NeedBytes && FillAndRead());
    }

    /// <inheritdoc cref="Read"/>
    public ValueTask<bool> ReadAsync(CancellationToken cancellationToken = default)
    {
        try
        {
            cancellationToken.ThrowIfCancellationRequested();
            ReadStep step = Advance();
            return step == ReadStep.NeedBytes ? FillAndReadAsync(cancellationToken) : new(step == ReadStep.Record);
        }
        catch (Exception exception)
        {
            return new(exception is OperationCanceledException && cancellationToken.IsCancellationRequested
                ? Task.FromCanceled<bool>(cancellationToken)
                : Task.FromException<bool>(exception));
        }
    }

    /// <summary>Closes the file, unless the options say to leave its stream open. What was not read is not checked.</summary>
    public void Dispose()
    {
        Core.Fail(new ObjectDisposedException(nameof(CcfFileReader)));
        _source.Dispose();
        GC.SuppressFinalize(this);
    }

    /// <inheritdoc cref="Dispose"/>
    public ValueTask DisposeAsync()
    {
        Core.Fail(new ObjectDisposedException(nameof(CcfFileReader)));
        GC.SuppressFinalize(this);
        return _source.DisposeAsync();
    }

    /// <summary>Puts the current record's values into the row.</summary>
    internal abstract void Capture(Row row);

    /// <summary>Decodes the next good record, as far as the bytes at hand go.</summary>
    private protected abstract ReadStep Advance();

    private bool FillAndRead()
    {
        try
        {
            ReadStep step;
            do
            {
                _source.Fill();
            }
            while ((step = Advance()) == ReadStep.NeedBytes);
            return step == ReadStep.Record;
        }
        catch (Exception exception)
        {
            Core.Fail(exception);
            throw;
        }
    }

#if NET
    [AsyncMethodBuilder(typeof(PoolingAsyncValueTaskMethodBuilder<>))]
#endif
    private async ValueTask<bool> FillAndReadAsync(CancellationToken cancellationToken)
    {
        try
        {
            ReadStep step;
            do
            {
                await _source.FillAsync(cancellationToken).ConfigureAwait(false);
            }
            while ((step = Advance()) == ReadStep.NeedBytes);
            return step == ReadStep.Record;
        }
        catch (Exception exception)
        {
            Core.Fail(exception);
            throw;
        }
    }
}

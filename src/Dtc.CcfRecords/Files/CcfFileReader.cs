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
    [MethodImpl(AggressiveInlining)]
    public bool Read() => TryReadAlike() || ReadOn();

    /// <inheritdoc cref="Read"/>
    [MethodImpl(AggressiveInlining)]
    public ValueTask<bool> ReadAsync(CancellationToken cancellationToken = default) =>
        !cancellationToken.IsCancellationRequested && TryReadAlike() ? new(true) : ReadOnAsync(cancellationToken);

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

    private protected static InvalidOperationException ReadBefore() =>
        new("A file's records can be gone through only once. Keep them in a list, or open the file again.");

    /// <summary>The path of nearly every record: it is framed like the last one, and good. This never throws.</summary>
    private protected abstract bool TryReadAlike();

    private protected abstract bool TryDecode(ReadOnlySpan<byte> record, out RecordError error);

    /// <summary>Decodes the next good record, as far as the bytes at hand go.</summary>
    private ReadStep Advance()
    {
        ReadStep step;
        while ((step = Core.Next()) == ReadStep.Record)
        {
            if (TryDecode(Core.CurrentBytes, out RecordError error))
            {
                Core.Accept();
                break;
            }

            Core.Reject(error);
        }

        return step;
    }

    private bool ReadOn()
    {
        try
        {
            ReadStep step;
            while ((step = Advance()) == ReadStep.NeedBytes)
            {
                _source.Fill();
            }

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
    private async ValueTask<bool> ReadOnAsync(CancellationToken cancellationToken)
    {
        cancellationToken.ThrowIfCancellationRequested();
        try
        {
            ReadStep step;
            while ((step = Advance()) == ReadStep.NeedBytes)
            {
                await _source.FillAsync(cancellationToken).ConfigureAwait(false);
            }

            return step == ReadStep.Record;
        }
        catch (Exception exception)
        {
            Core.Fail(exception);
            throw;
        }
    }
}

using System.Data.Common;

namespace Dtc.CcfRecords;

/// <summary>
/// Reads a file record by record, whatever its layout, and checks it on the way. Cast it to
/// <see cref="CcfFileReader{T}"/> for typed records. It is not thread-safe.
/// </summary>
public abstract class CcfFileReader : IDisposable, IAsyncDisposable
{
    private readonly RecordReader _reader;

    private protected CcfFileReader(RecordReader reader)
    {
        _reader = reader;
        Cursor = reader.Cursor;
    }

    /// <summary>The layout of the data records.</summary>
    public RecordLayout Layout => Cursor.Form.Layout;

    /// <summary>
    /// The header of the part that is being read, or null if the file has none. It is known before the first record.
    /// </summary>
    public ControlRecord? Header => Cursor.Envelope.Header;

    /// <summary>
    /// The headers read so far. There is more than one if files were joined end to end, and at most 50,000.
    /// </summary>
    public IReadOnlyList<ControlRecord> Headers => Cursor.Envelope.Headers;

    /// <summary>
    /// The values of the sender's own header by field, or null if the layout has none. They are known before the first
    /// record.
    /// </summary>
    public IReadOnlyDictionary<string, object?>? SenderHeader => Cursor.Structure?.SenderRecords.Header;

    /// <summary>The values of the sender's own trailer by field, or null until it has been read.</summary>
    public IReadOnlyDictionary<string, object?>? SenderTrailer => Cursor.Structure?.SenderRecords.Trailer;

    /// <summary>
    /// The date of the data: by the layout's <c>Date</c>, else by DTC's header, else by the sender's own. It is null until
    /// a record has given one.
    /// </summary>
    public DateTime? Date => Cursor.Structure is { DatesFile: true } structure ? structure.Date : Header?.CreationDate;

    /// <summary>
    /// What reading checks beyond the fields, in words for a report, such as "record count". The words may change.
    /// At the end of the file, it lacks each check that could not be made, for example because its field was null.
    /// </summary>
    public IReadOnlyList<string> Controls => ControlList.Describe(Cursor, Headers);

    /// <summary>Whether the file states a count, so that it is refused if records were lost from it.</summary>
    public bool DetectsLostRecords => ControlList.CountsRecords(Cursor, Headers);

    /// <summary>
    /// A SHA-256 hash, as 64 hexadecimal digits, of the data type and date in DTC's header and of the records. It is the
    /// same in every encoding, framing and compression, and in every later release. It is null until the file has been
    /// read to its end with <see cref="CcfReadOptions.ComputeFingerprint"/>.
    /// </summary>
    public string? Fingerprint => Cursor.Fingerprint;

    /// <summary>The file's character set.</summary>
    public CcfEncoding Encoding => Cursor.Form.Encoding;

    /// <summary>How the file's records are separated.</summary>
    public CcfFraming Framing => Cursor.Form.Framing;

    /// <summary>What surrounds the file's records.</summary>
    public CcfEnvelope Envelope => Cursor.Form.Envelope;

    /// <summary>The number of good records read so far, or of rows if the layout names its rows.</summary>
    public long RecordCount => _reader.RecordCount;

    /// <summary>The number of records rejected so far, including any that stopped reading.</summary>
    public long RejectedCount => Cursor.RejectedCount;

    /// <summary>The first 1,000 warnings, the first 1,000 rejects, and the error that stopped reading.</summary>
    public IReadOnlyList<CcfDiagnostic> Diagnostics => Cursor.Diagnostics.Kept;

    /// <summary>The number of diagnostics that were left out of <see cref="Diagnostics"/>.</summary>
    public long OmittedDiagnosticCount => Cursor.Diagnostics.Omitted;

    /// <summary>
    /// The current record in <see cref="Encoding"/>, one byte per position and padded to its full length. It is valid
    /// until the next read. After a <see cref="CcfFormatException"/>, these are the bytes at which reading stopped.
    /// </summary>
    public ReadOnlySpan<byte> CurrentBytes => _reader.CurrentBytes;

    /// <summary>Where in the file the current record begins, from 0. It is approximate in UTF-16.</summary>
    public long CurrentOffset => _reader.CurrentOffset;

    internal RecordCursor Cursor { get; }

    /// <summary>Moves to the next good record.</summary>
    /// <returns>False at the end of the file, and only once its trailer and counts have been checked.</returns>
    /// <exception cref="CcfFormatException">
    /// The file is bad, or has more bad records than are allowed. Every further call fails too.
    /// </exception>
    [MethodImpl(AggressiveInlining)]
    public bool Read() => _reader.Read();

    /// <inheritdoc cref="Read"/>
    [MethodImpl(AggressiveInlining)]
    public ValueTask<bool> ReadAsync(CancellationToken cancellationToken = default) =>
        _reader.ReadAsync(cancellationToken);

    /// <summary>
    /// The records that are left, as a table with the layout's <see cref="RecordLayout.Columns"/>. Reading it moves
    /// this reader, and closing it closes the file.
    /// </summary>
    /// <exception cref="InvalidOperationException">The file has been read to its end already.</exception>
    public DbDataReader AsDataReader()
    {
        ThrowIfComplete();
        return new CcfDataReader(_reader);
    }

    /// <summary>
    /// The records that are left, in batches of columns. This is the fastest way to read, for any layout. It allocates
    /// one small object for each batch, and nothing for a record. The sequence can be enumerated once, and ends only
    /// once the trailer and the counts have been checked.
    /// </summary>
    /// <exception cref="InvalidOperationException">The file has been read to its end already.</exception>
    public IEnumerable<ColumnBatch> ReadBatches() => ReadBatches(batch => batch, isParallel: false);

    /// <inheritdoc cref="ReadBatches()"/>
    public IAsyncEnumerable<ColumnBatch> ReadBatchesAsync(CancellationToken cancellationToken = default)
    {
        ThrowIfComplete();
        return _reader.CreateBatchSource(batch => batch, isParallel: false).ReadAsync(cancellationToken);
    }

    /// <summary>
    /// Decodes batches and calls <paramref name="work"/> for them on several cores at once, and returns the results in
    /// the file's order. Work may be done for batches that come after an error, but their results are discarded.
    /// A batch that is returned in a result is valid until the next result is requested. A flat table uses one core.
    /// </summary>
    /// <inheritdoc cref="ReadBatches()" path="/exception"/>
    public IEnumerable<TResult> ReadBatches<TResult>(Func<ColumnBatch, TResult> work)
    {
        ArgumentNullException.ThrowIfNull(work);
        return ReadBatches(work, isParallel: Environment.ProcessorCount > 1);
    }

    /// <summary>
    /// Closes the file, unless the options say to leave its stream open. What was not read is not checked.
    /// </summary>
    public void Dispose()
    {
        _reader.Dispose();
        GC.SuppressFinalize(this);
    }

    /// <inheritdoc cref="Dispose"/>
    public ValueTask DisposeAsync()
    {
        GC.SuppressFinalize(this);
        return _reader.DisposeAsync();
    }

    private protected static InvalidOperationException AlreadyReadError() =>
        new("A file's records can be gone through only once. Keep them in a list, or open the file again.");

    private IEnumerable<TResult> ReadBatches<TResult>(Func<ColumnBatch, TResult> work, bool isParallel)
    {
        ThrowIfComplete();
        return _reader.CreateBatchSource(work, isParallel).Read();
    }

    private void ThrowIfComplete()
    {
        if (_reader.IsExhausted)
        {
            throw AlreadyReadError();
        }
    }
}

/// <summary>The reader of a layout that has no record type.</summary>
internal sealed class UntypedFileReader(RecordReader reader) : CcfFileReader(reader);

using System.Diagnostics.CodeAnalysis;
using System.Runtime.ExceptionServices;
using Microsoft.Extensions.Logging.Abstractions;

namespace Dtc.CcfRecords;

internal enum ReadStep
{
    Record,
    NeedBytes,

    /// <summary>Framing has rejected a record, and the caller has asked to hear of that.</summary>
    Rejected,
    End,
}

/// <summary>
/// The reader's position among the data records. The caller decodes the next record, and then accepts or rejects it.
/// There is no I/O here, so sync and async reading share it.
/// </summary>
[SuppressMessage("Design", "CA1001", Justification = "The hash is disposed at the file's end, and has a finalizer.")]
internal sealed class RecordCursor
{
    private const int MaxBlockBytes = 4 * 1024 * 1024;

    private readonly InputWindow _window;
    private readonly CcfReadOptions _options;
    private readonly BlockReader _blocks;
    private readonly BlockChecker _checker;
    private readonly RejectMessages _messages;
    private readonly Fingerprint? _fingerprint;
    private Block _block;

    // The records after _block that framing has found, but that have not been checked yet.
    private Block _rest;
    private bool _mustReject;
    private RecordBlock _records;

    // The records of the block from _next up to _end are still to be decoded. Setting _end to 0 sends the next read to
    // FindNext, so the fast path needs no other check for a failure or a callback.
    private int _next;
    private int _end;
    private bool _isInCallback;
    private ExceptionDispatchInfo? _failure;
    private (byte[] Bytes, long Offset)? _stoppedAt;

    public RecordCursor(FileForm form, InputWindow window, CcfReadOptions options, DiagnosticList diagnostics)
    {
        Form = form;
        Diagnostics = diagnostics;
        _window = window;
        _options = options;
        _blocks = new(window, form.Variant, form.Rules);
        _checker = new(form, window, options, diagnostics);
        _messages = new(form, window);
        Schema = form.Layout.Schema;
        _fingerprint = options.ComputeFingerprint ? new(Schema, form.Encoding) : null;
    }

    public FileForm Form { get; }

    public EnvelopeChecker Envelope => _checker.Envelope;

    public StructureScanner? Structure => _checker.Structure;

    /// <summary>
    /// The schema for the records of the current block, which knows if they are the first or the last.
    /// </summary>
    public LayoutSchema Schema { get; private set; }

    /// <summary>Called for each rejected record that does not stop reading.</summary>
    public Action<CcfDiagnostic>? Rejected { get; set; }

    public string? Fingerprint { get; private set; }

    public bool HasFailed => _failure is not null;

    public DiagnosticList Diagnostics { get; }

    public BatchExpiry BatchExpiry { get; } = new();

    public long RecordCount { get; private set; }

    public long RejectedCount { get; private set; }

    /// <summary>Whether the file has been read to its end with no error that stopped reading.</summary>
    public bool IsComplete { get; private set; }

    /// <summary>Whether <see cref="Next"/> is available without a call to <see cref="FindNext"/>.</summary>
    public bool HasNext => _next < _end;

    public ReadOnlySpan<byte> Next => _records[_next];

    /// <summary><see cref="Next"/> and the rest of its block.</summary>
    public RecordBlock Pending => _records.Slice(_next, _end - _next);

    /// <summary>The record that was last accepted, and the rest of its block.</summary>
    public RecordBlock CurrentAndPending => _records.Slice(_next - 1, _end - _next + 1);

    public int NextIndex => _next;

    /// <summary>The number of records that were accepted or rejected.</summary>
    public long RecordsPassed => RecordCount + RejectedCount;

    /// <summary>The record that was last accepted or rejected, or the bytes at which reading stopped.</summary>
    public ReadOnlySpan<byte> CurrentBytes => _stoppedAt?.Bytes ?? (_next > 0 ? _block.Records[_next - 1] : default);

    public Frame CurrentFrame => _block.FrameOf(_next - 1);

    public long CurrentOffset
    {
        get
        {
            if (_stoppedAt is { } stoppedAt)
            {
                return stoppedAt.Offset;
            }

            return _window.OffsetOf(_next > 0 ? CurrentFrame.Start : _window.Start);
        }
    }

    /// <summary>Reads through the first header, if any. Returns false if the window must be filled first.</summary>
    public bool TryReadHeader()
    {
        while (_checker.AwaitsHeader && !IsComplete)
        {
            if (!TryReadBlock())
            {
                return false;
            }
        }

        return true;
    }

    public void ThrowIfUnusable()
    {
        _failure?.Throw();
        if (_isInCallback)
        {
            throw new InvalidOperationException(
                "The file cannot be read from inside OnRejected, since that would lose a record."
            );
        }
    }

    /// <summary>Reads blocks until one has a <see cref="Next"/> record.</summary>
    /// <param name="stopsAtRejected">Whether to return after each record that framing rejects.</param>
    public ReadStep FindNext(bool stopsAtRejected = false)
    {
        ThrowIfUnusable();
        while (!HasNext && !IsComplete)
        {
            if (_mustReject)
            {
                _mustReject = false;
                Reject(RejectMessages.ErrorOf(_block, Schema, Form.Encoding));
                if (stopsAtRejected)
                {
                    return ReadStep.Rejected;
                }
            }
            else if (!TryReadBlock())
            {
                return ReadStep.NeedBytes;
            }
        }

        return HasNext ? ReadStep.Record : ReadStep.End;
    }

    [MethodImpl(AggressiveInlining)]
    public void Accept()
    {
        _next++;
        RecordCount++;
    }

    /// <summary>Accepts several records, and returns <see cref="RecordsPassed"/>.</summary>
    public long Accept(int count)
    {
        _next += count;
        RecordCount += count;
        return RecordsPassed;
    }

    /// <summary>Throws if records were read since <see cref="Accept(int)"/> returned this position.</summary>
    public void ThrowIfMovedFrom(long position)
    {
        _failure?.Throw();
        if (RecordsPassed != position)
        {
            throw new InvalidOperationException(
                "The file cannot be read record by record while its batches are being enumerated."
            );
        }
    }

    [MethodImpl(AggressiveInlining)]
    public long OffsetOf(int index) => _window.OffsetOf(_block.StartOf(index));

    public long ParentOf(int index) => Structure?.ParentOf(index) ?? 0;

    /// <summary>The types of some of the block's records if checking their order has found them, or else none.</summary>
    public ReadOnlySpan<int> KnownTypes(int index, int count) =>
        Structure is { } structure ? structure.TypesOf(index, count) : default;

    /// <summary>Asks for blocks of about this many records from now on.</summary>
    public void SetBlockSize(int records)
    {
        int bytes = records * (Form.Rules.RecordLength + RdwVariant.RdwLength);
        bytes = Math.Min(bytes, MaxBlockBytes);
        _blocks.MaxRecords = records;
        _blocks.MaxBytes = bytes;
        _window.WantedCapacity = bytes;
    }

    /// <summary>Rejects the next record, and throws if that is one more than the caller allows.</summary>
    public void Reject(RecordError error)
    {
        _checker.Warnings.Release(RecordsPassed);
        int index = _next;
        _next++;
        if (
            error.Code == CcfCode.InvalidNumber
            && TextModeTransfer.IsDamaged(Schema, CurrentBytes, Form.Encoding, isBad: true)
        )
        {
            throw Stop(TextModeTransfer.TranslatedRecordError(Form.Layout, CurrentOffset), index);
        }

        RejectedCount++;
        Report(_messages.Describe(error, RecordsPassed, _block, index), index);
    }

    /// <summary>Rejects a record of the current block that has been accepted with its batch.</summary>
    /// <param name="index">Its index in the block.</param>
    /// <param name="number">Its number.</param>
    /// <param name="ordinal">The column whose value could not be converted, or -1.</param>
    /// <param name="error">What the conversion threw.</param>
    public void RejectAccepted(int index, long number, int ordinal, Exception error)
    {
        RecordCount--;
        RejectedCount++;
        try
        {
            Report(_messages.DescribeConversion(error, ordinal, number, _block, index), index);
        }
        catch (Exception failure)
        {
            Fail(failure);
            throw;
        }
    }

    private void Report(CcfDiagnostic diagnostic, int index)
    {
        InvokeOnRejected(diagnostic, _block.FrameOf(index));
        if (RejectedCount > _options.MaxRejectedRecords)
        {
            throw Stop(diagnostic, index);
        }

        Diagnostics.Reject(diagnostic);
        Rejected?.Invoke(diagnostic);
    }

    /// <summary>Makes every later read throw the exception, so that a failure never looks like end of file.</summary>
    public void Fail(Exception exception)
    {
        _stoppedAt ??= ([], CurrentOffset);
        _failure = ExceptionDispatchInfo.Capture(exception);
        BatchExpiry.ExpireAll(isDisposed: exception is ObjectDisposedException);
        _end = 0;
    }

    private void InvokeOnRejected(CcfDiagnostic diagnostic, Frame frame)
    {
        // Hide the pending records, so that a Read from inside the callback reaches FindNext, which throws.
        int savedEnd = _end;
        _end = 0;
        _isInCallback = true;
        _options.OnRejected?.Invoke(diagnostic, BytesForCallback(frame));

        // The callback may have disposed the reader, or caught the exception of such a Read.
        _failure?.Throw();
        _end = savedEnd;
        _isInCallback = false;
    }

    private ReadOnlySpan<byte> BytesForCallback(Frame frame) =>
        _window.Unicode?.ToUtf8(_window.Buffer, frame.Start, frame.Length)
        ?? _window.Buffer.AsSpan(frame.Start, frame.Length);

    private bool TryReadBlock()
    {
        // The batches of a flat table expire by the numbers of their rows.
        BatchExpiry.ExpireThrough(Schema.Flat is null ? RecordsPassed : 0);
        _next = 0;
        _end = 0;
        if (
            _rest.Records.Count == 0
            && !(_checker.IsClosed ? _blocks.TryReadAfterTrailer(out _rest) : _blocks.TryRead(out _rest))
        )
        {
            _rest = default;
            _block = default;
            return false;
        }

        _block = _rest;
        Schema = Form.Layout.Schema.At(_block.Place);
        if (_checker.Check(ref _block, out bool shouldDecode) is { } error)
        {
            throw Stop(error, 0);
        }

        int restCount = _rest.Records.Count - _block.Records.Count;
        _rest = restCount > 0 ? _rest.Slice(_block.Records.Count, restCount) : default;
        AddToFingerprint(shouldDecode);
        if (shouldDecode)
        {
            _records = _block.Records;
            _mustReject = _block.RejectReason is not null;
            _end = _mustReject ? 0 : _records.Count;
        }
        else if (_block.Kind == BlockKind.Control)
        {
            _blocks.ContinueWith(Form.Rules with { RecordLength = _checker.StatedRecordLength });
        }
        else if (_block.Kind == BlockKind.End)
        {
            if (_blocks.DoubtfulBlankOffset is { } offset)
            {
                _checker.Warnings.WarnOfSkippedBlanks(offset);
            }

            IsComplete = true;
            Log.Completed(_options.Logger ?? NullLogger.Instance, Form.Layout.Name, RecordCount, RejectedCount);
        }

        return true;
    }

    private void AddToFingerprint(bool shouldDecode)
    {
        if (_fingerprint is null)
        {
            return;
        }

        if (_block.Kind is BlockKind.Data or BlockKind.Rejected)
        {
            _fingerprint.Add(_block, shouldDecode);
        }
        else if (_block.Kind == BlockKind.Control && !Form.Shape!.IsTrailer(_block.Records[0], Form.Encoding))
        {
            _fingerprint.AddHeader(Envelope.Header!.Value);
        }
        else if (_block.Kind == BlockKind.End)
        {
            Fingerprint = _fingerprint.Finish();
            _fingerprint.Dispose();
        }
    }

    private CcfFormatException Stop(CcfDiagnostic diagnostic, int index)
    {
        _stoppedAt = (_block.Records[index].ToArray(), OffsetOf(index));
        return Diagnostics.Stop(diagnostic);
    }
}

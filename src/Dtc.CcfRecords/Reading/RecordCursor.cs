using System.Runtime.ExceptionServices;
using Microsoft.Extensions.Logging.Abstractions;

namespace Dtc.CcfRecords;

internal enum ReadStep
{
    Record,
    NeedBytes,
    End,
}

/// <summary>
/// The reader's place among the data records. The caller decodes the next record, and then accepts or rejects it.
/// There is no I/O here, so sync and async reading share it.
/// </summary>
internal sealed class RecordCursor
{
    private readonly InputWindow _window;
    private readonly CcfReadOptions _options;
    private readonly BlockReader _blocks;
    private readonly BlockChecker _checker;
    private readonly RejectMessages _messages;
    private Block _block;
    private RecordBlock _records;

    // The index of the next record of the block, and of the first that is not to be decoded.
    private int _next,
        _end;
    private bool _isInCallback;
    private ExceptionDispatchInfo? _failure;
    private (byte[] Bytes, long Offset)? _stoppedAt;

    public RecordCursor(FileForm form, InputWindow window, CcfReadOptions options, DiagnosticList diagnostics)
    {
        (Form, _window, _options, Diagnostics) = (form, window, options, diagnostics);
        _blocks = new(window, form.Variant, form.Rules);
        _checker = new(form, window, options, diagnostics);
        _messages = new(form, window);
    }

    public FileForm Form { get; }

    public EnvelopeChecker Envelope => _checker.Envelope;

    public SenderEnvelopeChecker? Sender => _checker.Sender;

    public DiagnosticList Diagnostics { get; }

    public long RecordCount { get; private set; }

    public long RejectedCount { get; private set; }

    /// <summary>Whether the file has been read to its end, and was good.</summary>
    public bool IsComplete { get; private set; }

    /// <summary>Whether <see cref="Next"/> is at hand without <see cref="FindNext"/>.</summary>
    public bool HasNext => _next < _end;

    public ReadOnlySpan<byte> Next => _records[_next];

    /// <summary><see cref="Next"/> and the rest of its block.</summary>
    public RecordBlock Pending => _records.Slice(_next, _end - _next);

    public int NextIndex => _next;

    public long RecordsPassed => RecordCount + RejectedCount;

    /// <summary>The record that was last accepted or rejected, or the bytes at which reading stopped.</summary>
    public ReadOnlySpan<byte> CurrentBytes => _stoppedAt?.Bytes ?? (_next > 0 ? _block.Records[_next - 1] : default);

    public Frame CurrentFrame => _block.FrameOf(_next - 1);

    public long CurrentOffset =>
        _stoppedAt?.Offset ?? _window.OffsetOf(_next > 0 ? _block.FrameOf(_next - 1).Start : _window.Start);

    /// <summary>Reads up to and including the first header, if there is one. Returns false if the window must be filled first.</summary>
    public bool TryReadHeader()
    {
        while (_checker.AwaitsHeader && TryReadBlock()) { }
        return !_checker.AwaitsHeader;
    }

    /// <summary>Goes on to a block that has a <see cref="Next"/> record.</summary>
    public ReadStep FindNext()
    {
        _failure?.Throw();
        if (_isInCallback)
        {
            throw new InvalidOperationException(
                "The file cannot be read from inside OnRejected, since that would lose a record."
            );
        }

        while (!HasNext && !IsComplete)
        {
            if (!TryReadBlock())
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
        (_next, RecordCount) = (_next + count, RecordCount + count);
        return RecordsPassed;
    }

    public void RequireUnmoved(long passed)
    {
        _failure?.Throw();
        if (RecordsPassed != passed)
        {
            throw new InvalidOperationException(
                "The file cannot be read record by record while its batches are gone through."
            );
        }
    }

    public long OffsetOf(int index) => _window.OffsetOf(_block.FrameOf(index).Start);

    /// <summary>Asks for blocks of about so many records from now on.</summary>
    public void SetBlockSize(int records)
    {
        int bytes = records * (Form.Rules.RecordLength + RdwVariant.WordLength);
        (_blocks.MaxRecords, _blocks.MaxBytes, _window.WantedCapacity) = (
            records,
            Math.Min(bytes, 4 << 20),
            Math.Min(bytes, 4 << 20)
        );
    }

    /// <summary>Rejects the next record, and throws if that is one more than the caller allows.</summary>
    public void Reject(RecordError error)
    {
        int index = _next++;
        if (
            error.Code == CcfCode.InvalidNumber
            && TextModeTransfer.Damaged(Form.Layout.Schema, CurrentBytes, Form.Encoding, isBad: true)
        )
        {
            throw Stop(TextModeTransfer.RefusalOfRecord(Form.Layout, CurrentOffset), index);
        }

        RejectedCount++;
        CcfDiagnostic diagnostic = _messages.Describe(error, RecordCount + RejectedCount, _block, index);
        Notify(diagnostic, _block.FrameOf(index));
        if (RejectedCount > _options.MaxRejectedRecords)
        {
            throw Stop(diagnostic, index);
        }

        Diagnostics.Reject(diagnostic);
    }

    /// <summary>Makes every further step throw this, so that a failure never comes to look like the end of the file.</summary>
    public void Fail(Exception exception)
    {
        _stoppedAt ??= ([], CurrentOffset);
        (_failure, _end) = (ExceptionDispatchInfo.Capture(exception), 0);
    }

    private void Notify(CcfDiagnostic diagnostic, Frame frame)
    {
        // With no record at hand, a Read from inside the callback comes to FindNext, which refuses it.
        (int end, _end, _isInCallback) = (_end, 0, true);
        _options.OnRejected?.Invoke(
            diagnostic,
            _window.Unicode?.ToUtf8(_window.Buffer, frame.Start, frame.Length)
                ?? _window.Buffer.AsSpan(frame.Start, frame.Length)
        );
        _failure?.Throw();
        (_end, _isInCallback) = (end, false);
    }

    private bool TryReadBlock()
    {
        (_next, _end) = (0, 0);
        if (!(_checker.IsClosed ? _blocks.TryReadAfterTrailer(out _block) : _blocks.TryRead(out _block)))
        {
            return false;
        }

        if (_checker.Check(_block) is { } fault)
        {
            throw Stop(fault, 0);
        }

        if (_checker.IsSenderControl(_block))
        {
            return true;
        }

        if (_block.Kind == BlockKind.Data)
        {
            (_records, _end) = (_block.Records, _block.Records.Count);
        }
        else if (_block.Defect is { } defect)
        {
            Reject(_messages.ErrorOf(defect, _block.Records[0]));
        }
        else if (_block.Kind == BlockKind.End)
        {
            IsComplete = true;
            Log.Completed(_options.Logger ?? NullLogger.Instance, Form.Layout.Name, RecordCount, RejectedCount);
        }

        return true;
    }

    private CcfFormatException Stop(CcfDiagnostic diagnostic, int index)
    {
        _stoppedAt = (_block.Records[index].ToArray(), OffsetOf(index));
        return Diagnostics.Stop(diagnostic);
    }
}

using System.Runtime.ExceptionServices;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;

namespace Dtc.CcfRecords;

internal enum ReadStep
{
    Record,
    NeedBytes,
    End,
}

/// <summary>
/// Leads each scanned record to the envelope's checks, to the layout or to the rejects. It does no I/O, so sync and
/// async reading share it.
/// </summary>
internal sealed class ReadCore
{
    private readonly InputWindow _window;
    private readonly CcfReadOptions _options;
    private readonly ILogger _logger;
    private readonly RecordScanner _scanner;
    private readonly RejectMessages _rejectMessages;
    private readonly int _reach;
    private readonly bool _mayBeTranslated;
    private int _lastFrameLength;

    // A run of records that the scanner has found to be framed like the last one.
    private int _alikeLeft,
        _nextRecordStart,
        _recordLength;

    // While the current record is to be given once more: how many of its run come after it.
    private int? _alikeAfterUnread;
    private bool _isHalted;
    private ExceptionDispatchInfo? _failure;
    private byte[] _bytesAtFault = [];

    public ReadCore(FileForm form, InputWindow window, CcfReadOptions options, DiagnosticList diagnostics, RecordLayout? lookalike)
    {
        (Form, _window, _options, Diagnostics) = (form, window, options, diagnostics);
        _logger = options.Logger ?? NullLogger.Instance;
        _scanner = new(form);
        _rejectMessages = new(form, _scanner, lookalike);
        _reach = _scanner.Framer.Reach;
        _mayBeTranslated = TextModeTransfer.CanDamage(form.Layout, form.Encoding);
        Envelope = new(form.Shape, form.Layout, form.Encoding, options.ExpectedCreationDate, diagnostics, _logger);
        if (_logger.IsEnabled(LogLevel.Information))
        {
            (string framing, string envelope) = (form.Framing.ToString(), form.Envelope.ToString());
            Log.FormFound(_logger, form.Layout.Name, form.Encoding.Name, framing, envelope);
        }
    }

    public FileForm Form { get; }

    public EnvelopeChecker Envelope { get; }

    public DiagnosticList Diagnostics { get; }

    /// <summary>The records that the layout has accepted.</summary>
    public long RecordCount { get; private set; }

    public long RejectedCount { get; private set; }

    /// <summary>Whether the file has been read to its end, and was good.</summary>
    public bool IsComplete { get; private set; }

    public ReadOnlySpan<byte> CurrentBytes => _isHalted || _lastFrameLength == 0 ? _bytesAtFault : _scanner.Record(Ahead);

    public long CurrentOffset => _window.OffsetOf(_scanner.Frame.Start);

    private long DataRecords => RecordCount + RejectedCount;

    private ReadOnlySpan<byte> Ahead => _window.Peek(_reach);

    /// <summary>Reads up to and including the first header, if there is one. The bytes in which it was found are still at hand.</summary>
    public void ReadHeader()
    {
        while (Form.Shape is not null && Envelope.Header is null)
        {
            Scanned? scanned = TryScan();
            if (scanned is not (Scanned.Control or Scanned.Nothing or Scanned.Fault))
            {
                throw Stop(Refusals.OtherEnvelope(Form.Envelope, "a header that is broken apart", CurrentOffset));
            }

            Handle(scanned.Value);
        }

        _window.Consume(_lastFrameLength);
        _lastFrameLength = 0;
    }

    /// <summary>Shows the next record if it is one of a run. Unless <see cref="AcceptAlike"/> follows, <see cref="Next"/> comes to it again.</summary>
    [MethodImpl(AggressiveInlining)]
    public bool TryPeekAlike(out ReadOnlySpan<byte> record)
    {
        record = _alikeLeft > 0 ? _window.Slice(_nextRecordStart, _recordLength) : default;
        return _alikeLeft > 0;
    }

    [MethodImpl(AggressiveInlining)]
    public void AcceptAlike()
    {
        _alikeLeft--;
        _window.Consume(_lastFrameLength);
        Accept();
    }

    /// <summary>Moves to the next data record. The caller decodes it, and then accepts or rejects it.</summary>
    public ReadStep Next()
    {
        if (_alikeLeft > 0)
        {
            _alikeLeft--;
            _window.Consume(_lastFrameLength);
            return ReadStep.Record;
        }

        if (_alikeAfterUnread is { } alike && !_isHalted)
        {
            (_alikeLeft, _alikeAfterUnread) = (alike, null);
            return ReadStep.Record;
        }

        return Scan();
    }

    public void Accept() => RecordCount++;

    /// <summary>Takes back the record that was just accepted, so that <see cref="Next"/> comes to it again.</summary>
    public void Unread()
    {
        RecordCount--;
        (_alikeAfterUnread, _alikeLeft) = (_alikeLeft, 0);
    }

    /// <summary>Rejects the current record, and throws if that is one more than the caller allows.</summary>
    public void Reject(RecordError error)
    {
        if (error.Code == CcfCode.InvalidNumber && TranslationFault(isBad: true) is { } fault)
        {
            throw Stop(fault);
        }

        RejectedCount++;
        CcfDiagnostic diagnostic = _rejectMessages.Describe(
            error,
            DataRecords,
            _window.OffsetOf(_scanner.Frame.Start + error.Position - 1),
            Ahead
        );
        _options.OnRejected?.Invoke(diagnostic, Ahead.Slice(_scanner.Frame.Start, _scanner.Frame.Length));
        if (RejectedCount > _options.MaxRejectedRecords)
        {
            throw Stop(diagnostic);
        }

        Diagnostics.Reject(diagnostic);
    }

    /// <summary>Makes every further step throw this, so that a failure never comes to look like the end of the file.</summary>
    public void Fail(Exception exception) => (_failure, _isHalted, _alikeLeft) = (ExceptionDispatchInfo.Capture(exception), true, 0);

    private ReadStep Scan()
    {
        while (!_isHalted)
        {
            if (TryScan() is not { } scanned)
            {
                return ReadStep.NeedBytes;
            }

            if (scanned == Scanned.Data && !Envelope.IsClosed && !_scanner.MayHaveBeenCut && !_mayBeTranslated)
            {
                (_alikeLeft, _nextRecordStart, _recordLength) = (
                    _scanner.CountAlike(_window.Peek(int.MaxValue)),
                    _lastFrameLength + _scanner.Frame.Start,
                    _scanner.Frame.Length
                );
                return ReadStep.Record;
            }

            if (Handle(scanned))
            {
                return ReadStep.Record;
            }
        }

        _failure?.Throw();
        return ReadStep.End;
    }

    [MethodImpl(AggressiveInlining)]
    private Scanned? TryScan()
    {
        _window.Consume(_lastFrameLength);
        _lastFrameLength = 0;
        if (!_window.TryPeek(_reach, out ReadOnlySpan<byte> ahead))
        {
            return null;
        }

        Scanned scanned = _scanner.Next(ahead);
        _lastFrameLength = _scanner.Frame.Consumed;
        return scanned;
    }

    /// <summary>Deals with all but an ordinary data record. Returns whether there is a record for the layout after all.</summary>
    private bool Handle(Scanned scanned)
    {
        CcfDiagnostic? fault = scanned switch
        {
            Scanned.Nothing => null,
            Scanned.Control => Envelope.OnControl(CurrentBytes, CurrentOffset, DataRecords) ?? AdoptRecordLength(),
            Scanned.End when DataRecords == 0 && Form.Shape is null && _options.Envelope is null => Refusals.Empty(CurrentOffset),
            Scanned.End => Envelope.OnEnd(CurrentOffset, DataRecords),
            Scanned.Fault when !Envelope.IsClosed || Form.Controls.Matches(Ahead) => FramingFault(),
            _ => Envelope.IsClosed ? EnvelopeChecker.DataAfterTrailer(CurrentOffset) : TranslationFault(isBad: false),
        };
        if (fault is not null)
        {
            throw Stop(fault);
        }

        if (scanned is Scanned.Data or Scanned.Defective && _scanner.MayHaveBeenCut)
        {
            Diagnostics.Warn(
                CcfCode.UnterminatedRecord,
                $"{Form.Layout.Name} record {DataRecords + 1} is short and has no line end. Other lines are trimmed too, so it was read, but its last text may have been cut.",
                DataRecords + 1,
                CurrentOffset
            );
        }

        if (scanned == Scanned.Defective)
        {
            Reject(_scanner.Defect);
        }
        else if (scanned == Scanned.End)
        {
            (IsComplete, _isHalted) = (true, true);
            Log.Completed(_logger, Form.Layout.Name, RecordCount, RejectedCount);
        }

        return scanned == Scanned.Data;
    }

    /// <summary>The parts of a joined file may state different lengths, which only <see cref="CcfFraming.Fixed"/> cannot follow.</summary>
    private CcfDiagnostic? AdoptRecordLength()
    {
        _scanner.RecordLength = Envelope.Headers[^1].RecordLength ?? Form.Layout.RecordLength;
        return Form.Framing != CcfFraming.Fixed || _scanner.RecordLength == Form.RecordLength
            ? null
            : CcfDiagnostic.Error(
                CcfCode.WrongRecordLength,
                $"The header at file offset {CurrentOffset} states a record length of {_scanner.RecordLength}, but the records before it have {Form.RecordLength}. "
                    + "Files of different forms were joined.",
                CurrentOffset,
                nameof(ControlRecord.RecordLength)
            );
    }

    private CcfDiagnostic? TranslationFault(bool isBad) =>
        TextModeTransfer.Damaged(Form.Layout, CurrentBytes, Form.Encoding, isBad)
            ? TextModeTransfer.RefusalOfRecord(Form.Layout, CurrentOffset)
            : null;

    private CcfDiagnostic FramingFault()
    {
        (CcfCode code, string finding) = _scanner.Fault;
        bool isData =
            !Form.Controls.Matches(Ahead)
            && (Form.Shape is null || (Envelope.Header is { } header && header.RecordCount != Envelope.RecordsInPart(DataRecords)));
        string what =
            isData ? $"record {DataRecords + 1}"
            : Envelope.Header is null || Envelope.IsClosed ? "header"
            : $"file, after record {DataRecords}";
        return new(
            CcfSeverity.Error,
            code,
            $"{Form.Layout.Name} {what} (file offset {CurrentOffset}): {finding}",
            isData ? DataRecords + 1 : null,
            CurrentOffset
        );
    }

    private CcfFormatException Stop(CcfDiagnostic diagnostic)
    {
        int word = Form.Framing is CcfFraming.Rdw or CcfFraming.Blocked ? Math.Min(Ahead.Length, DescriptorFramer.WordLength) : 0;
        _bytesAtFault = (
            _scanner.Frame.Is(FrameTraits.Fault) ? Ahead[word..Math.Min(Ahead.Length, word + Form.RecordLength)] : CurrentBytes
        ).ToArray();
        return Diagnostics.Stop(diagnostic);
    }
}

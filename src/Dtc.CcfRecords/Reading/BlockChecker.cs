using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;

namespace Dtc.CcfRecords;

/// <summary>Finds the faults of the file as a whole, block by block and before any record of the block is decoded.</summary>
internal sealed class BlockChecker
{
    private readonly FileForm _form;
    private readonly InputWindow _window;
    private readonly DiagnosticList _diagnostics;
    private readonly bool _mayBeEmpty;

    public BlockChecker(FileForm form, InputWindow window, CcfReadOptions options, DiagnosticList diagnostics)
    {
        (_form, _window, _diagnostics, _mayBeEmpty) = (
            form,
            window,
            diagnostics,
            form.Rules.Shape is not null || options.Envelope is not null
        );
        ILogger logger = options.Logger ?? NullLogger.Instance;
        Envelope = new(form.Rules.Shape, form.Layout, form.Encoding, options.ExpectedCreationDate, diagnostics, logger);
        Sender = form.Layout.Schema.SenderEnvelope is null ? null : new(form.Layout.Schema, form.Encoding);
        if (logger.IsEnabled(LogLevel.Information))
        {
            (string framing, string envelope) = (form.Framing.ToString(), form.Envelope.ToString());
            Log.FormFound(logger, form.Layout.Name, form.Encoding.Name, framing, envelope);
        }
    }

    public EnvelopeChecker Envelope { get; }

    /// <summary>The data records in the blocks so far, good or bad.</summary>
    public long Records { get; private set; }

    public SenderEnvelopeChecker? Sender { get; }

    public bool AwaitsHeader => AwaitsDtcHeader || Sender?.AwaitsHeader == true;

    /// <summary>Whether the last thing read was the file's last trailer, so that only fill or another part may follow.</summary>
    public bool IsClosed => _form.Rules.Shape is null ? Sender?.Trailer is not null : Envelope.IsClosed;

    private bool AwaitsDtcHeader => _form.Rules.Shape is not null && Envelope.Header is null;

    // DTC's envelope counts the sender's header and trailer as data.
    private long EnclosedRecords => Records + (Sender?.ControlCount ?? 0);

    /// <summary>Whether a block is the sender's header or trailer, which framing hands out as data.</summary>
    public bool IsSenderControl(in Block block) =>
        block.Kind is BlockKind.Data or BlockKind.Defective && Sender?.IsControl(block.Records[0]) == true;

    /// <summary>The fault that must stop reading at this block, or null.</summary>
    public CcfDiagnostic? Check(in Block block)
    {
        if (AwaitsDtcHeader && block.Kind is not (BlockKind.Control or BlockKind.Fault))
        {
            return DetectionErrors.OtherEnvelope(_form.Envelope, "a header that is broken apart", OffsetOf(block));
        }

        return block.Kind switch
        {
            BlockKind.Control => Envelope.OnControl(block.Records[0], OffsetOf(block), EnclosedRecords)
                ?? AdoptRecordLength(OffsetOf(block)),
            BlockKind.End when EnclosedRecords == 0 && !_mayBeEmpty => DetectionErrors.Empty(OffsetOf(block)),
            BlockKind.End => Envelope.OnEnd(OffsetOf(block), EnclosedRecords) ?? Sender?.OnEnd(OffsetOf(block)),
            BlockKind.Fault when !IsClosed || BeginsWithControl(block) => DescribeFault(block),
            _ when IsClosed => Envelope.IsClosed
                ? EnvelopeChecker.DataAfterTrailer(OffsetOf(block))
                : Sender!.OutOfOrder(OffsetOf(block)),
            _ when IsSenderControl(block) => Sender!.OnControl(block, OffsetOf(block)),
            _ => Sender?.OnData(block, OffsetOf(block)) ?? CheckData(block),
        };
    }

    private CcfDiagnostic? CheckData(in Block block)
    {
        // A record with odd signs begins a block.
        if (TextModeTransfer.Damaged(_form.Layout.Schema, block.Records[0], _form.Encoding, isBad: false))
        {
            return TextModeTransfer.RefusalOfRecord(_form.Layout, OffsetOf(block));
        }

        if (Envelope.OnData(block.Records[0], Records) is { } repeated)
        {
            return repeated;
        }

        Records += block.Records.Count;
        if (block.MayBeCut)
        {
            _diagnostics.Warn(
                CcfCode.UnterminatedRecord,
                $"{_form.Layout.Name} record {Records} is short and has no line end. Other lines are trimmed too, so it was read, but its last text may have been cut.",
                Records,
                OffsetOf(block)
            );
        }

        return null;
    }

    /// <summary>The parts of a joined file may state different lengths, which only <see cref="CcfFraming.Fixed"/> cannot follow.</summary>
    private CcfDiagnostic? AdoptRecordLength(long offset)
    {
        (int before, int stated) = (
            _form.Rules.RecordLength,
            Envelope.Header?.RecordLength ?? _form.Layout.RecordLength
        );
        _form.Rules.RecordLength = stated;
        if (_form.Framing != CcfFraming.Fixed || stated == before)
        {
            return null;
        }

        return CcfDiagnostic.Error(
            CcfCode.WrongRecordLength,
            $"The header at file offset {offset} states a record length of {stated}, but the records before it have {before}. Files of different forms were joined.",
            offset,
            nameof(ControlRecord.RecordLength)
        );
    }

    private CcfDiagnostic DescribeFault(in Block block)
    {
        bool areRecordsDue =
            _form.Rules.Shape is null
            || (Envelope.Header is { } header && header.RecordCount != Envelope.RecordsInPart(Records));
        long? record = areRecordsDue && !BeginsWithControl(block) ? Records + 1 : null;
        string place = AwaitsHeader || Envelope.IsClosed ? "header" : $"file, after record {Records}";
        string cause = block.FollowsUnreadUtf8 ? " " + RejectMessages.UnreadUtf8 : "";
        return new(
            CcfSeverity.Error,
            block.Fault!.Code,
            $"{_form.Layout.Name} {(record is null ? place : $"record {record}")} (file offset {OffsetOf(block)}): {block.Fault.Finding}{cause}",
            record,
            OffsetOf(block)
        );
    }

    private bool BeginsWithControl(in Block block) => _form.Rules.IsControl(block.Records[0]);

    private long OffsetOf(in Block block) =>
        _window.OffsetOf(block.Kind == BlockKind.Fault ? _window.Start : block.First.Start);
}

using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;

namespace Dtc.CcfRecords;

/// <summary>
/// Checks each block, before its records are decoded, for errors of the whole file: in its framing, in DTC's envelope,
/// and in the order and controls of its records. Such an error always stops reading.
/// </summary>
internal sealed class BlockChecker
{
    private readonly FileForm _form;
    private readonly InputWindow _window;
    private readonly DiagnosticList _diagnostics;
    private readonly bool _mayBeEmpty;

    public BlockChecker(FileForm form, InputWindow window, CcfReadOptions options, DiagnosticList diagnostics)
    {
        _form = form;
        _window = window;
        _diagnostics = diagnostics;
        _mayBeEmpty = form.Shape is not null || options.Envelope is not null;
        ILogger logger = options.Logger ?? NullLogger.Instance;
        Envelope = new(form.Shape, form.Layout, form.Encoding, options.ExpectedCreationDate, diagnostics, logger);
        Structure = form.Layout.Schema.Structure is null ? null : new(form, window, options.ExpectedCreationDate);
        foreach (CcfDiagnostic warning in form.Warnings)
        {
            diagnostics.Warn(warning);
        }

        Warnings = new(form, window, options.RecordLength, diagnostics);
        if (logger.IsEnabled(LogLevel.Information))
        {
            string framing = form.Framing.ToString();
            string envelope = form.Envelope.ToString();
            Log.FormFound(logger, form.Layout.Name, form.Encoding.Name, framing, envelope);
        }
    }

    public EnvelopeChecker Envelope { get; }

    public LayoutWarnings Warnings { get; }

    /// <summary>The data records in the blocks so far, good or bad.</summary>
    public long Records { get; private set; }

    public StructureScanner? Structure { get; }

    public bool AwaitsHeader => AwaitsDtcHeader || Structure?.AwaitsHeader == true;

    /// <summary>Whether the outermost trailer was just read, so that only padding or another part may follow.</summary>
    public bool IsClosed => _form.Shape is null ? Structure?.IsClosed == true : Envelope.IsClosed;

    /// <summary>The length of a data record according to the latest header.</summary>
    public int StatedRecordLength => Envelope.Header?.RecordLength ?? _form.Layout.RecordLength;

    private bool AwaitsDtcHeader => _form.Shape is not null && Envelope.Header is null;

    // DTC's envelope also counts the records that are no rows, such as the sender's header and trailer.
    private long EnclosedRecords => Records + (Structure?.HiddenCount ?? 0);

    /// <summary>The error that stops reading at this block, or null.</summary>
    /// <param name="block">
    /// The block. One with records is cut to those that were checked, and the rest must come again.
    /// </param>
    /// <param name="shouldDecode">Whether those records are to be decoded.</param>
    public CcfDiagnostic? Check(ref Block block, out bool shouldDecode)
    {
        shouldDecode = block.Kind is BlockKind.Data or BlockKind.Rejected;
        Warnings.Release(Records);
        if (Structure?.Error is { } found)
        {
            return found;
        }

        if (AwaitsDtcHeader && block.Kind is not (BlockKind.Control or BlockKind.Error))
        {
            return DetectionErrors.WrongEnvelope(_form.Envelope, "a header that is broken apart", OffsetOf(block));
        }

        if (block.Kind == BlockKind.Control)
        {
            long offset = OffsetOf(block);
            return Envelope.OnControl(block.Records[0], offset, EnclosedRecords) ?? CheckRecordLength(block, offset);
        }

        if (block.Kind == BlockKind.End)
        {
            return CheckEnd(OffsetOf(block));
        }

        // Bytes after the trailer that cannot be framed are reported as extra data, unless they begin another part.
        if (block.Kind == BlockKind.Error && (!IsClosed || BeginsWithControl(block)))
        {
            return DescribeFramingError(block);
        }

        if (IsClosed && (_form.Shape is not null || block.IsAfterTrailer || block.Kind == BlockKind.Error))
        {
            long offset = OffsetOf(block);
            return Envelope.IsClosed
                ? EnvelopeChecker.DataAfterTrailer(offset)
                : OrderErrors.AfterEnd(_form.Layout.Schema, offset);
        }

        if (Structure is not null)
        {
            int count = Structure.Scan(block, firstNumber: Records + 1, out shouldDecode);
            if (count == 0)
            {
                return Structure.Error;
            }

            block = block.Slice(0, count);
        }

        return shouldDecode ? CheckData(block) : null;
    }

    private CcfDiagnostic? CheckEnd(long offset)
    {
        if (EnclosedRecords == 0 && !_mayBeEmpty)
        {
            return DetectionErrors.Empty(offset);
        }

        Warnings.OnEnd(offset);
        return Envelope.OnEnd(offset, EnclosedRecords) ?? Structure?.OnEnd(offset);
    }

    private CcfDiagnostic? CheckData(in Block block)
    {
        // Only the first record can have a sign that is not a preferred one: see Block for where a block must end.
        if (
            TextModeTransfer.IsDamaged(
                _form.Layout.Schema.At(block.Place),
                block.Records[0],
                _form.Encoding,
                isBad: false
            )
        )
        {
            return TextModeTransfer.TranslatedRecordError(_form.Layout, OffsetOf(block));
        }

        if (Envelope.OnData(block.Records[0], Records) is { } repeated)
        {
            return repeated;
        }

        if (block.Kind == BlockKind.Data)
        {
            Warnings.Check(block, firstRecord: Records + 1);
        }

        Records += block.Records.Count;
        if (block.MayBeTruncated)
        {
            _diagnostics.Warn(
                CcfCode.UnterminatedRecord,
                $"{_form.Layout.Name} record {Records} is short and has no line end. "
                    + "Other lines are trimmed too, so it was read, but its last text may have been cut.",
                Records,
                OffsetOf(block)
            );
        }

        return null;
    }

    /// <summary>The parts of a joined file may differ in their record length only if records have separators.</summary>
    private CcfDiagnostic? CheckRecordLength(in Block block, long offset)
    {
        int before = block.RecordLength;
        int stated = StatedRecordLength;
        if (_form.Variant.Traits.HasSeparators || stated == before)
        {
            return null;
        }

        return CcfDiagnostic.Error(
            CcfCode.WrongRecordLength,
            $"The header at file offset {offset} states a record length of {stated}, "
                + $"but the records before it have {before}. Files of different forms were joined.",
            offset,
            nameof(ControlRecord.RecordLength)
        );
    }

    private CcfDiagnostic DescribeFramingError(in Block block)
    {
        bool expectsDataRecord =
            _form.Shape is null
            || (Envelope.Header is { } header && header.RecordCount != Envelope.RecordsInPart(Records));
        long? recordNumber = null;
        string place;
        if (expectsDataRecord && !BeginsWithControl(block))
        {
            recordNumber = Records + 1;
            place = $"record {recordNumber}";
        }
        else if (AwaitsDtcHeader || Envelope.IsClosed)
        {
            place = "header";
        }
        else
        {
            place = $"file, after record {Records}";
        }

        long offset = OffsetOf(block);
        string cause = block.FollowsUnreadUtf8 ? " " + RejectMessages.UnreadUtf8 : "";
        CcfCode code = block.Error!.Code;

        // Where framing has gone wrong, the bytes may be those of any field.
        bool mayQuote = _form.Layout.Schema.Options.Confidential.Count == 0;
        string description = mayQuote ? block.Error.Description : block.Error.DescriptionWithoutBytes;
        string message = $"{_form.Layout.Name} {place} (file offset {offset}): {description}{cause}";
        return new(CcfSeverity.Error, code, message, recordNumber, offset);
    }

    private bool BeginsWithControl(in Block block) => _form.Rules.Controls.IsControl(block.Records[0]);

    private long OffsetOf(in Block block) =>
        _window.OffsetOf(block.Kind == BlockKind.Error ? _window.Start : block.First.Start);
}

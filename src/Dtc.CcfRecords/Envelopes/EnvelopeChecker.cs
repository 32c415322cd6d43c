using Microsoft.Extensions.Logging;

namespace Dtc.CcfRecords;

/// <summary>
/// Follows the headers and trailers of a file, part by part, and checks their order and counts. Each method returns
/// the fault that must stop reading, or null. <c>records</c> is the number of data records so far, rejected ones included.
/// </summary>
internal sealed class EnvelopeChecker(
    EnvelopeShape? shape,
    RecordLayout layout,
    CcfEncoding encoding,
    DateTime? expectedDate,
    DiagnosticList diagnostics,
    ILogger logger
)
{
    private readonly List<ControlRecord> _headers = [];
    private readonly PartHistory _parts = new();
    private long _recordsBeforePart,
        _headerOffset;
    private long[]? _translatedCounts;
    private bool _isNumbered;

    public IReadOnlyList<ControlRecord> Headers => field ??= _headers.AsReadOnly();

    public ControlRecord? Header => _headers.Count == 0 ? null : _headers[^1];

    /// <summary>Whether the last thing read was a trailer, so that only a header or the end may follow.</summary>
    public bool IsClosed { get; private set; }

    public static CcfDiagnostic DataAfterTrailer(long offset) =>
        CcfDiagnostic.Error(
            CcfCode.DataAfterTrailer,
            $"The file goes on after its trailer, at file offset {offset}, with something that is no header of the same kind. "
                + "Something was appended to it, or it was written over a longer file.",
            offset
        );

    public long RecordsInPart(long records) => records - _recordsBeforePart;

    public CcfDiagnostic? OnControl(ReadOnlySpan<byte> control, long offset, long records)
    {
        if (shape is null)
        {
            return CcfDiagnostic.Error(
                CcfCode.InvalidHeader,
                records == 0
                    ? $"The file is read with no envelope, but has a header at file offset {offset}. Do not name the envelope None for it."
                    : $"The file does not begin with a header, but has a header or trailer at file offset {offset}. Its start was lost, or something was put before it.",
                offset
            );
        }

        bool isTrailer = shape.IsTrailer(control, encoding);
        if (IsClosed && isTrailer)
        {
            return DataAfterTrailer(offset);
        }

        if (
            !isTrailer
            && ClosePart(
                offset,
                records,
                "Another header stands",
                "A transfer was probably cut short and then started again into the same file."
            )
                is { } unfinished
        )
        {
            return unfinished;
        }

        DecodedControl decoded = ControlDecoder.Decode(shape, control, encoding, offset, layout);
        if (decoded.Fault is not null)
        {
            return decoded.Fault;
        }

        return isTrailer
            ? OnTrailer(shape, decoded.Record, control, offset, records)
            : OnHeader(shape, decoded, control, offset, records);
    }

    /// <summary>Looks at the first of some data records.</summary>
    public CcfDiagnostic? OnData(ReadOnlySpan<byte> record, long records) =>
        RecordsInPart(records) == 0 && _headers.Count > 0
            ? _parts.Add(_headers[^1], _headerOffset, TextCodec.Trim(record, encoding))
            : null;

    public CcfDiagnostic? OnEnd(long offset, long records) =>
        ClosePart(offset, records, "The file ends", "The transfer was probably cut short, or has not finished yet.");

    private CcfDiagnostic? OnHeader(
        EnvelopeShape envelope,
        DecodedControl decoded,
        ReadOnlySpan<byte> control,
        long offset,
        long records
    )
    {
        if (_headers.Count == PartHistory.MaxParts)
        {
            return PartHistory.TooMany(offset);
        }

        ControlRecord header = decoded.Record;
        _headers.Add(header);
        (_recordsBeforePart, _headerOffset, _translatedCounts, IsClosed) = (
            records,
            offset,
            decoded.TranslatedCounts,
            false
        );
        _isNumbered =
            envelope.IsMeantBy(CcfEnvelope.CcfII)
            && EnvelopeShape.SequenceIn(control, encoding) == EnvelopeShape.HeaderSequence;
        if (logger.IsEnabled(LogLevel.Information))
        {
            (string signOn, string created) = (
                MessageText.Escape(header.SignOnId.ToString()),
                MessageText.Value(header.CreationDate)
            );
            Log.HeaderRead(logger, layout.Name, signOn, created, header.RecordCount);
        }

        if (_translatedCounts is not null && layout.Schema.HasBinaryNumbers)
        {
            return TextModeTransfer.Refusal(layout, "the binary fields of its header have changed", offset);
        }

        if (_translatedCounts is not null)
        {
            WarnOfTranslation(_translatedCounts, offset);
        }

        // With no count, nothing else would notice records that lost their line ends and joined the header.
        return header.RecordCount is null && RunsOn(control, header)
            ? CcfDiagnostic.Error(
                CcfCode.InvalidHeader,
                $"The header at file offset {offset} has no readable count, and runs on for more than a record. Line ends were probably lost.",
                offset
            )
            : HeaderRules.Check(envelope, header, offset, layout, expectedDate);
    }

    private void WarnOfTranslation(long[] counts, long offset)
    {
        if (counts.Length > 0)
        {
            const string Restored =
                "The header's binary length and counts were translated as text, by a transfer in text mode. They have been translated back.";
            diagnostics.Warn(CcfCode.TranslatedHeader, Restored, record: null, offset);
        }

        if (counts.Length != 1)
        {
            string message =
                counts.Length == 0
                    ? "The header's binary length and counts are unreadable, probably after a transfer in text mode, so missing records cannot be noticed."
                    : $"The header states {string.Join(" or ", counts)} records, depending on the transfer's translation table, so a file cut from one count to another cannot be noticed.";
            diagnostics.Warn(CcfCode.UnverifiedCount, message, record: null, offset);
        }
    }

    private CcfDiagnostic? OnTrailer(
        EnvelopeShape envelope,
        ControlRecord trailer,
        ReadOnlySpan<byte> control,
        long offset,
        long records
    )
    {
        IsClosed = true;
        ControlRecord header = _headers[^1];
        return HeaderRules.Compare(envelope, header, trailer, offset)
            ?? (_isNumbered ? HeaderRules.CheckSequence(control, encoding, offset) : null)
            ?? CheckCount("trailer", trailer.RecordCount, offset, records)
            ?? CheckCount("header", header.RecordCount, offset, records)
            ?? (RunsOn(control, trailer) ? DataAfterTrailer(offset + envelope.Length) : null);
    }

    /// <summary>Whether a control record is longer than filler can explain, as when the line end after it was lost.</summary>
    private bool RunsOn(ReadOnlySpan<byte> control, ControlRecord decoded) =>
        TextCodec.Trim(control, encoding).Length
        > Math.Max(decoded.RecordLength ?? layout.RecordLength, RecordLimits.CardLength);

    private CcfDiagnostic? ClosePart(long offset, long records, string what, string cause)
    {
        if (shape is null || Header is not { } header || IsClosed)
        {
            return null;
        }

        if (_translatedCounts?.Contains(RecordsInPart(records)) == true)
        {
            _headers[^1] = header with { RecordCount = (int)RecordsInPart(records) };
            return null;
        }

        if (!shape.HasTrailer)
        {
            return CheckCount("header", header.RecordCount, offset, records);
        }

        return CcfDiagnostic.Error(
            CcfCode.MissingTrailer,
            $"{what} at file offset {offset} with no trailer before it, after {MessageText.Count(RecordsInPart(records), "record")} "
                + $"where the header states {MessageText.Count(header.RecordCount.GetValueOrDefault(), "record")}. {cause}",
            offset
        );
    }

    private CcfDiagnostic? CheckCount(string control, int? stated, long offset, long records)
    {
        long found = RecordsInPart(records);
        return stated is null || stated == found
            ? null
            : CcfDiagnostic.Error(
                CcfCode.CountMismatch,
                $"The {control} states {MessageText.Count(stated.Value, "record")}, but {MessageText.Count(found, "record")} came before file offset {offset}. "
                    + (
                        found > stated
                            ? "Records were repeated or added, or a line was split."
                            : "Records were lost, or the transfer was cut short."
                    ),
                offset,
                nameof(ControlRecord.RecordCount)
            );
    }
}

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
    private long _recordsBeforePart;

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
                $"The file does not begin with a header, but has a header or trailer at file offset {offset}. Its start was lost, or something was put before it.",
                offset
            );
        }

        bool isTrailer = shape.IsTrailer(control, encoding);
        if (IsClosed && (isTrailer || (shape == EnvelopeShape.CcfII && !EnvelopeShape.IsCcfIIHeader(control, encoding))))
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

        return isTrailer ? OnTrailer(shape, decoded.Record, control, offset, records) : OnHeader(shape, decoded, control, offset, records);
    }

    public CcfDiagnostic? OnEnd(long offset, long records) =>
        ClosePart(offset, records, "The file ends", "The transfer was probably cut short, or has not finished yet.");

    private CcfDiagnostic? OnHeader(EnvelopeShape envelope, DecodedControl decoded, ReadOnlySpan<byte> control, long offset, long records)
    {
        ControlRecord header = decoded.Record;
        _headers.Add(header);
        (_recordsBeforePart, IsClosed) = (records, false);
        if (logger.IsEnabled(LogLevel.Information))
        {
            (string signOn, string created) = (MessageText.Escape(header.SignOnId.ToString()), MessageText.Value(header.CreationDate));
            Log.HeaderRead(logger, layout.Name, signOn, created, header.RecordCount);
        }

        if (decoded.Warning != CcfCode.None && layout.Schema.HasBinaryNumbers)
        {
            return TextModeTransfer.Refusal(layout, "the binary fields of its header have changed", offset);
        }

        if (decoded.Warning != CcfCode.None)
        {
            diagnostics.Warn(
                decoded.Warning,
                decoded.Warning == CcfCode.TranslatedHeader
                    ? "The header's binary length and counts were translated as text, by a transfer in text mode. They have been translated back."
                    : "The header's binary length and counts are unreadable, probably after a transfer in text mode, so missing records cannot be noticed.",
                record: null,
                offset
            );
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

    private CcfDiagnostic? OnTrailer(EnvelopeShape envelope, ControlRecord trailer, ReadOnlySpan<byte> control, long offset, long records)
    {
        IsClosed = true;
        ControlRecord header = _headers[^1];
        return HeaderRules.Compare(envelope, header, trailer, offset)
            ?? CheckCount("trailer", trailer.RecordCount, offset, records)
            ?? CheckCount("header", header.RecordCount, offset, records)
            ?? (RunsOn(control, trailer) ? DataAfterTrailer(offset + envelope.Length) : null);
    }

    /// <summary>Whether a control record is longer than filler can explain, as when the line end after it was lost.</summary>
    private bool RunsOn(ReadOnlySpan<byte> control, ControlRecord decoded) =>
        TextCodec.Trim(control, encoding).Length > Math.Max(decoded.RecordLength ?? layout.RecordLength, RecordLimits.CardLength);

    private CcfDiagnostic? ClosePart(long offset, long records, string what, string cause)
    {
        if (shape is null || Header is not { } header || IsClosed)
        {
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

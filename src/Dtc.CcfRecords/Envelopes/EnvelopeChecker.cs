using Microsoft.Extensions.Logging;

namespace Dtc.CcfRecords;

/// <summary>Checks the order and the record counts of a file's headers and trailers.</summary>
/// <remarks>
/// The reader calls <see cref="OnControl"/>, <see cref="OnData"/> and <see cref="OnEnd"/> in file order. Each returns
/// the error that must stop reading, or null. A header opens a part, and its trailer closes it. The CCF envelope has
/// no trailer, so there the count is checked at the next header or at the end of the file. In every method,
/// <c>recordsRead</c> is the number of data records so far in the whole file, including rejected ones.
/// </remarks>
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

    // These describe the current part. Each header resets them.
    private long _recordsBeforePart;
    private long _headerOffset;
    private long[]? _translatedCounts;
    private bool _hasSequenceNumber;

    public IReadOnlyList<ControlRecord> Headers => field ??= _headers.AsReadOnly();

    /// <summary>The header of the current part, or null before the first header.</summary>
    public ControlRecord? Header => _headers.Count == 0 ? null : _headers[^1];

    /// <summary>Whether the last record was a trailer, so that only a header or the end may follow.</summary>
    public bool IsClosed { get; private set; }

    public static CcfDiagnostic DataAfterTrailer(long offset) =>
        CcfDiagnostic.Error(
            CcfCode.DataAfterTrailer,
            $"The file goes on after its trailer, at file offset {offset}, "
                + "with something that is not a header of the same kind. "
                + "Something was appended to it, or it was written over a longer file.",
            offset
        );

    public long RecordsInPart(long recordsRead) => recordsRead - _recordsBeforePart;

    /// <summary>Checks a header or trailer.</summary>
    public CcfDiagnostic? OnControl(ReadOnlySpan<byte> control, long offset, long recordsRead)
    {
        if (shape is null)
        {
            return UnexpectedControl(offset, recordsRead);
        }

        return shape.IsTrailer(control, encoding)
            ? OnTrailer(shape, control, offset, recordsRead)
            : OnHeader(shape, control, offset, recordsRead);
    }

    /// <summary>Takes the first record of a block. If it begins a part, checks that the part is new.</summary>
    public CcfDiagnostic? OnData(ReadOnlySpan<byte> record, long recordsRead)
    {
        bool beginsPart = RecordsInPart(recordsRead) == 0 && _headers.Count > 0;
        if (!beginsPart)
        {
            return null;
        }

        return _parts.Add(_headers[^1], _headerOffset, TextCodec.Trim(record, encoding));
    }

    /// <summary>Checks that the last part is complete.</summary>
    public CcfDiagnostic? OnEnd(long offset, long recordsRead) =>
        FinishPart(
            offset,
            recordsRead,
            endedBy: "The file ends",
            likelyCause: "The transfer was probably cut short, or has not finished yet."
        );

    /// <summary>The error for a header or trailer in a file that is read with no envelope.</summary>
    private static CcfDiagnostic UnexpectedControl(long offset, long recordsRead)
    {
        string message =
            recordsRead == 0
                ? $"The file is read with no envelope, but has a header at file offset {offset}. "
                    + "Do not name the envelope None for it."
                : $"The file does not begin with a header, but has a header or trailer at file offset {offset}. "
                    + "Its start was lost, or something was put before it.";
        return CcfDiagnostic.Error(CcfCode.InvalidHeader, message, offset);
    }

    private CcfDiagnostic? OnHeader(EnvelopeShape envelope, ReadOnlySpan<byte> control, long offset, long recordsRead)
    {
        CcfDiagnostic? previousPartError = FinishPart(
            offset,
            recordsRead,
            endedBy: "Another header stands",
            likelyCause: "A transfer was probably cut short and then started again into the same file."
        );
        if (previousPartError is not null)
        {
            return previousPartError;
        }

        DecodedControl decoded = ControlDecoder.Decode(envelope, control, encoding, offset, layout);
        if (decoded.Error is not null)
        {
            return decoded.Error;
        }

        if (_headers.Count == PartHistory.MaxParts)
        {
            return PartHistory.TooManyParts(offset);
        }

        ControlRecord header = decoded.Record;
        _headers.Add(header);
        _recordsBeforePart = recordsRead;
        _headerOffset = offset;
        _translatedCounts = decoded.TranslatedCounts;
        _hasSequenceNumber =
            envelope.IsMeantBy(CcfEnvelope.CcfII)
            && EnvelopeShape.ReadSequenceNumber(control, encoding) == EnvelopeShape.HeaderSequence;
        IsClosed = false;
        LogHeader(header);

        if (_translatedCounts is not null)
        {
            if (layout.Schema.HasBinaryNumbers)
            {
                return TextModeTransfer.TranslatedFileError(
                    layout,
                    "the binary fields of its header have changed",
                    offset
                );
            }

            WarnOfTranslation(_translatedCounts, offset);
        }

        // With no count, nothing else would notice records that lost their line ends and joined the header.
        if (header.RecordCount is null && IsTooLong(control, header))
        {
            string message =
                $"The header at file offset {offset} has no readable count, and runs on for more than a record. "
                + "Line ends were probably lost.";
            return CcfDiagnostic.Error(CcfCode.InvalidHeader, message, offset);
        }

        return HeaderRules.CheckHeader(envelope, header, offset, layout, expectedDate);
    }

    private void LogHeader(ControlRecord header)
    {
        if (logger.IsEnabled(LogLevel.Information))
        {
            string signOn = MessageText.Escape(header.SignOnId.ToString());
            string creationDate = MessageText.Value(header.CreationDate);
            Log.HeaderRead(logger, layout.Name, signOn, creationDate, header.RecordCount);
        }
    }

    private void WarnOfTranslation(long[] possibleCounts, long offset)
    {
        if (possibleCounts.Length == 0)
        {
            const string Unreadable =
                "The header's binary length and counts are unreadable, probably after a transfer in text mode, "
                + "so missing records cannot be noticed.";
            diagnostics.Warn(CcfCode.UnverifiedCount, Unreadable, record: null, offset);
            return;
        }

        const string Restored =
            "The header's binary length and counts were translated as text, by a transfer in text mode. "
            + "They have been translated back.";
        diagnostics.Warn(CcfCode.TranslatedHeader, Restored, record: null, offset);

        if (possibleCounts.Length > 1)
        {
            string ambiguous =
                $"The header states {string.Join(" or ", possibleCounts)} records, "
                + "depending on the transfer's translation table, "
                + "so a file cut from one count to another cannot be noticed.";
            diagnostics.Warn(CcfCode.UnverifiedCount, ambiguous, record: null, offset);
        }
    }

    private CcfDiagnostic? OnTrailer(EnvelopeShape envelope, ReadOnlySpan<byte> control, long offset, long recordsRead)
    {
        if (IsClosed)
        {
            return DataAfterTrailer(offset);
        }

        DecodedControl decoded = ControlDecoder.Decode(envelope, control, encoding, offset, layout);
        if (decoded.Error is not null)
        {
            return decoded.Error;
        }

        IsClosed = true;
        ControlRecord header = _headers[^1];
        ControlRecord trailer = decoded.Record;

        // The first error is the one reported.
        CcfDiagnostic? error = HeaderRules.CheckTrailer(envelope, header, trailer, offset);
        if (_hasSequenceNumber)
        {
            error ??= HeaderRules.CheckTrailerSequence(control, encoding, offset);
        }

        error ??= CheckCount("trailer", trailer.RecordCount, offset, recordsRead);
        error ??= CheckCount("header", header.RecordCount, offset, recordsRead);
        if (error is null && IsTooLong(control, trailer))
        {
            return DataAfterTrailer(offset + envelope.Length);
        }

        return error;
    }

    /// <summary>Whether a header or trailer is too long even with filler, as when its line end was lost.</summary>
    private bool IsTooLong(ReadOnlySpan<byte> control, ControlRecord decoded)
    {
        int recordLength = decoded.RecordLength ?? layout.RecordLength;
        int maxLength = Math.Max(recordLength, RecordLimits.CardLength);
        return TextCodec.Trim(control, encoding).Length > maxLength;
    }

    /// <summary>Checks the open part, if there is one, when another header or the end of the file is reached.</summary>
    /// <param name="offset">The file offset where the part ends.</param>
    /// <param name="recordsRead">The number of data records so far.</param>
    /// <param name="endedBy">The start of the message for a missing trailer.</param>
    /// <param name="likelyCause">The last sentence of that message.</param>
    private CcfDiagnostic? FinishPart(long offset, long recordsRead, string endedBy, string likelyCause)
    {
        if (shape is null || _headers.Count == 0 || IsClosed)
        {
            return null;
        }

        ControlRecord header = _headers[^1];
        long actualCount = RecordsInPart(recordsRead);

        // A translated header can have several possible counts. The one that matches the records is taken as right.
        if (_translatedCounts is not null && _translatedCounts.Contains(actualCount))
        {
            _headers[^1] = header with { RecordCount = (int)actualCount };
            return null;
        }

        if (!shape.HasTrailer)
        {
            return CheckCount("header", header.RecordCount, offset, recordsRead);
        }

        string actual = MessageText.Count(actualCount, "record");
        string stated = MessageText.Count(header.RecordCount.GetValueOrDefault(), "record");
        string message =
            $"{endedBy} at file offset {offset} with no trailer before it, after {actual} "
            + $"where the header states {stated}. {likelyCause}";
        return CcfDiagnostic.Error(CcfCode.MissingTrailer, message, offset);
    }

    private CcfDiagnostic? CheckCount(string controlName, int? statedCount, long offset, long recordsRead)
    {
        long actualCount = RecordsInPart(recordsRead);
        if (statedCount is null || statedCount == actualCount)
        {
            return null;
        }

        string stated = MessageText.Count(statedCount.Value, "record");
        string actual = MessageText.Count(actualCount, "record");
        string cause =
            actualCount > statedCount
                ? "Records were repeated or added, or a line was split."
                : "Records were lost, or the transfer was cut short.";
        string message = $"The {controlName} states {stated}, but {actual} came before file offset {offset}. {cause}";
        return CcfDiagnostic.Error(CcfCode.CountMismatch, message, offset, nameof(ControlRecord.RecordCount));
    }
}

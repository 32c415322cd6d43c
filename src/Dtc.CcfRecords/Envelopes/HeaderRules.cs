namespace Dtc.CcfRecords;

/// <summary>What a header must say, and what a trailer must repeat of it.</summary>
internal static class HeaderRules
{
    /// <summary>The fault in a header at this file offset, given the layout to read with, or null if there is none.</summary>
    public static CcfDiagnostic? Check(EnvelopeShape shape, ControlRecord header, long offset, RecordLayout layout, DateTime? expectedDate)
    {
        CcfDiagnostic Fault(CcfCode code, string field, string message) =>
            CcfDiagnostic.Error(code, message, offset + shape.Field(field).Offset, field);

        if (header.DataTypeCreated != layout.Name)
        {
            return WrongLayout(shape, header.DataTypeCreated.ToString(), offset, layout);
        }

        if (header.RecordLength < layout.RecordLength || header.RecordLength > RecordLimits.MaxLength)
        {
            return Fault(
                header.RecordLength < layout.RecordLength ? CcfCode.WrongRecordLength : CcfCode.RecordTooLong,
                nameof(header.RecordLength),
                $"The header states a record length of {header.RecordLength}, but {layout.Name} records have {layout.RecordLength} bytes. "
                    + "The file is of another version of the layout, or its header is damaged."
            );
        }

        return expectedDate is { } expected && header.CreationDate != expected.Date
            ? Fault(
                CcfCode.UnexpectedDate,
                nameof(header.CreationDate),
                $"The header dates the data {MessageText.Value(header.CreationDate)}, but {MessageText.Value(expected.Date)} was expected. "
                    + "This is probably another day's copy of the file."
            )
            : null;
    }

    public static CcfDiagnostic WrongLayout(EnvelopeShape shape, string named, long offset, RecordLayout layout) =>
        CcfDiagnostic.Error(
            CcfCode.WrongLayout,
            $"The header at file offset {offset} names {MessageText.Quote(named)}, not {layout.Name}. This is another function's file.",
            offset + shape.Created.Offset,
            shape.Created.Name
        );

    /// <summary>The first field in which a trailer departs from its header, or null if there is none. Counts are checked apart.</summary>
    public static CcfDiagnostic? Compare(EnvelopeShape shape, ControlRecord header, ControlRecord trailer, long offset)
    {
        bool isNumbered =
            trailer.RecordId == shape.TrailerId
            && trailer.SequenceNumber.ToString().Count(c => c is >= '0' and <= '9') == EnvelopeShape.TrailerSequence.Length;
        (string Field, object? Expected, object? Found)[] repeated =
        [
            (nameof(header.SignOnId), header.SignOnId, trailer.SignOnId),
            (nameof(header.DataTypeRequested), header.DataTypeRequested, trailer.DataTypeRequested),
            (nameof(header.DataTypeCreated), header.DataTypeCreated, trailer.DataTypeCreated),
            (nameof(header.CreationDate), header.CreationDate, trailer.CreationDate),
            (nameof(header.SpoolDate), header.SpoolDate, trailer.SpoolDate),
            (nameof(header.LoadTime), header.LoadTime, trailer.LoadTime),
            (nameof(header.RecordLength), header.RecordLength, trailer.RecordLength),
            (
                nameof(header.SequenceNumber),
                isNumbered ? (FixedText)EnvelopeShape.TrailerSequence : trailer.SequenceNumber,
                trailer.SequenceNumber
            ),
        ];
        foreach ((string field, object? expected, object? found) in repeated.Where(pair => !Equals(pair.Expected, pair.Found)))
        {
            long at = offset + shape.Field(field).Offset;
            return CcfDiagnostic.Error(
                CcfCode.TrailerMismatch,
                $"The trailer's {field} (file offset {at}) is {MessageText.Value(found)}, but its header calls for {MessageText.Value(expected)}. "
                    + "Pieces of two files were probably joined, as when a transfer is resumed after the file has changed.",
                at,
                field
            );
        }

        return null;
    }
}

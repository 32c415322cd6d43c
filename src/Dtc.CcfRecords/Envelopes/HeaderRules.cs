namespace Dtc.CcfRecords;

/// <summary>What a header must say, and what a trailer must repeat of it.</summary>
internal static class HeaderRules
{
    /// <summary>The fault in a header at this file offset, given the layout to read with, or null if there is none.</summary>
    public static CcfDiagnostic? Check(
        EnvelopeShape shape,
        ControlRecord header,
        long offset,
        RecordLayout layout,
        DateTime? expectedDate
    )
    {
        CcfDiagnostic Fault(CcfCode code, string field, string message) =>
            CcfDiagnostic.Error(code, message, offset + shape.Field(field).Offset, field);

        if (!layout.Schema.IsNamedBy(header.DataTypeCreated.ToString()))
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

        if (header.CreationDate < layout.Schema.Options.ValidFrom)
        {
            return Fault(
                CcfCode.WrongLayout,
                nameof(header.CreationDate),
                $"The header dates the data {MessageText.Value(header.CreationDate)}, but this layout of {layout.Name} holds only from "
                    + $"{MessageText.Value(layout.Schema.Options.ValidFrom)}. Earlier files have fields that would be read wrongly, so they need a layout of their own."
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
        (string Field, object? Expected, object? Found)[] repeated =
        [
            (nameof(header.SignOnId), header.SignOnId, trailer.SignOnId),
            (nameof(header.DataTypeRequested), header.DataTypeRequested, trailer.DataTypeRequested),
            (nameof(header.DataTypeCreated), header.DataTypeCreated, trailer.DataTypeCreated),
            (nameof(header.CreationDate), header.CreationDate, trailer.CreationDate),
            (nameof(header.SpoolDate), header.SpoolDate, trailer.SpoolDate),
            (nameof(header.LoadTime), header.LoadTime, trailer.LoadTime),
            (nameof(header.RecordLength), header.RecordLength, trailer.RecordLength),
        ];
        (string? field, object? expected, object? found) = Array.Find(repeated, pair =>
            !Equals(pair.Expected, pair.Found)
        );
        return field is null ? null : Mismatch(shape.Field(field), offset, expected, found);
    }

    /// <summary>A <c>TLR</c> that has a sequence number must have the last one, if its header has the first.</summary>
    public static CcfDiagnostic? CheckSequence(ReadOnlySpan<byte> trailer, CcfEncoding encoding, long offset)
    {
        string sequence = EnvelopeShape.SequenceIn(trailer, encoding);
        bool isNumbered =
            sequence.Length > 0
            && sequence.All(c => c is >= '0' and <= '9')
            && encoding.Matches(trailer[..3], EnvelopeShape.CcfII.TrailerId!);
        return isNumbered && sequence != EnvelopeShape.TrailerSequence
            ? Mismatch(EnvelopeShape.Sequence, offset, EnvelopeShape.TrailerSequence, sequence)
            : null;
    }

    private static CcfDiagnostic Mismatch(LayoutField field, long offset, object? expected, object? found)
    {
        return CcfDiagnostic.Error(
            CcfCode.TrailerMismatch,
            $"The trailer's {field.Name} (file offset {offset + field.Offset}) is {MessageText.Value(found)}, but its header calls for {MessageText.Value(expected)}. "
                + "Pieces of two files were probably joined, as when a transfer is resumed after the file has changed.",
            offset + field.Offset,
            field.Name
        );
    }
}

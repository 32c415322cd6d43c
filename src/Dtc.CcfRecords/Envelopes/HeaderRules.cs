namespace Dtc.CcfRecords;

/// <summary>
/// Checks the values of a header against the layout, and those of a trailer against its header. Each check takes the
/// record's file offset, and returns the first error or null.
/// </summary>
internal static class HeaderRules
{
    /// <summary>Checks a header's data type, record length and date.</summary>
    public static CcfDiagnostic? CheckHeader(
        EnvelopeShape shape,
        ControlRecord header,
        long offset,
        RecordLayout layout,
        DateTime? expectedDate
    )
    {
        string dataType = header.DataTypeCreated.ToString();
        if (!layout.Schema.IsNamedBy(dataType))
        {
            return WrongLayout(shape, dataType, offset, layout);
        }

        bool isTooShort = header.RecordLength < layout.RecordLength;
        bool isTooLong = header.RecordLength > RecordLimits.MaxLength;
        if (isTooShort || isTooLong)
        {
            CcfCode code = isTooShort ? CcfCode.WrongRecordLength : CcfCode.RecordTooLong;
            string message =
                $"The header states a record length of {header.RecordLength}, "
                + $"but {layout.Name} records have {layout.RecordLength} bytes. "
                + "The file is of another version of the layout, or its header is damaged.";
            return FieldError(code, message, shape.Field(nameof(header.RecordLength)), offset);
        }

        return layout.Schema.Structure?.NamesDate == true
            ? null
            : CheckDate(header.CreationDate, shape.CreationDate, offset, layout.Schema, expectedDate);
    }

    /// <summary>
    /// Checks the date of a file against the day that the layout holds from, and the day that is expected.
    /// </summary>
    public static CcfDiagnostic? CheckDate(
        DateTime? date,
        LayoutField field,
        long offset,
        LayoutSchema schema,
        DateTime? expectedDate
    )
    {
        string Found() =>
            field.IsConfidential ? "The header gives another date"
            : date is null ? "The header gives no date"
            : $"The header dates the data {MessageText.Value(date)}";

        if (date < schema.Options.ValidFrom)
        {
            string message =
                $"{Found()}, but this layout of {schema.Name} holds only from {MessageText.Value(schema.Options.ValidFrom)}. "
                + "Earlier files have fields that would be read wrongly, so they need a layout of their own.";
            return FieldError(CcfCode.WrongLayout, message, field, offset);
        }

        if (expectedDate is DateTime expected && date != expected.Date)
        {
            string message =
                $"{Found()}, but {MessageText.Value(expected.Date)} was expected. "
                + "This is probably another day's copy of the file.";
            return FieldError(CcfCode.UnexpectedDate, message, field, offset);
        }

        return null;
    }

    /// <summary>The error for a header whose data type is not the layout's.</summary>
    public static CcfDiagnostic WrongLayout(EnvelopeShape shape, string dataType, long offset, RecordLayout layout)
    {
        string message =
            $"The header at file offset {offset} names {MessageText.Quote(dataType)}, not {layout.Name}. "
            + "This is another function's file.";
        return FieldError(CcfCode.WrongLayout, message, shape.Created, offset);
    }

    /// <summary>Checks that a trailer repeats its header. The caller checks the record counts.</summary>
    public static CcfDiagnostic? CheckTrailer(
        EnvelopeShape shape,
        ControlRecord header,
        ControlRecord trailer,
        long offset
    )
    {
        (string Name, object? Expected, object? Found)[] repeatedFields =
        [
            (nameof(header.SignOnId), header.SignOnId, trailer.SignOnId),
            (nameof(header.DataTypeRequested), header.DataTypeRequested, trailer.DataTypeRequested),
            (nameof(header.DataTypeCreated), header.DataTypeCreated, trailer.DataTypeCreated),
            (nameof(header.CreationDate), header.CreationDate, trailer.CreationDate),
            (nameof(header.SpoolDate), header.SpoolDate, trailer.SpoolDate),
            (nameof(header.LoadTime), header.LoadTime, trailer.LoadTime),
            (nameof(header.RecordLength), header.RecordLength, trailer.RecordLength),
        ];
        foreach ((string name, object? expected, object? found) in repeatedFields)
        {
            if (!Equals(expected, found))
            {
                return TrailerMismatch(shape.Field(name), offset, expected, found);
            }
        }

        return null;
    }

    /// <summary>
    /// Checks the trailer of a part whose header has the sequence number 000000. If the trailer is a <c>TLR</c> with a
    /// sequence number, that must be 999999.
    /// </summary>
    public static CcfDiagnostic? CheckTrailerSequence(ReadOnlySpan<byte> trailer, CcfEncoding encoding, long offset)
    {
        string sequence = EnvelopeShape.ReadSequenceNumber(trailer, encoding);
        string trailerId = EnvelopeShape.CcfII.TrailerId!;
        bool isNumber = sequence.Length > 0 && sequence.All(c => c is >= '0' and <= '9');
        bool isCcfIITrailer = isNumber && encoding.Matches(trailer[..trailerId.Length], trailerId);
        if (isCcfIITrailer && sequence != EnvelopeShape.TrailerSequence)
        {
            return TrailerMismatch(EnvelopeShape.Sequence, offset, EnvelopeShape.TrailerSequence, sequence);
        }

        return null;
    }

    private static CcfDiagnostic TrailerMismatch(LayoutField field, long offset, object? expected, object? found)
    {
        string message =
            $"The trailer's {field.Name} (file offset {offset + field.Offset}) is {MessageText.Value(found)}, "
            + $"but its header calls for {MessageText.Value(expected)}. "
            + "Pieces of two files were probably joined, as when a transfer is resumed after the file has changed.";
        return FieldError(CcfCode.TrailerMismatch, message, field, offset);
    }

    private static CcfDiagnostic FieldError(CcfCode code, string message, LayoutField field, long recordOffset) =>
        CcfDiagnostic.Error(code, message, recordOffset + field.Offset, field.Name);
}

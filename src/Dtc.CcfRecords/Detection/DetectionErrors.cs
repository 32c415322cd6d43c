namespace Dtc.CcfRecords;

/// <summary>The errors that stop a file before its first record is read.</summary>
internal static class DetectionErrors
{
    public static CcfDiagnostic Empty(long length)
    {
        string state = length == 0 ? "is empty" : "has no records, only blanks or line ends";
        return CcfDiagnostic.Error(
            CcfCode.EmptyFile,
            $"The file {state}. The transfer probably failed or has not begun. "
                + "If an empty file with no header is in order, name the envelope None.",
            0
        );
    }

    public static CcfDiagnostic Foreign(string description, RecordLayout? layout)
    {
        string expected = layout is { IsDtcFunction: false } ? $"a file of {layout.Name} records" : "a DTC file";
        return CcfDiagnostic.Error(CcfCode.UnrecognizedFile, $"This is not {expected}: it is {description}.", 0);
    }

    public static CcfDiagnostic AmbiguousEncoding(CcfEncoding chosen, CcfEncoding other) =>
        new(
            CcfSeverity.Warning,
            CcfCode.AmbiguousForm,
            $"The file has too little text to tell {chosen.Name} from {other.Name}, and is read as {chosen.Name}. "
                + "Name its encoding (--encoding).",
            offset: 0
        );

    public static CcfDiagnostic AmbiguousLineEnd(LayoutField field, LayoutSchema schema) =>
        new(
            CcfSeverity.Warning,
            CcfCode.AmbiguousForm,
            "Every record ends in the byte of a line end, which is read as part of a binary field. "
                + $"If it is a line end, the {schema.Noun} is too long. If not, name the framing (--framing).",
            offset: field.Offset,
            field: field.Name
        );

    public static CcfDiagnostic NoLayout(RecordLayout? suggestedLayout)
    {
        string advice = suggestedLayout is null
            ? "Name its layout, or give a layout file or a copybook."
            : $"Its records read as {suggestedLayout.Name}: if that is right, name that layout.";
        return CcfDiagnostic.Error(
            CcfCode.UnrecognizedFile,
            $"The file has no header to name its function, and no layout was given. {advice}",
            0
        );
    }

    /// <summary>The header names a function that has no layout, or whose layout is not the caller's.</summary>
    public static CcfDiagnostic WrongFunction(FoundHeader header, RecordLayout? named, FormOptions options)
    {
        // The name in a damaged header cannot be trusted, so the damage is reported instead.
        if (header.Decode(named).Error is { } damaged)
        {
            return damaged;
        }

        return options.Layout is null
            ? UnknownLayout(header.Name, options.KnownLayouts.All, header.Offset + header.Shape.Created.Offset)
            : HeaderRules.WrongLayout(header.Shape, header.Name, header.Offset, options.Layout);
    }

    private static CcfDiagnostic UnknownLayout(string name, IEnumerable<RecordLayout> knownLayouts, long offset)
    {
        string knownNames = string.Join(", ", knownLayouts.Select(layout => layout.Name).Distinct());
        return CcfDiagnostic.Error(
            CcfCode.UnknownLayout,
            $"The header names the function {MessageText.Value(name)}, which has no layout here. "
                + $"Known are {knownNames}. "
                + "This is another function's file, or one that needs a layout of your own: "
                + "a layout file or a copybook. "
                + "Without one, 'ccf validate --envelope-only' and CcfFile.OpenEnvelope still check its header, "
                + "trailer, counts and lengths.",
            offset,
            nameof(ControlRecord.DataTypeCreated)
        );
    }

    public static CcfDiagnostic WrongEnvelope(CcfEnvelope expected, string found, long offset) =>
        CcfDiagnostic.Error(
            CcfCode.InvalidHeader,
            $"The file should begin with a {expected} header, but what it begins with is {found}. "
                + "It was requested in another way, or its start was lost.",
            offset
        );

    public static CcfDiagnostic BytesBeforeHeader(long count) =>
        CcfDiagnostic.Error(
            CcfCode.InvalidHeader,
            $"The file has {MessageText.Count(count, "byte")} before the header. "
                + "Something was put before it, such as a banner, a command's echo or a length.",
            0
        );

    public static CcfDiagnostic NoLength(long offset) =>
        CcfDiagnostic.Error(
            CcfCode.InvalidHeader,
            "The header gives no function or no record length, and there is no layout to give them. "
                + "Give the record length.",
            offset
        );

    public static CcfDiagnostic TrailerFirst(long offset) =>
        CcfDiagnostic.Error(
            CcfCode.InvalidHeader,
            "The file begins with a trailer, where its header should be. Everything before it was lost.",
            offset
        );

    public static CcfDiagnostic ShiftedRdws(long offset) =>
        CcfDiagnostic.Error(
            CcfCode.InvalidFraming,
            $"From file offset {offset} on, records stand behind descriptor words (RDW), "
                + "but the bytes before do not lead there. The file's start was damaged or lost.",
            0
        );

    public static CcfDiagnostic TranslatedRdws() =>
        CcfDiagnostic.Error(
            CcfCode.InvalidFraming,
            "The descriptor words (RDW) lead from record to record only when translated back to EBCDIC, "
                + "so the file was sent in text mode. Have it sent again in binary mode.",
            0
        );

    public static CcfDiagnostic NoDate(DateTime expected, RecordLayout layout)
    {
        string reason = layout.IsDtcFunction
            ? "the file has no header to give its date. Request it with a header."
            : $"the {layout.Schema.Noun} declares no field that dates the file.";
        return CcfDiagnostic.Error(
            CcfCode.UnexpectedDate,
            $"Data of {MessageText.Value(expected.Date)} was expected, but {reason}",
            0
        );
    }

    public static CcfDiagnostic LengthTooShort(int givenLength, FileForm form) =>
        CcfDiagnostic.Error(
            CcfCode.WrongRecordLength,
            $"A record length of {givenLength} was given, "
                + $"but these {form.Layout.Name} records have {form.Rules.RecordLength} bytes."
        );
}

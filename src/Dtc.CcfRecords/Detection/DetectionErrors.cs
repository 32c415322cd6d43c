namespace Dtc.CcfRecords;

/// <summary>The reasons for which a file is turned away before its first record.</summary>
internal static class DetectionErrors
{
    public static CcfDiagnostic Empty(long length) =>
        CcfDiagnostic.Error(
            CcfCode.EmptyFile,
            $"The file {(length == 0 ? "is empty" : "has no records, only blanks or line ends")}. The transfer probably failed or has not begun. "
                + "If an empty file with no header is in order, name the envelope None.",
            0
        );

    public static CcfDiagnostic Foreign(string description) =>
        CcfDiagnostic.Error(CcfCode.UnrecognizedFile, $"This is no DTC file: it is {description}.", 0);

    public static CcfDiagnostic NoLayout(string start, RecordLayout? lookalike) =>
        CcfDiagnostic.Error(
            CcfCode.UnrecognizedFile,
            $"The file has no header to name its function, and no layout was given. It begins with {start}. "
                + (
                    lookalike is null
                        ? "If it is a DTC file that was requested without a header, name its layout."
                        : $"Its records read as {lookalike.Name}: if that is right, name that layout."
                ),
            0
        );

    /// <summary>The header names no layout, or the layout <paramref name="named"/>, which is not the caller's.</summary>
    public static CcfDiagnostic OtherFunction(FoundHeader header, RecordLayout? named, FormOptions options)
    {
        if (header.Decode(named).Fault is { } damaged)
        {
            return damaged;
        }

        return options.Layout is null
            ? UnknownLayout(header.Name, options.KnownLayouts.All, header.Offset + header.Shape.Created.Offset)
            : HeaderRules.WrongLayout(header.Shape, header.Name, header.Offset, options.Layout);
    }

    private static CcfDiagnostic UnknownLayout(string name, IEnumerable<RecordLayout> known, long offset) =>
        CcfDiagnostic.Error(
            CcfCode.UnknownLayout,
            $"The header names the function {MessageText.Value(name)}, which has no layout here. Known are {string.Join(", ", known.Select(layout => layout.Name).Distinct())}. "
                + "This is another function's file, or one that needs a layout of your own: a layout file or a copybook. "
                + "Without one, 'ccf validate --envelope-only' and CcfFile.OpenEnvelope still check its header, trailer, counts and lengths.",
            offset,
            nameof(ControlRecord.DataTypeCreated)
        );

    public static CcfDiagnostic OtherEnvelope(CcfEnvelope named, string found, long offset) =>
        CcfDiagnostic.Error(
            CcfCode.InvalidHeader,
            $"The file should begin with a {named} header, but what it begins with is {found}. It was requested in another way, or its start was lost.",
            offset
        );

    public static CcfDiagnostic BytesBeforeHeader(long count) =>
        CcfDiagnostic.Error(
            CcfCode.InvalidHeader,
            $"The file has {MessageText.Count(count, "byte")} before the header. Something was put before it, such as a banner, a command's echo or a length.",
            0
        );

    public static CcfDiagnostic NoLength(long offset) =>
        CcfDiagnostic.Error(
            CcfCode.InvalidHeader,
            "The header gives no function or no record length, and there is no layout to give them. Give the record length.",
            offset
        );

    public static CcfDiagnostic TrailerFirst(long offset) =>
        CcfDiagnostic.Error(
            CcfCode.InvalidHeader,
            "The file begins with a trailer, where its header should be. Everything before it was lost.",
            offset
        );

    public static CcfDiagnostic LateDescriptorWords(long offset) =>
        CcfDiagnostic.Error(
            CcfCode.InvalidFraming,
            $"From file offset {offset} on, records stand behind descriptor words (RDW), but the bytes before do not lead there. The file's start was damaged or lost.",
            0
        );

    public static CcfDiagnostic TranslatedWords() =>
        CcfDiagnostic.Error(
            CcfCode.InvalidFraming,
            "The descriptor words (RDW) lead from record to record only when translated back to EBCDIC, so the file was sent in text mode. "
                + "Have it sent again in binary mode.",
            0
        );

    public static CcfDiagnostic Undated(DateTime expected) =>
        CcfDiagnostic.Error(
            CcfCode.UnexpectedDate,
            $"Data of {MessageText.Value(expected.Date)} was expected, but the file has no header to give its date. Request it with a header.",
            0
        );

    public static CcfDiagnostic? LengthTooShort(int? given, FileForm form) =>
        given < form.Rules.RecordLength
            ? CcfDiagnostic.Error(
                CcfCode.WrongRecordLength,
                $"A record length of {given} was given, but these {form.Layout.Name} records have {form.Rules.RecordLength} bytes."
            )
            : null;
}

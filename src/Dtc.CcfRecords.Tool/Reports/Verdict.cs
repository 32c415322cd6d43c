namespace Dtc.CcfRecords.Tool;

/// <summary>Whether a file can be loaded, and if not, whom to call.</summary>
internal static class Verdict
{
    private const string FetchAgain = "Fetch the file again. If it stays the same, call whoever runs the transfer.";

    public static string Headline(FileCheck check) =>
        check switch
        {
            { Stop: { } stop } => $"BAD FILE ({stop.Code}). Do not load it.",
            { Rejected: > 0 } =>
                $"BAD RECORDS: {check.Rejected:N0} of {check.Records + check.Rejected:N0}. Do not load the file as it is.",
            _ =>
                $"GOOD: {ValueText.Count(check.Records, "record")}{(check.Findings.Listed.Count > 0 ? ", with warnings" : "")}. The file can be loaded.",
        };

    public static string? Advice(FileCheck check) =>
        check.Stop?.Code switch
        {
            null when check.Rejected == 0 => IsCounted(check)
                ? null
                : "It states no count, so records lost from it would not show.",
            null => ForBadRecords(check),
            CcfCode.EmptyFile or CcfCode.MissingTrailer or CcfCode.TruncatedRecord =>
                $"It did not arrive whole. {FetchAgain}",
            CcfCode.CountMismatch
            or CcfCode.TotalMismatch
            or CcfCode.TrailerMismatch
            or CcfCode.DataAfterTrailer
            or CcfCode.InvalidHeader =>
                $"It does not agree with its own header or trailer. Fetch it again, into a new file. If it stays the same, call {Sender(check)}.",
            CcfCode.DuplicatePart => "It holds the same records twice. Fetch it again, into a new file.",
            CcfCode.TooManyParts => "Check the job that appends to it.",
            CcfCode.TranslatedFile =>
                "It was changed on its way. Ask whoever runs the transfer to send it in binary mode.",
            CcfCode.InvalidFraming or CcfCode.RecordTooLong => $"Its records cannot be told apart. {FetchAgain}",
            CcfCode.UnexpectedDate =>
                "It is not that day's file. Check that the transfer has run; if it has, call DTC.",
            CcfCode.WrongLayout or CcfCode.UnknownLayout =>
                "It holds another function, or another version of it. Check which file the job picked up.",
            CcfCode.WrongRecordLength =>
                $"Its records are not of the expected length. Check --record-length, or ask {Sender(check)} whether the layout has changed.",
            _ => "Check what the transfer saved. A file with no DTC header needs --layout or --copybook.",
        };

    private static string Sender(FileCheck check) =>
        check.Layout is null || check.Headers.Count > 0 || Layouts.All.Contains(check.Layout) ? "DTC" : "the sender";

    private static bool IsCounted(FileCheck check) =>
        check.SenderControls.Count > 0
        || (check.Headers.Count > 0 && check.Headers.All(header => header.RecordCount is not null));

    private static string ForBadRecords(FileCheck check)
    {
        long? first = check.Findings.Listed.First(diagnostic => diagnostic.Severity == CcfSeverity.Error).Record;
        string cause = check switch
        {
            { Records: 0, Rejected: > 1 } =>
                $"No record reads, so the layout is probably the wrong one, or {Sender(check)} has changed it.",
            { Headers.Count: > 0 } when IsCounted(check) =>
                "Every record arrived. Unless the file was edited here, ask DTC about the bad ones.",
            _ => $"Unless the file was edited here, fetch it again, and then ask {Sender(check)}.",
        };
        return $"{cause} To see the first, use 'ccf inspect' with --record {first}.";
    }
}

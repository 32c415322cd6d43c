namespace Dtc.CcfRecords.Tool;

/// <summary>Whether a file can be loaded, and if not, whom to call.</summary>
internal static class Verdict
{
    private const string FetchAgain = "Fetch the file again. If it stays the same, call whoever runs the transfer.";

    public static string Headline(FileCheck check)
    {
        if (check.FatalError is { } error)
        {
            return $"BAD FILE ({error.Code}). Do not load it.";
        }

        if (check.Rejected > 0)
        {
            long total = check.Records + check.Rejected;
            return $"BAD RECORDS: {check.Rejected:N0} of {total:N0}. Do not load the file as it is.";
        }

        string warnings = check.Diagnostics.Listed.Count > 0 ? ", with warnings" : "";
        return $"GOOD: {ValueText.Count(check.Records, "record")}{warnings}. The file can be loaded.";
    }

    public static string? Advice(FileCheck check)
    {
        if (check.FatalError is { } error)
        {
            return ForFatalError(check, error.Code);
        }

        if (check.Rejected > 0)
        {
            return ForBadRecords(check);
        }

        if (check.DetectsLostRecords)
        {
            return null;
        }

        return check.Controls.Any(control => control.StartsWith("count ", StringComparison.Ordinal))
            ? "It states no count that covers every record, so some lost records would not show."
            : "It states no count, so records lost from it would not show.";
    }

    private static string ForFatalError(FileCheck check, CcfCode code) =>
        code switch
        {
            CcfCode.EmptyFile or CcfCode.MissingTrailer or CcfCode.TruncatedRecord =>
                $"It did not arrive whole. {FetchAgain}",
            CcfCode.CountMismatch
            or CcfCode.TotalMismatch
            or CcfCode.TrailerMismatch
            or CcfCode.DataAfterTrailer
            or CcfCode.InvalidHeader =>
                "It does not agree with its own header or trailer. Fetch it again, into a new file. "
                    + $"If it stays the same, call {Sender(check)}.",
            CcfCode.RecordOutOfOrder or CcfCode.SequenceMismatch =>
                "A record is missing, repeated or out of place. Fetch the file again, into a new file. "
                    + $"If it stays the same, call {Sender(check)}.",
            CcfCode.DuplicatePart => "It holds the same records twice. Fetch it again, into a new file.",
            CcfCode.TooManyParts => "Check the job that appends to it.",
            CcfCode.TranslatedFile =>
                "It was changed on its way. Ask whoever runs the transfer to send it in binary mode.",
            CcfCode.InvalidFraming or CcfCode.RecordTooLong => $"Its records cannot be told apart. {FetchAgain}",
            CcfCode.UnexpectedDate when check.FatalError!.Field is null =>
                "It states no date, so --expect-date cannot be checked.",
            CcfCode.UnexpectedDate =>
                $"It is not that day's file. Check that the transfer has run; if it has, call {Sender(check)}.",
            CcfCode.WrongLayout or CcfCode.UnknownLayout => "It holds "
                + $"{(IsFromDtc(check) ? "another function, or another version of it" : "another version of the layout")}. "
                + "Check which file the job picked up.",
            CcfCode.WrongRecordLength => "Its records are not of the expected length. "
                + $"Check --record-length, or ask {Sender(check)} whether the layout has changed.",
            _ when check.HasNamedLayout => "Check what the transfer saved.",
            _ => "Check what the transfer saved. A file with no DTC header needs --layout or --copybook.",
        };

    private static bool IsFromDtc(FileCheck check) =>
        check.Layout is null ? !check.HasNamedLayout : check.Headers.Count > 0 || Layouts.All.Contains(check.Layout);

    private static string Sender(FileCheck check) => IsFromDtc(check) ? "DTC" : "the sender";

    private static string ForBadRecords(FileCheck check)
    {
        CcfDiagnostic first = check.Diagnostics.Listed.First(diagnostic => diagnostic.Severity == CcfSeverity.Error);
        return $"{LikelyCause(check)} To see the first, use 'ccf inspect' with --record {first.Record}.";
    }

    private static string LikelyCause(FileCheck check)
    {
        if (check.Records == 0 && check.Rejected > 1)
        {
            return $"No record reads, so the layout is probably the wrong one, or {Sender(check)} has changed it.";
        }

        // Descriptor words are not changed by chance, so a record of the wrong length was sent that way.
        bool hasWrongLengths = check.Diagnostics.Groups.Any(group =>
            group.Examples[0].Code == CcfCode.WrongRecordLength
        );
        bool isWholeFile = check.Records == 0 || check.Framing is CcfFraming.Rdw or CcfFraming.Blocked;
        if (check.Headers.Count == 0 && hasWrongLengths && isWholeFile)
        {
            return $"The records are not of the layout's length. Check the layout, or ask {Sender(check)} "
                + "whether it has changed.";
        }

        if (check.DetectsLostRecords)
        {
            return $"Every record arrived. Unless the file was edited here, ask {Sender(check)} about the bad ones.";
        }

        return $"Unless the file was edited here, fetch it again, and then ask {Sender(check)}.";
    }
}

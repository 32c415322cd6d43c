using Spectre.Console;

namespace Dtc.CcfRecords.Tool;

/// <summary>What people are told of a checked file.</summary>
internal static class TextReport
{
    private const int MostHeadersShown = 5;

    public static void PrintSummary(IAnsiConsole console, FileCheck check)
    {
        const string Unknown = "unknown";
        console.Line(check.File, Screen.Heading);
        console.Line($"Layout   {(check.Layout is { } layout ? LayoutTables.Title(layout) : Unknown)}");
        console.Line(
            $"Form     {(check.IsGzip ? "gzip, " : "")}encoding {check.Encoding?.Name ?? Unknown}, framing {check.Framing?.ToString() ?? Unknown}, envelope {check.Envelope?.ToString() ?? Unknown}"
        );
        foreach (ControlRecord header in check.Headers.Take(MostHeadersShown))
        {
            string signOn = header.SignOnId.IsEmpty ? "" : $", sign-on {header.SignOnId}";
            console.Line(
                $"Header   {header.DataTypeCreated} of {DateOf(header.CreationDate)}, {(header.RecordCount is { } count ? ValueText.Count(count, "record") : "no count")}{signOn}"
            );
            console.Line(
                $"         spooled {DateOf(header.SpoolDate)} {header.LoadTime}, record length {(object?)header.RecordLength ?? "not stated"}"
            );
        }

        if (check.Headers.Count > MostHeadersShown)
        {
            console.Line($"         and {ValueText.Count(check.Headers.Count - MostHeadersShown, "more header")}");
        }

        foreach ((string name, IReadOnlyDictionary<string, object?> values) in check.SenderControls)
        {
            console.Line(
                $"{name, -8} {string.Join(", ", values.Select(value => $"{value.Key} {ValueText.Of(value.Value)}"))}"
            );
        }

        console.Line($"Records  {check.Records:N0} good, {check.Rejected:N0} rejected");
    }

    public static void PrintFindings(IAnsiConsole console, FileCheck check)
    {
        foreach (Finding finding in check.Findings.Groups)
        {
            CcfDiagnostic first = finding.First[0];
            string places = finding.Count == 1 ? "" : $", {finding.Count:N0} times";
            if (finding.Count > 1 && first.Record is not null)
            {
                places +=
                    $": records {string.Join(", ", finding.First.Select(d => d.Record))}{(finding.Count > finding.First.Count ? ", ..." : "")}";
            }

            console.Line();
            console.Line(
                $"{first.Severity} {first.Code}{(first.Field is null ? "" : " in " + first.Field)}{places}",
                first.Severity == CcfSeverity.Error ? Screen.Bad : new Style(Color.Yellow)
            );
            console.Line(first.Message, indent: 2);
        }

        PrintVerdict(console, check);
    }

    public static void PrintVerdict(IAnsiConsole console, FileCheck check)
    {
        console.Line();
        console.Line(
            Verdict.Headline(check),
            check.IsValid ? new Style(Color.Green, decoration: Decoration.Bold) : Screen.Bad
        );
        if (Verdict.Advice(check) is { } advice)
        {
            console.Line(advice);
        }
    }

    private static string DateOf(DateTime? date) => date is null ? "no date" : ValueText.Of(date);
}

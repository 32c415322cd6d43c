using Spectre.Console;

namespace Dtc.CcfRecords.Tool;

/// <summary>Prints the result of a file check for people.</summary>
internal static class TextReport
{
    private const int MaxHeadersShown = 5;
    private const string Unknown = "unknown";

    public static void PrintSummary(IAnsiConsole console, FileCheck check)
    {
        string layout = check.Layout is null ? Unknown : LayoutTables.Title(check.Layout);
        console.Line(check.File, Screen.Heading);
        console.Line($"Layout   {layout}");
        console.Line($"Form     {DescribeForm(check)}");
        foreach (ControlRecord header in check.Headers.Take(MaxHeadersShown))
        {
            PrintHeader(console, header);
        }

        if (check.Headers.Count > MaxHeadersShown)
        {
            console.Line($"         and {ValueText.Count(check.Headers.Count - MaxHeadersShown, "more header")}");
        }

        foreach ((string name, IReadOnlyDictionary<string, object?> values) in check.SenderControls)
        {
            string fields = string.Join(", ", values.Select(value => $"{value.Key} {ValueText.Of(value.Value)}"));
            console.Line($"{name, -8} {fields}");
        }

        console.Line($"Records  {check.Records:N0} good, {check.Rejected:N0} rejected");
        if (check.FatalError is null)
        {
            console.Line(
                "Checked  "
                    + string.Join(", ", check.Controls.DefaultIfEmpty("the fields only: the file has no controls"))
            );
        }
    }

    /// <summary>Prints each group of errors and warnings, and then the verdict.</summary>
    public static void PrintDiagnostics(IAnsiConsole console, FileCheck check)
    {
        foreach (DiagnosticGroup group in check.Diagnostics.Groups)
        {
            CcfDiagnostic first = group.Examples[0];
            string field = first.Field is null ? "" : $" in {first.Field}";
            Style style = first.Severity == CcfSeverity.Error ? Screen.Bad : new Style(Color.Yellow);
            console.Line();
            console.Line($"{first.Severity} {first.Code}{field}{DescribeOccurrences(group)}", style);
            console.Line(first.Message, indent: 2);
        }

        PrintVerdict(console, check);
    }

    private static void PrintVerdict(IAnsiConsole console, FileCheck check)
    {
        Style style = check.IsValid ? new Style(Color.Green, decoration: Decoration.Bold) : Screen.Bad;
        console.Line();
        console.Line(Verdict.Headline(check), style);
        if (Verdict.Advice(check) is { } advice)
        {
            console.Line(advice);
        }
    }

    private static void PrintHeader(IAnsiConsole console, ControlRecord header)
    {
        string records = header.RecordCount is { } count ? ValueText.Count(count, "record") : "no count";
        string signOn = header.SignOnId.IsEmpty ? "" : $", sign-on {header.SignOnId}";
        string recordLength = header.RecordLength is { } length ? $"{length}" : "not stated";
        console.Line($"Header   {header.DataTypeCreated} of {FormatDate(header.CreationDate)}, {records}{signOn}");
        console.Line(
            $"         spooled {FormatDate(header.SpoolDate)} {header.LoadTime}, record length {recordLength}"
        );
    }

    private static string DescribeForm(FileCheck check)
    {
        string gzip = check.IsGzip ? "gzip, " : "";
        string encoding = check.Encoding?.Name ?? Unknown;
        string framing = check.Framing?.ToString() ?? Unknown;
        string envelope = check.Envelope?.ToString() ?? Unknown;
        return $"{gzip}encoding {encoding}, framing {framing}, envelope {envelope}";
    }

    private static string DescribeOccurrences(DiagnosticGroup group)
    {
        if (group.Count == 1)
        {
            return "";
        }

        string times = $", {group.Count:N0} times";
        if (group.Examples[0].Record is null)
        {
            return times;
        }

        string records = string.Join(", ", group.Examples.Select(diagnostic => diagnostic.Record));
        string ellipsis = group.Count > group.Examples.Count ? ", ..." : "";
        return $"{times}: records {records}{ellipsis}";
    }

    private static string FormatDate(DateTime? date) => date is null ? "no date" : ValueText.Of(date);
}

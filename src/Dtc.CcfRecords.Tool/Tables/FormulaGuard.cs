namespace Dtc.CcfRecords.Tool;

/// <summary>The apostrophe that keeps a spreadsheet from running text in a CSV file as a formula.</summary>
internal static class FormulaGuard
{
    /// <summary>Text that already looks guarded is guarded too, so that taking one apostrophe off is always right.</summary>
    public static bool IsNeeded(ReadOnlySpan<char> text) =>
        text is ['=' or '+' or '-' or '@' or '\t' or '\r', ..] || (text is ['\'', .. var rest] && IsNeeded(rest));

    public static string Add(ReadOnlySpan<char> text) => string.Concat("'", text);

    public static string Remove(string text) => text is ['\'', ..] && IsNeeded(text) ? text[1..] : text;
}

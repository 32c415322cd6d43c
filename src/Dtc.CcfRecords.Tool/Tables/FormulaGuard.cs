namespace Dtc.CcfRecords.Tool;

/// <summary>The apostrophe that keeps a spreadsheet from running text in a CSV file as a formula.</summary>
internal static class FormulaGuard
{
    /// <summary>Guards the text at the start of the buffer if it needs that, and returns its new length.</summary>
    public static int Add(Span<char> buffer, int length)
    {
        if (!IsNeeded(buffer[..length]))
        {
            return length;
        }

        buffer[..length].CopyTo(buffer[1..]);
        buffer[0] = '\'';
        return length + 1;
    }

    public static string Remove(string text) => text is ['\'', ..] && IsNeeded(text) ? text[1..] : text;

    /// <summary>Text that already looks guarded is guarded too, so that taking one apostrophe off is always right.</summary>
    private static bool IsNeeded(ReadOnlySpan<char> text) => text.TrimStart('\'') is ['=' or '+' or '-' or '@' or '\t' or '\r', ..];
}

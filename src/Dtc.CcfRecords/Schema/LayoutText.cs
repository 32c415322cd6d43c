namespace Dtc.CcfRecords;

/// <summary>What the text of a copybook and of a layout file have in common.</summary>
internal static class LayoutText
{
    /// <summary>The text without the marks that editors put around it, and with LF for every line end.</summary>
    public static string Clean(string text, string what)
    {
        if (text.Length > SchemaLimits.TextLength)
        {
            throw new CcfLayoutException(
                $"The {what} has more than {MessageText.Count(SchemaLimits.TextLength, "character")}. It is probably another file."
            );
        }

        text = text.TrimStart('\uFEFF')
            .TrimEnd('\u001A', '\0')
            .Replace("\r\r\n", "\n")
            .Replace("\r\n", "\n")
            .Replace('\r', '\n')
            .Replace('\u0085', '\n');
        if (text.Contains('\0') || text.Contains("@@@@@@\uFFFD"))
        {
            throw new CcfLayoutException(
                $"The {what} is no text in the encoding that it was read in. If it is EBCDIC, or UTF-16 with no byte order mark, save it as UTF-8."
            );
        }

        return string.IsNullOrWhiteSpace(text) ? throw new CcfLayoutException($"The {what} is empty.") : text;
    }

    /// <summary>The likely cause of a mistake near this text, if one of its characters shows it. It begins with a blank.</summary>
    public static string Hint(string text) =>
        text.FirstOrDefault(c => c > '~') switch
        {
            '\u2018' or '\u2019' or '\u201C' or '\u201D' =>
                " It has typographic quotes, as a word processor makes them.",
            '\u2010' or '\u2011' or '\u2013' or '\u2014' =>
                " It has a typographic dash, as a word processor makes them.",
            '\u00A0' => " It has no-break spaces, as text from a web page does.",
            '\uFFFD' => " It has bytes that are not UTF-8, so it was saved in another encoding. Save it as UTF-8.",
            > '\0' and char other => $" It has the character U+{(int)other:X4}.",
            _ => "",
        };
}

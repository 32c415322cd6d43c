namespace Dtc.CcfRecords;

/// <summary>Text handling that copybooks and layout files share.</summary>
internal static class LayoutText
{
    // Six EBCDIC blanks and a byte that is not valid UTF-8: the start of a line of EBCDIC that was read as UTF-8.
    private const string MisreadEbcdic = "@@@@@@\uFFFD";

    /// <summary>Removes a byte order mark and end-of-file marks, and turns every line end into LF.</summary>
    /// <param name="text">The text of the file.</param>
    /// <param name="fileKind">What error messages call the file.</param>
    public static string Clean(string text, string fileKind)
    {
        if (text.Length > SchemaLimits.TextLength)
        {
            throw new CcfLayoutException(
                $"The {fileKind} has more than {MessageText.Count(SchemaLimits.TextLength, "character")}. "
                    + "It is probably another file."
            );
        }

        text = text.TrimStart('\uFEFF')
            .TrimEnd('\u001A', '\0')
            .Replace("\r\r\n", "\n")
            .Replace("\r\n", "\n")
            .Replace('\r', '\n')
            .Replace('\u0085', '\n');
        if (text.Contains('\0') || text.Contains(MisreadEbcdic))
        {
            throw new CcfLayoutException(
                $"The {fileKind} is not text in the encoding that it was read in. "
                    + "If it is EBCDIC, or UTF-16 with no byte order mark, save it as UTF-8."
            );
        }

        if (string.IsNullOrWhiteSpace(text))
        {
            throw new CcfLayoutException($"The {fileKind} is empty.");
        }

        return text;
    }

    /// <summary>
    /// A sentence to append to an error message, about the first character of the text that is above printable ASCII.
    /// It begins with a blank, and is empty if there is no such character.
    /// </summary>
    public static string Hint(string text) =>
        text.FirstOrDefault(c => c > '~') switch
        {
            '\u2018' or '\u2019' or '\u201C' or '\u201D' =>
                " It has typographic quotes, as a word processor makes them.",
            '\u2010' or '\u2011' or '\u2013' or '\u2014' =>
                " It has a typographic dash, as a word processor makes them.",
            '\u00A0' => " It has no-break spaces, as text from a web page does.",
            '\uFFFD' => " It has bytes that are not UTF-8, so it was saved in another encoding. Save it as UTF-8.",
            '\0' => "",
            char other => $" It has the character U+{(int)other:X4}.",
        };
}

namespace Dtc.CcfRecords;

/// <summary>
/// A copybook or a layout file has an error, or uses something that is not supported. The message names the line or the
/// field.
/// </summary>
public sealed class CcfLayoutException : FormatException
{
    internal CcfLayoutException(string message, int line = 0, string? file = null)
        : base(MessageText.Escape(Prefix(line, file) + message))
    {
        Reason = message;
        Line = line;
        File = file;
    }

    /// <summary>The message without the place.</summary>
    internal string Reason { get; }

    internal int Line { get; }

    /// <summary>The file that the layout refers to, if the error is in that one.</summary>
    internal string? File { get; }

    private static string Prefix(int line, string? file) =>
        (line > 0, file) switch
        {
            (true, null) => $"Line {line}: ",
            (true, _) => $"Line {line} of {file}: ",
            (false, null) => "",
            (false, _) => $"In {file}: ",
        };
}

namespace Dtc.CcfRecords;

/// <summary>
/// A copybook or a layout file has an error, or uses something that is not supported. The message names the line or the
/// field.
/// </summary>
public sealed class CcfLayoutException : FormatException
{
    internal CcfLayoutException(string message, int line = 0)
        : base(MessageText.Escape(line > 0 ? $"Line {line}: {message}" : message))
    {
        Line = line;
    }

    internal int Line { get; }
}

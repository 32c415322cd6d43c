namespace Dtc.CcfRecords.Tool;

internal enum NoteLevel
{
    /// <summary>Only a comment in the layout file.</summary>
    Comment,

    /// <summary>Also printed on standard error.</summary>
    Warning,

    /// <summary>The table contradicts itself, so the command fails.</summary>
    Error,
}

/// <summary>Something to look at on a line of a guide's table.</summary>
internal sealed record GuideNote(int Line, NoteLevel Level, string Text)
{
    public override string ToString() => $"Line {Line}: {Text}";
}

using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;

namespace Dtc.CcfRecords.Generator;

/// <summary>A place in a file. Unlike a <see cref="Location"/>, it does not keep a syntax tree alive.</summary>
internal sealed record Place(string Path, TextSpan Span, LinePositionSpan Lines)
{
    public static Place Of(AttributeData attribute)
    {
        Location location = attribute.ApplicationSyntaxReference?.GetSyntax().GetLocation() ?? Location.None;
        return new(location.SourceTree?.FilePath ?? "", location.SourceSpan, location.GetLineSpan().Span);
    }

    /// <param name="path">The file.</param>
    /// <param name="text">Its text, if it could be read.</param>
    /// <param name="line">The line from 1, or zero if it is not known.</param>
    public static Place Of(string path, SourceText? text, int line)
    {
        TextSpan span = text is null || line < 1 || line > text.Lines.Count ? default : text.Lines[line - 1].Span;
        return new(path, span, text?.Lines.GetLinePositionSpan(span) ?? default);
    }
}

/// <summary>A compiler error. The manual lists their numbers.</summary>
internal sealed record Mistake(DiagnosticDescriptor Rule, string Message, Place Place)
{
    public static readonly DiagnosticDescriptor Layout = Error("CCF001", "A layout file or copybook has a mistake");
    public static readonly DiagnosticDescriptor Field = Error("CCF002", "The attributes do not make a valid layout");
    public static readonly DiagnosticDescriptor Property = Error("CCF003", "A property cannot hold its field");
    public static readonly DiagnosticDescriptor Class = Error("CCF004", "A class cannot be a record");

    public Diagnostic ToDiagnostic() =>
        Diagnostic.Create(Rule, Location.Create(Place.Path, Place.Span, Place.Lines), Message);

    private static DiagnosticDescriptor Error(string id, string title) =>
        new(id, title, "{0}", "Dtc.CcfRecords", DiagnosticSeverity.Error, isEnabledByDefault: true);
}

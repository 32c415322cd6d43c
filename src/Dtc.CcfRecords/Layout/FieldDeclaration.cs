namespace Dtc.CcfRecords;

/// <summary>The C# type that holds a field's value.</summary>
internal enum Storage
{
    None,
    Text,
    LongText,
    Int32,

    /// <summary>An <see cref="int"/> for a field that could hold more, which is then an error.</summary>
    CheckedInt32,
    Int64,
    Decimal,
    Date,
    Time,
    Boolean,
    Code,
}

/// <summary>The arguments of one line of a layout.</summary>
/// <remarks>
/// <paramref name="Expression"/> is the source text of its value, such as <c>r.Cusip</c>, and <paramref name="Condition"/>
/// that of the field which decides whether this one is text. <paramref name="Listed"/> is a constant, the values of a text
/// record type, or the value that the condition must have.
/// </remarks>
internal sealed record FieldDeclaration(
    FieldKind Kind,
    int Position,
    int Length,
    Storage Storage,
    string? Expression,
    bool IsOptional,
    int Scale,
    DateFormat DateFormat,
    char WhenTrue,
    char WhenFalse,
    CodeList? Codes,
    string? Listed,
    string? Condition
)
{
    public static string NameIn(string? expression) => expression?[(expression.LastIndexOf('.') + 1)..].TrimStart('@') ?? "";
}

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

/// <summary>The arguments of one line of a layout. <paramref name="Expression"/> is the source text of its value, such as <c>r.Cusip</c>.</summary>
internal readonly record struct FieldDeclaration(FieldKind Kind, int Position, int Length, Storage Storage, string? Expression)
{
    public int Scale { get; init; }

    public bool IsOptional { get; init; }

    public DateFormat DateFormat { get; init; }

    public char WhenTrue { get; init; }

    public char WhenFalse { get; init; }

    public CodeList? Codes { get; init; }

    /// <summary>A constant, the values of a text record type, or the value that <see cref="Condition"/> must have.</summary>
    public string? Listed { get; init; }

    /// <summary>The source text of the field that decides whether this one is text.</summary>
    public string? Condition { get; init; }

    public static string NameIn(string? expression) => expression?[(expression.LastIndexOf('.') + 1)..].TrimStart('@') ?? "";
}

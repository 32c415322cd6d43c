namespace Dtc.CcfRecords.Generator;

internal enum ValueKind
{
    String,
    Integer,
    Decimal,
    Double,
    Boolean,
    Enum,
    DateOnly,
    DateTime,
    TimeOnly,
    TimeSpan,
}

/// <summary>A C# type that a field can be read as.</summary>
/// <param name="Name">Its name in generated code, without a question mark.</param>
/// <param name="Kind">How it is read and written.</param>
/// <param name="IsNullable">Whether it can hold null.</param>
internal sealed record FieldType(string Name, ValueKind Kind, bool IsNullable)
{
    public string ToCode(Target target) =>
        IsNullable && (Kind != ValueKind.String || target.HasNullableReferences) ? $"{Name}?" : Name;
}

/// <summary>A property that holds the elements of a table.</summary>
/// <param name="Element">The type of the elements in generated code.</param>
/// <param name="IsArray">Whether it is an array, and not a list.</param>
internal sealed record ListType(string Element, bool IsArray)
{
    public override string ToString() =>
        IsArray ? $"{Element}[]" : $"global::System.Collections.Generic.List<{Element}>";
}

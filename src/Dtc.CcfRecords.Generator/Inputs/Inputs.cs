namespace Dtc.CcfRecords.Generator;

/// <summary>What the user's project can compile.</summary>
internal sealed record Target(bool HasNullableReferences, bool HasDateOnly);

/// <summary>A <c>CcfLayout</c> item of the user's project.</summary>
internal sealed record LayoutItem(string Path, string? Namespace, string ClassName)
{
    /// <summary>Whether an earlier item has the same class name.</summary>
    public bool IsNameTaken { get; init; }
}

/// <summary>What is generated for one input. The source is null if there are mistakes.</summary>
internal sealed record Output(string Name, string? Source, ValueList<Mistake> Mistakes);

/// <summary>A class with a <see cref="CcfRecordAttribute"/>.</summary>
/// <param name="Namespace">Its namespace, or null for the global one.</param>
/// <param name="Declarations">The partial declarations of the types around it, and its own last.</param>
/// <param name="Layout">The layout's name.</param>
/// <param name="Length">The record length.</param>
/// <param name="Root">The class itself.</param>
/// <param name="Types">Its record types.</param>
/// <param name="Mistakes">What is wrong with the classes, whatever their layout.</param>
internal sealed record AttributedLayout(
    string? Namespace,
    ValueList<string> Declarations,
    string Layout,
    int Length,
    AttributedClass Root,
    ValueList<AttributedClass> Types,
    ValueList<Mistake> Mistakes
)
{
    public string? Order { get; init; }

    public string? DataType { get; init; }
}

/// <param name="Name">The name alone.</param>
/// <param name="FullName">The name as generated code spells it.</param>
/// <param name="Properties">The properties that are fields. A record type has those of its base class too.</param>
/// <param name="Arguments">The properties that its constructor takes.</param>
/// <param name="Place">Its attribute.</param>
internal sealed record AttributedClass(
    string Name,
    string FullName,
    ValueList<AttributedProperty> Properties,
    ValueList<string> Arguments,
    Place Place
)
{
    public (int Position, string Text) Match { get; init; }

    public int Length { get; init; }
}

/// <param name="Name">The name as generated code spells it.</param>
/// <param name="Type">
/// The type that the field is read as. That is the element's in a list, and the converter's if there is one.
/// </param>
/// <param name="Position">Where the field begins.</param>
/// <param name="Length">Its length.</param>
/// <param name="Kind">Its kind, if one is given.</param>
/// <param name="Place">Its attribute.</param>
internal sealed record AttributedProperty(
    string Name,
    FieldType Type,
    int Position,
    int Length,
    string? Kind,
    Place Place
)
{
    public ListType? List { get; init; }

    public int Count { get; init; }

    /// <summary>The converter's class, and the interface that it is called through.</summary>
    public (string Class, string Interface)? Converter { get; init; }

    public bool IsConfidential { get; init; }

    public ValueList<(string Name, long Number)> EnumMembers { get; init; } = new([]);
}

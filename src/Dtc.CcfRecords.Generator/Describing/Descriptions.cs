namespace Dtc.CcfRecords.Generator;

/// <summary>A column, or in a table the column of each element.</summary>
/// <param name="Ordinal">The column of the first element.</param>
/// <param name="Strides">For each enclosing table, the columns from one element to the next.</param>
internal sealed record ColumnIndex(int Ordinal, int[] Strides)
{
    /// <summary>The name of the variable that counts the elements of a table at this depth.</summary>
    public static string Variable(int depth) => depth < 3 ? "ijk".Substring(depth, 1) : $"i{depth + 1}";

    public override string ToString() =>
        Ordinal
        + string.Concat(
            Strides.Select(
                (stride, depth) => stride == 1 ? $" + {Variable(depth)}" : $" + ({stride} * {Variable(depth)})"
            )
        );
}

/// <summary>What a property holds.</summary>
internal abstract class Content;

/// <summary>The value of one field.</summary>
internal sealed class ValueContent(FieldType type, LayoutField field, ColumnIndex column) : Content
{
    public FieldType Type => type;

    public LayoutField Field { get; } = field;

    public ColumnIndex Column => column;

    public (string Class, string Interface)? Converter { get; init; }

    /// <summary>
    /// Whether zero means null. A blank code is read as zero, which a user's enum may have no member for.
    /// </summary>
    public bool IsZeroNull { get; init; }
}

/// <summary>The elements of a table.</summary>
internal sealed class ListContent(ListType type, Content element, int maxCount) : Content
{
    public ListType Type => type;

    public Content Element => element;

    public int MaxCount => maxCount;

    /// <summary>
    /// The column that holds the number of elements, or null if there are always <see cref="MaxCount"/>.
    /// </summary>
    public ColumnIndex? Count { get; init; }

    /// <summary>
    /// Whether the list gives that column its value when it is written. It does not if some records lack the table.
    /// </summary>
    public bool SetsCount { get; init; }
}

/// <summary>A class: that of a record, or of a table's elements.</summary>
internal sealed class ClassContent(string name, string fullName) : Content
{
    public string Name => name;

    public string FullName => fullName;

    public string Summary { get; init; } = "";

    public List<Property> Properties { get; } = [];

    /// <summary>The properties that only compute something, each with its summary and its declaration.</summary>
    public List<(string Summary, string Code)> Computed { get; } = [];

    /// <summary>The properties that the constructor takes.</summary>
    public IReadOnlyList<string> Arguments { get; init; } = [];

    /// <summary>The layout's name for the record type, if the class is one of several.</summary>
    public string? RecordType { get; init; }
}

internal sealed record Property(string Name, Content Content, string Summary = "");

internal sealed record EnumType(string Name, string Summary, List<(string Name, string Value, string Summary)> Members);

/// <summary>All that is printed for one layout.</summary>
/// <param name="Namespace">The namespace, or null for the global one.</param>
/// <param name="Declarations">
/// The declarations of the types around the class that gets the methods, and its own last.
/// </param>
/// <param name="RecordName">The class of every record.</param>
/// <param name="Schema">The layout.</param>
/// <param name="Records">The classes that records are made as.</param>
/// <param name="Files">The name and text of the layout's file, and of each that it refers to.</param>
internal sealed record LayoutClasses(
    string? Namespace,
    IReadOnlyList<string> Declarations,
    string RecordName,
    LayoutSchema Schema,
    List<ClassContent> Records,
    List<(string Name, string Text)> Files
)
{
    /// <summary>Whether the classes are generated too, and not only their methods.</summary>
    public bool DeclaresClasses { get; init; }

    public List<ClassContent> Elements { get; init; } = [];

    public List<EnumType> Enums { get; init; } = [];

    /// <summary>Whether each record is given its parent.</summary>
    public bool HasParents =>
        DeclaresClasses
        && Records[0].RecordType is not null
        && Schema is { Structure.HasOrder: true, SenderEnvelope: null };
}

using System.Globalization;

namespace Dtc.CcfRecords;

/// <summary>One occurrence of an elementary item, with a subscript from 1 for each table that it is in.</summary>
internal sealed record ItemOccurrence(CobolItem Item, int[] Subscripts);

/// <summary>A level 88: a name for some values of its item.</summary>
/// <param name="Name">The name.</param>
/// <param name="Values">Each literal as it is written, with the end of its range if it has one.</param>
internal sealed record ConditionName(string Name, List<(string First, string? Last)> Values);

/// <summary>
/// One entry of a copybook: a group with children, or an elementary item with a picture. <see cref="CopybookParser"/>
/// sets the clauses, and <see cref="CopybookSizes"/> the offset, length and field count.
/// </summary>
internal sealed class CobolItem(int level, string? name, int line)
{
    public int Level => level;

    /// <summary>Null for FILLER.</summary>
    public string? Name => name;

    public int Line => line;

    public CobolItem? Parent { get; set; }

    public List<CobolItem> Children { get; } = [];

    /// <summary>The name in the REDEFINES clause.</summary>
    public string? Redefines { get; set; }

    /// <summary>
    /// This item and those that share its bytes, with the redefined one first. They all refer to the same list.
    /// </summary>
    public List<CobolItem> Alternatives { get; set; } = [];

    public bool SharesBytes => Alternatives.Count > 1;

    public CobolType Type { get; set; } = new();

    public bool IsElementary => Children.Count == 0;

    public List<ConditionName> Conditions { get; } = [];

    /// <summary>Whether its picture is longer than a record can be.</summary>
    public bool IsTooLong { get; set; }

    public bool IsSynchronized { get; set; }

    /// <summary>The maximum number of occurrences, or null if the item is not a table.</summary>
    public int? Occurs { get; set; }

    /// <summary>The name in DEPENDING ON, which may be qualified as in <c>GROUP.ITEM</c>.</summary>
    public string? DependingOn { get; set; }

    /// <summary>The offset of the first occurrence in the record.</summary>
    public int Offset { get; set; }

    /// <summary>The length of one occurrence.</summary>
    public int Length { get; set; }

    /// <summary>The number of fields and variable tables that all occurrences add to the schema.</summary>
    public long FieldCount { get; set; }

    /// <summary>This item, then its group, and so on up to the root.</summary>
    public IEnumerable<CobolItem> SelfAndAncestors
    {
        get
        {
            for (CobolItem? item = this; item is not null; item = item.Parent)
            {
                yield return item;
            }
        }
    }

    public IEnumerable<CobolItem> Descendants => Children.SelectMany(child => child.Descendants.Prepend(child));

    /// <summary>
    /// The value that a literal of one of its levels 88 stands for, or null if that is not text or a number.
    /// </summary>
    public string? ValueOf(string literal) =>
        literal.ToUpperInvariant() switch
        {
            "SPACE" or "SPACES" => "",
            "ZERO" or "ZEROS" or "ZEROES" => Type is { IsDisplay: true, Picture: not { IsNumeric: true } }
                ? new('0', Length)
                : "0",
            ['\'' or '"', .., _] => literal[1..^1].Replace($"{literal[0]}{literal[0]}", $"{literal[0]}").Trim(),
            _ => decimal.TryParse(literal, NumberStyles.Float, CultureInfo.InvariantCulture, out _) ? literal : null,
        };

    /// <summary>An error at the item's line. The message is the item's name, followed by the predicate.</summary>
    public CcfLayoutException Error(string predicate) => new($"{Name ?? "FILLER"} {predicate}.", Line);
}

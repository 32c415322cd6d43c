namespace Dtc.CcfRecords;

/// <summary>How an item is stored, as its USAGE clause says.</summary>
internal enum CobolUsage
{
    Display,
    Binary,
    Packed,
}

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

    public CobolPicture? Picture { get; set; }

    public CobolUsage? Usage { get; set; }

    public (bool IsLeading, bool IsSeparate)? Sign { get; set; }

    /// <summary>Whether a binary item may use all its bytes, in the byte order of the machine (COMP-5).</summary>
    public bool IsNativeBinary { get; set; }

    public bool IsSynchronized { get; set; }

    public bool IsBlankWhenZero { get; set; }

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

    /// <summary>An error at the item's line. The message is the item's name, followed by the predicate.</summary>
    public CcfLayoutException Error(string predicate) => new($"{Name ?? "FILLER"} {predicate}.", Line);
}

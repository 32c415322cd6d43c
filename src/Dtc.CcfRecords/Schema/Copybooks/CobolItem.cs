namespace Dtc.CcfRecords;

internal enum CobolUsage
{
    Display,
    Binary,
    Packed,
}

/// <summary>One entry of a copybook, with the entries below it.</summary>
internal sealed class CobolItem(int level, string? name, int line)
{
    public int Level => level;

    /// <summary>Null for FILLER.</summary>
    public string? Name => name;

    public int Line => line;

    public CobolItem? Parent { get; set; }

    public List<CobolItem> Children { get; } = [];

    /// <summary>The items that share these bytes, the redefined one first. All of them have the same list.</summary>
    public List<CobolItem> Alternatives { get; set; } = [];

    public CobolPicture? Picture { get; set; }

    public CobolUsage? Usage { get; set; }

    public (bool IsLeading, bool IsSeparate)? Sign { get; set; }

    public bool IsSynchronized { get; set; }

    public bool IsBlankWhenZero { get; set; }

    public int? Occurs { get; set; }

    /// <summary>The item that DEPENDING ON names, behind any enclosing groups and dots.</summary>
    public string? DependingOn { get; set; }

    /// <summary>Where the first occurrence begins.</summary>
    public int Offset { get; set; }

    /// <summary>The length of one occurrence.</summary>
    public int Length { get; set; }

    /// <summary>How many fields and tables all its occurrences give.</summary>
    public long FieldCount { get; set; }

    /// <summary>This item, its group, and so on outward.</summary>
    public IEnumerable<CobolItem> Path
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

    public CcfLayoutException Mistake(string mistake) => new($"{Name ?? "FILLER"} {mistake}.", Line);
}

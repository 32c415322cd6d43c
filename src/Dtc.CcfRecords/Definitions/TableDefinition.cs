namespace Dtc.CcfRecords;

/// <summary>
/// One of the <see cref="LayoutDefinition.Tables"/>. In a record with fewer elements, what follows it moves up.
/// </summary>
public sealed class TableDefinition
{
    /// <summary>The field that holds the number of elements.</summary>
    public string Count { get; set; } = "";

    /// <summary>Where the first element begins, counted from 1.</summary>
    public int Position { get; set; }

    /// <summary>The length of one element.</summary>
    public int ElementLength { get; set; }

    /// <summary>The greatest number of elements.</summary>
    public int MaxCount { get; set; }

    /// <summary>The record types that have the table. It is empty if all do.</summary>
    public IList<string> When { get; set; } = [];

    /// <summary>When a record has the table, as <see cref="FieldDefinition.If"/>.</summary>
    public string? If { get; set; }

    /// <summary>Whether the table always takes its greatest size. The elements past its count are still null.</summary>
    public bool KeepsSize { get; set; }

    internal int Line { get; init; }
}

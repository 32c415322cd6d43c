namespace Dtc.CcfRecords;

/// <summary>
/// The bytes between the end of a copybook's alternative and the end of the longest one that it redefines.
/// </summary>
/// <param name="Name">The name of the 01 level or the item.</param>
/// <param name="Offset">Where the alternative ends.</param>
/// <param name="End">Where the longest one ends.</param>
/// <param name="Condition">When a record has this alternative, or null if all do.</param>
internal sealed record UnusedBytes(string Name, int Offset, int End, FieldCondition? Condition)
{
    /// <summary>The record type that has the alternative, if the 01 levels are record types.</summary>
    public string? RecordType { get; init; }
}

/// <summary>What a copybook says beyond its fields. It shows whether a file was written by that copybook.</summary>
/// <param name="Unused">The unused bytes of each short alternative, those of outer items first.</param>
internal sealed record CopybookFacts(UnusedBytes[] Unused)
{
    /// <summary>The digits in the picture of each COMP field, by name. A COBOL program stores no more.</summary>
    public IReadOnlyDictionary<string, int> BinaryDigits { get; init; } = new Dictionary<string, int>();

    /// <summary>
    /// The names of the fields that are read as a mainframe writes them, though a PC writes them otherwise.
    /// </summary>
    public IReadOnlyList<string> NativeFields { get; init; } = [];

    /// <summary>
    /// The item whose picture has shown that the comma is the decimal point, unless the options say so.
    /// </summary>
    public string? DecimalCommaItem { get; init; }
}

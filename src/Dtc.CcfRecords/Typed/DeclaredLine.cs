namespace Dtc.CcfRecords;

/// <summary>A line of <c>Map</c>: its field, and the source text of its value.</summary>
internal sealed record DeclaredLine(LayoutField Field, string? Expression);

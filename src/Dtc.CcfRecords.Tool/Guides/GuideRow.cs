namespace Dtc.CcfRecords.Tool;

/// <summary>A field as a guide's table states it.</summary>
internal sealed record GuideRow(int Line, int Start, int? End, int? Length, string Name)
{
    /// <summary>Whether the position is written as a range, such as 1-9.</summary>
    public bool HasRange { get; init; }

    public string Format { get; init; } = "";

    public string Picture { get; init; } = "";

    public int? Decimals { get; init; }

    public string Description { get; set; } = "";
}

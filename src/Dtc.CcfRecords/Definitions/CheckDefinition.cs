namespace Dtc.CcfRecords;

/// <summary>
/// One of the <see cref="LayoutDefinition.Checks"/>. It has exactly one of <see cref="Count"/>, <see cref="Sum"/>,
/// <see cref="Sequence"/> and <see cref="Same"/>.
/// </summary>
public sealed class CheckDefinition
{
    /// <summary>The field that is checked. <c>Type.Name</c> names that of one record type.</summary>
    public string Field { get; set; } = "";

    /// <summary>
    /// The group that the check covers, or <c>File</c>. By default a count or a sum covers the innermost group of the
    /// field's record, and the other checks cover the file.
    /// </summary>
    public string? In { get; set; }

    /// <summary>The types and groups whose number the field holds. <c>*</c> is every record.</summary>
    public IList<string> Count { get; set; } = [];

    /// <summary>What the count is divided by, rounding up.</summary>
    public int? Per { get; set; }

    /// <summary>The fields whose sum the field holds. One with a minus before its name is subtracted.</summary>
    public IList<string> Sum { get; set; } = [];

    /// <summary>What the sum is divided by, so that the field holds the remainder.</summary>
    public decimal? Modulo { get; set; }

    /// <summary>The field's value in the first record that has it. It is one more in each next.</summary>
    public long? Sequence { get; set; }

    /// <summary>Whether the field has one value in all records that have it.</summary>
    public bool Same { get; set; }

    /// <summary>Narrows a count or a sum. It is tried on the records that have all the fields that it names.</summary>
    public string? If { get; set; }

    internal int Line { get; init; }

    internal CheckDefinition Copy()
    {
        CheckDefinition copy = (CheckDefinition)MemberwiseClone();
        copy.Count = [.. Count];
        copy.Sum = [.. Sum];
        return copy;
    }
}

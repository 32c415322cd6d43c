namespace Dtc.CcfRecords;

internal enum CheckKind
{
    Count,
    Sum,
    Sequence,
    Same,
}

/// <summary>A field that a sum adds or subtracts.</summary>
internal readonly record struct Summand(LayoutField Field, bool IsSubtracted);

/// <summary>What one check does with the records of one type.</summary>
/// <param name="Check">The check.</param>
/// <param name="Stating">The fields that must hold the check's value.</param>
/// <param name="IsCounted">Whether the record adds one to the count.</param>
/// <param name="Summands">The fields that it adds to the sum.</param>
/// <param name="If">The condition for counting and adding, or null if the type lacks a field that it names.</param>
internal sealed record CheckStep(
    ControlCheck Check,
    LayoutField[] Stating,
    bool IsCounted,
    Summand[] Summands,
    FieldCondition? If
);

/// <summary>A count, sum, sequence or repeated value within one group.</summary>
/// <param name="Index">Its index in <see cref="FileStructure.Checks"/>.</param>
/// <param name="Kind">What it checks.</param>
/// <param name="Group">The group that it covers.</param>
/// <param name="Definition">What the layout says of it.</param>
internal sealed record ControlCheck(int Index, CheckKind Kind, RecordGroup Group, CheckDefinition Definition)
{
    /// <summary>The groups that a count counts.</summary>
    public RecordGroup[] CountedGroups { get; init; } = [];

    /// <summary>Whether a count covers a record of no known type.</summary>
    public bool CountsUnknownTypes { get; init; }

    /// <summary>Whether only a record directly in the group states the value, and not one in an inner group.</summary>
    public bool IsStatedDirectly { get; init; }

    /// <summary>
    /// Whether it is a <c>Count</c> or one of the <c>Totals</c> of version 1, where a null field stands for zero.
    /// </summary>
    public bool IsOfSenderEnvelope { get; init; }

    /// <summary>Whether it is a <c>Same</c> whose fields give equal values for equal bytes.</summary>
    public bool ComparesBytes { get; init; }

    /// <summary>The greatest scale of the field and its summands.</summary>
    public int Scale { get; init; }

    /// <summary>Whether the field or one of its summands is confidential.</summary>
    public bool IsConfidential { get; init; }

    /// <summary>What the field holds, such as "total of Amount".</summary>
    public string Subject =>
        Kind switch
        {
            CheckKind.Count when IsOfSenderEnvelope || Definition.Count.Contains("*") => "count of records",
            CheckKind.Count => $"count of {string.Join(" and ", Definition.Count)}",
            CheckKind.Sum =>
                $"{(Definition.Modulo is null ? "total" : "hash")} of {string.Join(" and ", Definition.Sum)}",
            CheckKind.Sequence => "sequence number",
            _ => "repeated value",
        };
}

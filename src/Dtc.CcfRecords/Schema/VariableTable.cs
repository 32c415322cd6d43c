namespace Dtc.CcfRecords;

/// <summary>
/// Elements of which a record has only as many as another field says (COBOL <c>OCCURS DEPENDING ON</c>). Every position in
/// a schema is that of a record with all of them. In a record with fewer, what follows the table moves up.
/// </summary>
/// <param name="CountName">The field that holds the number of elements.</param>
/// <param name="Position">Where the first element begins, counted from 1.</param>
/// <param name="ElementLength">The length of one.</param>
/// <param name="MaxCount">How many there can be.</param>
/// <param name="Condition">When a record has the table, or null if all do.</param>
internal sealed record VariableTable(
    string CountName,
    int Position,
    int ElementLength,
    int MaxCount,
    FieldCondition? Condition
)
{
    /// <summary>The field that is named. Only a schema's own tables have it.</summary>
    public LayoutField CountField { get; init; } = null!;

    public int Offset => Position - 1;

    public int End => Offset + (ElementLength * MaxCount);
}

namespace Dtc.CcfRecords;

/// <summary>
/// A table whose number of elements is given by another field (COBOL <c>OCCURS DEPENDING ON</c>). Positions in a schema
/// assume that every table is full. In a record with fewer elements, the fields after the table begin earlier.
/// </summary>
/// <param name="CountName">The field that holds the number of elements.</param>
/// <param name="Position">Where the first element begins, counted from 1.</param>
/// <param name="ElementLength">The length of one element in bytes.</param>
/// <param name="MaxCount">The maximum number of elements.</param>
/// <param name="Condition">The condition under which a record has the table, or null if all do.</param>
internal sealed record VariableTable(
    string CountName,
    int Position,
    int ElementLength,
    int MaxCount,
    FieldCondition? Condition
)
{
    /// <summary>The field that <see cref="CountName"/> names. It is null until a schema resolves the table.</summary>
    public LayoutField CountField { get; init; } = null!;

    /// <summary>The names of the record types that have the table. It is empty if all do.</summary>
    public IReadOnlyList<string> RecordTypes { get; init; } = [];

    /// <summary>Whether the elements past the count keep their bytes, so that nothing after the table moves.</summary>
    public bool KeepsSize { get; init; }

    public int Offset => Position - 1;

    public int End => Offset + (ElementLength * MaxCount);
}

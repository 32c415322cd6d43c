namespace Dtc.CcfRecords;

/// <summary>The values of one record by column, with no need to know the record's C# type.</summary>
/// <param name="schema">The layout.</param>
/// <param name="columns">The columns of a flat table, or null for those of every record.</param>
internal sealed class Row(LayoutSchema schema, IReadOnlyList<LayoutColumn>? columns = null)
{
    private readonly Cell[] _cells = [.. (columns ?? schema.Columns).Select(_ => new Cell())];

    public LayoutSchema Schema { get; } = schema;

    public LayoutColumn[] Columns { get; } = [.. columns ?? schema.Columns];

    public Cell this[int ordinal]
    {
        get => _cells[ordinal];
        set => _cells[ordinal] = value;
    }

    public void Clear()
    {
        foreach (Cell cell in _cells)
        {
            cell.Clear();
        }
    }

    public bool IsNull(int ordinal) => Columns[ordinal].IsNullable && _cells[ordinal].IsNull;

    /// <summary>The value as the column's <see cref="LayoutColumn.DataType"/>, or null.</summary>
    public object? GetValue(int ordinal)
    {
        Cell cell = _cells[ordinal];
        return IsNull(ordinal) ? null : cell.GetValue(cell.DecodedBy ?? Columns[ordinal].Codec);
    }
}

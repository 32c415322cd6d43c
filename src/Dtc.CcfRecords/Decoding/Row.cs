namespace Dtc.CcfRecords;

/// <summary>The values of one record by column, with no need to know the record's C# type.</summary>
internal sealed class Row(LayoutSchema schema)
{
    private readonly Cell[] _cells = [.. schema.Columns.Select(_ => new Cell())];

    public LayoutSchema Schema { get; } = schema;

    public LayoutColumn[] Columns { get; } = [.. schema.Columns];

    public Cell this[int ordinal] => _cells[ordinal];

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

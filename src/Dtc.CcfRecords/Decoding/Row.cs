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
    public object? GetValue(int ordinal) => IsNull(ordinal) ? null : _cells[ordinal].GetValue(Columns[ordinal].Codec);

    /// <summary>Takes one value for each column, as <see cref="GetValue"/> gives it. Any type of number serves for a number.</summary>
    /// <exception cref="ArgumentException">There are too few or too many values, or one is of the wrong type.</exception>
    public void SetValues(IReadOnlyList<object?> values)
    {
        if (values.Count != Columns.Length)
        {
            throw new ArgumentException(
                $"{Schema.Name} has {Columns.Length} columns, and {values.Count} values were given.",
                nameof(values)
            );
        }

        for (int i = 0; i < values.Count; i++)
        {
            if (_cells[i].SetValue(Columns[i].Codec, values[i]) is { } reason)
            {
                throw RecordEncoder.DoesNotFit(Schema, Columns[i].Field, values[i], reason);
            }
        }
    }
}

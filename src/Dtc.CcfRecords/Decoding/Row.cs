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

    public bool IsNull(int ordinal) => !Columns[ordinal].Codec.IsText && _cells[ordinal].Value.IsNull;

    /// <summary>The value as the column's <see cref="LayoutColumn.DataType"/>, or null.</summary>
    public object? GetValue(int ordinal)
    {
        Cell cell = _cells[ordinal];
        FieldCodec codec = Columns[ordinal].Codec;
        if (codec.IsText)
        {
            return cell.Text.ToString();
        }

        if (cell.Value.Integer is not { } integer)
        {
            return cell.Value.Decimal;
        }

        return codec.Storage switch
        {
            Storage.Int64 => integer,
            Storage.Date => new DateTime(integer),
            Storage.Time => new TimeSpan(integer),
            Storage.Boolean => integer != 0,
            Storage.Code => ((CodeFieldCodec)codec).GetString(integer),
            _ => (object)(int)integer,
        };
    }

    /// <summary>Takes one value for each column, as <see cref="GetValue"/> gives it. Any type of number serves for a number.</summary>
    /// <exception cref="ArgumentException">There are too few or too many values, or one is of the wrong type.</exception>
    public void SetValues(IReadOnlyList<object?> values)
    {
        if (values.Count != Columns.Length)
        {
            throw new ArgumentException($"{Schema.Name} has {Columns.Length} columns, and {values.Count} values were given.", nameof(values));
        }

        for (int i = 0; i < values.Count; i++)
        {
            LayoutColumn column = Columns[i];
            if (!TrySet(_cells[i], column, values[i]))
            {
                string reason =
                    column.Codec is CodeFieldCodec code
                        ? $"is neither a number nor one of {string.Join(", ", code.Members.Select(member => member.Name))}"
                        : $"is not a {column.DataType.Name}";
                throw RecordEncoder.DoesNotFit(Schema, column.Field, values[i], reason);
            }
        }
    }

    private static bool TrySet(Cell cell, LayoutColumn column, object? value)
    {
        cell.Clear();
        if (value is string text && column.Codec.IsText)
        {
            cell.SetText(TextCodec.Trim(text.AsSpan()));
            return true;
        }

        cell.Value = (value, column.Codec.Storage) switch
        {
            (string name, Storage.Code) when ((CodeFieldCodec)column.Codec).TryParse(name, out long code) => new(code),
            (int or long or decimal, _) when column.Precision is not null => new(null, ((IConvertible)value).ToDecimal(null)),
            (DateTime date, Storage.Date) => new(date.Ticks),
            (TimeSpan time, Storage.Time) => new(time.Ticks),
            (bool flag, Storage.Boolean) => new(flag ? 1 : 0),
            _ => default,
        };
        return value is null or DBNull || !cell.Value.IsNull;
    }
}

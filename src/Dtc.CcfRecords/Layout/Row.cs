namespace Dtc.CcfRecords;

/// <summary>The values of one record by column, with no need to know the record's C# type.</summary>
internal sealed class Row(LayoutSchema schema)
{
    private readonly Cell[] _cells = [.. schema.Columns.Select(_ => new Cell())];
    private readonly Cell _noColumn = new();

    public LayoutSchema Schema => schema;

    /// <summary>The value of the record type's column as a name, or null if the layout has none.</summary>
    public string? RecordType => schema.TypeField is { } type ? (string?)GetValue(type.Ordinal) : null;

    public Cell this[int ordinal] => _cells[ordinal];

    /// <summary>Makes a layout take the branch of one record type, whatever the record holds.</summary>
    public static void ForceType(Cell cell, FieldDeclaration typeField, string recordType)
    {
        cell.Overrides = true;
        if (typeField.Codes is { } codes)
        {
            cell.Whole = codes.Members.First(member => member.Name == recordType).Number;
        }
        else
        {
            cell.Text = recordType;
        }
    }

    /// <summary>The cell of the field that a line of the layout declares.</summary>
    [MethodImpl(AggressiveInlining)]
    public Cell CellOf(int position, string? expression) =>
        schema.Find(position, expression) is not { } field ? throw Undeclared(expression)
        : field.Ordinal < 0 ? _noColumn
        : _cells[field.Ordinal];

    /// <summary>Turns the row round, so that it puts its values into the record.</summary>
    public void Override(string? recordType)
    {
        Array.ForEach(_cells, cell => cell.Overrides = true);
        ForceType(recordType);
    }

    public void ForceType(string? recordType)
    {
        if (schema.TypeField is { } field && recordType is not null)
        {
            ForceType(_cells[field.Ordinal], field.Declaration, recordType);
        }
    }

    public void Clear()
    {
        foreach (Cell cell in _cells)
        {
            cell.Clear();
        }
    }

    /// <summary>The value as the column's <see cref="LayoutColumn.DataType"/>, or null.</summary>
    public object? GetValue(int ordinal)
    {
        Cell cell = _cells[ordinal];
        LayoutColumn column = schema.Columns[ordinal];
        return column.IsText ? cell.GetText()
            : cell.Whole is not { } whole ? cell.Fraction
            : column.Storage switch
            {
                Storage.Int64 => whole,
                Storage.Date => new DateTime(whole),
                Storage.Time => new TimeSpan(whole),
                Storage.Boolean => whole != 0,
                Storage.Code => column.Field.Declaration.Codes!.Format(whole),
                _ => (object)(int)whole,
            };
    }

    /// <summary>Takes a value as <see cref="GetValue"/> gives it, or any other type of number for a number.</summary>
    public bool TrySetValue(int ordinal, object? value)
    {
        Cell cell = _cells[ordinal];
        LayoutColumn column = schema.Columns[ordinal];
        cell.Clear();
        switch (value)
        {
            case null or DBNull:
                return true;
            case string text when column.IsText:
                cell.LongText =
                    column.Kind == FieldKind.Participant && ParticipantId.TryParse(text, out ParticipantId id)
                        ? id.ToString()
                        : TextCodec.Trim(text.AsSpan()).ToString();
                return true;
            case string name when column.Field.Declaration.Codes is { } codes && codes.TryParse(name, out long code):
                cell.Whole = code;
                return true;
            case int or long or decimal when column.Precision is not null:
                cell.Fraction = ((IConvertible)value).ToDecimal(null);
                return true;
            default:
                cell.Whole = (value, column.Storage) switch
                {
                    (DateTime date, Storage.Date) => date.Ticks,
                    (TimeSpan time, Storage.Time) => time.Ticks,
                    (bool flag, Storage.Boolean) => flag ? 1 : 0,
                    _ => null,
                };
                return cell.Whole is not null;
        }
    }

    private InvalidOperationException Undeclared(string? expression) =>
        new(
            $"In the layout {schema.Name}, the field {FieldDeclaration.NameIn(expression)} is declared only for some values of "
                + "another field, or depends on something that the constructor's body sets. Only a RecordType field may choose "
                + "which lines run, and Map first runs before that body."
        );
}

namespace Dtc.CcfRecords.Tool;

/// <summary>The table of one record type, as <c>--tables</c> makes it.</summary>
/// <param name="Name">The type's name, or the layout's if it has no types.</param>
/// <param name="Ordinals">Which of the layout's columns hold the type's fields.</param>
/// <param name="Columns">The two record numbers, and then those fields.</param>
internal sealed record TypeTable(string Name, int[] Ordinals, OutputColumn[] Columns)
{
    private static readonly OutputColumn[] NumberColumns =
    [
        new("RecordNumber", ColumnType.Int64, IsNullable: false, Precision: 18, Scale: 0),
        new("ParentRecordNumber", ColumnType.Int64, IsNullable: true, Precision: 18, Scale: 0),
    ];

    /// <param name="layout">A layout whose rows are all its records.</param>
    public static TypeTable[] ListFor(RecordLayout layout)
    {
        if (layout.RecordTypes.Count == 0)
        {
            return [Create(layout, layout.Name, [.. layout.Columns.Select((column, i) => (i, column.Fields[0]))])];
        }

        return [.. layout.RecordTypes.Select(type => Create(layout, type, FieldsOf(layout, type)))];
    }

    private static (int Ordinal, LayoutField Field)[] FieldsOf(RecordLayout layout, string type)
    {
        Dictionary<LayoutField, int> declaredOrder = layout.Fields.Index().ToDictionary(f => f.Item, f => f.Index);
        List<(int Ordinal, LayoutField Field)> fields = [];
        foreach ((int ordinal, LayoutColumn column) in layout.Columns.Index())
        {
            LayoutField? own = column.Fields.FirstOrDefault(field =>
                field.RecordTypes.Count == 0 || field.RecordTypes.Contains(type)
            );

            // The RecordType column of a layout with Types has no bytes, and would only repeat the table's name.
            if (own is { Length: > 0 })
            {
                fields.Add((ordinal, own));
            }
        }

        return [.. fields.OrderBy(pair => declaredOrder.GetValueOrDefault(pair.Field))];
    }

    private static TypeTable Create(RecordLayout layout, string name, (int Ordinal, LayoutField Field)[] fields)
    {
        List<OutputColumn> columns = [.. NumberColumns];
        HashSet<string> taken = new(columns.Select(column => column.Name), StringComparer.OrdinalIgnoreCase);
        foreach ((int ordinal, LayoutField field) in fields)
        {
            string columnName = field.Name;
            while (!taken.Add(columnName))
            {
                columnName = $"{name}.{columnName}";
            }

            columns.Add(OutputColumn.From(layout.Columns[ordinal]) with { Name = columnName });
        }

        return new(name, [.. fields.Select(pair => pair.Ordinal)], [.. columns]);
    }
}

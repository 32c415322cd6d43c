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
    public static TypeTable[] ListFor(RecordLayout layout) =>
        [.. layout.GetRecordTypeTables().Select(table => Create(layout, table))];

    private static TypeTable Create(RecordLayout layout, RecordTypeTable table)
    {
        IEnumerable<OutputColumn> fields = table.Ordinals.Select(ordinal => OutputColumn.From(layout.Columns[ordinal]));
        IEnumerable<OutputColumn> columns = NumberColumns
            .Concat(fields)
            .Zip(table.ColumnNames, (column, name) => column with { Name = name });
        return new(table.Name, [.. table.Ordinals], [.. columns]);
    }
}

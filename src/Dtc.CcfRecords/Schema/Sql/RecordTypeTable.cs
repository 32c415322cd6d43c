namespace Dtc.CcfRecords;

/// <summary>
/// The database table of one record type. Its columns are <c>RecordNumber</c>, <c>ParentRecordNumber</c> and then the
/// type's fields.
/// </summary>
public sealed class RecordTypeTable
{
    private readonly IReadOnlyList<string> _allTableNames;
    private readonly List<SqlColumn> _columns =
    [
        new("RecordNumber", typeof(long), IsNullable: false),
        new("ParentRecordNumber", typeof(long), IsNullable: true),
    ];

    private RecordTypeTable(LayoutSchema schema, string name, bool isType, IReadOnlyList<string> allTableNames)
    {
        Name = name;
        _allTableNames = allTableNames;
        (int Ordinal, LayoutField Field)[] fields = isType
            ? FieldsOf(schema, name)
            : [.. schema.Columns.Select((column, i) => (i, column.Field))];
        HashSet<string> taken = new(_columns.Select(column => column.Name), StringComparer.OrdinalIgnoreCase);
        foreach ((int ordinal, LayoutField field) in fields)
        {
            string columnName = field.Name;
            while (!taken.Add(columnName))
            {
                columnName = $"{name}.{columnName}";
            }

            _columns.Add(SqlColumn.From(schema.Columns[ordinal]) with { Name = columnName });
        }

        Ordinals = Array.AsReadOnly(Array.ConvertAll(fields, pair => pair.Ordinal));
        ColumnNames = _columns.ConvertAll(column => column.Name).AsReadOnly();
    }

    /// <summary>The record type's name, or the layout's if it has no types.</summary>
    public string Name { get; }

    /// <summary>The names of the columns, beginning with the two record numbers.</summary>
    public IReadOnlyList<string> ColumnNames { get; }

    /// <summary>For each column after the record numbers, its index in the columns of <c>WithRows("*")</c>.</summary>
    public IReadOnlyList<int> Ordinals { get; }

    /// <summary>The CREATE TABLE statement. Lines end in LF.</summary>
    /// <param name="dialect">The database.</param>
    /// <param name="sourceColumns">Whether to append <c>SourceFile</c> and <c>SourceDate</c>.</param>
    /// <exception cref="NotSupportedException">The database would refuse it. The message gives the cause.</exception>
    public string ToSql(SqlDialect dialect, bool sourceColumns)
    {
        string sql = SqlPrinter.Print(Name, _columns, dialect, sourceColumns);
        if (SqlPrinter.FindCollision(_allTableNames, dialect) is { } collision)
        {
            throw new NotSupportedException($"The record types cannot each have a table: {collision}.");
        }

        return sql;
    }

    internal static RecordTypeTable[] ListFor(LayoutSchema schema, IReadOnlyList<string> types) =>
        types.Count == 0
            ? [new(schema, schema.Name, isType: false, types)]
            : [.. types.Select(type => new RecordTypeTable(schema, type, isType: true, types))];

    private static (int Ordinal, LayoutField Field)[] FieldsOf(LayoutSchema schema, string type)
    {
        List<LayoutField> declared = [.. schema.Fields];
        List<(int Ordinal, LayoutField Field)> fields = [];
        int ordinal = 0;
        foreach (LayoutColumn column in schema.Columns)
        {
            LayoutField? own = column.Fields.FirstOrDefault(field =>
                field.RecordTypes.Count == 0 || field.RecordTypes.Contains(type)
            );

            // The RecordType column of a layout with Types has no bytes, and would only repeat the table's name.
            if (own is { Length: > 0 })
            {
                fields.Add((ordinal, own));
            }

            ordinal++;
        }

        return [.. fields.OrderBy(pair => Math.Max(0, declared.IndexOf(pair.Field)))];
    }
}

namespace Dtc.CcfRecords.Tool;

/// <summary>A table that holds a layout's records exactly, with the data reader's column names.</summary>
internal static class CreateTable
{
    // SQLite would turn any other declared type of a decimal into a binary fraction.
    public static string ForSqlite(RecordLayout layout) =>
        Statement(layout, "\"\"", (type, _) =>
            type is TypeCode.Int32 or TypeCode.Int64 or TypeCode.Boolean ? "INTEGER" : "TEXT"
        );

    public static string ForPostgres(RecordLayout layout) =>
        Statement(layout, "\"\"", (type, column) => StandardType(type, column, "varchar", "boolean"));

    public static string ForSqlServer(RecordLayout layout) =>
        Statement(layout, "[]", (type, column) => StandardType(type, column, "nvarchar", "bit"));

    private static string StandardType(TypeCode type, LayoutColumn column, string text, string flag) =>
        type switch
        {
            TypeCode.String when text == "nvarchar" && column.MaxLength > 4000 => "nvarchar(max)",
            TypeCode.String => $"{text}({column.MaxLength})",
            TypeCode.Int32 => "integer",
            TypeCode.Int64 => "bigint",
            TypeCode.Decimal => $"numeric({column.Precision}, {column.Scale})",
            TypeCode.DateTime => "date",
            TypeCode.Boolean => flag,
            _ => "time",
        };

    private static string Statement(RecordLayout layout, string quotes, Func<TypeCode, LayoutColumn, string> typeOf)
    {
        string Quoted(string name) =>
            quotes[0] + name.Replace($"{quotes[1]}", $"{quotes[1]}{quotes[1]}", StringComparison.Ordinal) + quotes[1];
        IEnumerable<string> columns = layout.Columns.Select(column =>
            $"    {Quoted(column.Name)} {typeOf(Type.GetTypeCode(column.DataType), column)} {(column.IsNullable ? "NULL" : "NOT NULL")}"
        );
        return $"CREATE TABLE {Quoted(layout.Name)} (\n{string.Join(",\n", columns)}\n);\n";
    }
}

namespace Dtc.CcfRecords.Tool;

/// <summary>
/// The CREATE TABLE statement for a layout. It holds every value exactly, and uses the data reader's column names.
/// </summary>
internal static class CreateTable
{
    public static string ForSqlite(RecordLayout layout) => Statement(layout, SqlTable.QuoteName, type => type.Sqlite);

    public static string ForPostgres(RecordLayout layout) =>
        Statement(layout, SqlTable.QuoteName, type => type.Postgres);

    public static string ForSqlServer(RecordLayout layout) =>
        Statement(layout, name => SqlTable.Quote(name, "[", "]"), type => type.SqlServer);

    private static string Statement(RecordLayout layout, Func<string, string> quoteName, Func<SqlType, string> typeName)
    {
        List<string> definitions = [];
        foreach (OutputColumn column in layout.Columns.Select(OutputColumn.From))
        {
            string type = typeName(SqlType.For(column));
            string nullability = column.IsNullable ? "NULL" : "NOT NULL";
            definitions.Add($"    {quoteName(column.Name)} {type} {nullability}");
        }

        return $"CREATE TABLE {quoteName(layout.Name)} (\n{string.Join(",\n", definitions)}\n);\n";
    }
}

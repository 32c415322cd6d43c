namespace Dtc.CcfRecords.Tool;

/// <summary>
/// The CREATE TABLE statement for a table. It holds every value exactly, and uses the data reader's column names.
/// </summary>
internal static class CreateTable
{
    public static string ForSqlite(string name, OutputColumn[] columns) =>
        Statement(name, columns, SqlTable.QuoteName, type => type.Sqlite);

    public static string ForPostgres(string name, OutputColumn[] columns) =>
        Statement(name, columns, SqlTable.QuoteName, type => type.Postgres);

    public static string ForSqlServer(string name, OutputColumn[] columns) =>
        Statement(name, columns, text => SqlTable.Quote(text, "[", "]"), type => type.SqlServer);

    private static string Statement(
        string name,
        OutputColumn[] columns,
        Func<string, string> quoteName,
        Func<SqlType, string> typeName
    )
    {
        List<string> definitions = [];
        foreach (OutputColumn column in columns)
        {
            string type = typeName(SqlType.For(column));
            string nullability = column.IsNullable ? "NULL" : "NOT NULL";
            definitions.Add($"    {quoteName(column.Name)} {type} {nullability}");
        }

        return $"CREATE TABLE {quoteName(name)} (\n{string.Join(",\n", definitions)}\n);\n";
    }
}

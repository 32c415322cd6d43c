using System.Text;

namespace Dtc.CcfRecords;

/// <summary>Prints a CREATE TABLE statement that holds every value exactly, or says why the database cannot.</summary>
internal static class SqlPrinter
{
    private const int PostgreSqlNameBytes = 63;
    private const int SqlServerNameLength = 128;
    private const int SqlServerDigits = 38;

    private static readonly string[] PostgreSqlSystemColumns = ["tableoid", "xmin", "cmin", "xmax", "cmax", "ctid"];

    private static readonly SqlColumn[] SourceColumns =
    [
        new("SourceFile", typeof(string), IsNullable: false, MaxLength: 4000),
        new("SourceDate", typeof(DateTime), IsNullable: true),
    ];

    public static string Print(string table, IEnumerable<SqlColumn> own, SqlDialect dialect, bool sourceColumns)
    {
        SqlColumn[] columns = [.. own, .. sourceColumns ? SourceColumns : []];
        if (FindProblem(table, columns, dialect) is { } problem)
        {
            throw new NotSupportedException($"{table} cannot be a table in {Describe(dialect).Name}: {problem}.");
        }

        IEnumerable<string> lines = columns.Select(column =>
            $"    {Quote(column.Name, dialect)} {column.TypeName(dialect)} {(column.IsNullable ? "NULL" : "NOT NULL")}"
        );
        return $"CREATE TABLE {Quote(table, dialect)} (\n{string.Join(",\n", lines)}\n);\n";
    }

    /// <summary>Says which two names the database takes for one, or returns null.</summary>
    public static string? FindCollision(IEnumerable<string> names, SqlDialect dialect)
    {
        Dictionary<string, string> seen = [];
        foreach (string name in names)
        {
            string stored = StoredName(name, dialect);
            if (seen.TryGetValue(stored, out string? first))
            {
                string cause =
                    dialect == SqlDialect.PostgreSql ? "are the same in their first 63 bytes" : "differ only in case";
                return first == name ? $"the name {name} is used twice" : $"the names {first} and {name} {cause}";
            }

            seen.Add(stored, name);
        }

        return null;
    }

    private static (string Name, int MaxColumns) Describe(SqlDialect dialect) =>
        dialect switch
        {
            SqlDialect.Sqlite => ("SQLite", 2000),
            SqlDialect.PostgreSql => ("PostgreSQL", 1600),
            SqlDialect.SqlServer => ("SQL Server", 1024),
            _ => throw new ArgumentOutOfRangeException(nameof(dialect), dialect, "There is no such dialect."),
        };

    private static string? FindProblem(string table, SqlColumn[] columns, SqlDialect dialect)
    {
        int maxColumns = Describe(dialect).MaxColumns;
        if (columns.Length > maxColumns)
        {
            return $"it has {columns.Length} columns, and the limit is {maxColumns}";
        }

        string[] names = [.. columns.Select(column => column.Name)];
        return FindCollision(names, dialect)
            ?? dialect switch
            {
                SqlDialect.Sqlite when table.StartsWith("sqlite_", StringComparison.OrdinalIgnoreCase) =>
                    "names that begin with sqlite_ are reserved",
                SqlDialect.PostgreSql when names.Intersect(PostgreSqlSystemColumns).FirstOrDefault() is { } name =>
                    $"{name} is the name of a system column",
                SqlDialect.SqlServer when names.Append(table).FirstOrDefault(IsTooLong) is { } name =>
                    $"the name {name} has more than {SqlServerNameLength} characters",
                SqlDialect.SqlServer when Array.Find(columns, HasTooManyDigits) is { } column =>
                    $"{column.Name} has {column.Precision} digits, and the limit is {SqlServerDigits}",
                _ => null,
            };
    }

    private static bool IsTooLong(string name) => name.Length > SqlServerNameLength;

    private static bool HasTooManyDigits(SqlColumn column) =>
        column.DataType == typeof(decimal) && column.Precision > SqlServerDigits;

    private static string StoredName(string name, SqlDialect dialect)
    {
        if (dialect != SqlDialect.PostgreSql)
        {
            // SQLite ignores the case of ASCII letters only.
            bool isSqlite = dialect == SqlDialect.Sqlite;
            return string.Concat(name.Select(c => isSqlite && c > 'z' ? c : char.ToUpperInvariant(c)));
        }

        // PostgreSQL cuts a long name at the last whole character, and the decoder replaces a part of one.
        byte[] bytes = Encoding.UTF8.GetBytes(name);
        return Encoding.UTF8.GetString(bytes, 0, Math.Min(bytes.Length, PostgreSqlNameBytes)).TrimEnd('\uFFFD');
    }

    private static string Quote(string name, SqlDialect dialect)
    {
        (char open, char close) = dialect == SqlDialect.SqlServer ? ('[', ']') : ('"', '"');
        return open + string.Join(new string(close, 2), name.Split(close)) + close;
    }
}

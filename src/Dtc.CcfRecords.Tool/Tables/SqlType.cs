namespace Dtc.CcfRecords.Tool;

/// <summary>A column's type in each database, and whether its values are quoted in an INSERT statement.</summary>
internal sealed record SqlType(string Sqlite, string Postgres, string SqlServer, bool IsQuoted)
{
    private const int MaxNVarCharLength = 4000;

    public static SqlType For(OutputColumn column) =>
        column.Type switch
        {
            ColumnType.String => ForString(column),
            ColumnType.Int32 => new("INTEGER", "integer", "integer", IsQuoted: false),
            ColumnType.Int64 => new("INTEGER", "bigint", "bigint", IsQuoted: false),
            ColumnType.Decimal => ForDecimal(column),
            ColumnType.Double => new("REAL", "double precision", "float", IsQuoted: false),
            ColumnType.Boolean => new("INTEGER", "boolean", "bit", IsQuoted: false),
            ColumnType.Date => new("TEXT", "date", "date", IsQuoted: true),
            ColumnType.Time => new("TEXT", "time", "time", IsQuoted: true),
            _ => throw ColumnTypes.Unhandled(column.Type),
        };

    private static SqlType ForString(OutputColumn column)
    {
        string sqlServer = column.MaxLength > MaxNVarCharLength ? "nvarchar(max)" : $"nvarchar({column.MaxLength})";
        return new("TEXT", $"varchar({column.MaxLength})", sqlServer, IsQuoted: true);
    }

    // SQLite rounds a decimal to floating point unless it is declared as TEXT and its values are quoted.
    private static SqlType ForDecimal(OutputColumn column)
    {
        string numeric = $"numeric({column.Precision}, {column.Scale})";
        return new("TEXT", numeric, numeric, IsQuoted: true);
    }
}

using System.Globalization;

namespace Dtc.CcfRecords;

/// <summary>A column of a database table. Its properties mean the same as in <see cref="LayoutColumn"/>.</summary>
internal sealed record SqlColumn(
    string Name,
    Type DataType,
    bool IsNullable,
    int? MaxLength = null,
    int? Precision = null,
    int? Scale = null
)
{
    private const int MaxNVarCharLength = 4000;

    public static SqlColumn From(LayoutColumn column) =>
        new(column.Name, column.DataType, column.IsNullable, column.MaxLength, column.Precision, column.Scale);

    public string TypeName(SqlDialect dialect)
    {
        (string sqlite, string postgreSql, string sqlServer) = TypeNames();
        return dialect switch
        {
            SqlDialect.Sqlite => sqlite,
            SqlDialect.PostgreSql => postgreSql,
            _ => sqlServer,
        };
    }

    private (string Sqlite, string PostgreSql, string SqlServer) TypeNames()
    {
        string? length = MaxLength?.ToString(CultureInfo.InvariantCulture);
        string nvarchar = MaxLength > MaxNVarCharLength ? "nvarchar(max)" : $"nvarchar({length})";
        string numeric = FormattableString.Invariant($"numeric({Precision}, {Scale})");
        return DataType switch
        {
            _ when DataType == typeof(string) => ("TEXT", $"varchar({length})", nvarchar),
            _ when DataType == typeof(int) => ("INTEGER", "integer", "integer"),
            _ when DataType == typeof(long) => ("INTEGER", "bigint", "bigint"),
            _ when DataType == typeof(decimal) => ("TEXT", numeric, numeric),
            _ when DataType == typeof(double) => ("REAL", "double precision", "float"),
            _ when DataType == typeof(bool) => ("INTEGER", "boolean", "bit"),
            _ when DataType == typeof(DateTime) => ("TEXT", "date", "date"),
            _ when DataType == typeof(TimeSpan) => ("TEXT", "time", "time"),
            _ => throw new NotSupportedException($"The column {Name} has no SQL type."),
        };
    }
}

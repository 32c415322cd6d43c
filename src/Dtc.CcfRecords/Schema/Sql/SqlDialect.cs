namespace Dtc.CcfRecords;

/// <summary>A database for which a CREATE TABLE statement can be printed.</summary>
public enum SqlDialect
{
    /// <summary>SQLite. Decimals, dates and times are text, since any other type would round them.</summary>
    Sqlite = 0,

    /// <summary>PostgreSQL.</summary>
    PostgreSql = 1,

    /// <summary>Microsoft SQL Server.</summary>
    SqlServer = 2,
}

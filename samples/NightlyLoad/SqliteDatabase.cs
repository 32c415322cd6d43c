using System.Data.Common;
using System.Globalization;
using Dtc.CcfRecords;
using Microsoft.Data.Sqlite;

namespace NightlyLoad;

internal sealed class SqliteDatabase(string path)
    : Database(
        new SqliteConnection(new SqliteConnectionStringBuilder { DataSource = path }.ConnectionString),
        SqlDialect.Sqlite
    )
{
    public override async Task InsertAsync(
        Table table,
        IEnumerable<object?[]> rows,
        CancellationToken cancellationToken
    )
    {
        string placeholders = string.Join(", ", table.Columns.Select((_, i) => $"@p{i}"));
        await using DbCommand insert = Command(
            $"INSERT INTO {TableAndColumns(table)} VALUES ({placeholders})",
            new object[table.Columns.Count]
        );
        foreach (object?[] values in rows)
        {
            for (int i = 0; i < values.Length; i++)
            {
                // SQLite has no exact decimal, so it is kept as text with all its places.
                insert.Parameters[i].Value = values[i] is decimal number
                    ? number.ToString(CultureInfo.InvariantCulture)
                    : values[i] ?? DBNull.Value;
            }

            await insert.ExecuteNonQueryAsync(cancellationToken);
        }
    }
}

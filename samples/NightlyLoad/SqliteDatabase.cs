using System.Data.Common;
using System.Globalization;
using Dtc.CcfRecords;
using Microsoft.Data.Sqlite;

namespace NightlyLoad;

internal sealed class SqliteDatabase(string path)
    : Database(
        new SqliteConnection(new SqliteConnectionStringBuilder { DataSource = path }.ConnectionString),
        "sqlite.sql"
    )
{
    public override async Task InsertAsync(RecordLayout layout, DbDataReader rows, CancellationToken cancellationToken)
    {
        string placeholders = string.Join(", ", layout.Columns.Select((_, i) => $"@p{i}"));
        await using DbCommand insert = Command(
            $"INSERT INTO {TableAndColumns(layout)} VALUES ({placeholders})",
            new object[rows.FieldCount]
        );
        while (await rows.ReadAsync(cancellationToken))
        {
            for (int i = 0; i < rows.FieldCount; i++)
            {
                // SQLite has no exact decimal and no date, so both are kept as text.
                insert.Parameters[i].Value = rows[i] switch
                {
                    decimal number => number.ToString(CultureInfo.InvariantCulture),
                    DateTime date => date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
                    object value => value,
                };
            }

            await insert.ExecuteNonQueryAsync(cancellationToken);
        }
    }
}

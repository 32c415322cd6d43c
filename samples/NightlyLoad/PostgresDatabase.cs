using System.Data.Common;
using Dtc.CcfRecords;
using Npgsql;

namespace NightlyLoad;

internal sealed class PostgresDatabase(string connectionString)
    : Database(new NpgsqlConnection(connectionString), "postgres.sql")
{
    public override async Task InsertAsync(RecordLayout layout, DbDataReader rows, CancellationToken cancellationToken)
    {
        await using NpgsqlBinaryImporter copy = await ((NpgsqlConnection)Connection).BeginBinaryImportAsync(
            $"COPY {TableAndColumns(layout)} FROM STDIN (FORMAT BINARY)",
            cancellationToken
        );
        object[] values = new object[rows.FieldCount];
        while (await rows.ReadAsync(cancellationToken))
        {
            for (int i = 0; i < values.Length; i++)
            {
                // These would be sent as a timestamp and an interval, and the columns are dates and times.
                values[i] = rows[i] switch
                {
                    DateTime date => DateOnly.FromDateTime(date),
                    TimeSpan time => TimeOnly.FromTimeSpan(time),
                    object value => value,
                };
            }

            await copy.WriteRowAsync(cancellationToken, values);
        }

        await copy.CompleteAsync(cancellationToken);
    }
}

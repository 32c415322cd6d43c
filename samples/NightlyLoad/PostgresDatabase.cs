using Dtc.CcfRecords;
using Npgsql;

namespace NightlyLoad;

internal sealed class PostgresDatabase(string connectionString)
    : Database(new NpgsqlConnection(connectionString), SqlDialect.PostgreSql)
{
    public override async Task InsertAsync(
        Table table,
        IEnumerable<object?[]> rows,
        CancellationToken cancellationToken
    )
    {
        await using NpgsqlBinaryImporter copy = await ((NpgsqlConnection)Connection).BeginBinaryImportAsync(
            $"COPY {TableAndColumns(table)} FROM STDIN (FORMAT BINARY)",
            cancellationToken
        );
        foreach (object?[] values in rows)
        {
            await copy.WriteRowAsync(cancellationToken, values);
        }

        await copy.CompleteAsync(cancellationToken);
    }
}

using System.Data.Common;
using Dtc.CcfRecords;

namespace NightlyLoad;

/// <summary>What is the same in every database.</summary>
internal abstract class Database(DbConnection connection, SqlDialect dialect) : IAsyncDisposable
{
    private DbTransaction? _transaction;

    protected DbConnection Connection => connection;

    public async Task OpenAsync(IEnumerable<RecordLayout> layouts, CancellationToken cancellationToken)
    {
        Table[] tables = [.. layouts.SelectMany(Table.ListFor)];
        foreach (var shared in tables.GroupBy(table => table.Name, StringComparer.OrdinalIgnoreCase))
        {
            if (shared.DistinctBy(table => table.Layout.Name).Count() > 1)
            {
                throw new NotSupportedException($"Two layouts need the table {shared.Key}. Rename one record type.");
            }
        }

        await connection.OpenAsync(cancellationToken);
        string schema = $"""
            {string.Concat(tables.Select(table => table.ToSql(dialect)))}
            CREATE TABLE "LoadedFiles" ("Sha256" char(64) PRIMARY KEY, "Name" text NOT NULL);
            CREATE TABLE "LoadedFingerprints" ("Fingerprint" char(64) PRIMARY KEY, "Name" text NOT NULL);
            """;
        await using DbCommand create = Command(
            schema.Replace("CREATE TABLE", "CREATE TABLE IF NOT EXISTS", StringComparison.Ordinal)
        );
        await create.ExecuteNonQueryAsync(cancellationToken);
    }

    public async Task<DbTransaction> BeginAsync(CancellationToken cancellationToken) =>
        _transaction = await connection.BeginTransactionAsync(cancellationToken);

    /// <summary>Notes a file, or returns false if it is noted. A second job waits here for the first.</summary>
    public async Task<bool> TryNoteAsync(string table, string hash, string name, CancellationToken cancellationToken)
    {
        await using DbCommand note = Command(
            $"INSERT INTO {Quote(table)} VALUES (@p0, @p1) ON CONFLICT DO NOTHING",
            hash,
            name
        );
        return await note.ExecuteNonQueryAsync(cancellationToken) == 1;
    }

    public abstract Task InsertAsync(Table table, IEnumerable<object?[]> rows, CancellationToken cancellationToken);

    public ValueTask DisposeAsync() => connection.DisposeAsync();

    protected static string TableAndColumns(Table table) =>
        $"{Quote(table.Name)} ({string.Join(", ", table.Columns.Select(Quote))})";

    protected DbCommand Command(string sql, params object[] values)
    {
        DbCommand command = connection.CreateCommand();
        (command.CommandText, command.Transaction) = (sql, _transaction);
        foreach ((int index, object value) in values.Index())
        {
            DbParameter parameter = command.CreateParameter();
            (parameter.ParameterName, parameter.Value) = ($"@p{index}", value);
            command.Parameters.Add(parameter);
        }

        return command;
    }

    private static string Quote(string name) => $"\"{name.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
}

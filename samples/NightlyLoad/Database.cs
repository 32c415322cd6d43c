using System.Data.Common;
using Dtc.CcfRecords;

namespace NightlyLoad;

/// <summary>What is the same in every database. The schema file is the output of <c>ccf layouts --as</c>.</summary>
internal abstract class Database(DbConnection connection, string schemaFile) : IAsyncDisposable
{
    private DbTransaction? _transaction;

    protected DbConnection Connection => connection;

    public async Task OpenAsync(CancellationToken cancellationToken)
    {
        await connection.OpenAsync(cancellationToken);
        string schema =
            await File.ReadAllTextAsync(Path.Combine(AppContext.BaseDirectory, schemaFile), cancellationToken)
            + """CREATE TABLE "LoadedFiles" ("Sha256" char(64) PRIMARY KEY, "Name" text NOT NULL);""";
        await using DbCommand create = Command(
            schema.Replace("CREATE TABLE", "CREATE TABLE IF NOT EXISTS", StringComparison.Ordinal)
        );
        await create.ExecuteNonQueryAsync(cancellationToken);
    }

    public async Task<DbTransaction> BeginAsync(CancellationToken cancellationToken) =>
        _transaction = await connection.BeginTransactionAsync(cancellationToken);

    /// <summary>Notes a file as loaded, or returns false if it is already. A second job waits here for the first.</summary>
    public async Task<bool> TryNoteAsync(string hash, string name, CancellationToken cancellationToken)
    {
        await using DbCommand note = Command(
            """INSERT INTO "LoadedFiles" VALUES (@p0, @p1) ON CONFLICT DO NOTHING""",
            hash,
            name
        );
        return await note.ExecuteNonQueryAsync(cancellationToken) == 1;
    }

    /// <summary>Adds every row to the layout's table.</summary>
    public abstract Task InsertAsync(RecordLayout layout, DbDataReader rows, CancellationToken cancellationToken);

    public ValueTask DisposeAsync() => connection.DisposeAsync();

    protected static string TableAndColumns(RecordLayout layout) =>
        $"\"{layout.Name}\" ({string.Join(", ", layout.Columns.Select(column => $"\"{column.Name}\""))})";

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
}

using System.Data.Common;
using System.Text.Json.Nodes;
using Dapper;
using Microsoft.Data.SqlClient;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Storage;

namespace Dtc.CcfRecords.EndToEndTests;

/// <summary>The code that docs/databases.md shows. <see cref="ManualTests"/> holds the two together.</summary>
public sealed class DatabaseExamples : Workspace
{
    private static readonly string Good = Corpus("clean/depotf-ccf-ebcdic");

    /// <summary>A file whose trailer counts too few records. It is long, so that a loader has sent rows before it finds out.</summary>
    internal static byte[] LongFileWithBadTrailer()
    {
        string[] lines = File.ReadAllLines(Corpus("clean/depotf-cf2ftp-ascii"));
        return Encoding.ASCII.GetBytes(
            string.Join('\n', [lines[0], .. Enumerable.Repeat(lines[1], 2500), lines[^1], ""])
        );
    }

    [Fact]
    public void The_whole_program_loads_all_or_nothing()
    {
        File.Delete("deposits.db");
        using SqliteConnection connection = new("Data Source=deposits.db;Pooling=false");
        LoadsAllOrNothing(connection, path => LoadWithCommands([path]));
    }

    [Fact]
    public void Dapper_loads_all_or_nothing()
    {
        using SqliteConnection connection = new("Data Source=:memory:");
        connection.Open();
        connection.Execute("CREATE TABLE Deposits (Cusip TEXT, Quantity TEXT)");
        LoadsAllOrNothing(connection, path => LoadWithDapper(connection, path));
    }

    [Fact]
    public void EF_Core_loads_all_or_nothing()
    {
        using SqliteConnection connection = new("Data Source=:memory:");
        connection.Open();
        LoadsAllOrNothing(connection, path =>
        {
            using DepositContext context = new(new DbContextOptionsBuilder().UseSqlite(connection).Options);
            context.Database.EnsureCreated();
            LoadWithEfCore(context, path);
        });
    }

    [Fact]
    public void Load_a_DataTable()
    {
        string path = Good;
        using var table = new System.Data.DataTable();
        using DbDataReader rows = CcfFile.OpenDataReader(path);
        table.Load(rows);
        table.Rows.Count.Should().Be(12);
    }

    /// <summary>Compiled, but not run: there is no SQL Server to run it against.</summary>
    internal static void LoadIntoSqlServer(SqlConnection connection, string path)
    {
        using SqlTransaction transaction = connection.BeginTransaction();
        using DbDataReader rows = CcfFile.OpenDataReader(path);
        using var copy = new SqlBulkCopy(
            connection,
            SqlBulkCopyOptions.KeepNulls | SqlBulkCopyOptions.CheckConstraints,
            transaction
        )
        {
            DestinationTableName = "DEPOTF",
            BulkCopyTimeout = 0, // the default is 30 seconds
        };
        for (int i = 0; i < rows.FieldCount; i++)
        {
            copy.ColumnMappings.Add(rows.GetName(i), rows.GetName(i)); // the default is by position
        }

        copy.WriteToServer(rows); // throws if the file is bad, trailer and counts included
        transaction.Commit();
    }

    private static void LoadWithCommands(string[] args)
    {
        using var connection = new SqliteConnection("Data Source=deposits.db;Pooling=false");
        connection.Open();
        using SqliteTransaction transaction = connection.BeginTransaction();
        new SqliteCommand(
            "CREATE TABLE IF NOT EXISTS Deposits (Cusip TEXT, Quantity TEXT)",
            connection,
            transaction
        ).ExecuteNonQuery();

        using CcfFileReader<DepotfRecord> file = CcfFile.Open(args[0], Layouts.Depotf);
        while (file.Read())
        {
            using var insert = new SqliteCommand(
                "INSERT INTO Deposits VALUES (@cusip, @quantity)",
                connection,
                transaction
            );
            insert.Parameters.AddWithValue("@cusip", file.Current.Cusip.ToString());
            insert.Parameters.AddWithValue("@quantity", file.Current.OutTransferQuantity);
            insert.ExecuteNonQuery();
        }

        transaction.Commit(); // not reached if the file is bad
    }

    private static void LoadWithDapper(DbConnection connection, string path)
    {
        using DbTransaction transaction = connection.BeginTransaction();
        using CcfFileReader<DepotfRecord> file = CcfFile.Open(path, Layouts.Depotf);
        var rows = file.ReadRecords()
            .Select(record => new { Cusip = record.Cusip.ToString(), Quantity = record.OutTransferQuantity });
        connection.Execute("INSERT INTO Deposits (Cusip, Quantity) VALUES (@Cusip, @Quantity)", rows, transaction);
        transaction.Commit(); // not reached if the file is bad
    }

    private static void LoadWithEfCore(DbContext context, string path)
    {
        using IDbContextTransaction transaction = context.Database.BeginTransaction();
        using CcfFileReader<DepotfRecord> file = CcfFile.Open(path, Layouts.Depotf);
        foreach (DepotfRecord[] chunk in file.ReadRecords().Chunk(1000))
        {
            context.AddRange(
                chunk.Select(record => new Deposit
                {
                    Cusip = record.Cusip.ToString(),
                    Quantity = record.OutTransferQuantity,
                })
            );
            context.SaveChanges();
            context.ChangeTracker.Clear(); // or the context keeps every row in memory
        }

        transaction.Commit(); // not reached if the file is bad
    }

    private void LoadsAllOrNothing(DbConnection connection, Action<string> load)
    {
        load(Good);
        Assert.Throws<CcfFormatException>(() => load(Corpus("bad-files/trailer-count")));
        Assert.Throws<CcfFormatException>(() => load(Save("long.dat", LongFileWithBadTrailer())));
        connection
            .Query<(string, string)>("SELECT Cusip, Quantity FROM Deposits")
            .Select(row => (row.Item1, decimal.Parse(row.Item2, System.Globalization.CultureInfo.InvariantCulture)))
            .Should()
            .BeEquivalentTo(
                File.ReadLines(Records("DEPOTF"))
                    .Select(line => JsonNode.Parse(line))
                    .Select(row => ((string)row["Cusip"], (decimal)row["OutTransferQuantity"]))
            );
    }

    private sealed class Deposit
    {
        public int Id { get; set; }

        public string Cusip { get; set; }

        public decimal Quantity { get; set; }
    }

    private sealed class DepositContext(DbContextOptions options) : DbContext(options)
    {
        public DbSet<Deposit> Deposits => Set<Deposit>();
    }
}

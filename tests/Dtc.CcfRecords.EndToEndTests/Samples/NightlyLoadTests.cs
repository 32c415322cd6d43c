using System.Data.Common;
using System.Diagnostics;
using System.Globalization;
using System.Text.Json.Nodes;
using Dapper;
using Microsoft.Data.Sqlite;
using Npgsql;

namespace Dtc.CcfRecords.EndToEndTests;

public class NightlyLoadTests : Workspace
{
    private static readonly string Job = Repository.Program("samples/NightlyLoad", "NightlyLoad");

    [Fact]
    public void Files_go_into_SQLite_all_or_nothing()
    {
        using SqliteConnection database = new($"Data Source={In("night.db")};Pooling=false");
        LoadsAllOrNothing(In("night.db"), database, isHalfWay: () => new FileInfo(In("night.db")).Length > 1 << 20);
    }

    [FactWith(Needs.Postgres)]
    public void Files_go_into_PostgreSQL_all_or_nothing()
    {
        string schema = $"test_{Guid.NewGuid():N}",
            target = $"{Needs.PostgresConnection};Search Path={schema}";
        using NpgsqlConnection database = new(target);
        database.Execute($"CREATE SCHEMA {schema}");
        try
        {
            LoadsAllOrNothing(target, database, isHalfWay: () =>
                database.ExecuteScalar<long>("SELECT count(*) FROM pg_stat_progress_copy WHERE tuples_processed > 1000")
                > 0
            );
        }
        finally
        {
            database.Execute($"DROP SCHEMA {schema} CASCADE");
        }
    }

    private void LoadsAllOrNothing(string target, DbConnection database, Func<bool> isHalfWay)
    {
        long Count(string table) => database.ExecuteScalar<long>($"SELECT count(*) FROM \"{table}\"");

        // A wrong trailer count leaves no row, and does not keep a good file out.
        Save("bad/a.dat", File.ReadAllBytes(Corpus("bad-files/trailer-count")));
        foreach (
            string file in Directory.GetFiles(
                Repository.Path("tests", "Corpus", "files"),
                "*-cf2ftp-ebcdic.dat",
                SearchOption.AllDirectories
            )
        )
        {
            Save($"good/{Path.GetFileName(file).Split('-')[0]}.dat", File.ReadAllBytes(file));
        }

        Save("bad/b.dat", File.ReadAllBytes(In("good/dtflgd.dat")));
        Run(["dotnet", Job, "bad", target]).ShouldExit(1).Output.Should().Contain("CountMismatch");
        (Count("DEPOTF"), Count("DTFLGD"), Count("LoadedFiles")).Should().Be((0, 12, 1));

        // Good files of every function load once, with exact quantities.
        Run(["dotnet", Job, "good", target]).ShouldExit(0).Output.Should().Contain("Skipped dtflgd.dat");
        foreach (RecordLayout layout in Layouts.All)
        {
            foreach (
                LayoutColumn column in layout.Columns.Where(column =>
                    column.Precision is not null || column.Kind == FieldKind.Date
                )
            )
            {
                database
                    .Query<string>($"SELECT CAST(\"{column.Name}\" AS text) FROM \"{layout.Name}\"")
                    .Should()
                    .BeEquivalentTo(
                        File.ReadLines(Records(layout.Name))
                            .Select(line => JsonNode.Parse(line)![column.Name]?.ToString())
                    );
            }
        }

        database
            .Query<string>("SELECT CAST(\"OutTransferQuantity\" AS text) FROM \"DEPOTF\"")
            .Sum(text => decimal.Parse(text, CultureInfo.InvariantCulture))
            .Should()
            .Be(170_365_767_923.82461m);

        // A job that is killed half way leaves no row, and its reruns load the file once.
        const int Many = 400_000;
        Save("big/c.dat", CcfFile.ToBytes(Layouts.Dtfrdi, new DtfrdiRecord[Many]));
        using (Process job = Start(["dotnet", Job, "big", target]))
        {
            WaitUntil(isHalfWay);
            job.Kill();
            job.WaitForExit(TimeOut).Should().BeTrue();
        }

        Count("DTFRDI").Should().Be(12);
        Run(["dotnet", Job, "big", target]).ShouldExit(0);
        Run(["dotnet", Job, "big", target]).ShouldExit(0);
        Count("DTFRDI").Should().Be(12 + Many);
    }
}

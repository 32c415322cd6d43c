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
                database.ExecuteScalar<long>("SELECT pg_relation_size('\"DTFRDI\"')") > 1 << 20
            );
        }
        finally
        {
            database.Execute($"DROP SCHEMA {schema} CASCADE");
        }
    }

    [Fact]
    public void What_an_earlier_release_loaded_is_not_loaded_again_in_any_form()
    {
        using SqliteConnection database = new($"Data Source={In("old.db")};Pooling=false");
        string dump = Repository.Path("tests", "Dtc.CcfRecords.EndToEndTests", "Samples", "loaded-by-1.1.0.sql");
        database.Execute(File.ReadAllText(dump));
        Save("in/a.dat", File.ReadAllBytes(Corpus("clean/depotf-cf2ftp-ebcdic")));
        Save("in/b.dat", File.ReadAllBytes(Corpus("clean/depotf-cf2ftp-ascii")));

        Run(["dotnet", Job, "in", "old.db"]).ShouldExit(0).Output.Should().ContainAll("Skipped a.dat", "Skipped b.dat");
        database.ExecuteScalar<long>("SELECT count(*) FROM DEPOTF").Should().Be(12);
    }

    [Fact]
    public void A_layout_file_gets_a_table_for_each_type_and_a_bad_file_is_set_aside()
    {
        byte[] payments = File.ReadAllBytes(Repository.Path("samples", "layouts", "ach.dat"));
        Save("in/a.ach", payments[..300]);
        Save("in/b.ach", payments);
        string layout = Repository.Path("samples", "layouts", "ach.json");

        Run(["dotnet", Job, "in", "ach.db", $"--Layouts:0:Path={layout}", "--Layouts:0:Files=*.ach"]).ShouldExit(1);

        using SqliteConnection database = new($"Data Source={In("ach.db")};Pooling=false");
        database.Query<string>("SELECT SourceFile FROM FileHeader").Should().Equal("b.ach");
        database.ExecuteScalar<long>("SELECT ParentRecordNumber FROM Entry WHERE RecordNumber = 3").Should().Be(2);
        File.Exists(In("in/a.ach")).Should().BeFalse();
        File.ReadAllBytes(In("in/bad/a.ach")).Should().HaveCount(300);
        File.ReadAllText(In("in/bad/a.ach.report.txt")).Should().NotBeNullOrWhiteSpace();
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

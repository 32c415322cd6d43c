using System.Diagnostics;
using Npgsql;

namespace Dtc.CcfRecords.EndToEndTests;

public class SqlTests : Workspace
{
    private const string Layout = """
        { "Version": 1, "Name": "NOTES", "RecordLength": 8,
          "Fields": [{ "Name": "Note", "Position": 1, "Length": 8, "Kind": "text" }] }
        """;
    private const string Convert = "convert in.dat --layout notes.json --encoding ascii --framing fixed --to sql";

    public SqlTests() => Save("notes.json", Layout);

    [Theory]
    [InlineData("cut")]
    [InlineData("low\0byte")]
    public void A_failure_ends_in_a_rollback(string lastRecord)
    {
        Save("in.dat", new string('A', 8 * 450) + lastRecord);
        Ccf(Convert.Split(' ')).ShouldExit(1).Output.Should().EndWith("('AAAAAAAA');\nROLLBACK;\n");
    }

    [FactWith(Needs.Linux)]
    public void A_killed_process_leaves_a_statement_open()
    {
        // The output is more than a pipe holds, so the process cannot finish before it is killed.
        Save("in.dat", new string('A', 8 * 100_000));
        using Process ccf = Start(["dotnet", CcfPath, .. Convert.Split(' ')]);
        ccf.StandardOutput.ReadBlock(new char[10_000]);
        ccf.Kill();
        ccf.StandardOutput.ReadToEnd().Should().EndWith("('AAAAAAAA'");
    }

    [FactWith(Needs.Sqlite)]
    public void SQLite_keeps_every_CR()
    {
        Save("in.dat", "a\r\n\r.'\rb");
        Script(
                $"""
                ccf layouts notes.json --as sqlite | sqlite3 notes.db
                ccf {Convert} | sqlite3 -bail notes.db
                sqlite3 notes.db 'SELECT hex(Note) FROM NOTES'
                """
            )
            .ShouldExit(0)
            .Lines.Should()
            .Equal("610D0A0D2E270D62");
    }

    [FactWith(Needs.Postgres)]
    public void The_psql_recipe_keeps_accents_in_a_Latin1_database_and_psql_1_loads_nothing_of_a_cut_file()
    {
        NpgsqlConnectionStringBuilder server = new(Needs.PostgresConnection);
        string database = $"test_{Guid.NewGuid():N}";
        string recipe = ManualTests
            .Blocks("docs/databases.md", "sh")
            .First(block => block.Contains("psql", StringComparison.Ordinal))
            .Replace("DEPOTF", "notes.json")
            .Replace("convert deposits.dat --to sql", Convert);
        Save("in.dat", Encoding.Latin1.GetBytes("caf\u00E9\r\nab"));
        Save("cut.dat", new string('A', (8 * 450) + 3));
        Script(
                $"""
                export PGHOST='{server.Host}' PGPORT={server.Port}
                export PGUSER='{server.Username}' PGPASSWORD='{server.Password}'
                createdb -E LATIN1 --locale C -T template0 {database}
                trap 'dropdb {database}' EXIT
                export PGDATABASE={database}
                {recipe}
                ccf {Convert.Replace("in.dat", "cut.dat")} | psql -Xq1 -f - || true
                psql -XAtc "SELECT encode(convert_to(\"Note\", 'LATIN1'), 'hex') FROM \"NOTES\""
                """
            )
            .ShouldExit(0)
            .Lines.Should()
            .Equal("636166e90d0a6162");
    }
}

using System.Text.Json;
using System.Text.Json.Nodes;
using Dapper;
using Microsoft.Data.Sqlite;
using Npgsql;

namespace Dtc.CcfRecords.EndToEndTests;

/// <summary>Runs the commands of docs/databases.md as they stand there, with only the layout's name changed.</summary>
public class DatabaseCommandTests : Workspace
{
    /// <summary>A layout, a file of the corpus and its records: one for each layout, and those with awkward text.</summary>
    public static TheoryData<string, string, string> Cases
    {
        get
        {
            TheoryData<string, string, string> cases = new()
            {
                { "DEPOTF", Corpus("values/text-like-a-formula"), "values-text-like-a-formula" },
                { "DEPOTF", Corpus("values/code-page-037"), "values-code-page-037" },
            };
            foreach (string name in Layouts.All.Select(layout => layout.Name))
            {
                string pattern = $"{name.ToLowerInvariant()}-ccf-ebcdic.dat";
                cases.Add(
                    name,
                    Directory
                        .GetFiles(Repository.Path("tests", "Corpus", "files"), pattern, SearchOption.AllDirectories)
                        .Single(),
                    name
                );
            }

            return cases;
        }
    }

    [TheoryWith(Needs.Postgres)]
    [MemberData(nameof(Cases))]
    public void SQL_and_CSV_load_into_PostgreSQL_all_or_nothing(string layout, string file, string records)
    {
        string schema = $"test_{Guid.NewGuid():N}";
        NpgsqlConnectionStringBuilder server = new(Needs.PostgresConnection);
        (string Name, string Value)[] variables =
        [
            ("PGHOST", server.Host),
            ("PGPORT", $"{server.Port}"),
            ("PGUSER", server.Username),
            ("PGPASSWORD", server.Password),
            ("PGDATABASE", server.Database),
            ("PGOPTIONS", $"-c search_path={schema}"),
        ];
        string exports = string.Concat(
            variables
                .Where(variable => variable.Value is not null)
                .Select(variable => $"export {variable.Name}='{variable.Value.Replace("'", "'\\''")}'\n")
        );
        using NpgsqlConnection database = new(Needs.PostgresConnection);
        database.Execute($"CREATE SCHEMA {schema}");
        try
        {
            Loads("psql", exports, layout, file, [.. Expected(records)], takeRows: () =>
                database
                    .Query<string>($"DELETE FROM {schema}.\"{layout}\" AS r RETURNING CAST(row_to_json(r) AS text)")
                    .Select(row => JsonNode.Parse(row))
            );
        }
        finally
        {
            database.Execute($"DROP SCHEMA {schema} CASCADE");
        }
    }

    [TheoryWith(Needs.Sqlite)]
    [MemberData(nameof(Cases))]
    public void SQL_and_CSV_load_into_SQLite_all_or_nothing(string layout, string file, string records)
    {
        // SQLite holds a flag as 0 or 1, and a decimal as text.
        static JsonNode AsStored(JsonNode value) =>
            value?.GetValueKind() switch
            {
                JsonValueKind.True => 1,
                JsonValueKind.False => 0,
                JsonValueKind.Number when value.ToString().Contains('.') => value.ToString(),
                _ => value?.DeepClone(),
            };

        using SqliteConnection database = new($"Data Source={In("dtc.db")};Pooling=false");
        JsonNode[] expected =
        [
            .. Expected(records)
                .Select(row => new JsonObject(
                    row.AsObject().Select(cell => KeyValuePair.Create(cell.Key, AsStored(cell.Value)))
                )),
        ];
        Loads("sqlite3", "", layout, file, expected, takeRows: () =>
            database
                .Query<object>($"DELETE FROM \"{layout}\" RETURNING *")
                .Select(row => JsonSerializer.SerializeToNode((IDictionary<string, object>)row))
        );
    }

    private static IEnumerable<JsonNode> Expected(string records) =>
        File.ReadLines(Records(records)).Select(line => JsonNode.Parse(line));

    private void Loads(
        string client,
        string exports,
        string layout,
        string file,
        JsonNode[] expected,
        Func<IEnumerable<JsonNode>> takeRows
    )
    {
        // The options are those of a user's shell, so that the commands must stop by themselves.
        Result Load(string commands, byte[] bytes)
        {
            Save("deposits.dat", bytes);
            return Script($"set +e +o pipefail\n{exports}{commands.Replace("DEPOTF", layout)}");
        }

        string[] recipes =
        [
            .. ManualTests
                .Blocks("docs/databases.md", "sh")
                .Where(block => block.Contains(client, StringComparison.Ordinal)),
        ];
        recipes.Should().HaveCount(2);
        foreach (string commands in recipes)
        {
            Load(commands, File.ReadAllBytes(file)).ShouldExit(0).Error.Should().NotContainEquivalentOf("error");
            takeRows()
                .Select(row => row.ToJsonString())
                .Should()
                .BeEquivalentTo(expected.Select(row => row.ToJsonString()), commands);
        }

        // The CSV of the good file is still there, and must not be loaded in place of the bad one.
        if (file == Corpus("clean/depotf-ccf-ebcdic"))
        {
            foreach (
                byte[] bad in new[]
                {
                    File.ReadAllBytes(Corpus("bad-files/trailer-count")),
                    DatabaseExamples.LongFileWithBadTrailer(),
                }
            )
            {
                Assert.All(recipes, commands =>
                {
                    Load(commands, bad).ShouldExit(1).Error.Should().Contain("CountMismatch");
                    takeRows().Should().BeEmpty();
                });
            }
        }
    }
}

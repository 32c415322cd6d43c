using System.Text.Json;
using System.Text.Json.Nodes;
using Json.Schema;

namespace Dtc.CcfRecords.EndToEndTests;

/// <summary>The layout files in samples/layouts and tests/LayoutFiles, and the JSON Schema that describes them.</summary>
public class StoredLayoutTests : Workspace
{
    private static readonly string SchemaPath = Repository.Path("docs", "layout.schema.json");
    private static readonly JsonSchema Schema = JsonSchema.FromFile(SchemaPath);

    [Theory]
    [InlineData("ach", 6, 4, "CountMismatch")]
    [InlineData("holdings", 7, 2, "RecordOutOfOrder")]
    public void A_sample_reads_and_a_lost_record_shows(string name, int rows, int lostIndex, string code)
    {
        string layout = Repository.Path("samples", "layouts", name + ".json");
        string data = Path.ChangeExtension(layout, "dat");
        string damaged = string.Concat(
            File.ReadLines(data).Where((_, i) => i != lostIndex).Select(line => line + "\n")
        );

        Ccf("convert", data, "--layout", layout).ShouldExit(0).Lines.Should().HaveCount(1 + rows);
        Ccf("validate", Save("lost.dat", damaged), "--layout", layout).ShouldExit(1).Output.Should().Contain(code);
    }

    [Fact]
    public void Version_2_is_read()
    {
        string printed = Save("printed.json", RecordLayout.FromFile(Stored("version-2.json")).ToJson());

        Assert.All([Stored("version-2.json"), printed], layout =>
            Ccf("convert", Stored("version-2.dat"), "--layout", layout)
                .ShouldExit(0)
                .Lines.Should()
                .Equal(
                    "Size,Day,Time,Number,Side,Places,Amount,Units,Lots,Lot_1,Text",
                    "16,2026-03-02,09:30:00,1,D,1,-12.50,60,1,7,café",
                    "13,2026-03-02,09:30:00,2,C,2,2.50,70,0,,"
                )
        );
    }

    [Fact]
    public void Version_2_is_read_around_a_copybook()
    {
        string data = Save("items.dat", "T20260302abc\nN20260303012\nN20260304   \n03\n");

        Ccf("convert", data, "--layout", Stored("version-2-copybook.json"))
            .ShouldExit(0)
            .Lines.Should()
            .Equal("FORM,DUE,REMARK,UNITS", "T,2026-03-02,abc,", "N,2026-03-03,,12", "N,2026-03-04,,");
    }

    [Fact]
    public void Version_2_is_read_with_its_kinds()
    {
        byte[] record = [.. Convert.FromHexString("31429900FF020141180000BE800000"), .. "02Mar2026"u8];

        Ccf("convert", Save("kinds.dat", record), "--layout", Stored("version-2-kinds.json"))
            .ShouldExit(0)
            .Lines.Should()
            .Equal("Lots,Lot_1,Lot_2,Bits,Units,Rate,Yield,Due", "1,42,,00FF,258,1.5,-0.25,2026-03-02");
    }

    [Fact]
    public void Version_2_is_read_with_the_options_of_a_compiler()
    {
        byte[] record = [10, 0, .. "1AB12,50"u8];

        Ccf("convert", Save("items.dat", record), "--layout", Stored("version-2-compiler.json"))
            .ShouldExit(0)
            .Lines.Should()
            .Equal("BYTES,LOTS,LOT_1,LOT_2,PRICE", "10,1,A,,12.50");
    }

    [Fact]
    public void The_schema_takes_every_stored_layout() =>
        Directory
            .GetFiles(Stored(""), "*.json")
            .Concat(Directory.GetFiles(Repository.Path("samples", "layouts"), "*.json"))
            .Should()
            .OnlyContain(path => IsValid(File.ReadAllText(path)));

    [Theory]
    [InlineData(null, null)]
    [InlineData("Fields", "field")]
    [InlineData("Tables", "table")]
    [InlineData("Types", "type")]
    [InlineData("Checks", "check")]
    [InlineData("Copybook", "copybook")]
    public void The_schema_the_parser_and_the_stored_layouts_have_the_same_keys(string? key, string? definition)
    {
        // The parser lists an object's keys when it meets an unknown one.
        string unknown = key switch
        {
            null => "\"Unknown\": 1",
            "Copybook" => "\"Copybook\": { \"Unknown\": 1 }",
            _ => $"\"{key}\": [{{ \"Unknown\": 1 }}]",
        };
        string json = $"{{ \"Version\": 2, \"Name\": \"A\", {unknown} }}";
        string message = Assert.Throws<CcfLayoutException>(() => RecordLayout.FromJson(json)).Message;
        string[] parserKeys = message.Split("The keys are ")[1].TrimEnd('.').Split(", ");

        JsonNode schema = JsonNode.Parse(File.ReadAllText(SchemaPath));
        JsonNode described = definition is null ? schema : schema["definitions"][definition];
        IEnumerable<string> usedKeys = Directory
            .GetFiles(Stored(""), "*.json")
            .Select(path => Parse(File.ReadAllText(path)))
            .SelectMany(layout => KeysOf(key is null ? layout : layout[key]));

        KeysOf(described["properties"]).Should().BeEquivalentTo(parserKeys);
        usedKeys.Distinct().Should().BeEquivalentTo(parserKeys);
    }

    [Theory]
    [InlineData("\"Name\": \"EVERYKEY\",", "", false)]
    [InlineData("\"Name\": \"Time\",", "", false)]
    [InlineData("\"Fields\": [", "\"Fields\": [{ \"Position\": 3, \"Length\": 1, \"Kind\": \"filler\" },", true)]
    [InlineData("\"Version\": 2", "\"Version\": 1", false)]
    [InlineData("\"Version\": 2", "\"Version\": 3", false)]
    [InlineData("\"RecordLength\": 16,", "", false)]
    [InlineData("\"Variable\"", "\"variable\"", true)]
    [InlineData("\"Variable\"", "\"Spanned\"", false)]
    [InlineData("\"first\"", "\"second\"", false)]
    [InlineData("\"Minus\": [\"D\"],", "", false)]
    [InlineData("\"Sequence\": 1,", "", false)]
    [InlineData("\"Sequence\": 1,", "\"Sequence\": 1, \"Same\": true,", false)]
    [InlineData("\"Per\": 4", "\"Modulo\": 4", false)]
    [InlineData("\"Modulo\": 100", "\"Modulo\": 0", false)]
    public void The_schema_and_the_parser_agree_on_a_change(string before, string after, bool isValid)
    {
        string json = File.ReadAllText(Stored("version-2.json")).Replace(before, after, StringComparison.Ordinal);

        Exception? error = Record.Exception(() => RecordLayout.FromJson(json));

        (error?.GetType()).Should().Be(isValid ? null : typeof(CcfLayoutException));
        IsValid(json).Should().Be(isValid);
    }

    private static string Stored(string name) => Repository.Path("tests", "LayoutFiles", name);

    private static JsonNode Parse(string json) =>
        JsonNode.Parse(json, null, new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip });

    private static bool IsValid(string json) => Schema.Evaluate(Parse(json)).IsValid;

    private static IEnumerable<string> KeysOf(JsonNode? node) =>
        node switch
        {
            JsonArray list => list.SelectMany(KeysOf),
            JsonObject keys => keys.Select(pair => pair.Key),
            _ => [],
        };
}

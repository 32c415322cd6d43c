using System.Globalization;
using System.Text.Json;

namespace Dtc.CcfRecords.Tests;

internal sealed class CorpusCase(JsonElement spec)
{
    public static Dictionary<string, CorpusCase> All { get; } =
        ReadLines("cases.jsonl")
            .ToDictionary(spec => spec.GetProperty("name").GetString()!, spec => new CorpusCase(spec));

    public JsonElement this[string property] => spec.GetProperty(property);

    public byte[] Bytes => Tests.Bytes.Corpus(this["name"].GetString()!);

    public RecordLayout? Layout => Argument("--layout") is { } name ? Layouts.Find(name) : null;

    public string[] Records => RecordsIn(this["records"].GetString()!);

    public static TheoryData<string> Names(string outcome = "") =>
        [.. All.Where(pair => outcome == "" || pair.Value["outcome"].GetString() == outcome).Select(pair => pair.Key)];

    public static string[] RecordsIn(string file) => [.. ReadLines(file).Select(record => Spell(record))];

    public static string Spell(JsonElement record) =>
        Outcome.Join(
            record
                .EnumerateObject()
                .Select(property =>
                    (
                        property.Name,
                        property.Value.ValueKind == JsonValueKind.String
                            ? property.Value.GetString()!
                            : property.Value.GetRawText()
                    )
                )
        );

    public static T Parse<T>(string name)
        where T : struct, Enum =>
        Enum.GetValues<T>().Single(value => value.ToString().Equals(name, StringComparison.OrdinalIgnoreCase));

    public CcfReadOptions Options(long maxRejected = 0) =>
        new()
        {
            Encoding = CcfEncoding.All.FirstOrDefault(encoding =>
                encoding.Name.Equals(Argument("--encoding"), StringComparison.OrdinalIgnoreCase)
            ),
            Envelope = Argument("--envelope") is { } envelope ? Parse<CcfEnvelope>(envelope) : null,
            Framing = Argument("--framing") is { } framing ? Parse<CcfFraming>(framing) : null,
            RecordLength = Argument("--record-length") is { } length
                ? int.Parse(length, CultureInfo.InvariantCulture)
                : null,
            ExpectedCreationDate = Argument("--expect-date") is { } date
                ? DateTime.Parse(date, CultureInfo.InvariantCulture)
                : null,
            MaxRejectedRecords = maxRejected,
        };

    public Outcome Read(long maxRejected = 0) => Outcome.Of(Bytes, Layout, Options(maxRejected));

    private static IEnumerable<JsonElement> ReadLines(string file) =>
        File.ReadLines(Repository.Path("tests", "Corpus", file))
            .Select(line => JsonSerializer.Deserialize<JsonElement>(line));

    private string? Argument(string name) =>
        this["args"]
            .EnumerateArray()
            .Select(word => word.GetString())
            .SkipWhile(word => word != name)
            .Skip(1)
            .FirstOrDefault();
}

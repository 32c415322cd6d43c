using System.Text.Json;

namespace Dtc.CcfRecords;

/// <summary>One object of a layout file, whose keys may have any letter case. Each mistake names its place.</summary>
internal sealed class JsonKeys
{
    private readonly Dictionary<string, JsonElement> _values = new(StringComparer.OrdinalIgnoreCase);

    /// <param name="element">The object.</param>
    /// <param name="place">What a message calls it, if it has no name.</param>
    public JsonKeys(JsonElement element, string place)
    {
        Place = place;
        if (element.ValueKind != JsonValueKind.Object)
        {
            throw Mistake("must be an object in braces");
        }

        foreach (JsonProperty property in element.EnumerateObject())
        {
            _values[property.Name] = _values.ContainsKey(property.Name)
                ? throw Mistake($"has the key {MessageText.Quote(property.Name)} twice")
                : property.Value;
        }
    }

    public string Place { get; set; }

    public CcfLayoutException Mistake(string mistake) => new($"{Place} {mistake}.");

    public void AllowOnly(params string[] keys)
    {
        if (_values.Keys.Except(keys, StringComparer.OrdinalIgnoreCase).FirstOrDefault() is { } unknown)
        {
            throw Mistake(
                $"has the key {MessageText.Quote(unknown)}, which is not known here. The keys are {string.Join(", ", keys)}"
            );
        }
    }

    public string? Text(string key) => Find(key) is { } value ? TextOf(value, key) : null;

    public string RequiredText(string key) => Text(key) ?? throw Mistake($"needs the key {key}");

    public string Name(string key) => CheckName(RequiredText(key), key);

    public int Number(string key, int most = RecordLimits.MaxLength) =>
        Find(key) is { ValueKind: JsonValueKind.Number } value
        && value.TryGetInt32(out int number)
        && number >= 1
        && number <= most
            ? number
            : throw Mistake($"needs the key {key}, with a whole number from 1 to {most} and no quotes");

    public bool Flag(string key) =>
        Find(key)?.ValueKind switch
        {
            null or JsonValueKind.False => false,
            JsonValueKind.True => true,
            _ => throw Mistake($"needs true or false for {key}"),
        };

    public JsonElement[] List(string key) =>
        Find(key) switch
        {
            null => [],
            { ValueKind: JsonValueKind.Array } list => [.. list.EnumerateArray()],
            _ => throw Mistake($"needs a list in brackets for {key}"),
        };

    public string[] Texts(string key) => Array.ConvertAll(List(key), value => TextOf(value, key));

    /// <summary>An object whose keys are data, and whose values are names.</summary>
    public KeyValuePair<string, string>[] Pairs(string key) =>
        Find(key) switch
        {
            null => [],
            { ValueKind: JsonValueKind.Object } pairs =>
            [
                .. pairs
                    .EnumerateObject()
                    .Select(pair => new KeyValuePair<string, string>(
                        pair.Name,
                        CheckName(TextOf(pair.Value, key), key)
                    )),
            ],
            _ => throw Mistake($"needs an object in braces for {key}"),
        };

    public bool Has(string key) => Find(key) is not null;

    private JsonElement? Find(string key) =>
        _values.TryGetValue(key, out JsonElement value) && value.ValueKind != JsonValueKind.Null ? value : null;

    private string TextOf(JsonElement value, string key)
    {
        string text =
            value.ValueKind == JsonValueKind.String
                ? value.GetString()!
                : throw Mistake($"needs text in quotes for {key}");
        return text.Contains('\uFFFD')
            ? throw Mistake($"has an unreadable {key}.{LayoutText.Hint("\uFFFD").TrimEnd('.')}")
            : text;
    }

    private string CheckName(string name, string key) =>
        name.Trim().Length is > 0 and <= SchemaLimits.NameLength && !name.Any(char.IsControl)
            ? name
            : throw Mistake($"needs a name of 1 to {SchemaLimits.NameLength} printable characters in {key}");
}

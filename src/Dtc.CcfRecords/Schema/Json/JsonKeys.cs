using System.Text.Json;

namespace Dtc.CcfRecords;

/// <summary>
/// Reads the values of one JSON object in a layout file. Keys ignore case, a null value counts as missing, and each
/// error names the object.
/// </summary>
internal sealed class JsonKeys
{
    private readonly Dictionary<string, JsonElement> _values = new(StringComparer.OrdinalIgnoreCase);

    /// <param name="element">The object.</param>
    /// <param name="place">The initial <see cref="Place"/>.</param>
    public JsonKeys(JsonElement element, string place)
    {
        Place = place;
        if (element.ValueKind != JsonValueKind.Object)
        {
            throw Error("must be an object in braces");
        }

        foreach (JsonProperty property in element.EnumerateObject())
        {
            if (_values.ContainsKey(property.Name))
            {
                throw Error($"has the key {MessageText.Quote(property.Name)} twice");
            }

            _values[property.Name] = property.Value;
        }
    }

    /// <summary>What error messages call the object, such as "Field 3".</summary>
    public string Place { get; set; }

    /// <summary>An error whose message is <see cref="Place"/>, followed by the predicate.</summary>
    public CcfLayoutException Error(string predicate) => new($"{Place} {predicate}.");

    public void AllowOnly(params string[] keys)
    {
        string? unknown = _values.Keys.Except(keys, StringComparer.OrdinalIgnoreCase).FirstOrDefault();
        if (unknown is not null)
        {
            throw Error(
                $"has the key {MessageText.Quote(unknown)}, which is not known here. "
                    + $"The keys are {string.Join(", ", keys)}"
            );
        }
    }

    public string? Text(string key) => Find(key) is { } value ? TextOf(value, key) : null;

    public string RequiredText(string key) => Text(key) ?? throw Error($"needs the key {key}");

    public string Name(string key) => CheckName(RequiredText(key), key);

    public int Number(string key, int max = RecordLimits.MaxLength)
    {
        if (
            Find(key) is { ValueKind: JsonValueKind.Number } value
            && value.TryGetInt32(out int number)
            && number >= 1
            && number <= max
        )
        {
            return number;
        }

        throw Error($"needs the key {key}, with a whole number from 1 to {max} and no quotes");
    }

    public bool Flag(string key) =>
        Find(key)?.ValueKind switch
        {
            null or JsonValueKind.False => false,
            JsonValueKind.True => true,
            _ => throw Error($"needs true or false for {key}"),
        };

    public JsonElement[] List(string key) =>
        Find(key) switch
        {
            null => [],
            { ValueKind: JsonValueKind.Array } list => [.. list.EnumerateArray()],
            _ => throw Error($"needs a list in brackets for {key}"),
        };

    public string[] Texts(string key) => Array.ConvertAll(List(key), value => TextOf(value, key));

    /// <summary>Reads an object that maps any keys to names, such as codes to their meanings.</summary>
    public KeyValuePair<string, string>[] Pairs(string key)
    {
        if (Find(key) is not { } value)
        {
            return [];
        }

        if (value.ValueKind != JsonValueKind.Object)
        {
            throw Error($"needs an object in braces for {key}");
        }

        List<KeyValuePair<string, string>> pairs = [];
        foreach (JsonProperty property in value.EnumerateObject())
        {
            string name = CheckName(TextOf(property.Value, key), key);
            pairs.Add(new(property.Name, name));
        }

        return [.. pairs];
    }

    public bool Has(string key) => Find(key) is not null;

    private JsonElement? Find(string key) =>
        _values.TryGetValue(key, out JsonElement value) && value.ValueKind != JsonValueKind.Null ? value : null;

    private string TextOf(JsonElement value, string key)
    {
        if (value.ValueKind != JsonValueKind.String)
        {
            throw Error($"needs text in quotes for {key}");
        }

        // U+FFFD replaces bytes that were not valid in the encoding that the file was read in.
        string text = value.GetString()!;
        if (text.Contains('\uFFFD'))
        {
            string hint = LayoutText.Hint("\uFFFD").TrimEnd('.');
            throw Error($"has an unreadable {key}.{hint}");
        }

        return text;
    }

    private string CheckName(string name, string key)
    {
        int length = name.Trim().Length;
        if (length == 0 || length > SchemaLimits.NameLength || name.Any(char.IsControl))
        {
            throw Error($"needs a name of 1 to {SchemaLimits.NameLength} printable characters in {key}");
        }

        return name;
    }
}

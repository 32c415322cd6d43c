using System.Globalization;
using System.Text.Json;

namespace Dtc.CcfRecords;

/// <summary>
/// Reads the values of one JSON object in a layout file. Keys ignore case, a null value counts as missing, and each
/// error names the object and the line.
/// </summary>
internal sealed class JsonKeys
{
    private readonly Dictionary<string, JsonNodeAt> _values = new(StringComparer.OrdinalIgnoreCase);

    /// <param name="node">The object.</param>
    /// <param name="place">The initial <see cref="Place"/>.</param>
    public JsonKeys(JsonNodeAt node, string place)
    {
        Place = place;
        Line = node.Line;
        if (node.Kind != JsonTokenType.StartObject)
        {
            throw Error("must be an object in braces");
        }

        foreach (KeyValuePair<string, JsonNodeAt> child in node.Children)
        {
            bool isRepeated = _values.ContainsKey(child.Key);
            _values[child.Key] = child.Value;
            if (isRepeated)
            {
                throw Error($"has the key {MessageText.Quote(child.Key)} twice", child.Key);
            }
        }
    }

    /// <summary>What error messages call the object, such as "Field 3".</summary>
    public string Place { get; set; }

    public int Line { get; }

    public IEnumerable<string> Keys => _values.Keys;

    public int LineOf(string key) => _values.TryGetValue(key, out JsonNodeAt? value) ? value.Line : Line;

    /// <summary>An error whose message is <see cref="Place"/>, followed by the predicate.</summary>
    public CcfLayoutException Error(string predicate, string key = "") => new($"{Place} {predicate}.", LineOf(key));

    public void AllowOnly(params string[] keys)
    {
        string? unknown = _values.Keys.Except(keys, StringComparer.OrdinalIgnoreCase).FirstOrDefault();
        if (unknown is not null)
        {
            throw Error(
                $"has the key {MessageText.Quote(unknown)}, which is not known here. The keys are "
                    + $"{string.Join(", ", keys)}",
                unknown
            );
        }
    }

    public string? Text(string key) => Find(key) is { } value ? TextOf(value, key) : null;

    public string RequiredText(string key) => Text(key) ?? throw Error($"needs the key {key}");

    public int Number(string key, int max = RecordLimits.MaxLength) =>
        TryGetWholeNumber(key, out decimal number) && number >= 1 && number <= max
            ? (int)number
            : throw Error($"needs the key {key}, with a whole number from 1 to {max} and no quotes", key);

    public int? OptionalNumber(string key, int max = RecordLimits.MaxLength) => Has(key) ? Number(key, max) : null;

    /// <summary>A whole number with any sign.</summary>
    public decimal? LargeNumber(string key, decimal max)
    {
        if (!Has(key))
        {
            return null;
        }

        return TryGetWholeNumber(key, out decimal number) && Math.Abs(number) <= max
            ? number
            : throw Error($"needs a whole number up to {MessageText.Value(max)} and no quotes for {key}", key);
    }

    public bool Flag(string key) =>
        Find(key)?.Kind switch
        {
            null or JsonTokenType.False => false,
            JsonTokenType.True => true,
            _ => throw Error($"needs true or false for {key}", key),
        };

    public List<JsonNodeAt> List(string key) =>
        Children(key, JsonTokenType.StartArray, "a list in brackets").ConvertAll(child => child.Value);

    public List<string> Texts(string key) => List(key).ConvertAll(value => TextOf(value, key));

    public JsonKeys? Object(string key) => Find(key) is { } value ? new(value, key) : null;

    /// <summary>Reads an object that maps any keys to texts, such as codes to their names.</summary>
    /// <param name="key">The object's key.</param>
    /// <param name="lines">If given, gets the line of each entry as <c>key.name</c>.</param>
    public Dictionary<string, string> Pairs(string key, Dictionary<string, int>? lines = null)
    {
        Dictionary<string, string> pairs = [];
        foreach (
            KeyValuePair<string, JsonNodeAt> child in Children(key, JsonTokenType.StartObject, "an object in braces")
        )
        {
            if (pairs.ContainsKey(child.Key))
            {
                throw new CcfLayoutException(
                    $"{Place} lists a value twice in {key}: {MessageText.Quote(child.Key)}.",
                    child.Value.Line
                );
            }

            pairs.Add(child.Key, TextOf(child.Value, key));
            lines?[$"{key}.{child.Key}"] = child.Value.Line;
        }

        return pairs;
    }

    public bool Has(string key) => Find(key) is not null;

    private JsonNodeAt? Find(string key) =>
        _values.TryGetValue(key, out JsonNodeAt? value) && value.Kind != JsonTokenType.Null ? value : null;

    private bool TryGetWholeNumber(string key, out decimal number)
    {
        number = 0;
        return Find(key) is { Kind: JsonTokenType.Number } value
            && decimal.TryParse(value.Text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out number);
    }

    private List<KeyValuePair<string, JsonNodeAt>> Children(string key, JsonTokenType kind, string expected)
    {
        JsonNodeAt? value = Find(key);
        return value is null || value.Kind == kind
            ? value?.Children ?? []
            : throw Error($"needs {expected} for {key}", key);
    }

    private string TextOf(JsonNodeAt value, string key)
    {
        if (value.Kind != JsonTokenType.String)
        {
            throw Error($"needs text in quotes for {key}", key);
        }

        // U+FFFD replaces bytes that were not valid in the encoding that the file was read in.
        if (value.Text.Contains('\uFFFD'))
        {
            throw Error($"has an unreadable {key}.{LayoutText.Hint("\uFFFD").TrimEnd('.')}", key);
        }

        return value.Text;
    }
}

using System.Text;
using System.Text.Json;

namespace Dtc.CcfRecords;

/// <summary>A JSON value with the line that it stands on, which <see cref="JsonDocument"/> does not keep.</summary>
/// <param name="Kind">Its first token.</param>
/// <param name="Line">Its line, counted from 1.</param>
/// <param name="Text">The text of a string, or the digits of a number.</param>
/// <param name="Children">The values of an object with their keys, or those of an array with empty keys.</param>
internal sealed record JsonNodeAt(
    JsonTokenType Kind,
    int Line,
    string Text,
    List<KeyValuePair<string, JsonNodeAt>> Children
)
{
    /// <exception cref="JsonException">The text is not JSON with comments and trailing commas.</exception>
    public static JsonNodeAt Parse(string json)
    {
        byte[] utf8 = new UTF8Encoding(false, throwOnInvalidBytes: true).GetBytes(json);
        Utf8JsonReader reader = new(
            utf8,
            new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip }
        );
        Stack<JsonNodeAt> open = new([new JsonNodeAt(JsonTokenType.StartArray, 1, "", [])]);
        string key = "";
        int line = 1;
        int counted = 0;
        while (reader.Read())
        {
            line += ((ReadOnlySpan<byte>)utf8.AsSpan(counted, (int)reader.TokenStartIndex - counted)).Count((byte)'\n');
            counted = (int)reader.TokenStartIndex;
            switch (reader.TokenType)
            {
                case JsonTokenType.PropertyName:
                    key = reader.GetString()!;
                    break;
                case JsonTokenType.EndObject or JsonTokenType.EndArray:
                    open.Pop();
                    break;
                default:
                    string text =
                        reader.TokenType == JsonTokenType.String
                            ? reader.GetString()!
                            : Encoding.UTF8.GetString(reader.ValueSpan.ToArray());
                    JsonNodeAt node = new(reader.TokenType, line, text, []);
                    open.Peek().Children.Add(new(key, node));
                    key = "";
                    if (reader.TokenType is JsonTokenType.StartObject or JsonTokenType.StartArray)
                    {
                        open.Push(node);
                    }

                    break;
            }
        }

        return open.Peek().Children[0].Value;
    }
}

using System.Text.Json;
using System.Xml;

namespace Dtc.CcfRecords;

/// <summary>What the text types have in common. Their shared members are in <c>TextValue.cs.in</c>.</summary>
internal static class TextValue
{
    public static FormatException ParseError(string? text, string type, int maxLength)
    {
        ArgumentNullException.ThrowIfNull(text);
        int index = CcfEncoding.IndexBeyondLatin1(text.AsSpan());
        if (index >= 0)
        {
            return new FormatException(
                $"A {type} holds only Latin-1, and character {index + 1} of the text is U+{(int)text[index]:X4}."
            );
        }

        return new FormatException($"A {type} holds at most {maxLength} characters, and the text has {text.Length}.");
    }

    public static int Compare<T>(T value, object? other)
        where T : IComparable<T> =>
        other switch
        {
            null => 1,
            T same => value.CompareTo(same),
            _ => throw new ArgumentException(
                $"A {value.GetType().Name} can only be compared with another.",
                nameof(other)
            ),
        };

    /// <summary>
    /// XML serializers create an empty value and then call ReadXml on it, so this is the only place where a value
    /// changes.
    /// </summary>
    public static void ReadXml<T>(in T value, XmlReader reader, Func<string, T> parse) =>
        Unsafe.AsRef(in value) = parse(reader.ReadElementContentAsString());

    public static T ReadJson<T>(ref Utf8JsonReader reader, Func<string, T> parse)
    {
        try
        {
            return parse(reader.GetString() ?? "");
        }
        catch (FormatException error)
        {
            throw new JsonException(error.Message, error);
        }
    }
}

using System.Text.RegularExpressions;

namespace Dtc.CcfRecords;

/// <summary>Reads the kind that a line of <c>Map</c> gives as text, with its values and its condition.</summary>
internal static class FieldKindText
{
    private const string TextIfPrefix = "text if ";

    /// <exception cref="FormatException">The kind is invalid. The message follows the field's name.</exception>
    public static (FieldCodec Codec, FieldCondition? Condition) Parse(string kind, FieldDetails details)
    {
        // The "when" in "blank when zero" is part of a picture and does not start a condition.
        string[] parts = Regex.Split(kind, "(?<!blank) when ");
        FieldCondition? condition =
            parts.Length > 1 ? FieldCondition.Parse(string.Join(" when ", parts.Skip(1))) : null;
        if (!parts[0].StartsWith(TextIfPrefix, StringComparison.OrdinalIgnoreCase))
        {
            return (FieldCodecParser.Parse(parts[0], details), condition);
        }

        if (FieldCondition.Parse(parts[0][TextIfPrefix.Length..]).Groups is not [[{ IsNegated: false } test]])
        {
            throw new FormatException("needs one test after \"text if\", such as AccountType=RRG");
        }

        return (FieldCodecParser.Parse("text", details), FieldCondition.ForText(test.FieldName, test.Value, condition));
    }
}

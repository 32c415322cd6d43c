using System.Globalization;
using System.Text.RegularExpressions;

namespace Dtc.CcfRecords;

/// <summary>The whole numbers that level 78 and CONSTANT entries name, for use in OCCURS and in pictures.</summary>
internal sealed class CobolConstants
{
    private readonly Dictionary<string, int?> _values = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>
    /// Keeps the value of a number, or of sums and products of numbers and constants. Any other has none.
    /// </summary>
    public void Define(string name, List<string> words)
    {
        long? value = words.Count % 2 == 1 ? Find(words[0]) : null;

        // Compilers differ on whether a product binds more tightly than a sum before it.
        bool hasSum = false;
        for (int i = 1; i < words.Count - 1 && value is >= 0 and <= int.MaxValue; i += 2)
        {
            int? operand = Find(words[i + 1]);
            value = words[i] switch
            {
                "+" => value + operand,
                "-" => value - operand,
                "*" when !hasSum => value * operand,
                _ => null,
            };
            hasSum |= words[i] != "*";
        }

        _values[name] = value is >= 0 and <= int.MaxValue ? (int)value : null;
    }

    /// <summary>The value of a whole number or of a constant, or null.</summary>
    public int? Find(string word)
    {
        if (int.TryParse(word.TrimStart('+'), NumberStyles.None, CultureInfo.InvariantCulture, out int number))
        {
            return number;
        }

        return _values.TryGetValue(word, out int? value) ? value : null;
    }

    /// <summary>The picture with numbers in place of the constants in its parentheses.</summary>
    public string InPicture(string picture) =>
        Regex.Replace(picture, @"(?<=\()[^()]+(?=\))", name =>
            Find(name.Value)?.ToString(CultureInfo.InvariantCulture) ?? name.Value
        );
}

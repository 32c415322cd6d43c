using System.Globalization;
using System.Text.RegularExpressions;

namespace Dtc.CcfRecords;

/// <summary>The values that level 78 and CONSTANT entries name, for use in OCCURS, pictures and levels 88.</summary>
internal sealed class CobolConstants
{
    private readonly Dictionary<string, int?> _values = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, string> _literals = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>
    /// Keeps the value of a number, or of sums and products of numbers and constants. Any other has none.
    /// </summary>
    public void Define(string name, List<string> words)
    {
        if (words is [string literal])
        {
            _literals[name] = LiteralOf(literal);
        }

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

    /// <summary>The literal that a name stands for, or else the name itself.</summary>
    public string LiteralOf(string name) =>
        Find(name)?.ToString(CultureInfo.InvariantCulture)
        ?? (_literals.TryGetValue(name, out string? literal) ? literal : name);

    /// <summary>The first constant in a word or a picture whose value is not a known whole number, or null.</summary>
    public string? FindUnknown(string text) =>
        Array.Find(text.Split('(', ')'), name => _values.TryGetValue(name, out int? value) && value is null);

    /// <summary>The picture with numbers in place of the constants in its parentheses.</summary>
    public string InPicture(string picture) =>
        Regex.Replace(picture, @"(?<=\()[^()]+(?=\))", name =>
            Find(name.Value)?.ToString(CultureInfo.InvariantCulture) ?? name.Value
        );
}

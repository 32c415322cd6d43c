using System.Text.RegularExpressions;

namespace Dtc.CcfRecords;

/// <summary>Gives names such as <c>ACCT-NO_2</c> identifiers such as <c>AcctNo_2</c>, each of them once.</summary>
internal sealed class CSharpNames(params string[] reserved)
{
    private readonly Dictionary<string, string> _given = [];

    private readonly HashSet<string> _taken = new(
        [
            .. reserved,
            "Clone",
            "Equals",
            "Finalize",
            "GetHashCode",
            "GetType",
            "MemberwiseClone",
            "PrintMembers",
            "ReferenceEquals",
            "ToString",
        ],
        StringComparer.OrdinalIgnoreCase
    );

    public static string Pascal(string name)
    {
        // An underscore between two numbers keeps them apart.
        string[] words =
        [
            .. Regex
                .Matches(name, @"(?<=[0-9])[^\p{L}0-9]+(?=[0-9])|[\p{L}0-9]+")
                .Cast<Match>()
                .Select(word => word.Value),
        ];
        string joined = string.Concat(
            words.Select(word =>
                char.IsLetterOrDigit(word[0])
                    ? char.ToUpperInvariant(word[0])
                        + (word.Any(char.IsLower) ? word[1..] : word[1..].ToLowerInvariant())
                    : "_"
            )
        );
        return joined.Length > 0 && char.IsLetter(joined[0]) ? joined : "Field" + joined;
    }

    public static string Literal(string text, char quote = '"') =>
        quote
        + string.Concat(
            text.Select(c => c is < ' ' or > '~' ? $"\\u{(int)c:X4}" : (c == quote || c == '\\' ? "\\" : "") + c)
        )
        + quote;

    public string Of(string name)
    {
        if (!_given.TryGetValue(name, out string? identifier))
        {
            string pascal = identifier = Pascal(name);
            for (int number = 2; !_taken.Add(identifier); number++)
            {
                identifier = $"{pascal}_{number}";
            }

            _given[name] = identifier;
        }

        return identifier;
    }
}

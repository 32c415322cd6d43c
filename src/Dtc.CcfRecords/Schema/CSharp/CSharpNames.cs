using System.Text;
using System.Text.RegularExpressions;

namespace Dtc.CcfRecords;

/// <summary>Turns names such as <c>ACCT-NO_1_2</c> into unique C# identifiers such as <c>AcctNo1_2</c>.</summary>
internal sealed class CSharpNames(params string[] reserved)
{
    // Anything but letters and digits between two digits. It becomes an underscore, so that 1-2 differs from 12.
    private const string SeparatorBetweenDigits = @"(?<=[0-9])[^\p{L}0-9]+(?=[0-9])";

    // A run of letters of any script and digits.
    private const string AlphanumericRun = @"[\p{L}0-9]+";

    // The parts of a name that an identifier keeps. All other characters are dropped.
    private const string NamePartPattern = $"{SeparatorBetweenDigits}|{AlphanumericRun}";

    private readonly Dictionary<string, string> _identifiers = [];

    // The names of a record's built-in members are taken from the start.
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

    /// <summary>The name in PascalCase, with the prefix Field if it would not start with a letter.</summary>
    public static string Pascal(string name)
    {
        StringBuilder pascal = new();
        foreach (Match match in Regex.Matches(name, NamePartPattern))
        {
            string part = match.Value;
            if (!char.IsLetterOrDigit(part[0]))
            {
                pascal.Append('_');
                continue;
            }

            // A part in mixed case, such as AcctNo, keeps its inner capitals.
            string rest = part.Any(char.IsLower) ? part[1..] : part[1..].ToLowerInvariant();
            pascal.Append(char.ToUpperInvariant(part[0])).Append(rest);
        }

        bool startsWithLetter = pascal.Length > 0 && char.IsLetter(pascal[0]);
        return startsWithLetter ? pascal.ToString() : $"Field{pascal}";
    }

    /// <summary>The text as a C# string or character literal, in printable ASCII.</summary>
    public static string Literal(string text, char quote = '"')
    {
        string Escape(char c)
        {
            if (c is < ' ' or > '~')
            {
                return $"\\u{(int)c:X4}";
            }

            return c == quote || c == '\\' ? $"\\{c}" : c.ToString();
        }

        return quote + string.Concat(text.Select(Escape)) + quote;
    }

    /// <summary>The identifier for a name, which is the same on every call. One that is taken gets a number.</summary>
    public string Of(string name)
    {
        if (_identifiers.TryGetValue(name, out string? identifier))
        {
            return identifier;
        }

        identifier = TakeNew(name);
        _identifiers[name] = identifier;
        return identifier;
    }

    /// <summary>An identifier that differs from all before it, even from one for the same name.</summary>
    public string TakeNew(string name)
    {
        string pascal = Pascal(name);
        string identifier = pascal;
        for (int number = 2; _taken.Contains(identifier); number++)
        {
            identifier = $"{pascal}_{number}";
        }

        _taken.Add(identifier);
        return identifier;
    }
}

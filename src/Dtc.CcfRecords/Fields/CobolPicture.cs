using System.Globalization;
using System.Text.RegularExpressions;

namespace Dtc.CcfRecords;

/// <summary>A COBOL picture, such as <c>S9(7)V99</c> or <c>ZZ,ZZ9.99-</c>.</summary>
internal sealed class CobolPicture
{
    private const int MaxDigits = 38;

    private CobolPicture(string text, string symbols) => (Text, Symbols) = (text, symbols);

    public string Text { get; }

    /// <summary>The picture in capitals, with its repetitions written out.</summary>
    public string Symbols { get; }

    /// <summary>The characters that the picture stands for. S, V and P take none.</summary>
    public int Length => Symbols.Count(symbol => symbol is not ('S' or 'V' or 'P'));

    public bool IsSigned => Symbols[0] == 'S';

    /// <summary>Whether it is a number that a program computes with.</summary>
    public bool IsNumeric =>
        Symbols.Length <= MaxDigits + 2 && Regex.IsMatch(Symbols, "^S?(9+V?9*|V9+|V?P+9+|9+P+V?)$");

    /// <summary>Whether it is a number that is edited for printing. One with only inserted slashes or blanks, as a date has, is not.</summary>
    public bool IsEditedNumber =>
        Symbols.Length <= 2 * MaxDigits
        && Regex.IsMatch(Symbols, @"^[-+$Z*9,B0/]*[.V]?[-+$Z*9,B0/]*(CR|DB)?$")
        && Regex.IsMatch(Symbols, @"[-+$Z*,.CD]")
        && !Regex.IsMatch(Symbols, @"9.*[-+$].*9|9.*[Z*]|[.V].*,|[.V].*[Z*].*9")
        && Regex.IsMatch(Symbols, @"[9Z*]|([-+$]).*\1");

    public bool IsText => Symbols.All(symbol => "XA9B0/".Contains(symbol)) && Symbols.Any(symbol => symbol != '9');

    /// <summary>For a number: the digits after the point, with those that P stands for.</summary>
    public int Scale
    {
        get
        {
            int point = Symbols.TrimStart('S')[0] == 'P' ? 0 : Symbols.IndexOf('V');
            return point < 0 ? 0 : Symbols[point..].Count(symbol => symbol is '9' or 'P');
        }
    }

    /// <summary>For a number: the zeros that P stands for before the point.</summary>
    public int ImpliedZeros => Symbols.TrimEnd('V')[^1] == 'P' ? Symbols.Count(symbol => symbol == 'P') : 0;

    /// <summary>Returns null if a repetition is malformed, or longer than any record.</summary>
    public static CobolPicture? Parse(string text)
    {
        System.Text.StringBuilder symbols = new();
        for (Match part = Regex.Match(text, @"(.)(?:\(0*([1-9][0-9]{0,4})\))?"); part.Success; part = part.NextMatch())
        {
            int count = part.Groups[2].Success ? int.Parse(part.Groups[2].Value, CultureInfo.InvariantCulture) : 1;
            if (part.Value[0] is '(' or ')' || symbols.Length + count > RecordLimits.MaxLength)
            {
                return null;
            }

            symbols.Append(char.ToUpperInvariant(part.Value[0]), count);
        }

        return symbols.Length == 0 ? null : new(text.ToUpperInvariant(), symbols.ToString());
    }
}

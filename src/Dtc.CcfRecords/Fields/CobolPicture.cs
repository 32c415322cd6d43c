using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Dtc.CcfRecords;

/// <summary>A COBOL picture, such as <c>S9(7)V99</c> or <c>ZZ,ZZ9.99-</c>.</summary>
internal sealed class CobolPicture
{
    private const int MaxDigits = 38;

    // One symbol (group 1) and an optional repeat count of 1 to 99999 (group 2), as in X or 9(07).
    private const string RepeatedSymbolPattern = @"(.)(?:\(0*([1-9][0-9]{0,4})\))?";

    // An optional S, then digits with an optional V (99V9, V99), or with P at one end (VPP99, 99PPV).
    private const string NumericPattern = "^S?(9+V?9*|V9+|V?P+9+|9+P+V?)$";

    // Digit, sign, currency and insertion symbols around at most one decimal point, then an optional CR or DB.
    private const string EditedShapePattern = "^[-+$Z*9,B0/]*[.V]?[-+$Z*9,B0/]*(CR|DB)?$";

    // A symbol that only an edited number has. C and D stand for CR and DB.
    private const string EditingSymbolPattern = "[-+$Z*,.CD]";

    // A place for a digit: 9, Z, *, or a sign or currency symbol that floats because it is repeated.
    private const string DigitPositionPattern = @"[9Z*]|([-+$]).*\1";

    // Orders of symbols that an edited number must not have.
    private const string SignBetweenNines = "9.*[-+$].*9";
    private const string SuppressionAfterNine = "9.*[Z*]";
    private const string CommaAfterPoint = "[.V].*,";
    private const string PartlySuppressedDecimals = "[.V].*[Z*].*9";
    private const string InvalidOrderPattern =
        $"{SignBetweenNines}|{SuppressionAfterNine}|{CommaAfterPoint}|{PartlySuppressedDecimals}";

    // Pictures that COBOL has, though no kind reads them all: those with mixed symbols, and external floating point.
    private const string WellFormedPattern = @"^([XA9B0/]+|[NB0/]+|[GB]+|U+|[-+]9*[.V]9*E[-+]99)$";

    private CobolPicture(string text, string symbols)
    {
        Text = text;
        Symbols = symbols;
    }

    /// <summary>The picture as it was written, in upper case.</summary>
    public string Text { get; }

    /// <summary>The picture in upper case with repeat counts expanded: <c>S9(3)</c> becomes <c>S999</c>.</summary>
    public string Symbols { get; }

    /// <summary>Whether the comma is the decimal point. <see cref="Symbols"/> has the two swapped then.</summary>
    public bool IsCommaThePoint { get; private init; }

    public bool IsWellFormed =>
        IsNumeric
        || IsEditedNumber
        || NeedsDecimalComma
        || Regex.IsMatch(Symbols, WellFormedPattern)
        || IsOtherEditedNumber;

    /// <summary>Whether it is an edited number with P or another currency sign, of which only the length is known.</summary>
    private bool IsOtherEditedNumber =>
        new CobolPicture(Text, Regex.Replace(Symbols, @"\p{Sc}", "$").Replace("P", "")).IsEditedNumber;

    /// <summary>Whether the picture makes sense only if the comma is the decimal point.</summary>
    public bool NeedsDecimalComma => IsEditedNumber ? HasDecimalComma : WithDecimalComma().IsEditedNumber;

    /// <summary>The picture as it is meant under DECIMAL-POINT IS COMMA.</summary>
    public CobolPicture WithDecimalComma() =>
        Symbols.IndexOfAny(['.', ',']) < 0
            ? this
            : new(Text, new([.. Symbols.Select(SwapPointAndComma)])) { IsCommaThePoint = !IsCommaThePoint };

    public static char SwapPointAndComma(char character) =>
        character switch
        {
            '.' => ',',
            ',' => '.',
            _ => character,
        };

    /// <summary>The number of character positions. S, V and P take none.</summary>
    public int Length => Symbols.Count(symbol => symbol is not ('S' or 'V' or 'P'));

    public bool IsSigned => Symbols[0] == 'S';

    /// <summary>Whether it is a number with no editing. The length limit allows for S and V.</summary>
    public bool IsNumeric => Symbols.Length <= MaxDigits + 2 && Regex.IsMatch(Symbols, NumericPattern);

    /// <summary>
    /// Whether it is a number that is edited for printing. A picture that only inserts slashes, blanks or zeros, such
    /// as the date <c>99/99/99</c>, counts as text.
    /// </summary>
    public bool IsEditedNumber =>
        Symbols.Length <= 2 * MaxDigits
        && Regex.IsMatch(Symbols, EditedShapePattern)
        && Regex.IsMatch(Symbols, EditingSymbolPattern)
        && !Regex.IsMatch(Symbols, InvalidOrderPattern)
        && Regex.IsMatch(Symbols, DigitPositionPattern);

    /// <summary>
    /// Whether an edited number has no point and one comma that does not separate thousands, as in <c>ZZ9,99</c>.
    /// </summary>
    private bool HasDecimalComma
    {
        get
        {
            if (Symbols.IndexOfAny(['.', 'V']) >= 0 || Symbols.Split(',') is not [_, string afterComma])
            {
                return false;
            }

            bool IsFloating(char symbol) => symbol is '+' or '-' or '$' && Symbols.Count(other => other == symbol) > 1;

            int digits = afterComma.Count(symbol => symbol is '9' or 'Z' or '*' || IsFloating(symbol));
            return digits is not (0 or 3);
        }
    }

    public bool IsText => Symbols.All(symbol => "XA9B0/".Contains(symbol)) && Symbols.Any(symbol => symbol != '9');

    /// <summary>The decimal places of a numeric picture, including those that P stands for.</summary>
    public int Scale
    {
        get
        {
            // A leading P implies a decimal point before it.
            bool startsWithP = Symbols.TrimStart('S')[0] == 'P';
            int point = startsWithP ? 0 : Symbols.IndexOf('V');
            return point < 0 ? 0 : Symbols[point..].Count(symbol => symbol is '9' or 'P');
        }
    }

    /// <summary>The zeros that trailing Ps add to a numeric picture: 3 for <c>99PPP</c>.</summary>
    public int ImpliedZeros => Symbols.TrimEnd('V')[^1] == 'P' ? Symbols.Count(symbol => symbol == 'P') : 0;

    /// <summary>Returns null if the text is empty, has a malformed repeat count, or is too long for a record.</summary>
    public static CobolPicture? Parse(string text)
    {
        StringBuilder symbols = new();
        for (Match part = Regex.Match(text, RepeatedSymbolPattern); part.Success; part = part.NextMatch())
        {
            char symbol = part.Value[0];
            Group repeatCount = part.Groups[2];
            int count = repeatCount.Success ? int.Parse(repeatCount.Value, CultureInfo.InvariantCulture) : 1;
            if (symbol is '(' or ')' || symbols.Length + count > RecordLimits.MaxLength)
            {
                return null;
            }

            symbols.Append(char.ToUpperInvariant(symbol), count);
        }

        return symbols.Length == 0 ? null : new(text.ToUpperInvariant(), symbols.ToString());
    }
}

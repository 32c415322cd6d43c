using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;

namespace Dtc.CcfRecords.Tool;

internal enum DateOrder
{
    Mdy,
    Dmy,
}

/// <summary>
/// Parses a cell as its column's type, and undoes a spreadsheet's changes where the original value is unambiguous.
/// Otherwise it throws a <see cref="FormatException"/>, whose message the caller appends to the cell's text.
/// </summary>
internal sealed partial class CellParser(DateOrder? dateOrder, bool rawText, bool isFromDtc = false)
{
    /// <summary>
    /// Text fields up to this length hold ids and codes, which DTC pads with zeros. Longer ones hold free text.
    /// </summary>
    private const int MaxIdentifierLength = 10;

    private const int MaxDecimalDigits = 28;

    private static readonly string[] TimeFormats = ["H:mm:ss", "h:mm:ss tt"];
    private static readonly string[] DateFormats =
    [
        "yyyy-M-d",
        "yyyy/M/d",
        "yyyyMMdd",
        "d-MMM-yyyy",
        "d MMM yyyy",
        "MMM d, yyyy",
        "MMMM d, yyyy",
    ];

    /// <summary>The columns in which lost leading zeros were restored.</summary>
    public HashSet<string> ZeroFilled { get; } = [];

    /// <summary>The columns in which short numbers were not padded with zeros.</summary>
    public HashSet<string> LeftShort { get; } = [];

    /// <summary>
    /// Whether the identifiers in a row still have their leading zeros. A spreadsheet removes them from all or none.
    /// </summary>
    public static bool HasLeadingZeros(IEnumerable<(TextCell Cell, LayoutColumn Column)> row)
    {
        bool hasLeadingZero = false;
        foreach ((TextCell cell, LayoutColumn column) in row)
        {
            if (!IsIdentifier(column) || !IsDigits(cell.Text))
            {
                continue;
            }

            // A participant number always fills its field, so a short one has lost its zeros.
            if (column.Kind == FieldKind.Participant && cell.Text.Length < column.MaxLength)
            {
                return false;
            }

            hasLeadingZero |= cell.Text.Length > 1 && cell.Text[0] == '0';
        }

        return hasLeadingZero;
    }

    public object? Parse(TextCell cell, LayoutColumn column, bool rowHasLeadingZeros)
    {
        if (!IsText(column.Kind))
        {
            return ParseTyped(cell.Text, column.Kind, cell.Origin);
        }

        if (column.Kind == FieldKind.Participant && cell.Origin != CellOrigin.JsonString)
        {
            ThrowIfWordWouldBePadded(cell.Text.Trim(), column);
        }

        bool isVerbatim = rawText || cell.Origin == CellOrigin.JsonString;
        return isVerbatim ? cell.Text : ParseText(cell.Text, column, rowHasLeadingZeros);
    }

    public object? ParseTyped(string cell, FieldKind kind, CellOrigin origin)
    {
        string text = cell.Trim();
        if (text.Length == 0)
        {
            return null;
        }

        return kind switch
        {
            _ when IsText(kind) => cell,
            FieldKind.Code or FieldKind.RecordType or FieldKind.Letter => ParseCode(text, origin),
            FieldKind.Flag => ParseFlag(text),
            FieldKind.Date => ParseDate(text),
            FieldKind.Time => ParseTime(text),
            FieldKind.Digits or FieldKind.SignedDigits or FieldKind.EditedNumber => ParseNumber(text, origin),
            FieldKind.Packed or FieldKind.Binary or FieldKind.UnsignedBinary => ParseNumber(text, origin),
            FieldKind.FloatingPoint => ParseDouble(text, origin),

            // These are never columns, but --set can name any field.
            FieldKind.Constant or FieldKind.BinaryFiller => ParseNumber(text, origin),
            _ => throw new UnreachableException($"The field kind {kind} is not handled."),
        };
    }

    public static bool IsText(FieldKind kind) => kind is FieldKind.Text or FieldKind.Cusip or FieldKind.Participant;

    private static bool IsIdentifier(LayoutColumn column) => column.MaxLength <= MaxIdentifierLength;

    private static bool IsDigits(string text) => text.Length > 0 && text.All(char.IsAsciiDigit);

    private static void ThrowIfWordWouldBePadded(string text, LayoutColumn column)
    {
        if (text.Length < column.MaxLength && text.Any(char.IsLetter) && !text.Any(char.IsAsciiDigit))
        {
            throw new FormatException(
                "is not a participant number. If this is a row of totals, take it out. "
                    + "Otherwise give the number with its leading zeros."
            );
        }
    }

    private string ParseText(string text, LayoutColumn column, bool rowHasLeadingZeros)
    {
        // ="00123" is the formula that keeps a spreadsheet from converting text to a number.
        if (text is ['=', '"', .. var literal, '"'])
        {
            return literal;
        }

        if (WasReformattedAsNumber(text.Trim(), column, rowHasLeadingZeros))
        {
            throw new FormatException(
                "is what a spreadsheet makes of text that looks like a number, and the text cannot be told from it. "
                    + "Import the column as text."
            );
        }

        // The library pads participant numbers itself. Other text is known to be zero-padded only in DTC's layouts.
        // Hex is never padded, since a spreadsheet may have made 100 of 01E2.
        bool isDtcText = isFromDtc && column.Kind == FieldKind.Text && column.Fields[0].Format != "hex";
        bool isZeroPadded = column.Kind == FieldKind.Cusip || isDtcText;
        bool isShortNumber = IsIdentifier(column) && text.Length < column.MaxLength && IsDigits(text);
        if (!isZeroPadded || !isShortNumber)
        {
            return FormulaGuard.Remove(text);
        }

        string padded = text.PadLeft(column.MaxLength!.Value, '0');
        bool hasLostZeros =
            !rowHasLeadingZeros || (column.Kind == FieldKind.Cusip && Cusip.Parse(padded).HasValidCheckDigit);
        if (hasLostZeros)
        {
            ZeroFilled.Add(column.Name);
            return padded;
        }

        LeftShort.Add(column.Name);
        return text;
    }

    private static bool WasReformattedAsNumber(string text, LayoutColumn column, bool rowHasLeadingZeros)
    {
        if (rowHasLeadingZeros)
        {
            return IsIdentifier(column) && Scientific().IsMatch(text);
        }

        return Scientific().IsMatch(text) || (IsIdentifier(column) && FormattedInteger().IsMatch(text));
    }

    private static string ParseCode(string text, CellOrigin origin) =>
        origin == CellOrigin.JsonString ? text : FormulaGuard.Remove(text);

    private static bool ParseFlag(string text)
    {
        if (text is "1" or "0")
        {
            return text == "1";
        }

        if (!bool.TryParse(text, out bool flag))
        {
            throw new FormatException("is neither true nor false.");
        }

        return flag;
    }

    private static TimeSpan ParseTime(string text)
    {
        CultureInfo culture = CultureInfo.InvariantCulture;
        if (!TimeOnly.TryParseExact(text, TimeFormats, culture, DateTimeStyles.None, out TimeOnly time))
        {
            throw new FormatException("is not a time as HH:MM:SS.");
        }

        return time.ToTimeSpan();
    }

    private static decimal ParseNumber(string text, CellOrigin origin)
    {
        NumberStyles styles = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint;
        if (origin == CellOrigin.JsonNumber)
        {
            styles |= NumberStyles.AllowExponent;
        }
        else if (Scientific().IsMatch(text))
        {
            throw new FormatException(
                "has been rounded by a spreadsheet. Format the column as a number with all its digits."
            );
        }

        string invariant = RemoveThousandsSeparators(text, origin).Replace(',', '.');
        bool isNumber = decimal.TryParse(invariant, styles, CultureInfo.InvariantCulture, out decimal number);

        // TryParse silently rounds away the digits that a decimal cannot hold.
        int digits = CountSignificantDigits(invariant);
        bool isRounded = digits > MaxDecimalDigits || (number == 0 && digits > 0);
        if (!isNumber || isRounded)
        {
            throw new FormatException("is not a number such as 1234.5, with no mark between its thousands.");
        }

        return number;
    }

    private static double ParseDouble(string text, CellOrigin origin)
    {
        string invariant = RemoveThousandsSeparators(text, origin).Replace(',', '.');
        if (!double.TryParse(invariant, NumberStyles.Float, CultureInfo.InvariantCulture, out double number))
        {
            throw new FormatException("is not a number such as 1234.5 or 1.5E-7, with no mark between its thousands.");
        }

        // TryParse gives infinity or zero for a number that a double cannot hold.
        if (!double.IsFinite(number) || (number == 0 && CountSignificantDigits(invariant) > 0))
        {
            throw new FormatException("lies outside the range of a floating-point number.");
        }

        return number;
    }

    private static string RemoveThousandsSeparators(string text, CellOrigin origin)
    {
        // A thousands separator is unambiguous only if a different decimal separator follows it.
        Match match = ThousandsAndDecimals().Match(text);
        if (match.Success)
        {
            string separator = match.Groups[1].Value;
            return text.Replace(separator, "", StringComparison.Ordinal);
        }

        bool mayBeThousands = origin == CellOrigin.OtherwiseSeparated || text.Contains(',', StringComparison.Ordinal);
        if (mayBeThousands && ThousandsOrDecimals().IsMatch(text))
        {
            throw new FormatException(
                "is ambiguous: the mark may stand before decimals or before thousands. "
                    + "Add a zero if they are decimals, else take the mark out."
            );
        }

        return text;
    }

    private static int CountSignificantDigits(string number)
    {
        IEnumerable<char> mantissa = number.TakeWhile(c => c is not ('e' or 'E'));
        return string.Concat(mantissa.Where(char.IsAsciiDigit)).Trim('0').Length;
    }

    private DateTime ParseDate(string text)
    {
        string dateText = Midnight().Replace(text, "");
        Match yearLast = YearLast().Match(dateText);
        if (yearLast.Success)
        {
            dateText = ToYearFirst(yearLast);
        }

        CultureInfo culture = CultureInfo.InvariantCulture;
        if (!DateTime.TryParseExact(dateText, DateFormats, culture, DateTimeStyles.None, out DateTime date))
        {
            throw new FormatException("is not a date as YYYY-MM-DD.");
        }

        return date;
    }

    private string ToYearFirst(Match yearLast)
    {
        int first = int.Parse(yearLast.Groups[1].ValueSpan, null);
        int second = int.Parse(yearLast.Groups[2].ValueSpan, null);
        string year = yearLast.Groups[3].Value;
        if (year.Length < 4)
        {
            throw new FormatException(
                "is ambiguous: any of its three numbers may be the year. Write dates as YYYY-MM-DD."
            );
        }

        if (dateOrder is null && first != second && first <= 12 && second <= 12)
        {
            throw new FormatException(
                "is ambiguous: day or month may come first. Write dates as YYYY-MM-DD, or give --date-order."
            );
        }

        bool isDayFirst = dateOrder is null ? first > 12 : dateOrder == DateOrder.Dmy;
        return isDayFirst ? $"{year}-{second}-{first}" : $"{year}-{first}-{second}";
    }

    /// <summary>Matches text such as 1.23E+08.</summary>
    [GeneratedRegex(@"^-?[0-9]([.,][0-9]+)?[Ee][+-][0-9]+$")]
    private static partial Regex Scientific();

    /// <summary>Matches text such as 123.00 or 1,234,567.</summary>
    [GeneratedRegex(@"^[0-9]+([.,]0+|([.,][0-9]{3})+)$")]
    private static partial Regex FormattedInteger();

    /// <summary>Matches text such as 1,234 or 1.234.</summary>
    [GeneratedRegex(@"^[+-]?[1-9][0-9]{0,2}[.,][0-9]{3}$")]
    private static partial Regex ThousandsOrDecimals();

    /// <summary>Matches text such as 1,234.5 or 1.234,5.</summary>
    [GeneratedRegex(@"^[+-]?[1-9][0-9]{0,2}([., \u00A0'])[0-9]{3}(\1[0-9]{3})*(?!\1)[.,][0-9]+$")]
    private static partial Regex ThousandsAndDecimals();

    /// <summary>Matches text such as 3/4/2026 or 03.04.26.</summary>
    [GeneratedRegex(@"^([0-9]{1,2})[/.-]([0-9]{1,2})[/.-]([0-9]{4}|[0-9]{2})$")]
    private static partial Regex YearLast();

    /// <summary>Matches text such as T00:00:00 or 12:00 AM after a date.</summary>
    [GeneratedRegex(@"[ T](0?0:00(:00(\.0+)?)?Z?|12:00(:00)? AM)$")]
    private static partial Regex Midnight();
}

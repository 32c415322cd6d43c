using System.Globalization;
using System.Text.RegularExpressions;

namespace Dtc.CcfRecords.Tool;

internal enum DateOrder
{
    Mdy,
    Dmy,
}

/// <summary>
/// Reads a cell as its column's type. It undoes what spreadsheets do wherever that leaves one meaning, and otherwise
/// throws a <see cref="FormatException"/> whose message follows the quoted text.
/// </summary>
internal sealed partial class CellParser(DateOrder? dateOrder, bool rawText, bool isFromDtc = false)
{
    /// <summary>Text fields up to this length hold ids and codes, which DTC fills with zeros. Longer ones hold free text.</summary>
    private const int LongestIdentifier = 10;

    private const int DecimalDigits = 28;

    /// <summary>The columns in which lost zeros were put back.</summary>
    public HashSet<string> ZeroFilled { get; } = [];

    /// <summary>The columns in which short numbers were taken as they are.</summary>
    public HashSet<string> LeftShort { get; } = [];

    /// <summary>Whether a row's identifiers show that no spreadsheet has taken its zeros, which it does to all or none.</summary>
    public static bool HasLeadingZeros(IEnumerable<(TextCell Cell, LayoutColumn Column)> row)
    {
        (TextCell Cell, LayoutColumn Column)[] numbers =
        [
            .. row.Where(pair =>
                pair.Column.MaxLength <= LongestIdentifier
                && pair.Cell.Text.Length > 0
                && pair.Cell.Text.All(char.IsAsciiDigit)
            ),
        ];
        return numbers.Any(pair => pair.Cell.Text is ['0', _, ..])
            && !numbers.Any(pair =>
                pair.Column.Kind == FieldKind.Participant && pair.Cell.Text.Length < pair.Column.MaxLength
            );
    }

    public object? Parse(TextCell cell, LayoutColumn column, bool rowHasLeadingZeros)
    {
        if (column.Kind is FieldKind.Text or FieldKind.Cusip or FieldKind.Participant)
        {
            return rawText || cell.Origin == CellOrigin.JsonString
                ? cell.Text
                : ParseText(cell.Text, column, rowHasLeadingZeros);
        }

        return ParseTyped(cell.Text, column.Kind, cell.Origin);
    }

    public object? ParseTyped(string cell, FieldKind kind, CellOrigin origin)
    {
        string text = cell.Trim();
        return kind switch
        {
            _ when text.Length == 0 => null,
            FieldKind.Text or FieldKind.Cusip or FieldKind.Participant => cell,
            FieldKind.Code or FieldKind.RecordType or FieldKind.Letter => origin == CellOrigin.JsonString
                ? text
                : FormulaGuard.Remove(text),
            FieldKind.Flag when text is "1" or "0" => text == "1",
            FieldKind.Flag => bool.TryParse(text, out bool flag)
                ? flag
                : throw new FormatException("is neither true nor false."),
            FieldKind.Date => ParseDate(text),
            FieldKind.Time => TimeOnly.TryParseExact(
                text,
                ["H:mm:ss", "h:mm:ss tt"],
                CultureInfo.InvariantCulture,
                DateTimeStyles.None,
                out TimeOnly time
            )
                ? time.ToTimeSpan()
                : throw new FormatException("is not a time as HH:MM:SS."),
            _ => ParseNumber(text, origin),
        };
    }

    private string ParseText(string text, LayoutColumn column, bool rowHasLeadingZeros)
    {
        bool isIdentifier = column.MaxLength <= LongestIdentifier;
        if (text is ['=', '"', .. var literal, '"'])
        {
            return literal;
        }

        if (
            ((isIdentifier || !rowHasLeadingZeros) && Scientific().IsMatch(text.Trim()))
            || (isIdentifier && !rowHasLeadingZeros && NumberWithMarks().IsMatch(text.Trim()))
        )
        {
            throw new FormatException(
                "is what a spreadsheet makes of text that looks like a number, and the text cannot be told from it. Import the column as text."
            );
        }

        if (
            !isIdentifier
            || text.Length == 0
            || text.Length >= column.MaxLength
            || column.Kind == FieldKind.Participant
            || (column.Kind == FieldKind.Text && !isFromDtc)
            || !text.All(char.IsAsciiDigit)
        )
        {
            return FormulaGuard.Remove(text);
        }

        string filled = text.PadLeft(column.MaxLength!.Value, '0');
        bool hasLostZeros =
            !rowHasLeadingZeros || (column.Kind == FieldKind.Cusip && Cusip.Parse(filled).HasValidCheckDigit);
        (hasLostZeros ? ZeroFilled : LeftShort).Add(column.Name);
        return hasLostZeros ? filled : text;
    }

    private static decimal ParseNumber(string text, CellOrigin origin)
    {
        if (Scientific().IsMatch(text) && origin != CellOrigin.JsonNumber)
        {
            throw new FormatException(
                "has been rounded by a spreadsheet. Format the column as a number with all its digits."
            );
        }

        // With decimals behind another mark, the marks between thousands cannot be mistaken.
        Match marked = FullyMarked().Match(text);
        text = marked.Success ? text.Replace(marked.Groups[1].Value, "", StringComparison.Ordinal) : text;
        if (
            !marked.Success
            && Grouped().IsMatch(text)
            && (origin == CellOrigin.OtherwiseSeparated || text.Contains(',', StringComparison.Ordinal))
        )
        {
            throw new FormatException(
                "is ambiguous: the mark may stand before decimals or before thousands. Add a zero if they are decimals, else take the mark out."
            );
        }

        NumberStyles styles =
            NumberStyles.AllowLeadingSign
            | NumberStyles.AllowDecimalPoint
            | (origin == CellOrigin.JsonNumber ? NumberStyles.AllowExponent : 0);
        string mantissa = string.Concat(text.TakeWhile(c => c is not ('e' or 'E')).Where(char.IsAsciiDigit)).Trim('0');
        return
            decimal.TryParse(text.Replace(',', '.'), styles, CultureInfo.InvariantCulture, out decimal number)
            && mantissa.Length <= DecimalDigits
            && (number != 0 || mantissa.Length == 0)
            ? number
            : throw new FormatException("is not a number such as 1234.5, with no mark between its thousands.");
    }

    private DateTime ParseDate(string text)
    {
        string day = Midnight().Replace(text, "");
        if (YearLast().Match(day) is { Success: true } match)
        {
            (int first, int second) = (
                int.Parse(match.Groups[1].ValueSpan, null),
                int.Parse(match.Groups[2].ValueSpan, null)
            );
            if (match.Groups[3].Length < 4)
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
            day = isDayFirst ? $"{match.Groups[3]}-{second}-{first}" : $"{match.Groups[3]}-{first}-{second}";
        }

        return DateTime.TryParseExact(
            day,
            ["yyyy-M-d", "yyyy/M/d", "yyyyMMdd", "d-MMM-yyyy", "d MMM yyyy", "MMM d, yyyy", "MMMM d, yyyy"],
            CultureInfo.InvariantCulture,
            DateTimeStyles.None,
            out DateTime date
        )
            ? date
            : throw new FormatException("is not a date as YYYY-MM-DD.");
    }

    [GeneratedRegex(@"^-?[0-9]([.,][0-9]+)?[Ee][+-][0-9]+$")]
    private static partial Regex Scientific();

    [GeneratedRegex(@"^[0-9]+([.,]0+|([.,][0-9]{3})+)$")]
    private static partial Regex NumberWithMarks();

    [GeneratedRegex(@"^[+-]?[1-9][0-9]{0,2}[.,][0-9]{3}$")]
    private static partial Regex Grouped();

    [GeneratedRegex(@"^[+-]?[1-9][0-9]{0,2}([., \u00A0'])[0-9]{3}(\1[0-9]{3})*(?!\1)[.,][0-9]+$")]
    private static partial Regex FullyMarked();

    [GeneratedRegex(@"^([0-9]{1,2})[/.-]([0-9]{1,2})[/.-]([0-9]{4}|[0-9]{2})$")]
    private static partial Regex YearLast();

    [GeneratedRegex(@"[ T](0?0:00(:00(\.0+)?)?Z?|12:00(:00)? AM)$")]
    private static partial Regex Midnight();
}

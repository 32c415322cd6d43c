using System.Globalization;
using System.Text.RegularExpressions;

namespace Dtc.CcfRecords.Tool;

/// <summary>Finds the fields among the titles, headings and footers of a guide's table.</summary>
internal sealed partial class GuideTable
{
    private GuideColumns? _columns;

    public List<GuideRow> Rows { get; } = [];

    public List<GuideNote> Notes { get; } = [];

    public static GuideTable Read(InputFile input)
    {
        string text = TextRows.ReadAllText(input);
        GuideTable table = new();
        foreach ((int line, string[] cells) in Split(text, FindSeparator(text)))
        {
            table.Add(line, cells);
        }

        return table.Rows.Count > 0 ? table : throw new FormatException("The table has headings, but no field.");
    }

    private static IEnumerable<(int Line, string[] Cells)> Split(string text, char separator) =>
        TextRows.Split(text, separator).Select(row => (row.Line, row.Cells.Select(OnOneLine).ToArray()));

    private static string OnOneLine(string cell) => Blanks().Replace(cell, " ").Trim();

    // A title may hold any separator, so the right one is that which gives a row of headings.
    private static char FindSeparator(string text)
    {
        string quoteError = "";
        foreach (char separator in TextRows.Separators)
        {
            try
            {
                if (Split(text, separator).Any(row => GuideColumns.Find(row.Cells) is not null))
                {
                    return separator;
                }
            }
            catch (FormatException exception)
            {
                quoteError = $" The search ended early. {exception.Message}";
            }
        }

        throw new FormatException(
            "No row has the headings of a guide's table, such as Position, Length, Format and Field Name, "
                + "with tabs, commas or semicolons between them. A position and a name are needed. "
                + $"Save a workbook as CSV first.{quoteError}"
        );
    }

    private static int? ParseNumber(string text, string what, int line)
    {
        if (text.Length == 0)
        {
            return null;
        }

        Match number = WholeNumber().Match(text);
        if (!number.Success)
        {
            throw TextRows.Error(
                line,
                $"the {what} '{text}' is not a whole number of up to 5 digits. "
                    + "The cells may be shifted, or a spreadsheet may have made a date of a range such as 1-9."
            );
        }

        return int.Parse(number.Groups[1].Value, NumberStyles.AllowThousands, CultureInfo.InvariantCulture);
    }

    private void Add(int line, string[] cells)
    {
        string[] filled = [.. cells.Where(cell => cell.Any(char.IsLetterOrDigit))];
        if (filled.Length == 0)
        {
            return;
        }

        if (GuideColumns.Find(cells) is { } headings)
        {
            SetColumns(line, headings);
        }
        else if (_columns is not null)
        {
            AddBelowHeadings(line, cells, filled, _columns);
        }
        else if (filled.Length > 2 && filled.Any(cell => WholeNumber().IsMatch(cell) || Range().IsMatch(cell)))
        {
            PassOver(line, filled, NoteLevel.Warning, "is above the headings");
        }
    }

    private void SetColumns(int line, GuideColumns columns)
    {
        columns.ThrowIfAmbiguous(line);
        foreach (string heading in columns.UnknownHeadings.Except(_columns?.UnknownHeadings ?? []))
        {
            Notes.Add(new(line, NoteLevel.Warning, $"the column '{heading}' is not known, and was not read."));
        }

        _columns = columns;
    }

    private void AddBelowHeadings(int line, string[] cells, string[] filled, GuideColumns columns)
    {
        bool Has(GuideColumn column) => columns.Text(cells, column).Length > 0;

        string text = string.Join(" ", filled);
        bool hasStart = columns.Text(cells, GuideColumn.Start) is [>= '0' and <= '9', ..];
        bool hasFormat = Has(GuideColumn.Format) || Has(GuideColumn.Picture);
        bool hasSize = Has(GuideColumn.Length) || Has(GuideColumn.End);
        bool isField = filled.Length > 1 && (hasStart || hasFormat || hasSize);
        bool isPageOrTotal = !hasStart && (filled.Any(PageNumber().IsMatch) || (!hasFormat && Total().IsMatch(text)));
        if (isPageOrTotal)
        {
            bool isOnlyPageNumber = PageNumber().IsMatch(text);
            PassOver(line, filled, isOnlyPageNumber ? NoteLevel.Comment : NoteLevel.Warning, "is not a field");
        }
        else if (isField)
        {
            columns.ThrowIfTooMany(cells, line);
            Rows.Add(ParseRow(line, cells, columns));
        }
        else if (UnsplitRow().IsMatch(text) && !Has(GuideColumn.Description))
        {
            throw TextRows.Error(line, $"'{text}' looks like a field, but is not separated as the headings are.");
        }
        else if (Rows.Count > 0 && filled.All(columns.Text(cells, GuideColumn.Description).Contains))
        {
            Rows[^1].Description = $"{Rows[^1].Description} {text}".Trim();
        }
        else
        {
            PassOver(line, filled, NoteLevel.Warning, "has no position and length");
        }
    }

    private static GuideRow ParseRow(int line, string[] cells, GuideColumns columns)
    {
        string Text(GuideColumn column) => columns.Text(cells, column);

        string name = Text(columns.Has(GuideColumn.Name) ? GuideColumn.Name : GuideColumn.Description);
        Match range = Range().Match(Text(GuideColumn.Start));
        string startText = range.Success ? range.Groups[1].Value : Text(GuideColumn.Start);
        int start = ParseNumber(startText, "position", line)
            ?? throw TextRows.Error(line, $"'{name}' looks like a field, but has no position. Add it.");
        int? end = ParseNumber(Text(GuideColumn.End), "end", line);
        int? rangeEnd = ParseNumber(range.Groups[2].Value, "end", line);
        if (end is not null && rangeEnd is not null && end != rangeEnd)
        {
            throw TextRows.Error(line, $"'{name}' ends at both {rangeEnd} and {end}.");
        }

        return new(line, start, end ?? rangeEnd, ParseNumber(Text(GuideColumn.Length), "length", line), name)
        {
            HasRange = range.Success,
            Format = Text(GuideColumn.Format),
            Picture = Text(GuideColumn.Picture),
            Decimals = ParseNumber(Text(GuideColumn.Decimals).Trim('-'), "number of decimals", line),
            Description = Text(GuideColumn.Description),
        };
    }

    private void PassOver(int line, string[] cells, NoteLevel level, string reason) =>
        Notes.Add(new(line, level, $"'{string.Join(" ", cells)}' {reason}, and was passed over."));

    [GeneratedRegex(@"[\s\p{Cc}\p{Cf}]+")]
    private static partial Regex Blanks();

    [GeneratedRegex(@"^0*([0-9]{1,5}|[1-9][0-9]?,[0-9]{3})(?:\.00?)?$")]
    private static partial Regex WholeNumber();

    [GeneratedRegex(@"^([0-9]+) ?(?:\p{Pd}|\.\.|to|thru|through) ?([0-9]+)$", RegexOptions.IgnoreCase)]
    private static partial Regex Range();

    [GeneratedRegex(@"^page [0-9]+( ?(of|/) ?[0-9]+)?$", RegexOptions.IgnoreCase)]
    private static partial Regex PageNumber();

    [GeneratedRegex(@"^(total|(total )?(record )?length):? [0-9]+( bytes)?$", RegexOptions.IgnoreCase)]
    private static partial Regex Total();

    [GeneratedRegex(@"(^|[ ,;|])[0-9]+[ ,;|]+[0-9]+[ ,;|]+\p{L}")]
    private static partial Regex UnsplitRow();
}

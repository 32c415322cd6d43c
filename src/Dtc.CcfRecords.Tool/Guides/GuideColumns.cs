using System.Text.RegularExpressions;

namespace Dtc.CcfRecords.Tool;

internal enum GuideColumn
{
    Unknown,
    Number,
    Start,
    End,
    Length,
    Name,
    Format,
    Picture,
    Decimals,
    Description,
}

/// <summary>The columns of a guide's table, known by their headings.</summary>
internal sealed partial class GuideColumns
{
    private static readonly Dictionary<GuideColumn, string> Headings = new()
    {
        [GuideColumn.Number] = "|no|nr|num|number|id|seq|ref|item|itemno",
        [GuideColumn.Start] =
            "(start|starting|begin|beginning|from|first|byte|record)?(pos|position|positions|column|columns|col|offset)"
            + "|(pos|position)?(start|begin|from)(byte)?|fromto|fromthru|startend|location|range|displacement",
        [GuideColumn.End] = "(pos|position)?(end|ending|to|thru|through|stop)(pos|position|column|col|byte|offset)?",
        [GuideColumn.Length] = "(length|len|size|width)(inbytes)?|bytes",
        [GuideColumn.Name] =
            "(data|element|dataelement|item|column|cobol)?(name|title|label)|dataelement|element|dataitem",
        [GuideColumn.Format] = "(data)?(format|fmt|type)|kind|usage|class|attribute|attributes|an",
        [GuideColumn.Picture] = "(cobol)?(pic|picture)(clause)?",
        [GuideColumn.Decimals] = "dec|decimals|decimalplaces|scale",
        [GuideColumn.Description] = "(description|desc|comment|note|remark|definition|content|meaning|value)s?",
    };

    private readonly string[] _headings;
    private readonly GuideColumn[] _columns;

    private GuideColumns(string[] headings)
    {
        _headings = headings;
        _columns = [.. headings.Select(Recognize)];

        // "Field" alone holds the names, unless another column does. Then it numbers the fields.
        int field = Array.FindIndex(headings, heading => heading.Equals("field", StringComparison.OrdinalIgnoreCase));
        if (field >= 0 && !Has(GuideColumn.Name))
        {
            _columns[field] = GuideColumn.Name;
        }
    }

    public IEnumerable<string> UnknownHeadings => HeadingsOf(GuideColumn.Unknown);

    /// <summary>The columns that the cells name, or null if they are not a row of headings.</summary>
    public static GuideColumns? Find(string[] cells)
    {
        GuideColumns columns = new(cells);
        bool hasNames = columns.Has(GuideColumn.Name) || columns.Has(GuideColumn.Description);
        bool hasNumbers = cells.Any(cell => cell is [>= '0' and <= '9', ..]);
        return columns.Has(GuideColumn.Start) && hasNames && !hasNumbers ? columns : null;
    }

    public bool Has(GuideColumn column) => _columns.Contains(column);

    /// <summary>The row's text in the column. Several columns of one sort are joined.</summary>
    public string Text(string[] cells, GuideColumn column) =>
        string.Join(" ", cells.Where((cell, i) => cell.Length > 0 && _columns.ElementAtOrDefault(i) == column));

    public void ThrowIfAmbiguous(int line)
    {
        GuideColumn[] single = [GuideColumn.Start, GuideColumn.End, GuideColumn.Length, GuideColumn.Name];
        foreach (string[] headings in single.Select(HeadingsOf).Where(headings => headings.Length > 1))
        {
            throw TextRows.Error(line, $"the columns '{headings[0]}' and '{headings[1]}' mean the same. Remove one.");
        }
    }

    public void ThrowIfTooMany(string[] cells, int line)
    {
        if (cells.Skip(_columns.Length).Any(cell => cell.Length > 0))
        {
            throw TextRows.Error(
                line,
                $"there are {cells.Length} cells and {_columns.Length} headings. "
                    + "A heading is missing, or a separator in a cell is not in quotes."
            );
        }
    }

    private static GuideColumn Recognize(string heading)
    {
        string letters = NotLetters().Replace(heading.ToLowerInvariant(), "");
        return Headings.FirstOrDefault(pair => Regex.IsMatch(letters, $"^(field)?({pair.Value})$")).Key;
    }

    private string[] HeadingsOf(GuideColumn column) => [.. _headings.Where((_, i) => _columns[i] == column)];

    [GeneratedRegex(@"\(.*?\)|\P{L}")]
    private static partial Regex NotLetters();
}

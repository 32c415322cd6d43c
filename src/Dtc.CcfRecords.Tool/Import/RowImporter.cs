namespace Dtc.CcfRecords.Tool;

/// <summary>Matches named cells to a layout's columns and writes them as records.</summary>
internal sealed class RowImporter(RecordLayout layout, DateOrder? dateOrder, bool rawText)
{
    private readonly CellParser _parser = new(dateOrder, rawText, isFromDtc: Layouts.Find(layout.Name) is not null);
    private readonly Dictionary<string, int> _exactOrdinals = layout
        .Columns.Index()
        .ToDictionary(column => column.Item.Name, column => column.Index);

    // Names that differ only in their punctuation, such as A-1-2 and A-12, must be given exactly.
    private readonly Dictionary<string, int> _ordinals = layout
        .Columns.Index()
        .GroupBy(column => Key(column.Item.Name), column => column.Index)
        .Where(same => same.Count() == 1)
        .ToDictionary(same => same.Key, same => same.First());
    private readonly HashSet<string> _missing = [],
        _withNoBreakSpaces = [];

    /// <summary>What was filled in or looks odd, which the user should know.</summary>
    public IEnumerable<string> Notes =>
        new[]
        {
            (Columns: _missing, Note: "where they were not given, these were left empty:"),
            (Columns: _parser.ZeroFilled, Note: "leading zeros were put back in"),
            (
                Columns: _parser.LeftShort,
                Note: "as the rest of their rows have their zeros, none were added to short numbers in"
            ),
            (
                Columns: _withNoBreakSpaces,
                Note: "no-break spaces (U+00A0), which only look like blanks, were written as they are in"
            ),
        }
            .Where(found => found.Columns.Count > 0)
            .Select(found => $"{found.Note} {string.Join(", ", found.Columns)}.");

    /// <summary>Writes every row, and returns how many records that made.</summary>
    public long Copy(IEnumerable<TextRow> rows, CcfFileWriter writer)
    {
        foreach (TextRow row in rows)
        {
            object?[] values = Values(row);
            try
            {
                if (!row.IsHeader)
                {
                    writer.WriteValues(values);
                }
            }
            catch (ArgumentException doesNotFit)
            {
                throw TextRows.Problem(row.Line, doesNotFit.Message);
            }
        }

        return writer.RecordCount;
    }

    private static string Key(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToUpperInvariant();

    private bool IsConfidential(int ordinal) =>
        layout.Fields.Any(field => field.IsConfidential && field.Name == layout.Columns[ordinal].Name);

    private object?[] Values(TextRow row)
    {
        object?[] values = new object?[layout.Columns.Count];
        bool[] isGiven = new bool[values.Length];
        int[] ordinals =
        [
            .. row.Cells.Select(cell =>
                _exactOrdinals.TryGetValue(cell.Name, out int exact)
                    ? exact
                    : _ordinals.GetValueOrDefault(Key(cell.Name), -1)
            ),
        ];
        if (row.IsHeader && ordinals.All(ordinal => ordinal < 0))
        {
            throw TextRows.Problem(
                row.Line,
                $"the first row is no header: it names no column of {layout.Name}. Take out any title above the header. The columns are {string.Join(", ", layout.Columns)}."
            );
        }

        bool hasLeadingZeros = CellParser.HasLeadingZeros(
            row.Cells.Zip(ordinals)
                .Where(pair => pair.Second >= 0)
                .Select(pair => (pair.First, layout.Columns[pair.Second]))
        );
        foreach (
            (int index, TextCell cell) in row
                .Cells.Index()
                .Where(cell => !string.IsNullOrWhiteSpace(cell.Item.Name + cell.Item.Text))
        )
        {
            int ordinal = ordinals[index];
            if (ordinal < 0)
            {
                throw TextRows.Problem(
                    row.Line,
                    $"{layout.Name} has no column \"{cell.Name}\" (column {index + 1}). Its columns are {string.Join(", ", layout.Columns)}."
                );
            }

            if (isGiven[ordinal])
            {
                throw TextRows.Problem(row.Line, $"the column {layout.Columns[ordinal].Name} comes twice.");
            }

            try
            {
                (isGiven[ordinal], values[ordinal]) = (
                    true,
                    _parser.Parse(cell, layout.Columns[ordinal], hasLeadingZeros)
                );
            }
            catch (FormatException cause)
            {
                throw new FormatException(
                    $"Line {row.Line}, column {index + 1} ({layout.Columns[ordinal].Name}): {(IsConfidential(ordinal) ? "the value" : $"\"{cell.Text}\"")} {cause.Message}",
                    cause
                );
            }
        }

        _withNoBreakSpaces.UnionWith(
            layout
                .Columns.Where(
                    (_, ordinal) => values[ordinal] is string text && text.Contains('\u00A0', StringComparison.Ordinal)
                )
                .Select(column => column.Name)
        );
        _missing.UnionWith(layout.Columns.Where((_, ordinal) => !isGiven[ordinal]).Select(column => column.Name));
        return values;
    }
}

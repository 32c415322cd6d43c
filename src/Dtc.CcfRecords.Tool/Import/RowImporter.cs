namespace Dtc.CcfRecords.Tool;

/// <summary>Matches named cells to a layout's columns and writes them as records.</summary>
internal sealed class RowImporter(RecordLayout layout, DateOrder? dateOrder, bool rawText)
{
    private const int NoColumn = -1;

    private readonly CellParser _parser = new(dateOrder, rawText, isFromDtc: Layouts.Find(layout.Name) is not null);
    private readonly Dictionary<string, int> _ordinalsByName = layout
        .Columns.Index()
        .ToDictionary(column => column.Item.Name, column => column.Index);

    // Names that differ only in their punctuation, such as A-1-2 and A-12, must be given exactly.
    private readonly Dictionary<string, int> _ordinalsByNormalizedName = layout
        .Columns.Index()
        .GroupBy(column => Normalize(column.Item.Name), column => column.Index)
        .Where(group => group.Count() == 1)
        .ToDictionary(group => group.Key, group => group.First());
    private readonly HashSet<string> _missingColumns = [];
    private readonly HashSet<string> _columnsWithNoBreakSpaces = [];
    private readonly TotalsRowDetector _totals = new(layout);
    private readonly HashSet<LayoutColumn> _checkedColumns = FindCheckedColumns(layout);
    private int? _suspectLastLine;

    /// <summary>Tells the user which values were filled in or look suspicious.</summary>
    public IEnumerable<string> Notes
    {
        get
        {
            (string Text, HashSet<string> Columns)[] notes =
            [
                ("where they were not given, these were left empty:", _missingColumns),
                ("leading zeros were put back in", _parser.ZeroFilled),
                ("as the rest of their rows have their zeros, none were added to short numbers in", _parser.LeftShort),
                (
                    "no-break spaces (U+00A0), which only look like blanks, were written as they are in",
                    _columnsWithNoBreakSpaces
                ),
            ];
            foreach ((string text, HashSet<string> columns) in notes.Where(note => note.Columns.Count > 0))
            {
                yield return $"{text} {string.Join(", ", columns)}.";
            }

            if (_suspectLastLine is { } line)
            {
                yield return $"line {line} may be a row of totals, and was written as a record.";
            }
        }
    }

    private string ColumnNames => string.Join(", ", layout.Columns);

    /// <summary>Writes every row, and returns the number of records written.</summary>
    public long Copy(IEnumerable<TextRow> rows, CcfFileWriter writer)
    {
        foreach (TextRow row in rows)
        {
            // The header is parsed too, so that its names are checked even if no row follows.
            object?[] values = ParseRow(row);
            if (row.IsHeader)
            {
                continue;
            }

            CheckForTotals(row, values);
            try
            {
                writer.WriteValues(values);
            }
            catch (ArgumentException doesNotFit)
            {
                throw TextRows.Error(row.Line, doesNotFit.Message);
            }
        }

        return writer.RecordCount;
    }

    private static string Normalize(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToUpperInvariant();

    private int FindOrdinal(string name) =>
        _ordinalsByName.TryGetValue(name, out int ordinal)
            ? ordinal
            : _ordinalsByNormalizedName.GetValueOrDefault(Normalize(name), NoColumn);

    private static bool IsConfidential(LayoutColumn column) => column.Fields.Any(field => field.IsConfidential);

    private static HashSet<LayoutColumn> FindCheckedColumns(RecordLayout layout)
    {
        HashSet<string> names = [.. layout.ToDefinition().Checks.Select(check => check.Field)];
        return [.. layout.Columns.Where(column => column.Fields.Any(IsChecked))];

        bool IsChecked(LayoutField field) =>
            names.Contains(field.Name) || field.RecordTypes.Any(type => names.Contains($"{type}.{field.Name}"));
    }

    private void CheckForTotals(TextRow row, object?[] values)
    {
        bool isJson = row.Cells.Any(cell => cell.Origin is CellOrigin.JsonString or CellOrigin.JsonNumber);

        // In a layout with checks, a row of totals is one of the records.
        TotalsEvidence evidence = isJson || _checkedColumns.Count > 0 ? TotalsEvidence.None : _totals.Add(values);
        if (evidence == TotalsEvidence.Strong && !rawText)
        {
            throw TextRows.Error(
                row.Line,
                "this looks like a row of totals. Take it out, or give --raw-text if it is a record."
            );
        }

        _suspectLastLine = evidence == TotalsEvidence.None ? null : row.Line;
    }

    /// <summary>Whether the header may really be a row of data, in a layout with confidential columns.</summary>
    private bool MayHoldConfidentialValues(TextRow row, int[] ordinals)
    {
        bool isMostlyKnown = ordinals.Count(ordinal => ordinal != NoColumn) * 2 > ordinals.Length;
        return row.IsHeader && !isMostlyKnown && layout.Fields.Any(field => field.IsConfidential);
    }

    private object?[] ParseRow(TextRow row)
    {
        int[] ordinals = [.. row.Cells.Select(cell => FindOrdinal(cell.Name))];
        if (row.IsHeader && ordinals.All(ordinal => ordinal == NoColumn))
        {
            throw TextRows.Error(
                row.Line,
                $"the first row is no header: it names no column of {layout.Name}. "
                    + $"Take out any title above the header. The columns are {ColumnNames}."
            );
        }

        IEnumerable<(TextCell, LayoutColumn)> matchedCells = row
            .Cells.Zip(ordinals, (cell, ordinal) => (Cell: cell, Ordinal: ordinal))
            .Where(pair => pair.Ordinal != NoColumn)
            .Select(pair => (pair.Cell, layout.Columns[pair.Ordinal]));
        bool hasLeadingZeros = CellParser.HasLeadingZeros(matchedCells);

        object?[] values = new object?[layout.Columns.Count];
        bool[] isGiven = new bool[values.Length];
        foreach ((int index, TextCell cell) in row.Cells.Index())
        {
            if (string.IsNullOrWhiteSpace(cell.Name) && string.IsNullOrWhiteSpace(cell.Text))
            {
                continue;
            }

            int ordinal = ordinals[index];
            if (ordinal == NoColumn)
            {
                string shownName = MayHoldConfidentialValues(row, ordinals) ? "of that name" : $"\"{cell.Name}\"";
                throw TextRows.Error(
                    row.Line,
                    $"{layout.Name} has no column {shownName} (column {index + 1}). Its columns are {ColumnNames}."
                );
            }

            LayoutColumn column = layout.Columns[ordinal];
            if (isGiven[ordinal])
            {
                throw TextRows.Error(row.Line, $"the column {column.Name} comes twice.");
            }

            isGiven[ordinal] = true;
            if (string.IsNullOrWhiteSpace(cell.Text) && _checkedColumns.Contains(column))
            {
                // The value stays null, so that the writer fills it in.
                continue;
            }

            try
            {
                values[ordinal] = _parser.Parse(cell, column, hasLeadingZeros);
            }
            catch (FormatException cause)
            {
                string shownValue = IsConfidential(column) ? "the value" : $"\"{cell.Text}\"";
                throw new FormatException(
                    $"Line {row.Line}, column {index + 1} ({column.Name}): {shownValue} {cause.Message}",
                    cause
                );
            }
        }

        CollectNotes(values, isGiven);
        return values;
    }

    private void CollectNotes(object?[] values, bool[] isGiven)
    {
        for (int ordinal = 0; ordinal < values.Length; ordinal++)
        {
            if (!isGiven[ordinal] && !_checkedColumns.Contains(layout.Columns[ordinal]))
            {
                _missingColumns.Add(layout.Columns[ordinal].Name);
            }

            if (values[ordinal] is string text && text.Contains('\u00A0', StringComparison.Ordinal))
            {
                _columnsWithNoBreakSpaces.Add(layout.Columns[ordinal].Name);
            }
        }
    }
}

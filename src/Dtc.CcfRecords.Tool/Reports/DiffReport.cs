using Spectre.Console;

namespace Dtc.CcfRecords.Tool;

/// <summary>What <c>diff</c> prints: a table with a row for each difference, or a summary for people.</summary>
/// <param name="layout">The layout of both files.</param>
/// <param name="key">The ordinals of the columns that identify a record.</param>
internal sealed class DiffReport(RecordLayout layout, int[] key)
{
    private const int MaxRowsShown = 20;
    private readonly bool[] _isConfidential =
    [
        .. layout.Columns.Select(column =>
            layout.Fields.Any(field => field.IsConfidential && field.Name == column.Name)
        ),
    ];
    private readonly long[] _counts = new long[(int)RecordChange.Changed + 1];

    public string[] Columns { get; } =
    ["Change", .. key.Select(ordinal => layout.Columns[ordinal].Name), "Column", "Old", "New"];

    public bool HasDifferences => _counts.Sum() > 0;

    public void WriteCsv(IEnumerable<RecordDifference> differences, TableOutput output)
    {
        BufferedStream buffered = new(output.Stream, 64 * 1024);
        CsvTable csv = new(output with { Stream = buffered });
        csv.WriteHeader(Columns);
        foreach (object?[] row in CountAndListRows(differences, hidesConfidential: false))
        {
            buffered.Write(csv.Line(row));
        }

        buffered.Flush();
    }

    public void WriteJsonLines(IEnumerable<RecordDifference> differences, Stream output)
    {
        using JsonLines lines = new(output);
        foreach (object?[] row in CountAndListRows(differences, hidesConfidential: false))
        {
            lines.Json.WriteStartObject();
            for (int i = 0; i < row.Length; i++)
            {
                JsonLines.WriteValue(lines.Json, Columns[i], row[i]);
            }

            lines.Json.WriteEndObject();
            lines.EndLine();
        }
    }

    public void PrintSummary(IEnumerable<RecordDifference> differences, long oldCount, long newCount)
    {
        Table table = Screen.NewTable(Columns);
        long rowCount = 0;
        foreach (object?[] row in CountAndListRows(differences, hidesConfidential: true))
        {
            rowCount++;
            if (rowCount <= MaxRowsShown)
            {
                table.AddRow(row.Select(value => Screen.Plain(ValueText.Of(value))));
            }
        }

        IAnsiConsole console = Screen.Output;
        long added = _counts[(int)RecordChange.Added];
        long removed = _counts[(int)RecordChange.Removed];
        long changed = _counts[(int)RecordChange.Changed];
        long unchanged = newCount - added - changed;
        console.Line(
            $"{layout.Name}: {ValueText.Count(oldCount, "record")} before, {newCount:N0} now.",
            Screen.Heading
        );
        console.Line($"{added:N0} added, {removed:N0} removed, {changed:N0} changed, {unchanged:N0} the same.");
        if (rowCount > 0)
        {
            console.Line();
            console.Write(table);
        }

        if (rowCount > MaxRowsShown)
        {
            console.Line($"And {rowCount - MaxRowsShown:N0} more. --to csv lists them all.");
        }
    }

    /// <summary>
    /// Yields one row for an added or removed record, and one for each changed column of a changed record.
    /// </summary>
    private IEnumerable<object?[]> CountAndListRows(IEnumerable<RecordDifference> differences, bool hidesConfidential)
    {
        foreach (RecordDifference difference in differences)
        {
            _counts[(int)difference.Change]++;
            IReadOnlyList<object?> record = difference.NewValues ?? difference.OldValues!;
            object?[] changeAndKey =
            [
                difference.Change.ToString(),
                .. key.Select(ordinal => ValueToShow(record, ordinal)),
            ];
            if (difference.Change != RecordChange.Changed)
            {
                yield return [.. changeAndKey, null, null, null];
                continue;
            }

            foreach (int ordinal in difference.ChangedColumns)
            {
                object? oldValue = ValueToShow(difference.OldValues!, ordinal);
                object? newValue = ValueToShow(difference.NewValues!, ordinal);
                yield return [.. changeAndKey, layout.Columns[ordinal].Name, oldValue, newValue];
            }
        }

        object? ValueToShow(IReadOnlyList<object?> values, int ordinal) =>
            hidesConfidential && _isConfidential[ordinal] ? "(confidential)" : values[ordinal];
    }
}

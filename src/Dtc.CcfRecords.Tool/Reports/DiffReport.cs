using Spectre.Console;

namespace Dtc.CcfRecords.Tool;

/// <summary>What <c>diff</c> prints: a table with a row for each difference, or a summary for people.</summary>
/// <param name="layout">The layout of both files.</param>
/// <param name="key">The ordinals of the columns that identify a record.</param>
internal sealed class DiffReport(RecordLayout layout, int[] key)
{
    private const int RowsShown = 20;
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
        foreach (object?[] row in differences.SelectMany(difference => RowsOf(difference, hidesConfidential: false)))
        {
            buffered.Write(csv.Line(row));
        }

        buffered.Flush();
    }

    public void WriteJsonLines(IEnumerable<RecordDifference> differences, Stream output)
    {
        using JsonLines lines = new(output);
        foreach (object?[] row in differences.SelectMany(difference => RowsOf(difference, hidesConfidential: false)))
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
        Table first = Screen.NewTable(Columns);
        long rows = 0;
        foreach (object?[] row in differences.SelectMany(difference => RowsOf(difference, hidesConfidential: true)))
        {
            if (rows++ < RowsShown)
            {
                first.AddRow(row.Select(value => Screen.Plain(ValueText.Of(value))));
            }
        }

        IAnsiConsole console = Screen.Output;
        (long added, long removed, long changed) = (
            _counts[(int)RecordChange.Added],
            _counts[(int)RecordChange.Removed],
            _counts[(int)RecordChange.Changed]
        );
        console.Line(
            $"{layout.Name}: {ValueText.Count(oldCount, "record")} before, {newCount:N0} now.",
            Screen.Heading
        );
        console.Line(
            $"{added:N0} added, {removed:N0} removed, {changed:N0} changed, {newCount - added - changed:N0} the same."
        );
        if (rows > 0)
        {
            console.Line();
            console.Write(first);
        }

        if (rows > RowsShown)
        {
            console.Line($"And {rows - RowsShown:N0} more. --to csv lists them all.");
        }
    }

    private IEnumerable<object?[]> RowsOf(RecordDifference difference, bool hidesConfidential)
    {
        _counts[(int)difference.Change]++;
        object? Shown(IReadOnlyList<object?> values, int ordinal) =>
            hidesConfidential && _isConfidential[ordinal] ? "(confidential)" : values[ordinal];
        object?[] start =
        [
            difference.Change.ToString(),
            .. key.Select(ordinal => Shown(difference.NewValues ?? difference.OldValues!, ordinal)),
        ];
        return difference.Change == RecordChange.Changed
            ? difference.ChangedColumns.Select(i =>
                (object?[])
                    [.. start, layout.Columns[i].Name, Shown(difference.OldValues!, i), Shown(difference.NewValues!, i)]
            )
            :
            [
                [.. start, null, null, null],
            ];
    }
}

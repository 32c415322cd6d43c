using System.Data.Common;
using Spectre.Console;

namespace Dtc.CcfRecords.Tool;

/// <summary>What <c>inspect</c> shows of a whole file: its form, first records and totals.</summary>
internal sealed class Overview : IRecordObserver
{
    private const int RecordsShown = 3;
    private const int RecordsShownWhenNarrow = 2;
    private const int MinWideConsoleWidth = 120;
    private const int BytesShown = 96;
    private const int BytesPerLine = 16;

    private readonly List<(long Number, object[] Values)> _firstRecords = [];

    // The total of each column, or null if it has none.
    private decimal?[] _totals = [];

    public void Read(CcfFileReader file, DiagnosticSummary diagnostics)
    {
        _totals = [.. file.Layout.Columns.Select(InitialTotal)];
        DbDataReader row = file.AsDataReader();
        while (_firstRecords.Count < RecordsShown)
        {
            if (!row.Read())
            {
                return;
            }

            object[] values = new object[row.FieldCount];
            row.GetValues(values);
            _firstRecords.Add((file.RecordCount + file.RejectedCount, values));
            AddToTotals(i => row.IsDBNull(i) ? [] : new[] { row.GetDecimal(i) });
        }

        foreach (ColumnBatch batch in file.ReadBatches())
        {
            AddToTotals(i => batch.GetNulls(i).Contains(false) ? batch.GetDecimals(i) : []);
        }
    }

    public void Print(IAnsiConsole console, FileCheck check)
    {
        TextReport.PrintSummary(console, check);
        if (check.Layout is { } layout && _firstRecords.Count > 0)
        {
            PrintRecords(console, layout);
        }
        else if (!check.IsValid)
        {
            PrintFirstBytes(console, check);
        }

        TextReport.PrintDiagnostics(console, check);
    }

    // Quantities and amounts are long or decimal. An int is a serial number, whose sum means nothing.
    private static decimal? InitialTotal(LayoutColumn column) =>
        column.DataType == typeof(long) || column.DataType == typeof(decimal) ? 0 : null;

    /// <summary>Adds the numbers of each column to its total. A total that would overflow is dropped.</summary>
    private void AddToTotals(Func<int, ReadOnlySpan<decimal>> numbersOf)
    {
        for (int i = 0; i < _totals.Length; i++)
        {
            if (_totals[i] is null)
            {
                continue;
            }

            foreach (decimal number in numbersOf(i))
            {
                bool fits = Math.Abs(_totals[i] ?? 0) <= decimal.MaxValue - Math.Abs(number);
                _totals[i] = fits ? _totals[i] + number : null;
            }
        }
    }

    private void PrintRecords(IAnsiConsole console, RecordLayout layout)
    {
        int count = console.Profile.Width < MinWideConsoleWidth ? RecordsShownWhenNarrow : RecordsShown;
        (long Number, object[] Values)[] shown = [.. _firstRecords.Take(count)];
        Table records = Screen.NewTable(["Field", .. shown.Select(record => $"Record {record.Number}")]);
        Table totals = Screen.NewTable("Total of the good records", "");
        records.Columns[0].NoWrap();
        totals.Columns[1].RightAligned();
        foreach ((int i, LayoutColumn column) in layout.Columns.Index())
        {
            records.AddRow([
                Screen.Plain(column.Name),
                .. shown.Select(record => Screen.Plain(ValueText.Of(record.Values[i]))),
            ]);
            if (_totals[i] is { } total)
            {
                totals.AddRow(Screen.Plain(column.Name), Screen.Plain(ValueText.Of(total)));
            }
        }

        console.Line();
        console.Write(records);
        console.Line();
        console.Write(totals);
    }

    /// <summary>With no record to show, the first bytes are the best clue to what the file is.</summary>
    private static void PrintFirstBytes(IAnsiConsole console, FileCheck check)
    {
        Table table = Screen.NewTable("Offset", "Hex", "As ASCII", "As EBCDIC");
        IEnumerable<byte[]> lines = check.FirstBytes.Take(BytesShown).Chunk(BytesPerLine);
        foreach ((int line, byte[] bytes) in lines.Index())
        {
            table.AddRow(
                Screen.Plain($"{line * BytesPerLine}"),
                Screen.Plain(Convert.ToHexString(bytes)),
                Screen.Plain(RecordView.Printable(bytes, CcfEncoding.Ascii)),
                Screen.Plain(RecordView.Printable(bytes, CcfEncoding.Ebcdic037))
            );
        }

        if (table.Rows.Count > 0)
        {
            console.Line();
            console.Write(table);
        }
    }
}

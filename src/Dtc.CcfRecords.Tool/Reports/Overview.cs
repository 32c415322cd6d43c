using System.Data.Common;
using Spectre.Console;

namespace Dtc.CcfRecords.Tool;

/// <summary>What <c>inspect</c> shows of a whole file: its form, first records and totals.</summary>
internal sealed class Overview : IRecordObserver
{
    private const int RecordsShown = 3,
        RecordsShownWhenNarrow = 2,
        WideEnough = 120;
    private const int BytesShown = 96,
        BytesPerLine = 16;

    private readonly List<(long Number, object[] Values)> _first = [];
    private decimal?[] _totals = [];

    public void Read(CcfFileReader file, Findings findings)
    {
        _totals = [.. file.Layout.Columns.Select(InitialTotal)];
        DbDataReader row = file.AsDataReader();
        while (_first.Count < RecordsShown)
        {
            if (!row.Read())
            {
                return;
            }

            _first.Add((file.RecordCount + file.RejectedCount, new object[row.FieldCount]));
            row.GetValues(_first[^1].Values);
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
        if (check.Layout is { } layout && _first.Count > 0)
        {
            PrintRecords(console, layout);
        }
        else if (!check.IsValid)
        {
            PrintStart(console, check);
        }

        TextReport.PrintFindings(console, check);
    }

    // Quantities and amounts are long or decimal. An int is a serial number, whose sum means nothing.
    private static decimal? InitialTotal(LayoutColumn column) =>
        column.DataType == typeof(long) || column.DataType == typeof(decimal) ? 0 : null;

    /// <summary>A total that outgrows a decimal is left out.</summary>
    private void AddToTotals(Func<int, ReadOnlySpan<decimal>> numbersOf)
    {
        for (int i = 0; i < _totals.Length; i++)
        {
            foreach (decimal number in _totals[i] is null ? [] : numbersOf(i))
            {
                _totals[i] =
                    Math.Abs(_totals[i] ?? 0) <= decimal.MaxValue - Math.Abs(number) ? _totals[i] + number : null;
            }
        }
    }

    private void PrintRecords(IAnsiConsole console, RecordLayout layout)
    {
        (long Number, object[] Values)[] shown =
        [
            .. _first.Take(console.Profile.Width < WideEnough ? RecordsShownWhenNarrow : RecordsShown),
        ];
        Table records = Screen.NewTable(["Field", .. shown.Select(record => $"Record {record.Number}")]),
            totals = Screen.NewTable("Total of the good records", "");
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
    private static void PrintStart(IAnsiConsole console, FileCheck check)
    {
        Table table = Screen.NewTable("Offset", "Hex", "As ASCII", "As EBCDIC");
        foreach ((int line, byte[] bytes) in check.Start.Take(BytesShown).Chunk(BytesPerLine).Index())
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

using Spectre.Console;

namespace Dtc.CcfRecords.Tool;

/// <summary>What <c>inspect --record</c> shows: one record field by field, good or bad.</summary>
internal sealed class RecordView(long number) : IRecordObserver
{
    private const int BytesPerLineWhenNarrow = 8,
        BytesPerLine = 48,
        WideEnough = 240;

    private byte[]? _bytes;
    private long _offset;
    private CcfDiagnostic? _problem;

    /// <summary>The bytes as text, with a dot for each that cannot be shown.</summary>
    public static string Printable(byte[] bytes, CcfEncoding encoding) =>
        string.Concat(encoding.GetString(bytes).Select(c => char.IsControl(c) || c == '\u00AD' ? '.' : c));

    public void Read(CcfFileReader file, Findings findings)
    {
        foreach (ColumnBatch batch in file.ReadBatches())
        {
            if (number - batch.FirstRecord is >= 0 and long row && row < batch.Count)
            {
                (_bytes, _offset) = (batch.GetBytes((int)row).ToArray(), batch.GetOffset((int)row));
            }
        }
    }

    public void OnBadRecord(CcfFileReader file, CcfDiagnostic diagnostic)
    {
        if (diagnostic.Record == number)
        {
            (_bytes, _offset, _problem) = (file.CurrentBytes.ToArray(), file.CurrentOffset, diagnostic);
        }
    }

    /// <summary>Prints the record, or returns false if the file did not come to it.</summary>
    public bool TryPrint(IAnsiConsole console, FileCheck check)
    {
        if (_bytes is not { } bytes || check is not { Layout: { } layout, Encoding: { } encoding })
        {
            return false;
        }

        int perLine = console.Profile.Width < WideEnough ? BytesPerLineWhenNarrow : BytesPerLine,
            next = 0;
        Table table = Screen.NewTable("Pos", "Field", "Hex", "Text", "Value");
        table.Columns[0].RightAligned();
        table.Columns.Take(4).ToList().ForEach(column => column.NoWrap());
        void AddRow(int end, string name, string value, Style? style)
        {
            byte[][] lines = [.. bytes[Math.Min(next, bytes.Length)..Math.Min(end, bytes.Length)].Chunk(perLine)];
            Text Stacked(Func<byte[], string> format) => new(string.Join('\n', lines.Select(format)), style);
            table.AddRow(
                Screen.Plain($"{next + 1}", style),
                Screen.Plain(name, style),
                Stacked(Convert.ToHexString),
                Stacked(line => $"|{Printable(line, encoding)}|"),
                Screen.Plain(value, style)
            );
            next = end;
        }

        void AddFiller(int end, string name)
        {
            if (end > next)
            {
                AddRow(end, name, "", new(decoration: Decoration.Dim));
            }
        }

        IReadOnlyList<FieldReading> readings = layout.Inspect(bytes, encoding);
        foreach (FieldReading reading in readings.Where(reading => reading.Field.Name.Length > 0))
        {
            AddFiller(reading.Position - 1, "(filler)");
            bool isCut = next + reading.Field.Length > bytes.Length,
                isBad = isCut || reading.Problem is not null || reading.Field.Name == _problem?.Field;
            string problem = isCut ? "<-- MISSING" : "<-- BAD";
            AddRow(
                next + reading.Field.Length,
                reading.Field.Name,
                isBad ? problem : ValueText.Of(reading.Value),
                isBad ? Screen.Bad : Style.Plain
            );
        }

        AddFiller(
            Math.Min(layout.RecordLength, bytes.Length),
            readings.Any(reading => reading is { Field.Kind: FieldKind.RecordType, Problem: not null })
                ? "(unknown type)"
                : "(filler)"
        );
        AddFiller(bytes.Length, "(past the layout)");

        console.Line($"{layout.Name} record {number}, at file offset {_offset}, in {encoding.Name}", Screen.Heading);
        console.Write(table);
        if (_problem is not null)
        {
            console.Line();
            console.Line(_problem.ToString(), Screen.Bad);
        }
        else if (!check.IsValid)
        {
            console.Line();
            console.Line("This record is good, but the file is not. 'ccf validate' lists every problem.");
        }

        return true;
    }
}

using System.Text;
using Spectre.Console;

namespace Dtc.CcfRecords.Tool;

/// <summary>What <c>inspect --record</c> shows: one record field by field, good or bad.</summary>
internal sealed class RecordView(long number) : IRecordObserver
{
    private const int BytesPerLineWhenNarrow = 8;
    private const int BytesPerLine = 48;
    private const int MinWideConsoleWidth = 240;
    private const char SoftHyphen = '\u00AD';

    private byte[]? _bytes;
    private long _offset;
    private string? _type;
    private CcfDiagnostic? _error;

    /// <summary>The bytes as text, with a dot for each that cannot be shown.</summary>
    public static string Printable(byte[] bytes, CcfEncoding encoding) =>
        string.Concat(encoding.GetString(bytes).Select(c => char.IsControl(c) || c == SoftHyphen ? '.' : c));

    public void Read(CcfFileReader file, DiagnosticSummary diagnostics)
    {
        int typeOrdinal = file.Layout.Columns.ToList().FindIndex(column => column.Kind == FieldKind.RecordType);
        foreach (ColumnBatch batch in file.ReadBatches())
        {
            long row = number - batch.FirstRecord;
            if (row >= 0 && row < batch.Count)
            {
                _bytes = batch.GetBytes((int)row).ToArray();
                _offset = batch.GetOffset((int)row);
                _type = typeOrdinal < 0 ? null : Encoding.UTF8.GetString(batch.GetText(typeOrdinal)[(int)row]);
            }
        }
    }

    public void OnBadRecord(CcfFileReader file, CcfDiagnostic diagnostic)
    {
        if (diagnostic.Record == number)
        {
            _bytes = file.CurrentBytes.ToArray();
            _offset = file.CurrentOffset;
            _error = diagnostic;
        }
    }

    /// <summary>Prints the record, or returns false if reading did not reach it.</summary>
    public bool TryPrint(IAnsiConsole console, FileCheck check)
    {
        if (_bytes is not { } bytes || check is not { Layout: { } layout, Encoding: { } encoding })
        {
            return false;
        }

        int bytesPerLine = console.Profile.Width < MinWideConsoleWidth ? BytesPerLineWhenNarrow : BytesPerLine;
        RecordLayout placed = PlacedTypes.LayoutFor(layout, encoding.GetString(bytes), type => IsOfType(type, check));
        Table table = CreateFieldTable(bytes, placed, encoding, bytesPerLine);
        console.Line($"{layout.Name} record {number}, at file offset {_offset}, in {encoding.Name}", Screen.Heading);
        console.Write(table);
        if (_error is not null)
        {
            console.Line();
            console.Line(_error.ToString(), Screen.Bad);
        }
        else if (!check.IsValid)
        {
            console.Line();
            console.Line("This record is good, but the file is not. 'ccf validate' lists every problem.");
        }

        return true;
    }

    // A bad record is in no batch, so only its number tells its place.
    private bool IsOfType(TypeDefinition type, FileCheck check)
    {
        if (_type is not null)
        {
            return type.Name == _type;
        }

        bool isLast = number == check.Records + check.Rejected;
        return type.At == "first" ? number == 1 : isLast;
    }

    private Table CreateFieldTable(byte[] bytes, RecordLayout layout, CcfEncoding encoding, int bytesPerLine)
    {
        Table table = Screen.NewTable("Pos", "Field", "Hex", "Text", "Value");
        table.Columns[0].RightAligned();
        foreach (TableColumn column in table.Columns.SkipLast(1))
        {
            column.NoWrap();
        }

        // The offset in the record at which the next row begins.
        int start = 0;
        IReadOnlyList<FieldReading> readings = layout.Inspect(bytes, encoding);
        foreach (FieldReading reading in readings.Where(reading => reading.Field.Name.Length > 0))
        {
            AddFiller(reading.Position - 1, "(filler)");
            string name = reading.Field.Name;
            int end = start + reading.Field.Length;
            if (end > bytes.Length)
            {
                AddRow(end, name, "<-- MISSING", Screen.Bad);
            }
            else if (reading.Problem is not null || name == _error?.Field)
            {
                AddRow(end, name, "<-- BAD", Screen.Bad);
            }
            else
            {
                AddRow(end, name, ValueText.Of(reading.Value), Style.Plain);
            }
        }

        bool isUnknownType = readings.Any(reading =>
            reading.Field.Kind == FieldKind.RecordType && reading.Problem is not null
        );
        AddFiller(Math.Min(layout.RecordLength, bytes.Length), isUnknownType ? "(unknown type)" : "(filler)");
        AddFiller(bytes.Length, "(past the layout)");
        return table;

        void AddFiller(int end, string name)
        {
            if (end > start)
            {
                AddRow(end, name, "", new Style(decoration: Decoration.Dim));
            }
        }

        void AddRow(int end, string name, string value, Style? style)
        {
            byte[] fieldBytes = bytes[Math.Min(start, bytes.Length)..Math.Min(end, bytes.Length)];
            byte[][] lines = [.. fieldBytes.Chunk(bytesPerLine)];
            string hex = string.Join('\n', lines.Select(line => Convert.ToHexString(line)));
            string text = string.Join('\n', lines.Select(line => $"|{Printable(line, encoding)}|"));
            table.AddRow(
                Screen.Plain($"{start + 1}", style),
                Screen.Plain(name, style),
                new Text(hex, style),
                new Text(text, style),
                Screen.Plain(value, style)
            );
            start = end;
        }
    }
}

using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text;

namespace Dtc.CcfRecords.Tool;

/// <summary>Writes CSV as RFC 4180 has it, with LF. It is not left to a package, since those take UTF-16 and a batch holds UTF-8.</summary>
internal sealed class CsvTable(TableOutput output)
{
    public void Write(RecordTable table)
    {
        WriteHeader(table.Columns.Select(column => column.Name));
        ColumnText[] columns = ColumnText.ListFor(table.Layout);
        int longestRow = table.Layout.Columns.Sum(column =>
            column.MaxLength is { } length ? Room(3 * length) : ColumnText.MaxLength + 1
        );
        BatchText.Write(table, output.Stream, (batch, source, text) =>
        {
            byte[] last = source.Length > 0 ? Line(source) : [];
            for (int row = 0; row < batch.Count; row++)
            {
                text.Advance(FormatRow(batch, row, columns, source.Length > 0 ? ',' : '\n', text.GetSpan(longestRow)));
                text.Write(last);
            }
        });
    }

    public void WriteHeader(IEnumerable<string> names) =>
        output.Stream.Write([.. output.HasByteOrderMark ? Encoding.UTF8.Preamble : [], .. Line(names)]);

    /// <summary>A row with its line end. Strings are text, and other values are as <see cref="ValueText"/> has them.</summary>
    public byte[] Line(IEnumerable<object?> values)
    {
        ArrayBufferWriter<byte> line = new();
        foreach (object? value in values)
        {
            byte[] cell = Encoding.UTF8.GetBytes(ValueText.Of(value));
            Span<byte> room = line.GetSpan(Room(cell.Length));
            cell.CopyTo(room);
            line.Advance(value is string ? FormatText(cell, room) : cell.Length);
            line.Write(","u8);
        }

        return [.. line.WrittenSpan[..^1], (byte)'\n'];
    }

    // An escape for a terminal takes four bytes, and quotes, an apostrophe and a comma may come on top.
    private static int Room(int length) => (4 * length) + 4;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int FormatRow(ColumnBatch batch, int row, ColumnText[] columns, char end, Span<byte> room)
    {
        int length = 0;
        foreach (ColumnText column in columns)
        {
            length +=
                column.Type == TypeCode.String
                    ? FormatText(batch.GetText(column.Ordinal)[row], room[length..])
                    : column.Format(batch, row, room[length..]);
            room[length++] = (byte)',';
        }

        if (length == 1)
        {
            // Readers skip an empty line.
            "\"\","u8.CopyTo(room);
            length = 3;
        }

        room[length - 1] = (byte)end;
        return length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int FormatText(ReadOnlySpan<byte> text, Span<byte> room)
    {
        text = output.IsTerminal ? EscapeForTerminal(text) : text;
        bool isQuoted = text.ContainsAny(NeedQuotes);
        int length = isQuoted ? 1 : 0;
        room[0] = (byte)'"';
        if (!output.IsRawText && FormulaGuard.IsNeeded(text))
        {
            room[length++] = (byte)'\'';
        }

        if (!isQuoted)
        {
            text.CopyTo(room[length..]);
            return length + text.Length;
        }

        foreach (byte b in text)
        {
            (room[length], room[length + 1]) = (b, b);
            length += b == '"' ? 2 : 1;
        }

        room[length] = (byte)'"';
        return length + 1;
    }

    private static SearchValues<byte> NeedQuotes { get; } = SearchValues.Create(",\"\r\n"u8);

    private static byte[] EscapeForTerminal(ReadOnlySpan<byte> text) =>
        Encoding.UTF8.GetBytes(Screen.Escape(Encoding.UTF8.GetString(text)));
}

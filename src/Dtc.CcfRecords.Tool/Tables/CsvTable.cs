using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text;

namespace Dtc.CcfRecords.Tool;

/// <summary>
/// Writes RFC 4180 CSV with LF line ends. No CSV package is used, because they take UTF-16 and a batch holds UTF-8.
/// </summary>
internal sealed class CsvTable(TableOutput output)
{
    private const int MaxUtf8BytesPerChar = 3;
    private const int BufferSize = 64 * 1024;

    private static readonly SearchValues<byte> BytesThatNeedQuotes = SearchValues.Create(",\"\r\n"u8);

    public void Write(RecordTable table)
    {
        WriteHeader(table.Columns.Select(column => column.Name));
        ColumnText[] columns = ColumnText.ListFor(table.Layout);
        int maxRowLength = table.Layout.Columns.Sum(MaxCellLength);
        BatchText.Write(table, output.Stream, (batch, sourceValues, text) =>
        {
            bool hasSource = sourceValues.Length > 0;
            byte[] sourceCells = hasSource ? Line(sourceValues) : [];
            char terminator = hasSource ? ',' : '\n';
            for (int row = 0; row < batch.Count; row++)
            {
                int length = FormatRow(batch, row, columns, terminator, text.GetSpan(maxRowLength));
                text.Advance(length);
                text.Write(sourceCells);
            }
        });
    }

    public void Write(RowTable table)
    {
        WriteHeader(table.Columns.Select(column => column.Name));

        // Disposing this would close the output.
        BufferedStream buffered = new(output.Stream, BufferSize);
        foreach (object?[] row in table.Rows)
        {
            buffered.Write(Line(row));
        }

        buffered.Flush();
    }

    public void WriteHeader(IEnumerable<string> names)
    {
        ReadOnlySpan<byte> byteOrderMark = output.HasByteOrderMark ? Encoding.UTF8.Preamble : [];
        output.Stream.Write([.. byteOrderMark, .. Line(names)]);
    }

    /// <summary>Formats a row with its line end. Only strings are quoted or guarded against formulas.</summary>
    public byte[] Line(IEnumerable<object?> values)
    {
        ArrayBufferWriter<byte> line = new();
        foreach (object? value in values)
        {
            byte[] cell = Encoding.UTF8.GetBytes(ValueText.Of(value));
            if (value is string)
            {
                int length = FormatText(cell, line.GetSpan(MaxTextCellLength(cell.Length)));
                line.Advance(length);
            }
            else
            {
                line.Write(cell);
            }

            line.Write(","u8);
        }

        return [.. line.WrittenSpan[..^1], (byte)'\n'];
    }

    /// <summary>The most bytes that a cell of the column needs, with its comma.</summary>
    private static int MaxCellLength(LayoutColumn column) =>
        column.MaxLength is { } length ? MaxTextCellLength(MaxUtf8BytesPerChar * length) : ColumnText.MaxLength + 1;

    // Escaping for a terminal can turn a byte into four. Two quotes, an apostrophe and a comma may be added.
    private static int MaxTextCellLength(int utf8Length) => (4 * utf8Length) + 4;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int FormatRow(ColumnBatch batch, int row, ColumnText[] columns, char terminator, Span<byte> destination)
    {
        int length = 0;
        foreach (ColumnText column in columns)
        {
            if (column.Type == ColumnType.String)
            {
                length += FormatText(batch.GetText(column.Ordinal)[row], destination[length..]);
            }
            else
            {
                length += column.Format(batch, row, destination[length..]);
            }

            destination[length++] = (byte)',';
        }

        if (length == 1)
        {
            // CSV readers skip an empty line, so a single empty cell is quoted.
            "\"\","u8.CopyTo(destination);
            length = 3;
        }

        destination[length - 1] = (byte)terminator;
        return length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int FormatText(ReadOnlySpan<byte> text, Span<byte> destination)
    {
        if (output.IsTerminal)
        {
            text = EscapeForTerminal(text);
        }

        // The opening quote is always written, and is overwritten if the text needs none.
        bool isQuoted = text.ContainsAny(BytesThatNeedQuotes);
        int length = isQuoted ? 1 : 0;
        destination[0] = (byte)'"';
        if (!output.IsRawText && FormulaGuard.IsNeeded(text))
        {
            destination[length++] = (byte)'\'';
        }

        if (!isQuoted)
        {
            text.CopyTo(destination[length..]);
            return length + text.Length;
        }

        // Every byte is written twice, and the second copy is kept only for a quote.
        foreach (byte b in text)
        {
            destination[length] = b;
            destination[length + 1] = b;
            length += b == '"' ? 2 : 1;
        }

        destination[length] = (byte)'"';
        return length + 1;
    }

    private static byte[] EscapeForTerminal(ReadOnlySpan<byte> text) =>
        Encoding.UTF8.GetBytes(Screen.Escape(Encoding.UTF8.GetString(text)));
}

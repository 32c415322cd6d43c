using System.Buffers;
using System.Data.Common;
using nietras.SeparatedValues;

namespace Dtc.CcfRecords.Tool;

/// <summary>Writes CSV. Sep writes the header and every row that needs quotes; the other rows are only joined, in a third of the time.</summary>
internal sealed class CsvTable(CellFormatter cells, bool rawText, bool isTerminal)
{
    private const int BufferLength = 32 * 1024;

    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create("\"\r\n");

    private readonly char[] _line = new char[cells.Types.Length * (cells.LongestCell + "',".Length)];

    public static void Write(DbDataReader rows, RecordLayout layout, Stream output, bool rawText, bool isTerminal)
    {
        using StreamWriter text = new(output, Screen.Utf8, BufferLength, leaveOpen: true) { NewLine = "\n" };
        using SepWriter csv = Sep.New(',').Writer(options => options with { Escape = true }).To(text, leaveOpen: true);
        csv.Header.Add([.. layout.Columns.Select(column => column.Name)]);
        csv.Header.Write();

        CsvTable table = new(new(rows, layout), rawText, isTerminal);
        while (rows.Read())
        {
            if (isTerminal || !table.TryJoin(text))
            {
                table.WriteWithCare(csv);
            }
        }
    }

    /// <summary>Puts a cell into the line from the index on, and returns its length.</summary>
    private int Format(int ordinal, int index)
    {
        int length = cells.Format(ordinal, _line, index);
        return cells.Types[ordinal] == TypeCode.String && !rawText ? FormulaGuard.Add(_line.AsSpan(index), length) : length;
    }

    private bool TryJoin(StreamWriter text)
    {
        TypeCode[] types = cells.Types;
        int end = 0;
        for (int i = 0; i < types.Length; i++)
        {
            end += Format(i, end);
            _line[end++] = ',';
        }

        Span<char> line = _line.AsSpan(0, end);
        if (line.ContainsAny(NeedQuotes) || line.Count(',') != types.Length)
        {
            return false;
        }

        line[^1] = '\n';
        text.Write(line);
        return true;
    }

    private void WriteWithCare(SepWriter csv)
    {
        using SepWriter.Row row = csv.NewRow();
        for (int i = 0; i < cells.Types.Length; i++)
        {
            ReadOnlySpan<char> cell = _line.AsSpan(0, Format(i, 0));
            row[i].Set(isTerminal ? Screen.Safe(cell.ToString()) : cell);
        }
    }
}

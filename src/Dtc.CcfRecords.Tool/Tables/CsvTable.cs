using System.Buffers;
using System.Data.Common;
using nietras.SeparatedValues;

namespace Dtc.CcfRecords.Tool;

/// <summary>Writes CSV. Sep writes the header and every row with text that needs care; the other rows are only joined, in a third of the time.</summary>
internal sealed class CsvTable(CellFormatter cells, bool rawText, bool isTerminal)
{
    private const int BufferLength = 32 * 1024;

    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create("\"\r\n");

    private readonly char[] _line = new char[cells.Types.Length * (cells.LongestCell + 1)];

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

    private bool TryJoin(StreamWriter text)
    {
        TypeCode[] types = cells.Types;
        int end = 0;
        for (int i = 0; i < types.Length; i++)
        {
            int length = cells.Format(i, _line, end);
            if (types[i] == TypeCode.String && FormulaGuard.IsNeeded(_line.AsSpan(end, length)))
            {
                return false;
            }

            end += length;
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
            ReadOnlySpan<char> cell = cells.Format(i);
            cell = cells.Types[i] == TypeCode.String && !rawText && FormulaGuard.IsNeeded(cell) ? FormulaGuard.Add(cell) : cell;
            row[i].Set(isTerminal ? Screen.Safe(cell.ToString()) : cell);
        }
    }
}

using System.Data.Common;
using nietras.SeparatedValues;

namespace Dtc.CcfRecords.Tool;

internal static class CsvTable
{
    public static void Write(DbDataReader rows, RecordLayout layout, Stream output, bool rawText, bool isTerminal)
    {
        using StreamWriter text = new(output, Screen.Utf8, bufferSize: 64 * 1024, leaveOpen: true) { NewLine = "\n" };
        using SepWriter csv = Sep.New(',').Writer(options => options with { Escape = true }).To(text, leaveOpen: true);
        csv.Header.Add([.. layout.Columns.Select(column => column.Name)]);
        csv.Header.Write();

        CellFormatter cells = new(rows, layout);
        while (rows.Read())
        {
            using SepWriter.Row row = csv.NewRow();
            for (int i = 0; i < cells.Types.Length; i++)
            {
                ReadOnlySpan<char> cell = cells.Format(i);
                if (cells.Types[i] == TypeCode.String)
                {
                    cell = !rawText && FormulaGuard.IsNeeded(cell) ? FormulaGuard.Add(cell) : cell;
                    cell = isTerminal ? Screen.Safe(cell.ToString()) : cell;
                }

                row[i].Set(cell);
            }
        }
    }
}

using System.Data.Common;
using nietras.SeparatedValues;

namespace Dtc.CcfRecords.Tool;

internal static class CsvTable
{
    private const int BufferLength = 32 * 1024;

    public static void Write(DbDataReader rows, RecordLayout layout, TableOutput output)
    {
        using StreamWriter text = new(output.Stream, Screen.Utf8, BufferLength, leaveOpen: true) { NewLine = "\n" };
        using SepWriter csv = Sep.New(',').Writer(options => options with { Escape = true }).To(text, leaveOpen: true);
        csv.Header.Add([.. layout.Columns.Select(column => column.Name)]);
        csv.Header.Write();

        CellFormatter cells = new(rows, layout);
        char[] buffer = new char[cells.LongestCell + 1];
        while (rows.Read())
        {
            using SepWriter.Row row = csv.NewRow();
            for (int i = 0; i < cells.Types.Length; i++)
            {
                int length = cells.Format(i, buffer, 0);
                length = cells.Types[i] == TypeCode.String && !output.IsRawText ? FormulaGuard.Add(buffer, length) : length;
                row[i].Set(output.IsTerminal ? Screen.Escape(new(buffer, 0, length)) : buffer.AsSpan(0, length));
            }
        }
    }
}

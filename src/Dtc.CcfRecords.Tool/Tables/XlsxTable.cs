using System.Text.RegularExpressions;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace Dtc.CcfRecords.Tool;

internal static partial class XlsxTable
{
    private const int RowsPerSheet = 1_048_576;
    private const int ExcelDigits = 15;

    // Excel has no earlier dates, and takes 1900 for a leap year.
    private static readonly DateTime FirstSafeDate = new(1900, 3, 1);

    public static async Task WriteAsync(RecordTable table, Stream output)
    {
        using IEnumerator<object?[]> rows = table.Rows().GetEnumerator();
        SpreadCheetahOptions options = new() { PreserveStringWhitespace = true, DocumentProperties = null };
        await using Spreadsheet workbook = await Spreadsheet.CreateNewAsync(output, options);
        StyleId heading = workbook.AddStyle(new() { Font = new() { Bold = true } });
        StyleId[] styles = [.. table.Columns.Select(column => workbook.AddStyle(StyleOf(column)))];
        Cell[] cells = new Cell[styles.Length];

        // Excel allows 31 characters, and not every punctuation mark.
        string name = string.Concat(
            table.Layout.Name.Take(26).Select(c => char.IsLetterOrDigit(c) || c == '-' ? c : '_')
        );
        bool hasRow = rows.MoveNext();
        for (int sheet = 1; hasRow || sheet == 1; sheet++)
        {
            await workbook.StartWorksheetAsync(sheet == 1 ? name : $"{name} {sheet}", SheetOptions(table));
            await workbook.AddHeaderRowAsync(table.Columns.Select(column => column.Name).ToArray(), heading);
            for (; hasRow && workbook.NextRowNumber <= RowsPerSheet; hasRow = rows.MoveNext())
            {
                for (int i = 0; i < cells.Length; i++)
                {
                    cells[i] = new(CellOf(rows.Current[i]), styles[i]);
                }

                await workbook.AddRowAsync(cells);
            }
        }

        await workbook.FinishAsync();
    }

    private static DataCell CellOf(object? value) =>
        (value, ValueText.Of(value)) switch
        {
            (_, "") => default,
            (bool flag, _) => new(flag),
            (DateTime date, _) when date >= FirstSafeDate => new(date),
            (int or long or decimal, var text) when SignificantDigits(text) <= ExcelDigits => new(
                double.Parse(text, null)
            ),
            (_, var text) => new(NeedsEscape().Replace(text, match => $"_x{(int)match.Value[0]:X4}_")),
        };

    private static int SignificantDigits(ReadOnlySpan<char> number)
    {
        ReadOnlySpan<char> digits = number.Trim("-0.");
        return digits.Length - digits.Count('.');
    }

    private static Style StyleOf(OutputColumn column) =>
        new()
        {
            Format = NumberFormat.Custom(
                column switch
                {
                    _ when column.DataType == typeof(DateTime) => "yyyy\\-mm\\-dd",
                    _ when column.DataType == typeof(bool) => "General",
                    { Scale: > 0 and int scale } => "0." + new string('0', scale),
                    { Scale: not null } => "0",
                    _ => "@",
                }
            ),

            // A number that had to be text still lines up with the others.
            Alignment = new()
            {
                Horizontal = column.Precision is null ? HorizontalAlignment.None : HorizontalAlignment.Right,
            },
        };

    private static WorksheetOptions SheetOptions(RecordTable table)
    {
        const int FilterButton = 4;
        const double WidthOfCapitals = 1.25;
        WorksheetOptions options = new()
        {
            FrozenRows = 1,
            AutoFilter = new($"A1:{SpreadsheetUtility.GetColumnName(table.Columns.Length)}{RowsPerSheet}"),
        };
        foreach ((int index, OutputColumn column) in table.Columns.Index())
        {
            double content = (column.MaxLength * WidthOfCapitals)
                ?? (column.Precision + 1)
                ?? ValueText.DateFormat.Length;
            options.Column(index + 1).Width = Math.Min(Math.Max(content + 2, column.Name.Length + FilterButton), 60);
        }

        return options;
    }

    /// <summary>What XML cannot carry, and an underscore that would itself be read as such an escape.</summary>
    [GeneratedRegex("[\\x00-\\x08\\x0B-\\x1F]|_(?=x[0-9A-Fa-f]{4}_)")]
    private static partial Regex NeedsEscape();
}

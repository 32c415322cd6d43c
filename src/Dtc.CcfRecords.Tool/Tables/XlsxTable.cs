using System.Text.RegularExpressions;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace Dtc.CcfRecords.Tool;

/// <summary>Writes an Excel workbook, and starts a new sheet whenever one is full.</summary>
internal static partial class XlsxTable
{
    private const int RowsPerSheet = 1_048_576;
    private const int MaxSignificantDigits = 15;

    // Excel allows 31 characters in a sheet's name, and some are needed for the sheet's number.
    private const int MaxSheetNameLength = 26;

    // Excel has no dates before 1900, and wrongly treats 1900 as a leap year.
    private static readonly DateTime FirstSafeDate = new(1900, 3, 1);

    public static void Write(RowTable[] tables, Stream output) => WriteAsync(tables, output).GetAwaiter().GetResult();

    private static async Task WriteAsync(RowTable[] tables, Stream output)
    {
        SpreadCheetahOptions options = new() { PreserveStringWhitespace = true, DocumentProperties = null };
        await using Spreadsheet workbook = await Spreadsheet.CreateNewAsync(output, options);
        StyleId heading = workbook.AddStyle(new() { Font = new() { Bold = true } });
        foreach ((RowTable table, string name) in tables.Zip(RowTable.SafeNames(tables, MaxSheetNameLength)))
        {
            await AddSheetsAsync(workbook, table, name, heading);
        }

        await workbook.FinishAsync();
    }

    private static async Task AddSheetsAsync(Spreadsheet workbook, RowTable table, string name, StyleId heading)
    {
        using IEnumerator<object?[]> rows = table.Rows.GetEnumerator();
        StyleId[] styles = [.. table.Columns.Select(column => workbook.AddStyle(StyleOf(column)))];
        Cell[] cells = new Cell[styles.Length];

        bool hasRow = rows.MoveNext();
        for (int sheet = 1; hasRow || sheet == 1; sheet++)
        {
            await workbook.StartWorksheetAsync(sheet == 1 ? name : $"{name} {sheet}", SheetOptions(table));
            await workbook.AddHeaderRowAsync(table.Columns.Select(column => column.Name).ToArray(), heading);
            while (hasRow && workbook.NextRowNumber <= RowsPerSheet)
            {
                for (int i = 0; i < cells.Length; i++)
                {
                    cells[i] = new(CellOf(rows.Current[i], table.Columns[i].Type), styles[i]);
                }

                await workbook.AddRowAsync(cells);
                hasRow = rows.MoveNext();
            }
        }
    }

    /// <summary>A date or a number that Excel cannot hold exactly is written as text.</summary>
    private static DataCell CellOf(object? value, ColumnType type)
    {
        if (value is null or "")
        {
            return default;
        }

        string text = ValueText.Of(value);
        return type switch
        {
            ColumnType.String or ColumnType.Time => TextCellOf(text),
            ColumnType.Boolean => new DataCell((bool)value),
            ColumnType.Date => (DateTime)value >= FirstSafeDate ? new DataCell((DateTime)value) : TextCellOf(text),
            ColumnType.Double => double.IsSubnormal((double)value) ? TextCellOf(text) : new DataCell((double)value),
            _ when type.IsNumber() => NumberCellOf(text),
            _ => throw ColumnTypes.Unhandled(type),
        };
    }

    private static DataCell NumberCellOf(string text) =>
        SignificantDigits(text) <= MaxSignificantDigits ? new DataCell(double.Parse(text, null)) : TextCellOf(text);

    private static DataCell TextCellOf(string text) =>
        new(NeedsEscape().Replace(text, match => $"_x{(int)match.Value[0]:X4}_"));

    private static int SignificantDigits(ReadOnlySpan<char> number)
    {
        ReadOnlySpan<char> digits = number.Trim("-0.");
        return digits.Length - digits.Count('.');
    }

    private static Style StyleOf(OutputColumn column)
    {
        // A number that is written as text must line up with the other numbers.
        HorizontalAlignment alignment = column.Type.IsNumber() ? HorizontalAlignment.Right : HorizontalAlignment.None;
        return new()
        {
            Format = NumberFormat.Custom(FormatCodeOf(column)),
            Alignment = new() { Horizontal = alignment },
        };
    }

    private static string FormatCodeOf(OutputColumn column) =>
        column.Type switch
        {
            ColumnType.String or ColumnType.Time => "@",
            ColumnType.Int32 or ColumnType.Int64 or ColumnType.Decimal => FixedPointFormatCode(column.Scale!.Value),
            ColumnType.Double or ColumnType.Boolean => "General",
            ColumnType.Date => "yyyy\\-mm\\-dd",
            _ => throw ColumnTypes.Unhandled(column.Type),
        };

    private static string FixedPointFormatCode(int scale) => scale > 0 ? "0." + new string('0', scale) : "0";

    private static WorksheetOptions SheetOptions(RowTable table)
    {
        WorksheetOptions options = new()
        {
            FrozenRows = 1,
            AutoFilter = new($"A1:{SpreadsheetUtility.GetColumnName(table.Columns.Length)}{RowsPerSheet}"),
        };
        foreach ((int index, OutputColumn column) in table.Columns.Index())
        {
            options.Column(index + 1).Width = WidthOf(column);
        }

        return options;
    }

    private static double WidthOf(OutputColumn column)
    {
        const int Padding = 2;
        const int FilterButtonWidth = 4;
        const int MaxWidth = 60;
        const int DoubleWidth = 14;
        const double CapitalLetterWidth = 1.25;

        double contentWidth = column switch
        {
            { MaxLength: int length } => length * CapitalLetterWidth,
            { Precision: int digits } => digits + 1,
            { Type: ColumnType.Double } => DoubleWidth,
            _ => ValueText.DateFormat.Length,
        };
        int headingWidth = column.Name.Length + FilterButtonWidth;
        return Math.Min(Math.Max(contentWidth + Padding, headingWidth), MaxWidth);
    }

    /// <summary>Control characters that XML cannot hold, and an underscore that would start an escape.</summary>
    [GeneratedRegex("[\\x00-\\x08\\x0B-\\x1F]|_(?=x[0-9A-Fa-f]{4}_)")]
    private static partial Regex NeedsEscape();
}

using System.Text;
using System.Text.Json;
using System.Text.Unicode;
using nietras.SeparatedValues;

namespace Dtc.CcfRecords.Tool;

/// <summary>Where a cell's text came from, which tells whether a spreadsheet may have changed it.</summary>
internal enum CellOrigin
{
    JsonString,
    JsonNumber,
    CommaSeparated,

    /// <summary>Separated by semicolons or tabs, as spreadsheets do where the comma is the decimal mark.</summary>
    OtherwiseSeparated,
}

internal readonly record struct TextCell(string Name, string Text, CellOrigin Origin);

internal sealed record TextRow(int Line, IReadOnlyList<TextCell> Cells, bool IsHeader = false);

/// <summary>Splits CSV or JSON Lines into named cells, and skips empty rows.</summary>
internal static class TextRows
{
    /// <summary>Ctrl+Z, which DOS programs put at the end of a text file.</summary>
    private const char EndOfFileMark = '\u001A';

    private const int MaxTextLength = 4_000_000;

    private static readonly Encoding Windows1252 = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    public static IReadOnlyList<char> Separators { get; } = [',', ';', '\t', '|'];

    public static IEnumerable<TextRow> Read(InputFile input)
    {
        // Without a byte order mark, Latin-1 keeps the bytes unchanged until each cell or line is decoded.
        StreamReader reader = new(new LineLimitStream(input), Encoding.Latin1, detectEncodingFromByteOrderMarks: true);
        Func<string, string> decode = text =>
            reader.CurrentEncoding.IsSingleByte ? DecodeUtf8OrWindows1252(text) : text;
        int line = 1;
        string? firstLine = reader.ReadLine();
        while (firstLine is not null && (IsEmpty(firstLine) || IsExcelSeparatorLine(firstLine)))
        {
            firstLine = reader.ReadLine();
            line++;
        }

        if (firstLine is null)
        {
            // JSON Lines with no records is an empty file, but CSV always has a header.
            if (HasJsonLinesExtension(input.Name))
            {
                return [];
            }

            throw new FormatException(
                "The input is empty, so whatever made it has probably failed. "
                    + "For no records, give a CSV with only its header."
            );
        }

        if (firstLine.TrimStart() is ['{' or '[', ..])
        {
            return ReadJson(firstLine, line, reader, decode);
        }

        bool isBinary = firstLine.Any(c => char.IsAscii(c) && char.IsControl(c) && c != '\t');
        if (isBinary)
        {
            throw Error(line, "this is neither CSV nor JSON Lines. Save a workbook as CSV first.");
        }

        return ReadCsv(firstLine, line, reader, decode);
    }

    /// <summary>The whole text of a small file, with every line end as a line feed.</summary>
    public static string ReadAllText(InputFile input)
    {
        using StreamReader reader = new(input, Encoding.Latin1, detectEncodingFromByteOrderMarks: true);
        char[] buffer = new char[MaxTextLength + 1];
        int length = reader.ReadBlock(buffer);
        if (length > MaxTextLength)
        {
            throw new FormatException($"It has more than {MaxTextLength} characters. It may be a data file.");
        }

        string text = new(buffer, 0, length);
        text = reader.CurrentEncoding.IsSingleByte ? DecodeUtf8OrWindows1252(text) : text;
        return text.ReplaceLineEndings("\n");
    }

    /// <summary>Splits rows of any number of cells. Pasted text may have quotes that are part of a cell.</summary>
    public static IEnumerable<(int Line, string[] Cells)> Split(string text, char separator)
    {
        SepReaderOptions options = Sep.New(separator)
            .Reader(o => o with { HasHeader = false, DisableColCountCheck = true });
        using SepReader csv = ReportUnclosedQuote(() => options.FromText(text), 1);
        for (int line = 1; MoveNext(csv, line); line += 1 + csv.Current.Span.Count('\n'))
        {
            string[] cells = csv.Current[..].ToStringsArray();
            for (int i = 0; i < cells.Length; i++)
            {
                if (
                    cells[i] is ['"', char next, ..]
                    && (next == '\n' || next == separator)
                    && HoldsRow(cells[i], separator)
                )
                {
                    throw Error(
                        line,
                        $"cell {i + 1} is a quote alone, which would join the next rows to it. "
                            + "If it is a ditto mark, write the text in its place."
                    );
                }

                if (TryUnquote(cells[i], out string unquoted))
                {
                    cells[i] = unquoted;
                }
                else if (cells[i].AsSpan().ContainsAny(separator, '\n'))
                {
                    throw Error(line, $"cell {i + 1} has a quote that is not closed or not doubled.");
                }
            }

            yield return (line, cells);
        }
    }

    public static FormatException Error(int line, string message) => new($"Line {line}: {message}");

    private static bool HoldsRow(string cell, char separator) => cell.Contains('\n') && cell.Contains(separator);

    private static bool IsEmpty(string line) =>
        line.All(c => char.IsWhiteSpace(c) || c is '"' or EndOfFileMark || Separators.Contains(c));

    private static bool IsExcelSeparatorLine(string line) =>
        line.Trim('"').StartsWith("sep=", StringComparison.OrdinalIgnoreCase);

    private static bool HasJsonLinesExtension(string path)
    {
        TableFormat jsonLines = TableFormat.All.Single(format => format.Name == "jsonl");
        return jsonLines.Extensions.Contains(Path.GetExtension(path));
    }

    // Excel's older CSV format is Windows-1252.
    private static string DecodeUtf8OrWindows1252(string latin1)
    {
        byte[] bytes = Encoding.Latin1.GetBytes(latin1);
        Encoding encoding = Utf8.IsValid(bytes) ? Encoding.UTF8 : Windows1252;
        return encoding.GetString(bytes);
    }

    private static IEnumerable<TextRow> ReadCsv(
        string header,
        int headerLine,
        StreamReader reader,
        Func<string, string> decode
    )
    {
        char separator = Separators.MaxBy(candidate => header.Count(c => c == candidate));
        CellOrigin origin = separator == ',' ? CellOrigin.CommaSeparated : CellOrigin.OtherwiseSeparated;
        SepReaderOptions options = Sep.New(separator)
            .Reader(o => o with { HasHeader = false, DisableColCountCheck = true });
        using SepReader headerCsv = ReportUnclosedQuote(() => options.FromText(header), headerLine);
        using SepReader csv = ReportUnclosedQuote(() => options.From(reader), headerLine + 1);
        MoveNext(headerCsv, headerLine);
        string[] names = CellsOf(headerCsv, headerLine, decode);
        yield return new(headerLine, [.. names.Select(name => new TextCell(name, "", origin))], IsHeader: true);

        int requiredCells = Array.FindLastIndex(names, name => !string.IsNullOrWhiteSpace(name)) + 1;

        // A quoted cell may contain line ends, so a row can span several lines.
        for (int line = headerLine + 1; MoveNext(csv, line); line += 1 + csv.Current.Span.Count('\n'))
        {
            string[] cells = CellsOf(csv, line, decode);
            if (cells.All(cell => string.IsNullOrWhiteSpace(cell.Trim(EndOfFileMark))))
            {
                continue;
            }

            bool hasExtraCells = cells.Skip(names.Length).Any(cell => cell.Length > 0);
            if (cells.Length < requiredCells || hasExtraCells)
            {
                throw Error(
                    line,
                    $"there are {cells.Length} cells, and the header has {names.Length}. "
                        + $"The line was cut, or a '{separator}' in a value is not in quotes."
                );
            }

            yield return new(line, [.. names.Zip(cells, (name, text) => CreateCell(name, text, origin))]);
        }
    }

    private static TextCell CreateCell(string name, string text, CellOrigin origin)
    {
        // If the header has a blank after the separator, the same blank in a row is not part of the value.
        bool hasPadding = name.StartsWith(' ') && text.StartsWith(' ');
        return new(name, hasPadding ? text[1..] : text, origin);
    }

    private static bool MoveNext(SepReader csv, int line) => ReportUnclosedQuote(csv.MoveNext, line);

    private static T ReportUnclosedQuote<T>(Func<T> readRow, int line)
    {
        try
        {
            return readRow();
        }
        catch (Exception exception) when (exception is NotSupportedException or InvalidDataException)
        {
            throw Error(line, "a quote is not closed, so the row never ends.");
        }
    }

    private static string[] CellsOf(SepReader csv, int line, Func<string, string> decode)
    {
        string[] cells = csv.Current[..].ToStringsArray();
        for (int i = 0; i < cells.Length; i++)
        {
            if (!TryUnquote(cells[i], out string text))
            {
                throw Error(line, $"cell {i + 1} has a quote that is not closed or not doubled.");
            }

            cells[i] = decode(text);
        }

        return cells;
    }

    // Sep's own unquoting accepts a stray quote, which would silently swallow the cells and lines after it.
    private static bool TryUnquote(string cell, out string text)
    {
        if (cell.Trim(' ') is ['"', .. var quoted, '"'])
        {
            text = quoted.Replace("\"\"", "\"", StringComparison.Ordinal);
            string withoutDoubledQuotes = quoted.Replace("\"\"", "", StringComparison.Ordinal);
            return !withoutDoubledQuotes.Contains('"', StringComparison.Ordinal);
        }

        text = cell;
        bool isTextFormula = cell is ['=', '"', .., '"'];
        return isTextFormula || !cell.Contains('"', StringComparison.Ordinal);
    }

    private static IEnumerable<TextRow> ReadJson(
        string? text,
        int line,
        StreamReader reader,
        Func<string, string> decode
    )
    {
        while (text is not null)
        {
            if (!IsEmpty(text))
            {
                string json = decode(text).Trim('\uFEFF', EndOfFileMark);
                yield return new(line, ParseObject(json, line));
            }

            text = reader.ReadLine();
            line++;
        }
    }

    private static TextCell[] ParseObject(string text, int line)
    {
        try
        {
            using JsonDocument json = JsonDocument.Parse(text);
            return [.. json.RootElement.EnumerateObject().Select(property => ParseProperty(property, line))];
        }
        catch (Exception exception) when (exception is JsonException or InvalidOperationException)
        {
            string place = exception is JsonException { BytePositionInLine: { } column }
                ? $" (from character {column + 1} on)"
                : "";
            throw Error(
                line,
                $"this is not one whole JSON object{place}. "
                    + "JSON Lines has one object on each line, and no list around them."
            );
        }
    }

    private static TextCell ParseProperty(JsonProperty property, int line)
    {
        JsonElement value = property.Value;
        if (value.ValueKind is JsonValueKind.Object or JsonValueKind.Array)
        {
            throw Error(line, $"{property.Name} holds an object or a list, not a value.");
        }

        if (value.ValueKind is JsonValueKind.String or JsonValueKind.Null)
        {
            return new(property.Name, value.GetString() ?? "", CellOrigin.JsonString);
        }

        return new(property.Name, value.GetRawText(), CellOrigin.JsonNumber);
    }
}

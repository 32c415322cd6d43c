using System.Text;
using System.Text.Json;
using System.Text.Unicode;
using nietras.SeparatedValues;

namespace Dtc.CcfRecords.Tool;

/// <summary>Where a cell's text came from, which says what may have happened to it.</summary>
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

/// <summary>Cuts CSV or JSON Lines into named cells, and skips empty rows.</summary>
internal static class TextRows
{
    private static readonly Encoding Windows1252 = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
    private static readonly char[] Separators = [',', ';', '\t', '|'];

    public static IEnumerable<TextRow> Read(InputFile input)
    {
        // With no byte order mark, bytes pass as they are, and each cell or line shows whether it is UTF-8 or Excel's older CSV.
        StreamReader reader = new(new LineLimitStream(input), Encoding.Latin1, detectEncodingFromByteOrderMarks: true);
        Func<string, string> decode = text => reader.CurrentEncoding.IsSingleByte ? Decode(text) : text;
        int line = 0;
        string? first;
        do
        {
            (first, line) = (reader.ReadLine(), line + 1);
        } while (
            first is not null
            && (IsEmpty(first) || first.Trim('"').StartsWith("sep=", StringComparison.OrdinalIgnoreCase))
        );

        if (first is null)
        {
            // No bytes are what convert prints as JSON Lines for no records. A CSV file always has its header.
            return TableFormat
                .All.Single(format => format.Name == "jsonl")
                .Extensions.Contains(Path.GetExtension(input.Name))
                ? []
                : throw new FormatException(
                    "The input is empty, so whatever made it has probably failed. For no records, give a CSV with only its header."
                );
        }

        if (first.TrimStart() is ['{' or '[', ..])
        {
            return ReadJson(first, line, reader, decode);
        }

        return first.Any(c => char.IsControl(c) && c != '\t' && c < 0x80)
            ? throw Problem(line, "this is neither CSV nor JSON Lines. Save a workbook as CSV first.")
            : ReadCsv(first, line, reader, decode);
    }

    public static FormatException Problem(int line, string problem) => new($"Line {line}: {problem}");

    private static bool IsEmpty(string line) =>
        line.All(c => char.IsWhiteSpace(c) || c is '"' or '\u001A' || Separators.Contains(c));

    private static string Decode(string raw)
    {
        byte[] bytes = Encoding.Latin1.GetBytes(raw);
        return (Utf8.IsValid(bytes) ? Encoding.UTF8 : Windows1252).GetString(bytes);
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
        using SepReader headerCsv = WithinQuotes(() => options.FromText(header), headerLine),
            csv = WithinQuotes(() => options.From(reader), headerLine + 1);
        MoveNext(headerCsv, headerLine);
        string[] names = CellsOf(headerCsv, headerLine, decode);
        yield return new(headerLine, [.. names.Select(name => new TextCell(name, "", origin))], IsHeader: true);

        for (int line = headerLine + 1; MoveNext(csv, line); line += 1 + csv.Current.Span.Count('\n'))
        {
            string[] cells = CellsOf(csv, line, decode);
            if (cells.All(cell => string.IsNullOrWhiteSpace(cell.Trim('\u001A'))))
            {
                continue;
            }

            if (
                cells.Length <= Array.FindLastIndex(names, name => name.Trim().Length > 0)
                || cells.Skip(names.Length).Any(cell => cell.Length > 0)
            )
            {
                throw Problem(
                    line,
                    $"there are {cells.Length} cells, and the header has {names.Length}. The line was cut, or a '{separator}' in a value is not in quotes."
                );
            }

            // A blank after the separator in the header is one of style, and so not part of the text below it.
            yield return new(
                line,
                [
                    .. names.Zip(cells, (name, text) =>
                        new TextCell(name, name is [' ', ..] && text is [' ', .. var rest] ? rest : text, origin)
                    ),
                ]
            );
        }
    }

    private static bool MoveNext(SepReader csv, int line) => WithinQuotes(csv.MoveNext, line);

    private static T WithinQuotes<T>(Func<T> readRow, int line)
    {
        try
        {
            return readRow();
        }
        catch (Exception exception) when (exception is NotSupportedException or InvalidDataException)
        {
            throw Problem(line, "a quote is not closed, so the row never ends.");
        }
    }

    private static string[] CellsOf(SepReader csv, int line, Func<string, string> decode)
    {
        string[] cells = csv.Current[..].ToStringsArray();
        for (int i = 0; i < cells.Length; i++)
        {
            // Unquoted here, because a stray quote must be an error: it would swallow the cells and lines after it.
            string inner = cells[i].Trim(' ') is ['"', .. var quoted, '"'] ? quoted : cells[i];
            bool isQuoted = inner.Length < cells[i].Length;
            if (
                isQuoted
                    ? inner.Replace("\"\"", "", StringComparison.Ordinal).Contains('"', StringComparison.Ordinal)
                    : inner.Contains('"', StringComparison.Ordinal) && inner is not ['=', '"', .., '"']
            )
            {
                throw Problem(line, $"cell {i + 1} has a quote that is not closed or not doubled.");
            }

            cells[i] = decode(isQuoted ? inner.Replace("\"\"", "\"", StringComparison.Ordinal) : inner);
        }

        return cells;
    }

    private static IEnumerable<TextRow> ReadJson(
        string? text,
        int line,
        StreamReader reader,
        Func<string, string> decode
    )
    {
        for (; text is not null; text = reader.ReadLine(), line++)
        {
            if (!IsEmpty(text))
            {
                yield return new(line, ParseObject(decode(text).Trim('\uFEFF', '\u001A'), line));
            }
        }
    }

    private static TextCell[] ParseObject(string text, int line)
    {
        try
        {
            using JsonDocument json = JsonDocument.Parse(text);
            return
            [
                .. json
                    .RootElement.EnumerateObject()
                    .Select(property =>
                        property.Value.ValueKind switch
                        {
                            JsonValueKind.String or JsonValueKind.Null => new TextCell(
                                property.Name,
                                property.Value.GetString() ?? "",
                                CellOrigin.JsonString
                            ),
                            JsonValueKind.Object or JsonValueKind.Array => throw Problem(
                                line,
                                $"{property.Name} holds an object or a list, not a value."
                            ),
                            _ => new TextCell(property.Name, property.Value.GetRawText(), CellOrigin.JsonNumber),
                        }
                    ),
            ];
        }
        catch (Exception exception) when (exception is JsonException or InvalidOperationException)
        {
            string place = exception is JsonException { BytePositionInLine: { } column }
                ? $" (from character {column + 1} on)"
                : "";
            throw Problem(
                line,
                $"this is not one whole JSON object{place}. JSON Lines has one object on each line, and no list around them."
            );
        }
    }
}

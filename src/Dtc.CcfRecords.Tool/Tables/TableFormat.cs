namespace Dtc.CcfRecords.Tool;

/// <summary>Where a table goes, and how its text is treated.</summary>
internal sealed record TableOutput(Stream Stream, bool IsRawText, bool IsTerminal);

/// <summary>A format that <c>convert</c> writes.</summary>
/// <param name="Name">What <c>--to</c> calls it.</param>
/// <param name="Extensions">The extensions of <c>-o</c> that choose it.</param>
/// <param name="IsBinary">Whether it must not go to a terminal.</param>
/// <param name="Write">Writes every row.</param>
internal sealed record TableFormat(string Name, string[] Extensions, bool IsBinary, Action<CcfFileReader, TableOutput> Write)
{
    /// <summary>Every format, the default first.</summary>
    public static IReadOnlyList<TableFormat> All { get; } =
    [
        new("csv", [".csv"], IsBinary: false, (file, output) => new CsvTable(output).Write(file)),
        new("jsonl", [".jsonl", ".ndjson"], IsBinary: false, (file, output) => JsonLinesTable.Write(file, output.Stream)),
        new("xlsx", [".xlsx"], IsBinary: true, (file, output) => XlsxTable.WriteAsync(file.AsDataReader(), file.Layout, output.Stream).GetAwaiter().GetResult()),
        new("sql", [], IsBinary: false, (file, output) => SqlTable.Write(file.AsDataReader(), file.Layout, output.Stream)),
    ];

    /// <summary>Extensions that promise a format which is not written, so that a program would choke on the file.</summary>
    private static string[] OtherExtensions =>
        ".json .xls .xlsm .xlsb .ods .xml .html .htm .pdf .tsv .yaml .yml .parquet .avro .orc .arrow .feather .db .sqlite .gz .zip".Split(' ');

    public static TableFormat ForPath(string? path)
    {
        string extension = Path.GetExtension(path)?.ToLowerInvariant() ?? "";
        TableFormat? named = All.FirstOrDefault(format => format.Extensions.Contains(extension));
        if (named is null && OtherExtensions.Contains(extension))
        {
            throw new UsageException(
                $"{path} names a format that ccf does not write. Use {string.Join(", ", All.SelectMany(format => format.Extensions.Take(1)))}, or choose one with --to."
            );
        }

        return named ?? All[0];
    }

    public override string ToString() => Name;
}

namespace Dtc.CcfRecords.Tool;

/// <summary>Where a table goes, and how its text is treated.</summary>
internal sealed record TableOutput(
    Stream Stream,
    bool IsRawText,
    bool IsTerminal,
    bool HasByteOrderMark = false,
    bool HasTimesAsText = false
);

/// <summary>A format that <c>convert</c> writes.</summary>
/// <param name="Name">What <c>--to</c> calls it.</param>
/// <param name="Extensions">The extensions of <c>-o</c> that choose it.</param>
/// <param name="IsBinary">Whether it must not go to a terminal.</param>
/// <param name="Write">Writes every row.</param>
/// <param name="WriteTables">Writes the tables of record types: all of them if it can hold several, else one.</param>
/// <param name="HoldsSeveralTables">Whether one output can hold several tables.</param>
internal sealed record TableFormat(
    string Name,
    string[] Extensions,
    bool IsBinary,
    Action<RecordTable, TableOutput> Write,
    Action<RowTable[], TableOutput> WriteTables,
    bool HoldsSeveralTables = false
)
{
    /// <summary>Every format, the default first.</summary>
    public static IReadOnlyList<TableFormat> All { get; } =
    [
        new(
            "csv",
            [".csv"],
            IsBinary: false,
            (table, output) => new CsvTable(output).Write(table),
            (tables, output) => new CsvTable(output).Write(tables.Single())
        ),
        new(
            "jsonl",
            [".jsonl", ".ndjson"],
            IsBinary: false,
            (table, output) => JsonLinesTable.Write(table, output.Stream),
            (tables, output) => JsonLinesTable.Write(tables.Single(), output.Stream)
        ),
        new(
            "xlsx",
            [".xlsx"],
            IsBinary: true,
            (table, output) => XlsxTable.Write([table.ToRowTable()], output.Stream),
            (tables, output) => XlsxTable.Write(tables, output.Stream),
            HoldsSeveralTables: true
        ),
        new(
            "parquet",
            [".parquet"],
            IsBinary: true,
            (table, output) => ParquetTable.WriteAsync(table, output).GetAwaiter().GetResult(),
            (tables, output) => ParquetTable.WriteAsync(tables.Single(), output).GetAwaiter().GetResult()
        ),
        new(
            "sql",
            [],
            IsBinary: false,
            (table, output) => SqlTable.Write([table.ToRowTable()], output.Stream),
            (tables, output) => SqlTable.Write(tables, output.Stream),
            HoldsSeveralTables: true
        ),
    ];

    /// <summary>Extensions of formats that are not supported. CSV under such a name would mislead its reader.</summary>
    private static string[] UnsupportedExtensions =>
        [
            ".json",
            ".xls",
            ".xlsm",
            ".xlsb",
            ".ods",
            ".xml",
            ".html",
            ".htm",
            ".pdf",
            ".tsv",
            ".yaml",
            ".yml",
            ".avro",
            ".orc",
            ".arrow",
            ".feather",
            ".db",
            ".sqlite",
            ".gz",
            ".zip",
        ];

    public static TableFormat ForPath(string? path)
    {
        string extension = Path.GetExtension(path)?.ToLowerInvariant() ?? "";
        TableFormat? named = All.FirstOrDefault(format => format.Extensions.Contains(extension));
        if (named is not null)
        {
            return named;
        }

        if (UnsupportedExtensions.Contains(extension))
        {
            string supported = string.Join(", ", All.SelectMany(format => format.Extensions.Take(1)));
            throw new UsageException(
                $"{path} names a format that ccf does not write. Use {supported}, or choose one with --to."
            );
        }

        return All[0];
    }

    public override string ToString() => Name;
}

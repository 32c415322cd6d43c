using System.CommandLine;

namespace Dtc.CcfRecords.Tool;

/// <summary>The options that say where a table goes, and how its text is treated.</summary>
internal sealed class TableOptions
{
    private readonly Option<TableFormat?> _to;

    private readonly Option<string> _output = new("--output", "-o")
    {
        HelpName = "file",
        Description = "Where to write, if not to standard output. It appears only once the whole input has passed.",
    };

    private readonly Option<bool> _rawText = new("--raw-text")
    {
        Description = "In CSV, put no apostrophe before text that a spreadsheet would run.",
    };
    private readonly Option<bool> _bom = new("--bom")
    {
        Description = "Begin CSV with the byte order mark that Excel needs to show accents.",
    };

    private readonly Option<bool> _timesAsText = new("--times-as-text")
    {
        Description = "In Parquet, write times of day as text, since Spark refuses a TIME column.",
    };

    public TableOptions(Command command, string description, IReadOnlyList<TableFormat> formats)
    {
        _to = OptionFactory.Choice("--to", description, formats);
        command.Add(_to);
        command.Add(_output);
        command.Add(_rawText);
        command.Add(_bom);
        if (formats.Any(format => format.Name == "parquet"))
        {
            command.Add(_timesAsText);
        }
    }

    public string? Path(ParseResult parseResult) => parseResult.GetValue(_output);

    public bool IsRequested(ParseResult parseResult) =>
        parseResult.GetValue(_to) is not null || Path(parseResult) is not null;

    public TableFormat Format(ParseResult parseResult)
    {
        TableFormat format = parseResult.GetValue(_to) ?? TableFormat.ForPath(Path(parseResult));
        if (parseResult.GetValue(_bom) && format.Name != "csv")
        {
            throw new UsageException("--bom is only for CSV.");
        }

        if (parseResult.GetValue(_timesAsText) && format.Name != "parquet")
        {
            throw new UsageException("--times-as-text is only for Parquet.");
        }

        return format;
    }

    public TableOutput Output(ParseResult parseResult, Stream stream) =>
        new(
            stream,
            parseResult.GetValue(_rawText),
            OutputFile.IsTerminal(Path(parseResult)),
            parseResult.GetValue(_bom),
            parseResult.GetValue(_timesAsText)
        );
}

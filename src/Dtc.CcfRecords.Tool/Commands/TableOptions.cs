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

    public TableOptions(Command command, string description, IReadOnlyList<TableFormat> formats) =>
        Array.ForEach<Option>(
            [_to = OptionTypes.Choice("--to", description, formats), _output, _rawText, _bom],
            command.Add
        );

    public string? Path(ParseResult call) => call.GetValue(_output);

    public bool IsAskedFor(ParseResult call) => call.GetValue(_to) is not null || Path(call) is not null;

    public TableFormat Format(ParseResult call)
    {
        TableFormat format = call.GetValue(_to) ?? TableFormat.ForPath(Path(call));
        return call.GetValue(_bom) && format != TableFormat.All[0]
            ? throw new UsageException("--bom is only for CSV.")
            : format;
    }

    public TableOutput Output(ParseResult call, Stream stream) =>
        new(stream, call.GetValue(_rawText), OutputFile.IsTerminal(Path(call)), call.GetValue(_bom));
}

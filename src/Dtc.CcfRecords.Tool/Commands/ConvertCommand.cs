using System.CommandLine;

namespace Dtc.CcfRecords.Tool;

internal sealed class ConvertCommand : Command
{
    private readonly Argument<string[]> _files = OptionFactory.Files<string[]>(
        "The files, folders or zip archives, all of one layout."
    );
    private readonly Option<long?> _maxRejected = OptionFactory.Number(
        "--max-rejected",
        "How many bad records to skip before failing. The default is 0.",
        min: 0
    );

    private readonly Option<string> _rejects = new("--rejects")
    {
        HelpName = "file",
        Description = "Keep each rejected record's bytes and reason here, as JSON Lines.",
    };

    private readonly Option<bool> _sourceColumns = new("--source-columns")
    {
        Description = "Add each record's file and its header's date, as SourceFile and SourceDate.",
    };
    private readonly Option<bool> _tables = new("--tables")
    {
        Description = "Make a table of each record type: files in the folder -o, sheets, or one SQL transaction.",
    };
    private readonly TableOptions _table;
    private readonly FormOptions _form;

    public ConvertCommand()
        : base("convert", "Print the records of files as one table, in one of the formats of --to.")
    {
        Add(_files);
        _table = new(this, "The format of the table. It follows the extension of -o, else it is csv.", TableFormat.All);
        Add(_tables);
        Add(_sourceColumns);
        Add(_maxRejected);
        Add(_rejects);
        _form = new(this, takesRows: true);
        SetAction(Run);
    }

    private int Run(ParseResult parseResult)
    {
        string? path = _table.Path(parseResult);
        string? rejectsPath = parseResult.GetValue(_rejects);
        TableFormat format = _table.Format(parseResult);
        bool byType = parseResult.GetValue(_tables);
        bool writesFolder = byType && !format.HoldsSeveralTables;
        if (byType)
        {
            _form.Layouts.ThrowIfRowsGiven(parseResult, "--tables makes a table of every record type");
        }

        if (writesFolder)
        {
            TableFolder.ThrowIfNoFolder(path, format);
        }

        bool isBinaryOnTerminal = format.IsBinary && OutputFile.IsTerminal(path);
        bool sharesStandardOutput =
            rejectsPath is not null && OutputFile.IsStandard(rejectsPath) && OutputFile.IsStandard(path);
        if (isBinaryOnTerminal || sharesStandardOutput)
        {
            throw new UsageException("The table needs a file of its own here. Give one with -o.");
        }

        InputList inputs = new(parseResult.GetRequiredValue(_files));
        ReadSettings settings = _form.ForReading(parseResult);
        settings.Options.MaxRejectedRecords = parseResult.GetValue(_maxRejected) ?? 0;
        if (byType)
        {
            settings = settings with { Layout = settings.Layout?.WithRows("*") };
        }

        string?[] inputPaths = [.. inputs.Paths, _form.Layouts.SourcePath(parseResult)];
        string? rejectsFilePath = OutputFile.IsStandard(rejectsPath) ? null : rejectsPath;
        string?[] otherPaths = [.. inputPaths, rejectsFilePath];
        using OutputFile? output = writesFolder ? null : new(path, otherPaths);
        using RejectsFile? rejects = rejectsPath is null ? null : new(new OutputFile(rejectsPath, inputPaths));
        try
        {
            Conversion conversion = new(inputs, settings, rejects);
            if (!conversion.Run(Write, OutputFile.IsTerminal(path), parseResult.GetValue(_sourceColumns)))
            {
                return ExitStatus.BadFile;
            }
        }
        finally
        {
            // Commit even after a failure, so that the rejects of an earlier run are not taken for this run's.
            rejects?.Commit();
        }

        output?.Commit();
        return ExitStatus.Success;

        TableOutput CreateOutput(Stream stream) => _table.Output(parseResult, stream);

        void Write(RecordTable records)
        {
            if (!byType)
            {
                format.Write(records, CreateOutput(output!.Stream));
                return;
            }

            using SpillFile spill = new();
            RowTable[] tables = TableSplitter.Split(records, spill);
            if (output is null)
            {
                TableFolder.Write(path!, tables, format, CreateOutput, otherPaths);
            }
            else
            {
                format.WriteTables(tables, CreateOutput(output.Stream));
            }
        }
    }
}

using System.CommandLine;

namespace Dtc.CcfRecords.Tool;

internal sealed class ConvertCommand : Command
{
    private readonly Argument<string[]> _files = OptionTypes.Files<string[]>(
        "The files, folders or zip archives, all of one layout."
    );
    private readonly Option<long?> _maxRejected = OptionTypes.Number(
        "--max-rejected",
        "How many bad records to skip before failing. The default is 0.",
        0
    );

    private readonly Option<string> _rejects = new("--rejects")
    {
        HelpName = "file",
        Description = "Keep each rejected record's bytes and reason here, as JSON Lines.",
    };

    private readonly Option<bool> _source = new("--source-columns")
    {
        Description = "Add each record's file and its header's date, as SourceFile and SourceDate.",
    };
    private readonly TableOptions _table;
    private readonly FormOptions _form;

    public ConvertCommand()
        : base("convert", "Print the records of files as one table, in one of the formats of --to.")
    {
        Add(_files);
        _table = new(this, "The format of the table. It follows the extension of -o, else it is csv.", TableFormat.All);
        Array.ForEach<Option>([_source, _maxRejected, _rejects], Add);
        _form = new(this);
        SetAction(Run);
    }

    private int Run(ParseResult call)
    {
        (string? path, string? rejectsPath, TableFormat format) = (
            _table.Path(call),
            call.GetValue(_rejects),
            _table.Format(call)
        );
        if (
            (format.IsBinary && OutputFile.IsTerminal(path))
            || (rejectsPath is not null && OutputFile.IsStandard(rejectsPath) && OutputFile.IsStandard(path))
        )
        {
            throw new UsageException("The table needs a file of its own here. Give one with -o.");
        }

        InputList inputs = new(call.GetRequiredValue(_files));
        ReadSettings settings = _form.ForReading(call);
        settings.Options.MaxRejectedRecords = call.GetValue(_maxRejected) ?? 0;
        string?[] read = [.. inputs.Paths, _form.Layouts.Source(call)];
        using OutputFile output = new(path, [.. read, OutputFile.IsStandard(rejectsPath) ? null : rejectsPath]);
        using RejectsFile? rejects = rejectsPath is null ? null : new(new(rejectsPath, read));
        try
        {
            if (
                !new Conversion(inputs, settings, rejects).Run(
                    format,
                    _table.Output(call, output.Stream),
                    call.GetValue(_source)
                )
            )
            {
                return ExitStatus.BadFile;
            }
        }
        finally
        {
            // Also if the input cannot be opened, or the rejects of an earlier run would pass for today's.
            rejects?.Commit();
        }

        output.Commit();
        return ExitStatus.Good;
    }
}

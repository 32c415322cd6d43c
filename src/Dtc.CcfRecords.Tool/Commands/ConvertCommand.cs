using System.CommandLine;

namespace Dtc.CcfRecords.Tool;

internal sealed class ConvertCommand : Command
{
    private const int MostDiagnosticsShown = 5;

    private readonly Argument<string> _file = OptionTypes.Files<string>("The DTC file.");
    private readonly Option<TableFormat?> _to = OptionTypes.Choice(
        "--to",
        "The format of the table. It follows the extension of -o, else it is csv.",
        TableFormat.All
    );
    private readonly Option<string> _output = new("--output", "-o")
    {
        HelpName = "file",
        Description = "Where to write, if not to standard output. It appears only once the whole input has passed.",
    };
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
    private readonly Option<bool> _rawText = new("--raw-text")
    {
        Description = "In CSV, put no apostrophe before text that a spreadsheet would run.",
    };
    private readonly FormOptions _form;

    public ConvertCommand()
        : base("convert", "Print a file's records as a table, in one of the formats of --to.")
    {
        Add(_file);
        Array.ForEach<Option>([_to, _output, _maxRejected, _rejects, _rawText], Add);
        _form = new(this);
        SetAction(Run);
    }

    private int Run(ParseResult call)
    {
        string? path = call.GetValue(_output),
            rejectsPath = call.GetValue(_rejects);
        TableFormat format = call.GetValue(_to) ?? TableFormat.ForPath(path);
        if (
            (format.IsBinary && OutputFile.IsTerminal(path))
            || (rejectsPath is not null && OutputFile.IsStandard(rejectsPath) && OutputFile.IsStandard(path))
        )
        {
            throw new UsageException("The table needs a file of its own here. Give one with -o.");
        }

        string name = call.GetRequiredValue(_file);
        ReadSettings settings = _form.ForReading(call);
        settings.Options.MaxRejectedRecords = call.GetValue(_maxRejected) ?? 0;
        using OutputFile output = new(path, name, _form.Layouts.Source(call), OutputFile.IsStandard(rejectsPath) ? null : rejectsPath);
        using RejectsFile? rejects = rejectsPath is null ? null : new(new(rejectsPath, name, _form.Layouts.Source(call)));
        try
        {
            if (!Convert(name, settings, format, new(output.Stream, call.GetValue(_rawText), OutputFile.IsTerminal(path)), rejects))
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

    private static bool Convert(string name, ReadSettings settings, TableFormat format, TableOutput output, RejectsFile? rejects)
    {
        using InputFile input = new(name);
        CcfFileReader? file = null;
        settings.Options.OnRejected = rejects is null ? null : (diagnostic, record) => rejects.Add(diagnostic, record, file!.Encoding);
        using CcfFileReader opened = file = settings.Open(input);
        CcfDiagnostic? Write()
        {
            try
            {
                format.Write(file, output);
                return null;
            }
            catch (CcfFormatException bad)
            {
                return bad.Diagnostic;
            }
        }

        CcfDiagnostic? failure = output.IsTerminal ? Write() : Screen.WithProgress(input, Write);
        Report(file, failure);
        return failure is null;
    }

    private static void Report(CcfFileReader file, CcfDiagnostic? failure)
    {
        foreach (
            CcfDiagnostic diagnostic in file
                .Diagnostics.Where(d => !ReferenceEquals(d, failure))
                .GroupBy(d => d.Severity)
                .SelectMany(same => same.Take(MostDiagnosticsShown))
        )
        {
            Screen.Error($"{(diagnostic.Severity == CcfSeverity.Warning ? "warning" : "rejected")}: {diagnostic}");
        }

        if (failure is not null)
        {
            Screen.Error($"{failure} The table is not complete; 'ccf validate' lists every problem.");
        }
        else if (file.RejectedCount > 0)
        {
            Screen.Error($"{ValueText.Count(file.RecordCount, "record")} converted, {file.RejectedCount:N0} rejected.");
        }
    }
}

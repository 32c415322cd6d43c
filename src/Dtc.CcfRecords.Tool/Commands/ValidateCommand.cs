using System.CommandLine;
using Spectre.Console;

namespace Dtc.CcfRecords.Tool;

internal sealed class ValidateCommand : Command
{
    private readonly Argument<string[]> _files = OptionFactory.Files<string[]>("The DTC files.");
    private readonly Option<bool> _json = new("--json") { Description = "Print one JSON object a file, on one line." };

    private readonly Option<bool> _envelopeOnly = new("--envelope-only")
    {
        Description = "Check only the header, trailer, counts and lengths, which needs no layout.",
    };

    private readonly FormOptions _form;

    public ValidateCommand()
        : base("validate", "Read past bad records, list every problem, and say what to do.")
    {
        Add(_files);
        Add(_json);
        Add(_envelopeOnly);
        _form = new(this);
        SetAction(Run);
    }

    /// <summary>Checks every file, even after one that cannot be opened, and returns the highest exit status.</summary>
    private int Run(ParseResult parseResult)
    {
        int highestStatus = ExitStatus.Success;
        foreach ((int index, string path) in parseResult.GetRequiredValue(_files).Index())
        {
            int status = ExitStatus.Run(() => Validate(parseResult, path, isFirst: index == 0));
            highestStatus = Math.Max(highestStatus, status);
        }

        return highestStatus;
    }

    private int Validate(ParseResult parseResult, string path, bool isFirst)
    {
        bool printsJson = parseResult.GetValue(_json);
        FileCheck check;
        try
        {
            ReadSettings settings = _form.ForReading(parseResult) with
            {
                IsEnvelopeOnly = parseResult.GetValue(_envelopeOnly),
            };
            check = FileCheck.Run(path, settings, new ValueWarnings());
        }
        catch (Exception exception) when (printsJson && exception is (UsageException or IOException))
        {
            // Every file gets a line, because a script may match the lines to its arguments.
            JsonReport.Print(FileCheck.ForUnreadableFile(path));
            throw;
        }

        if (printsJson)
        {
            JsonReport.Print(check);
        }
        else
        {
            IAnsiConsole console = Screen.Output;
            if (!isFirst)
            {
                console.Line();
            }

            TextReport.PrintSummary(console, check);
            TextReport.PrintDiagnostics(console, check);
        }

        return check.ExitStatus;
    }
}

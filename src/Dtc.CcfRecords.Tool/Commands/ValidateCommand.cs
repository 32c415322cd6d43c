using System.CommandLine;
using Spectre.Console;

namespace Dtc.CcfRecords.Tool;

internal sealed class ValidateCommand : Command
{
    private readonly Argument<string[]> _files = OptionFactory.Files<string[]>("The files, folders or zip archives.");
    private readonly Option<bool> _json = new("--json") { Description = "Print one JSON object a file, on one line." };

    private readonly Option<bool> _envelopeOnly = new("--envelope-only")
    {
        Description = "Check only the header, trailer, counts and lengths, which needs no layout.",
    };

    private readonly FormOptions _form;
    private bool _hasPrinted;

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
        foreach (string name in parseResult.GetRequiredValue(_files))
        {
            int status = ExitStatus.Run(() => ValidateAll(parseResult, name));
            highestStatus = Math.Max(highestStatus, status);
        }

        return highestStatus;
    }

    /// <summary>Checks a file, or each file of a folder or a zip archive.</summary>
    private int ValidateAll(ParseResult parseResult, string name)
    {
        bool printsJson = parseResult.GetValue(_json);
        int highestStatus = ExitStatus.Success;
        try
        {
            foreach (InputFile input in new InputList([name]).Open())
            {
                ReadSettings settings = _form.ForReading(parseResult) with
                {
                    IsEnvelopeOnly = parseResult.GetValue(_envelopeOnly),
                };
                FileCheck check = FileCheck.Run(input, settings, new ValueWarnings());
                Print(check, printsJson);
                highestStatus = Math.Max(highestStatus, check.ExitStatus);
            }
        }
        catch (Exception exception) when (printsJson && exception is (UsageException or IOException or FormatException))
        {
            // Every file gets a line, because a script may match the lines to its arguments.
            JsonReport.Print(FileCheck.ForUnreadableFile(name));
            throw;
        }

        return highestStatus;
    }

    private void Print(FileCheck check, bool asJson)
    {
        if (asJson)
        {
            JsonReport.Print(check);
            return;
        }

        IAnsiConsole console = Screen.Output;
        if (_hasPrinted)
        {
            console.Line();
        }

        _hasPrinted = true;
        TextReport.PrintSummary(console, check);
        TextReport.PrintDiagnostics(console, check);
    }
}

using System.CommandLine;

namespace Dtc.CcfRecords.Tool;

internal sealed class ValidateCommand : Command
{
    private readonly Argument<string[]> _files = OptionTypes.Files<string[]>("The DTC files.");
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

        // A file that cannot be opened does not keep the others from being checked.
        SetAction(call =>
            call.GetRequiredValue(_files)
                .Select((path, index) => ExitStatus.Of(() => Run(call, path, index == 0)))
                .Max()
        );
    }

    private int Run(ParseResult call, string path, bool isFirst)
    {
        FileCheck check;
        try
        {
            check = FileCheck.Run(
                path,
                _form.ForReading(call) with
                {
                    IsEnvelopeOnly = call.GetValue(_envelopeOnly),
                },
                new ValueWarnings()
            );
        }
        catch (Exception exception) when (exception is UsageException or IOException && call.GetValue(_json))
        {
            // A script may pair the lines with its arguments.
            JsonReport.Print(FileCheck.OfUnread(path));
            throw;
        }

        if (call.GetValue(_json))
        {
            JsonReport.Print(check);
        }
        else
        {
            Spectre.Console.IAnsiConsole console = Screen.Output;
            if (!isFirst)
            {
                console.Line();
            }

            TextReport.PrintSummary(console, check);
            TextReport.PrintFindings(console, check);
        }

        return check.ExitStatus;
    }
}

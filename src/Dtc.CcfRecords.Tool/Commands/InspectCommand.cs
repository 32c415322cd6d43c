using System.CommandLine;
using Spectre.Console;

namespace Dtc.CcfRecords.Tool;

internal sealed class InspectCommand : Command
{
    private readonly Argument<string> _file = OptionFactory.Files<string>("The file.");
    private readonly Option<long?> _record = OptionFactory.Number(
        "--record",
        "Show this data record, counted from 1, field by field with its bytes.",
        min: 1
    );
    private readonly FormOptions _form;

    public InspectCommand()
        : base("inspect", "Show a file's form, header, totals and first records, or one record.")
    {
        Add(_file);
        Add(_record);
        _form = new(this);
        SetAction(Run);
    }

    private int Run(ParseResult parseResult)
    {
        IAnsiConsole console = Screen.Output;
        string path = parseResult.GetRequiredValue(_file);
        ReadSettings settings = _form.ForReading(parseResult);
        if (parseResult.GetValue(_record) is long number)
        {
            return InspectRecord(console, path, settings, number);
        }

        return InspectFile(console, path, settings);
    }

    private static int InspectFile(IAnsiConsole console, string path, ReadSettings settings)
    {
        Overview overview = new();
        FileCheck check = FileCheck.Run(path, settings, overview);
        overview.Print(console, check);
        return check.ExitStatus;
    }

    private static int InspectRecord(IAnsiConsole console, string path, ReadSettings settings, long number)
    {
        RecordView view = new(number);
        FileCheck check = FileCheck.Run(path, settings, view);
        if (view.TryPrint(console, check))
        {
            foreach (
                DiagnosticGroup group in check.Diagnostics.Groups.Where(group =>
                    group.Examples[0].Severity == CcfSeverity.Warning
                )
            )
            {
                Screen.Error($"warning: {group.Examples[0]}");
            }

            return check.ExitStatus;
        }

        TextReport.PrintSummary(console, check);
        TextReport.PrintDiagnostics(console, check);
        bool wasReadToEnd = check.FatalError is null;
        string reason = wasReadToEnd ? "the file has" : "reading stopped after";
        string records = ValueText.Count(check.Records + check.Rejected, "record");
        Screen.Error($"There is no record {number}: {reason} {records}.");
        return wasReadToEnd ? ExitStatus.UsageError : ExitStatus.BadFile;
    }
}

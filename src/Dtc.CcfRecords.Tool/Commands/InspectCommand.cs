using System.CommandLine;
using Spectre.Console;

namespace Dtc.CcfRecords.Tool;

internal sealed class InspectCommand : Command
{
    private readonly Argument<string> _file = OptionTypes.Files<string>("The DTC file.");
    private readonly Option<long?> _record = OptionTypes.Number(
        "--record",
        "Show this data record, counted from 1, field by field with its bytes.",
        1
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

    private int Run(ParseResult call)
    {
        IAnsiConsole console = Screen.Output;
        if (call.GetValue(_record) is not { } number)
        {
            Overview overview = new();
            FileCheck check = FileCheck.Run(call.GetRequiredValue(_file), _form.ForReading(call), overview);
            overview.Print(console, check);
            return check.ExitStatus;
        }

        RecordView view = new(number);
        FileCheck whole = FileCheck.Run(call.GetRequiredValue(_file), _form.ForReading(call), view);
        if (!view.TryPrint(console, whole))
        {
            TextReport.PrintSummary(console, whole);
            TextReport.PrintFindings(console, whole);
            Screen.Error(
                $"There is no record {number}: {(whole.Stop is null ? "the file has" : "reading stopped after")} {ValueText.Count(whole.Records + whole.Rejected, "record")}."
            );
            return whole.Stop is null ? ExitStatus.UsageError : ExitStatus.BadFile;
        }

        return whole.ExitStatus;
    }
}

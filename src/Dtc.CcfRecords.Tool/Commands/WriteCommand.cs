using System.CommandLine;

namespace Dtc.CcfRecords.Tool;

internal sealed class WriteCommand : Command
{
    private readonly Argument<string> _file = OptionTypes.Files<string>("The records, as the CSV or JSON Lines that convert prints.");
    private readonly Option<string> _output = new("--output", "-o")
    {
        HelpName = "file",
        Required = true,
        Description = "The DTC file to make. It appears only if every record fits.",
    };
    private readonly Option<string> _signOn = new("--sign-on") { HelpName = "id", Description = "The header's sign-on." };
    private readonly Option<DateTime?> _date = OptionTypes.Date(
        "--date",
        "The header's date of the data (YYYY-MM-DD). The default is zeros."
    );
    private readonly Option<DateTime?> _spoolDate = OptionTypes.Date("--spool-date", "The header's day of loading. The default is --date.");
    private readonly Option<TimeSpan?> _time = OptionTypes.Time("--time", "The header's time of loading (HH:MM:SS).");
    private readonly Option<DateOrder?> _dateOrder = OptionTypes.Choice<DateOrder>("--date-order", "How to read dates such as 3/4/2026.");
    private readonly Option<bool> _rawText = new("--raw-text")
    {
        Description = "Take CSV text exactly as it stands: no apostrophe is removed, and no lost zero put back.",
    };
    private readonly FormOptions _form;

    public WriteCommand()
        : base("write", "Make a DTC file for tests from CSV or JSON Lines.")
    {
        Add(_file);
        Array.ForEach<Option>([_output, _signOn, _date, _spoolDate, _time, _dateOrder, _rawText], Add);
        _form = new(this, forWriting: true);
        SetAction(Run);
    }

    private int Run(ParseResult call)
    {
        RecordLayout layout = _form.Layout(call)!;
        ControlRecord header = new()
        {
            SignOnId = FixedText.TryParse(call.GetValue(_signOn) ?? "", out FixedText signOn)
                ? signOn
                : throw new UsageException("--sign-on takes up to 8 Latin-1 characters."),
            CreationDate = call.GetValue(_date),
            SpoolDate = call.GetValue(_spoolDate) ?? call.GetValue(_date),
            LoadTime = call.GetValue(_time) ?? default,
        };

        using InputFile input = new(call.GetRequiredValue(_file));
        using OutputFile output = new(call.GetValue(_output), input.Name);
        RowImporter importer = new(layout, call.GetValue(_dateOrder), call.GetValue(_rawText));
        long count = 0;
        output.WriteSeekable(stream =>
        {
            using CcfFileWriter writer = Create(stream, layout, header, _form.ForWriting(call));
            count = Screen.WithProgress(input, () => importer.Copy(TextRows.Read(input), writer));
            writer.Complete();
        });
        output.Commit();
        foreach (string note in count > 0 ? importer.Notes : ["the input has no rows, so the file has no records."])
        {
            Screen.Error($"note: {note}");
        }

        return ExitStatus.Good;
    }

    private static CcfFileWriter Create(Stream stream, RecordLayout layout, ControlRecord header, CcfWriteOptions options)
    {
        try
        {
            return CcfFile.Create(stream, layout, header, options);
        }
        catch (ArgumentException doesNotFit)
        {
            throw new UsageException(doesNotFit.Message);
        }
    }
}

using System.CommandLine;

namespace Dtc.CcfRecords.Tool;

internal sealed class WriteCommand : Command
{
    private readonly Argument<string> _file = OptionFactory.Files<string>(
        "The records, as the CSV or JSON Lines that convert prints."
    );
    private readonly Option<DateOrder?> _dateOrder = OptionFactory.Choice<DateOrder>(
        "--date-order",
        "How to read dates such as 3/4/2026."
    );

    private readonly Option<bool> _rawText = new("--raw-text")
    {
        Description = "Take CSV text exactly as it stands: no apostrophe is removed, and no lost zero put back.",
    };

    private readonly OutputOptions _output;

    public WriteCommand()
        : base("write", "Make a fixed-width file from CSV or JSON Lines.")
    {
        Add(_file);
        _output = new(this);
        Add(_dateOrder);
        Add(_rawText);
        SetAction(Run);
    }

    private int Run(ParseResult parseResult)
    {
        RecordLayout layout = _output.Layout(parseResult);
        using InputFile input = new(parseResult.GetRequiredValue(_file));
        RowImporter importer = new(layout, parseResult.GetValue(_dateOrder), parseResult.GetValue(_rawText));
        long count = 0;
        _output.Write(parseResult, layout, input.Name, (stream, header, options) =>
        {
            using CcfFileWriter writer = CcfFile.Create(stream, layout, header, options);
            count = Screen.WithProgress(input, () => importer.Copy(TextRows.Read(input), writer));
            try
            {
                writer.Complete();
            }
            catch (Exception exception) when (exception is ArgumentException or InvalidOperationException)
            {
                // A total that does not fit, or a missing last record, is an error in the input, not in the arguments.
                throw new FormatException(exception.Message);
            }
        });

        IEnumerable<string> notes = count > 0 ? importer.Notes : ["the input has no rows, so the file has no records."];
        foreach (string note in notes)
        {
            Screen.Error($"note: {note}");
        }

        return ExitStatus.Success;
    }
}

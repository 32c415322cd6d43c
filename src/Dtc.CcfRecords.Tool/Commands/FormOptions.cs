using System.CommandLine;

namespace Dtc.CcfRecords.Tool;

/// <summary>The options that name a file's form, for reading and for writing.</summary>
internal sealed class FormOptions
{
    private readonly Option<RecordLayout?> _layout;
    private readonly Option<CcfEncoding?> _encoding;
    private readonly Option<CcfEnvelope?> _envelope;
    private readonly Option<CcfFraming?> _framing;
    private readonly Option<long?> _recordLength = OptionTypes.Number(
        "--record-length",
        "The length that records are padded to with blanks.",
        1,
        32_760
    );
    private readonly Option<DateTime?> _expectDate = OptionTypes.Date(
        "--expect-date",
        "Fail unless the header gives this date (YYYY-MM-DD)."
    );

    public FormOptions(Command command, bool forWriting = false)
    {
        CcfWriteOptions usual = new();
        string Unless(object value) => forWriting ? $", if not {value.ToString()!.ToLowerInvariant()}." : ", to override what is found.";

        command.Add(
            _layout = OptionTypes.Choice("--layout", forWriting ? "The function." : "The function, for a file with no header.", Layouts.All)
        );
        command.Add(_encoding = OptionTypes.Choice("--encoding", "The character set" + Unless(usual.Encoding), CcfEncoding.All));
        command.Add(_envelope = OptionTypes.Choice<CcfEnvelope>("--envelope", "The header and trailer" + Unless(usual.Envelope)));
        command.Add(_framing = OptionTypes.Choice<CcfFraming>("--framing", "How records are separated" + Unless(usual.Framing)));
        command.Add(_recordLength);
        _layout.Required = forWriting;
        if (!forWriting)
        {
            command.Add(_expectDate);
        }
    }

    public RecordLayout? Layout(ParseResult call) => call.GetValue(_layout);

    public ReadSettings ForReading(ParseResult call) =>
        new(
            Layout(call),
            new()
            {
                Encoding = call.GetValue(_encoding),
                Envelope = call.GetValue(_envelope),
                Framing = call.GetValue(_framing),
                RecordLength = (int?)call.GetValue(_recordLength),
                ExpectedCreationDate = call.GetValue(_expectDate),
                LeaveOpen = true,
            }
        );

    public CcfWriteOptions ForWriting(ParseResult call)
    {
        CcfWriteOptions options = new() { RecordLength = (int?)call.GetValue(_recordLength), LeaveOpen = true };
        options.Encoding = call.GetValue(_encoding) ?? options.Encoding;
        options.Envelope = call.GetValue(_envelope) ?? options.Envelope;
        options.Framing = call.GetValue(_framing) ?? options.Framing;
        return options;
    }
}

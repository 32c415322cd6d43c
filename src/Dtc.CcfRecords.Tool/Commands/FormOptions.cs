using System.CommandLine;
using System.Text;

namespace Dtc.CcfRecords.Tool;

/// <summary>The options that name a file's form, for reading and for writing.</summary>
internal sealed class FormOptions
{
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
        string Unless(object value) =>
            forWriting ? $", if not {value.ToString()!.ToLowerInvariant()}." : ", to override what is found.";
        string encodings =
            $"{string.Join(", ", CcfEncoding.All).ToLowerInvariant()}, or a single-byte code page such as ibm273";
        Layouts = new(command);
        command.Add(
            _encoding = OptionTypes.Parsed(
                "--encoding",
                "name",
                $"The character set{Unless(usual.Encoding)} One of: {encodings}.",
                "one of " + encodings,
                FindEncoding
            )
        );
        command.Add(
            _envelope = OptionTypes.Choice<CcfEnvelope>(
                "--envelope",
                "DTC's header and trailer" + Unless(usual.Envelope)
            )
        );
        command.Add(
            _framing = OptionTypes.Choice<CcfFraming>("--framing", "How records are separated" + Unless(usual.Framing))
        );
        command.Add(_recordLength);
        if (!forWriting)
        {
            command.Add(_expectDate);
        }
    }

    public LayoutOptionSet Layouts { get; }

    public ReadSettings ForReading(ParseResult call) =>
        new(
            Layouts.Layout(call),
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
        options.Framing = call.GetValue(_framing) ?? options.Framing;
        if (call.GetValue(_envelope) is { } envelope)
        {
            options.Envelope = envelope;
        }

        return options;
    }

    private static CcfEncoding? FindEncoding(string name)
    {
        if (
            CcfEncoding.All.FirstOrDefault(known => known.Name.Equals(name, StringComparison.OrdinalIgnoreCase)) is
            { } builtIn
        )
        {
            return builtIn;
        }

        try
        {
            Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
            return CcfEncoding.FromEncoding(
                ushort.TryParse(name, out ushort number) ? Encoding.GetEncoding(number) : Encoding.GetEncoding(name)
            );
        }
        catch (Exception unknown) when (unknown is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }
}

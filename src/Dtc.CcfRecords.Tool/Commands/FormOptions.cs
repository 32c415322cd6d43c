using System.CommandLine;

namespace Dtc.CcfRecords.Tool;

/// <summary>The options that name a file's form, for reading and for writing.</summary>
internal sealed class FormOptions
{
    private readonly Option<CcfEncoding?> _encoding;
    private readonly Option<CcfEnvelope?> _envelope;
    private readonly Option<CcfFraming?> _framing;
    private readonly Option<long?> _recordLength = OptionFactory.Number(
        "--record-length",
        "The length that records are padded to with blanks.",
        min: 1,
        max: 32_760
    );
    private readonly Option<DateTime?> _expectDate = OptionFactory.Date(
        "--expect-date",
        "Fail unless the header gives this date (YYYY-MM-DD)."
    );

    public FormOptions(Command command, bool forWriting = false, bool takesRows = false)
    {
        string DescribeDefault(object value) =>
            forWriting ? $", if not {value.ToString()!.ToLowerInvariant()}." : ", to override what is found.";

        CcfWriteOptions defaults = new();
        string builtInEncodings = string.Join(", ", CcfEncoding.All).ToLowerInvariant();
        string encodings = $"{builtInEncodings}, or a single-byte code page such as ibm273";
        _encoding = OptionFactory.Parsed(
            "--encoding",
            "name",
            $"The character set{DescribeDefault(defaults.Encoding)} One of: {encodings}.",
            "one of " + encodings,
            CcfEncoding.Find
        );
        _envelope = OptionFactory.Choice<CcfEnvelope>(
            "--envelope",
            forWriting
                ? "DTC's header and trailer, if not cf2ftp for a DTC layout and none for any other."
                : "DTC's header and trailer" + DescribeDefault(defaults.Envelope)
        );
        _framing = OptionFactory.Choice<CcfFraming>(
            "--framing",
            "How records are separated" + DescribeDefault(defaults.Framing)
        );

        Layouts = new(command, takesRows);
        command.Add(_encoding);
        command.Add(_envelope);
        command.Add(_framing);
        command.Add(_recordLength);
        if (!forWriting)
        {
            command.Add(_expectDate);
        }
    }

    public LayoutOptionSet Layouts { get; }

    public ReadSettings ForReading(ParseResult parseResult) =>
        new(
            Layouts.Layout(parseResult),
            new CcfReadOptions
            {
                Encoding = parseResult.GetValue(_encoding),
                Envelope = parseResult.GetValue(_envelope),
                Framing = parseResult.GetValue(_framing),
                RecordLength = (int?)parseResult.GetValue(_recordLength),
                ExpectedCreationDate = parseResult.GetValue(_expectDate),
                LeaveOpen = true,
            }
        )
        {
            Rows = Layouts.Rows(parseResult),
        };

    public CcfWriteOptions ForWriting(ParseResult parseResult)
    {
        CcfWriteOptions options = new() { RecordLength = (int?)parseResult.GetValue(_recordLength), LeaveOpen = true };
        if (parseResult.GetValue(_encoding) is { } encoding)
        {
            options.Encoding = encoding;
        }

        if (parseResult.GetValue(_framing) is { } framing)
        {
            options.Framing = framing;
        }

        if (parseResult.GetValue(_envelope) is { } envelope)
        {
            options.Envelope = envelope;
        }

        return options;
    }
}

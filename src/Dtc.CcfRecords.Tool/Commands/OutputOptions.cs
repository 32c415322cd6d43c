using System.CommandLine;

namespace Dtc.CcfRecords.Tool;

/// <summary>The options that say where a fixed-width file is written, and what its header holds.</summary>
internal sealed class OutputOptions
{
    private readonly Option<string> _output = new("--output", "-o")
    {
        HelpName = "file",
        Required = true,
        Description = "The file to make. It appears only if every record fits.",
    };

    private readonly Option<string> _signOn = new("--sign-on")
    {
        HelpName = "id",
        Description = "The header's sign-on.",
    };
    private readonly Option<DateTime?> _date = OptionTypes.Date(
        "--date",
        "The header's date of the data (YYYY-MM-DD)."
    );
    private readonly Option<DateTime?> _spoolDate = OptionTypes.Date(
        "--spool-date",
        "The header's day of loading. The default is --date."
    );
    private readonly Option<TimeSpan?> _time = OptionTypes.Time("--time", "The header's time of loading (HH:MM:SS).");

    private readonly Option<string[]> _set = new("--set")
    {
        HelpName = "FIELD=VALUE",
        Description = "A value for the sender's own header or trailer. It may be repeated.",
    };

    private readonly FormOptions _form;

    public OutputOptions(Command command)
    {
        Array.ForEach<Option>([_output, _signOn, _date, _spoolDate, _time, _set], command.Add);
        _form = new(command, forWriting: true);
    }

    public RecordLayout Layout(ParseResult call) =>
        _form.Layouts.Layout(call) ?? throw new UsageException("Option '--layout' or '--copybook' is required.");

    /// <summary>Has the work write the file, and makes that appear if all goes well. An <see cref="ArgumentException"/> of the work is a wrong call.</summary>
    public void Write(
        ParseResult call,
        RecordLayout layout,
        string? input,
        Action<Stream, ControlRecord, CcfWriteOptions> write
    )
    {
        DateTime? date = call.GetValue(_date);
        ControlRecord header = new()
        {
            SignOnId = FixedText.TryParse(call.GetValue(_signOn) ?? "", out FixedText signOn)
                ? signOn
                : throw new UsageException("--sign-on takes up to 8 Latin-1 characters."),
            DataTypeCreated = layout.DataTypes.FirstOrDefault(type =>
                type.Equals(_form.Layouts.Name(call), StringComparison.OrdinalIgnoreCase)
            ),
            CreationDate = date,
            SpoolDate = call.GetValue(_spoolDate) ?? date,
            LoadTime = call.GetValue(_time) ?? default,
        };
        CcfWriteOptions options = _form.ForWriting(call);
        foreach (
            (string name, string text) in (call.GetValue(_set) ?? []).Select(pair => LayoutOptionSet.Pair(_set, pair))
        )
        {
            options.SenderValues[name] = SenderValue(layout, name, text);
        }

        using OutputFile output = new(call.GetValue(_output), input, _form.Layouts.Source(call));
        try
        {
            output.WriteSeekable(stream => write(stream, header, options));
        }
        catch (ArgumentException doesNotFit)
        {
            throw new UsageException(doesNotFit.Message);
        }

        output.Commit();
    }

    private static object? SenderValue(RecordLayout layout, string name, string text)
    {
        try
        {
            FieldKind kind = layout.Fields.FirstOrDefault(field => field.Name == name)?.Kind
                ?? throw new FormatException($"is for no field of {layout.Name}.");
            return new CellParser(dateOrder: null, rawText: true).ParseTyped(text, kind, CellOrigin.CommaSeparated);
        }
        catch (FormatException mistake)
        {
            throw new UsageException($"--set {name}: \"{text}\" {mistake.Message}");
        }
    }
}

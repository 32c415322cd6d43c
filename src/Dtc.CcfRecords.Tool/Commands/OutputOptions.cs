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
    private readonly Option<DateTime?> _date = OptionFactory.Date(
        "--date",
        "The header's date of the data (YYYY-MM-DD)."
    );
    private readonly Option<DateTime?> _spoolDate = OptionFactory.Date(
        "--spool-date",
        "The header's day of loading. The default is --date."
    );
    private readonly Option<TimeSpan?> _time = OptionFactory.Time("--time", "The header's time of loading (HH:MM:SS).");

    private readonly Option<string[]> _set = new("--set")
    {
        HelpName = "FIELD=VALUE",
        Description = "A value for the sender's own header or trailer. It may be repeated.",
    };

    private readonly FormOptions _form;

    public OutputOptions(Command command)
    {
        command.Add(_output);
        command.Add(_signOn);
        command.Add(_date);
        command.Add(_spoolDate);
        command.Add(_time);
        command.Add(_set);
        _form = new(command, forWriting: true);
    }

    public RecordLayout Layout(ParseResult parseResult) =>
        _form.Layouts.Layout(parseResult) ?? throw new UsageException("Option '--layout' or '--copybook' is required.");

    /// <summary>
    /// Calls <paramref name="write"/>, and commits the file if it succeeds. An <see cref="ArgumentException"/> from it
    /// is reported as a usage error.
    /// </summary>
    public void Write(
        ParseResult parseResult,
        RecordLayout layout,
        string? input,
        Action<Stream, ControlRecord, CcfWriteOptions> write
    )
    {
        ControlRecord header = CreateHeader(parseResult, layout);
        CcfWriteOptions options = _form.ForWriting(parseResult);
        foreach (string pair in parseResult.GetValue(_set) ?? [])
        {
            (string name, string text) = LayoutOptionSet.SplitPair(_set, pair);
            options.SenderValues[name] = ParseSenderValue(layout, name, text);
        }

        using OutputFile output = new(parseResult.GetValue(_output), input, _form.Layouts.SourcePath(parseResult));
        try
        {
            output.WriteSeekable(stream => write(stream, header, options));
        }
        catch (ArgumentException exception)
        {
            throw new UsageException(exception.Message);
        }

        output.Commit();
    }

    private ControlRecord CreateHeader(ParseResult parseResult, RecordLayout layout)
    {
        if (!FixedText.TryParse(parseResult.GetValue(_signOn) ?? "", out FixedText signOn))
        {
            throw new UsageException("--sign-on takes up to 8 Latin-1 characters.");
        }

        string? layoutName = _form.Layouts.Name(parseResult);
        string? dataType = layout.DataTypes.FirstOrDefault(type =>
            type.Equals(layoutName, StringComparison.OrdinalIgnoreCase)
        );
        DateTime? date = parseResult.GetValue(_date);
        return new ControlRecord
        {
            SignOnId = signOn,
            DataTypeCreated = dataType,
            CreationDate = date,
            SpoolDate = parseResult.GetValue(_spoolDate) ?? date,
            LoadTime = parseResult.GetValue(_time) ?? default,
        };
    }

    private static object? ParseSenderValue(RecordLayout layout, string name, string text)
    {
        LayoutField? field = layout.Fields.FirstOrDefault(candidate => candidate.Name == name);
        if (field is null)
        {
            throw new UsageException($"--set {name}: \"{text}\" is for no field of {layout.Name}.");
        }

        try
        {
            CellParser parser = new(dateOrder: null, rawText: true);
            return parser.ParseTyped(text, field.Kind, CellOrigin.CommaSeparated);
        }
        catch (FormatException exception)
        {
            string shownValue = field.IsConfidential ? "the value" : $"\"{text}\"";
            throw new UsageException($"--set {name}: {shownValue} {exception.Message}");
        }
    }
}

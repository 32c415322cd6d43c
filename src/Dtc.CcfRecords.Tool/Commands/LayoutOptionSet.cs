using System.CommandLine;

namespace Dtc.CcfRecords.Tool;

/// <summary>The options that choose a layout: a built-in name, a layout file, or a copybook.</summary>
internal sealed class LayoutOptionSet
{
    // Far more than the library takes, so that a data file given by mistake is not read into memory.
    private const int LongestFile = 16 << 20;

    private readonly Option<string> _layout = new("--layout")
    {
        HelpName = "name|file",
        Description = "A function that 'ccf layouts' lists, or a layout file. A DTC file with a header needs neither.",
    };

    private readonly Option<string> _copybook = new("--copybook")
    {
        HelpName = "file",
        Description = "A COBOL copybook, in place of --layout.",
    };

    private readonly Option<string[]> _when = new("--when")
    {
        HelpName = "FIELD=VALUE:ITEM",
        Description = "Of a copybook's REDEFINES or 01 levels, read ITEM where FIELD holds VALUE. It may be repeated.",
    };

    private readonly Option<string[]> _kind = new("--kind")
    {
        HelpName = "ITEM=KIND",
        Description = "Read a copybook's item as a kind such as cusip or \"date ccyymmdd\". It may be repeated.",
    };

    private readonly Option<bool> _blankNumbers = new("--blank-numbers")
    {
        Description = "Read a copybook's blank numbers as null.",
    };

    public LayoutOptionSet(Command command) =>
        Array.ForEach<Option>([_layout, _copybook, _when, _kind, _blankNumbers], command.Add);

    public static RecordLayout Find(string name) =>
        Layouts.Find(name)
        ?? (
            File.Exists(name) || name.Contains('.', StringComparison.Ordinal) ? Load(name, RecordLayout.FromJson) : null
        )
        ?? throw new UsageException(
            $"There is no layout {name}. Give a layout file, or one of {string.Join(", ", Layouts.All)}."
        );

    /// <summary>Splits the value of an option such as <c>--kind</c> at its first equals sign.</summary>
    public static (string Name, string Value) Pair(Option option, string text) =>
        text.Split('=', 2) is [var name, var value]
            ? (name, value)
            : throw new UsageException($"{option.Name} takes {option.HelpName}, not '{text}'.");

    /// <summary>What was given as <c>--layout</c>.</summary>
    public string? Name(ParseResult call) => call.GetValue(_layout);

    /// <summary>The files that the layout comes from, which no output may replace.</summary>
    public string? Source(ParseResult call) =>
        call.GetValue(_copybook) ?? (File.Exists(Name(call)) ? Name(call) : null);

    public RecordLayout? Layout(ParseResult call)
    {
        CopybookOptions options = new() { AllowBlankNumbers = call.GetValue(_blankNumbers) };
        Array.ForEach(call.GetValue(_when) ?? [], options.When.Add);
        foreach ((string item, string kind) in (call.GetValue(_kind) ?? []).Select(text => Pair(_kind, text)))
        {
            options.Kinds[item] = kind;
        }

        return (Name(call), call.GetValue(_copybook)) switch
        {
            (null, { } path) => Load(path, text => RecordLayout.FromCopybook(text, options)),
            (_, not null) => throw new UsageException("Give --layout or --copybook, not both."),
            _ when options is not { When.Count: 0, Kinds.Count: 0, AllowBlankNumbers: false } =>
                throw new UsageException("--when, --kind and --blank-numbers need --copybook."),
            ({ } name, _) => Find(name),
            _ => null,
        };
    }

    private static RecordLayout Load(string path, Func<string, RecordLayout> parse)
    {
        using FileStream file = InputFile.Open(path);
        if (file.CanSeek && file.Length > LongestFile)
        {
            throw new UsageException($"{path} has more than {LongestFile >> 20} MiB, so it is no layout.");
        }

        try
        {
            using StreamReader text = new(file);
            return parse(text.ReadToEnd());
        }
        catch (CcfLayoutException mistake)
        {
            throw new UsageException($"{path}: {mistake.Message}");
        }
    }
}

using System.CommandLine;

namespace Dtc.CcfRecords.Tool;

/// <summary>The options that choose a layout: a built-in name, a layout file, or a copybook.</summary>
internal sealed class LayoutOptionSet
{
    // Keeps a data file that is given as a layout from being read into memory. The library's own limit is far lower.
    private const int MaxFileMebibytes = 16;
    private const int MaxFileLength = MaxFileMebibytes * 1024 * 1024;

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
        Description =
            "Of a copybook's REDEFINES or 01 levels, read ITEM where FIELD holds VALUE. A test may be a "
            + "level 88, and & joins tests. It may be repeated.",
    };

    private readonly Option<string[]> _kind = new("--kind")
    {
        HelpName = "ITEM=KIND",
        Description =
            "Read a copybook's item as a kind such as cusip or \"date ccyymmdd\". * is any characters. It may be repeated.",
    };

    private readonly Option<bool> _blankNumbers = new("--blank-numbers")
    {
        Description = "Read a copybook's blank numbers as null.",
    };

    private readonly Option<string> _rows = new("--rows")
    {
        HelpName = "name",
        Description =
            "Make a row of each record of this type, or of each such group, with its headers' fields. "
            + "'*' is every record.",
    };

    private readonly Option<bool> _littleEndian = new("--little-endian")
    {
        Description = "A copybook's binary and floating-point items are as a PC writes them.",
    };

    private readonly Option<bool> _decimalComma = new("--decimal-comma")
    {
        Description = "In a copybook's edited pictures, the comma is the decimal point.",
    };

    private readonly Option<bool> _fixedTables = new("--fixed-tables")
    {
        Description = "A copybook's DEPENDING ON tables always take their greatest size.",
    };

    private readonly Option<string> _lengthField = new("--length-field")
    {
        HelpName = "ITEM",
        Description = "With --framing variable, the copybook's item that holds each record's length.",
    };

    private readonly bool _takesRows;

    // A layout that comes from a pipe can be read only once.
    private RecordLayout? _loaded;

    public LayoutOptionSet(Command command, bool takesRows)
    {
        _takesRows = takesRows;
        _rows.Hidden = !takesRows;
        command.Add(_layout);
        command.Add(_copybook);
        command.Add(_when);
        command.Add(_kind);
        command.Add(_blankNumbers);
        command.Add(_littleEndian);
        command.Add(_decimalComma);
        command.Add(_fixedTables);
        command.Add(_lengthField);
        command.Add(_rows);
    }

    /// <summary>Finds a built-in layout by its name, or loads a layout file.</summary>
    public static RecordLayout Find(string name)
    {
        RecordLayout? builtIn = Layouts.Find(name);
        if (builtIn is not null)
        {
            return builtIn;
        }

        if (File.Exists(name) || name.Contains('.', StringComparison.Ordinal))
        {
            return LoadLayoutFile(name);
        }

        throw new UsageException(
            $"There is no layout {name}. Give a layout file, or one of {string.Join(", ", Layouts.All)}."
        );
    }

    /// <summary>Splits the value of an option such as <c>--kind</c> at its first equals sign.</summary>
    public static (string Name, string Value) SplitPair(Option option, string text)
    {
        string[] parts = text.Split('=', 2);
        if (parts.Length != 2)
        {
            throw new UsageException($"{option.Name} takes {option.HelpName}, not '{text}'.");
        }

        return (parts[0], parts[1]);
    }

    /// <summary>What was given as <c>--layout</c>.</summary>
    public string? Name(ParseResult parseResult) => parseResult.GetValue(_layout);

    /// <summary>The file that the layout comes from, if any. No output may overwrite it.</summary>
    public string? SourcePath(ParseResult parseResult)
    {
        string? copybook = parseResult.GetValue(_copybook);
        if (copybook is not null)
        {
            return copybook;
        }

        string? name = Name(parseResult);
        return File.Exists(name) ? name : null;
    }

    /// <summary>What was given as <c>--rows</c>.</summary>
    public string? Rows(ParseResult parseResult) => parseResult.GetValue(_rows);

    public void ThrowIfRowsGiven(ParseResult parseResult, string reason)
    {
        if (Rows(parseResult) is not null)
        {
            throw new UsageException($"--rows cannot be used, since {reason}.");
        }
    }

    /// <summary>The layout that the options name. A command that takes no <c>--rows</c> gets every record.</summary>
    public RecordLayout? Layout(ParseResult parseResult)
    {
        if (!_takesRows)
        {
            ThrowIfRowsGiven(parseResult, $"{parseResult.CommandResult.Command.Name} takes every record");
        }

        _loaded ??= ChosenLayout(parseResult);
        return _loaded is null ? null : ReadSettings.WithRows(_loaded, _takesRows ? Rows(parseResult) : "*");
    }

    private RecordLayout? ChosenLayout(ParseResult parseResult)
    {
        CopybookOptions options = GetCopybookOptions(parseResult);
        string? name = Name(parseResult);
        string? copybook = parseResult.GetValue(_copybook);
        if (name is not null && copybook is not null)
        {
            throw new UsageException("Give --layout or --copybook, not both.");
        }

        if (copybook is not null)
        {
            return Load(copybook, text => RecordLayout.FromCopybook(text, options));
        }

        if (options.When.Count > 0 || options.Kinds.Count > 0 || options.AllowBlankNumbers)
        {
            throw new UsageException("--when, --kind and --blank-numbers need --copybook.");
        }

        if (options.LittleEndian || options.DecimalComma || options.FixedTables || options.LengthField is not null)
        {
            throw new UsageException(
                "--little-endian, --decimal-comma, --fixed-tables and --length-field need --copybook."
            );
        }

        return name is null ? null : Find(name);
    }

    private CopybookOptions GetCopybookOptions(ParseResult parseResult)
    {
        CopybookOptions options = new()
        {
            File = parseResult.GetValue(_copybook),
            AllowBlankNumbers = parseResult.GetValue(_blankNumbers),
            LittleEndian = parseResult.GetValue(_littleEndian),
            DecimalComma = parseResult.GetValue(_decimalComma),
            FixedTables = parseResult.GetValue(_fixedTables),
            LengthField = parseResult.GetValue(_lengthField),
        };
        foreach (string condition in parseResult.GetValue(_when) ?? [])
        {
            options.When.Add(condition);
        }

        foreach (string pair in parseResult.GetValue(_kind) ?? [])
        {
            (string item, string kind) = SplitPair(_kind, pair);
            options.Kinds[item] = kind;
        }

        return options;
    }

    // The file is opened only by the library, because it may be a pipe.
    private static RecordLayout LoadLayoutFile(string path)
    {
        if (!File.Exists(path))
        {
            string reason = Directory.Exists(path) ? "it is a folder." : "there is no such file.";
            throw new UsageException($"Cannot open {path}: {reason}");
        }

        try
        {
            return RecordLayout.FromFile(path);
        }
        catch (CcfLayoutException exception)
        {
            throw new UsageException($"{path}: {exception.Message}");
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            throw new UsageException($"Cannot open {path}: {exception.Message}");
        }
    }

    private static RecordLayout Load(string path, Func<string, RecordLayout> parse)
    {
        using FileStream file = InputFile.Open(path);
        if (file.CanSeek && file.Length > MaxFileLength)
        {
            throw new UsageException($"{path} has more than {MaxFileMebibytes} MiB, so it is no layout.");
        }

        try
        {
            using StreamReader text = new(file);
            return parse(text.ReadToEnd());
        }
        catch (CcfLayoutException exception)
        {
            throw new UsageException($"{path}: {exception.Message}");
        }
    }
}

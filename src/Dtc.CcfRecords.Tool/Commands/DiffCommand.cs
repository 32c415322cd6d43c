using System.CommandLine;

namespace Dtc.CcfRecords.Tool;

internal sealed class DiffCommand : Command
{
    private const int MaxWarningsShown = 10;

    private static readonly TableFormat[] Formats =
    [
        .. TableFormat.All.Where(format => format.Name is "csv" or "jsonl"),
    ];

    private readonly Argument<string> _old = OptionFactory.Files<string>("Yesterday's file.", "old");
    private readonly Argument<string> _new = OptionFactory.Files<string>("Today's file.", "new");
    private readonly Option<string> _key = new("--key")
    {
        HelpName = "COLUMN,...",
        Description = "The columns that identify a record, if not the layout's own key.",
    };
    private readonly Option<bool> _exitCode = new("--exit-code")
    {
        Description = "Exit with 3 if there is a difference.",
    };
    private readonly TableOptions _table;
    private readonly FormOptions _form;

    public DiffCommand()
        : base("diff", "Show what was added, removed and changed between two files of one layout.")
    {
        Add(_old);
        Add(_new);
        Add(_key);
        Add(_exitCode);
        _table = new(this, "Print a row for each difference, in place of a summary.", Formats);
        _form = new(this, takesRows: true);
        SetAction(Run);
    }

    private static int[] GetKeyOrdinals(RecordLayout layout, string? keyOption)
    {
        List<string> columns = [.. layout.Columns.Select(column => column.Name)];
        IReadOnlyList<string> keyColumns;
        if (keyOption is not null)
        {
            keyColumns = keyOption.Split(',', StringSplitOptions.TrimEntries);
        }
        else if (layout.Key.Count > 0)
        {
            keyColumns = layout.Key;
        }
        else
        {
            Screen.Error(
                $"note: {layout.Name} names no key, so whole records are compared. With --key, changes show as such."
            );
            keyColumns = columns;
        }

        return [.. keyColumns.Select(GetOrdinal).Distinct()];

        int GetOrdinal(string name)
        {
            int ordinal = columns.FindIndex(column => column.Equals(name, StringComparison.OrdinalIgnoreCase));
            if (ordinal < 0)
            {
                throw new UsageException(
                    $"{layout.Name} has no column \"{name}\" for --key. Its columns are {string.Join(", ", columns)}."
                );
            }

            return ordinal;
        }
    }

    /// <summary>Opens a file, and puts its name before the message of any error.</summary>
    private static CcfFileReader Open(InputFile input, ReadSettings settings)
    {
        try
        {
            return settings.Open(input);
        }
        catch (CcfFormatException exception)
        {
            throw new FormatException($"{input.Name}: {exception.Diagnostic}");
        }
    }

    private static IEnumerable<RecordDifference> Compare(
        CcfFileReader oldFile,
        string oldName,
        CcfFileReader newFile,
        string newName,
        int[] key
    )
    {
        try
        {
            return CcfFile.Compare(oldFile, newFile, key.Select(ordinal => oldFile.Layout.Columns[ordinal].Name));
        }
        catch (CcfFormatException exception)
        {
            // The old file is read first, so the error is in the new file if reading it has begun.
            bool isInNewFile =
                newFile.RecordCount > 0
                || newFile.Diagnostics.Any(diagnostic => diagnostic.Severity == CcfSeverity.Error);
            string name = isInNewFile ? newName : oldName;
            throw new FormatException($"{name}: {exception.Diagnostic}");
        }
    }

    private static void PrintWarnings(CcfFileReader file, string name)
    {
        foreach (CcfDiagnostic warning in file.Diagnostics.Take(MaxWarningsShown))
        {
            Screen.Error($"{name}: warning: {warning}");
        }
    }

    private int Run(ParseResult parseResult)
    {
        string oldName = parseResult.GetRequiredValue(_old);
        string newName = parseResult.GetRequiredValue(_new);
        TableFormat format = _table.Format(parseResult);
        if (!Formats.Contains(format))
        {
            throw new UsageException("diff writes csv or jsonl.");
        }

        if (oldName == InputFile.StandardInput && newName == InputFile.StandardInput)
        {
            throw new UsageException("Only one of the files can be standard input.");
        }

        ReadSettings oldSettings = _form.ForReading(parseResult);
        ReadSettings newSettings = _form.ForReading(parseResult);

        // --expect-date applies only to the new file.
        oldSettings.Options.ExpectedCreationDate = null;

        using InputFile oldInput = new(oldName);
        using InputFile newInput = new(newName);
        using CcfFileReader oldFile = Open(oldInput, oldSettings);
        using CcfFileReader newFile = Open(newInput, newSettings with { Layout = oldFile.Layout });
        int[] key = GetKeyOrdinals(oldFile.Layout, parseResult.GetValue(_key));
        DiffReport report = new(oldFile.Layout, key);
        bool isCsv = format.Name == "csv";
        if (!isCsv && report.Columns.Distinct().Count() < report.Columns.Length)
        {
            throw new UsageException(
                "A column of the key is named Change, Column, Old or New, which JSON cannot hold twice. Use --to csv."
            );
        }

        using OutputFile output = new(
            _table.Path(parseResult),
            oldName,
            newName,
            _form.Layouts.SourcePath(parseResult)
        );
        IEnumerable<RecordDifference> differences = Compare(oldFile, oldName, newFile, newName, key);
        PrintWarnings(oldFile, oldName);
        PrintWarnings(newFile, newName);

        if (!_table.IsRequested(parseResult))
        {
            report.PrintSummary(differences, oldFile.RecordCount, newFile.RecordCount);
        }
        else if (isCsv)
        {
            report.WriteCsv(differences, _table.Output(parseResult, output.Stream));
        }
        else
        {
            report.WriteJsonLines(differences, output.Stream);
        }

        output.Commit();
        return report.HasDifferences && parseResult.GetValue(_exitCode) ? ExitStatus.Different : ExitStatus.Success;
    }
}

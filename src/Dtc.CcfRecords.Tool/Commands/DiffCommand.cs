using System.CommandLine;

namespace Dtc.CcfRecords.Tool;

internal sealed class DiffCommand : Command
{
    private static readonly TableFormat[] Formats =
    [
        .. TableFormat.All.Where(format => format.Name is "csv" or "jsonl"),
    ];

    private readonly Argument<string> _old = OptionTypes.Files<string>("Yesterday's file.", "old");
    private readonly Argument<string> _new = OptionTypes.Files<string>("Today's file.", "new");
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
        _form = new(this);
        SetAction(Run);
    }

    private static int[] KeyOf(RecordLayout layout, string? given)
    {
        List<string> columns = [.. layout.Columns.Select(column => column.Name)];
        int OrdinalOf(string name) =>
            columns.FindIndex(column => column.Equals(name, StringComparison.OrdinalIgnoreCase)) is >= 0 and int ordinal
                ? ordinal
                : throw new UsageException(
                    $"{layout.Name} has no column \"{name}\" for --key. Its columns are {string.Join(", ", columns)}."
                );
        if (given is null && layout.Key.Count == 0)
        {
            Screen.Error(
                $"note: {layout.Name} names no key, so whole records are compared. With --key, changes show as such."
            );
        }

        return
        [
            .. (given?.Split(',', StringSplitOptions.TrimEntries) ?? (layout.Key.Count > 0 ? layout.Key : columns))
                .Select(OrdinalOf)
                .Distinct(),
        ];
    }

    /// <summary>Runs work that reads files, and names the one that turns out to be bad.</summary>
    private static T Naming<T>(Func<string> name, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (CcfFormatException bad)
        {
            throw new FormatException($"{name()}: {bad.Diagnostic}");
        }
    }

    private int Run(ParseResult call)
    {
        (string oldName, string newName, TableFormat format) = (
            call.GetRequiredValue(_old),
            call.GetRequiredValue(_new),
            _table.Format(call)
        );
        if (!Formats.Contains(format) || (oldName, newName) is (InputFile.StandardInput, InputFile.StandardInput))
        {
            throw new UsageException(
                Formats.Contains(format) ? "Only one of the files can be standard input." : "diff writes csv or jsonl."
            );
        }

        // The expected date is that of today's file.
        (ReadSettings before, ReadSettings now) = (_form.ForReading(call), _form.ForReading(call));
        before.Options.ExpectedCreationDate = null;
        using InputFile oldInput = new(oldName),
            newInput = new(newName);
        using CcfFileReader oldFile = Naming(() => oldName, () => before.Open(oldInput)),
            newFile = Naming(() => newName, () => (now with { Layout = oldFile.Layout }).Open(newInput));
        int[] key = KeyOf(oldFile.Layout, call.GetValue(_key));
        DiffReport report = new(oldFile.Layout, key);
        if (format != Formats[0] && report.Columns.Distinct().Count() < report.Columns.Length)
        {
            throw new UsageException(
                "A column of the key is named Change, Column, Old or New, which JSON cannot hold twice. Use --to csv."
            );
        }

        using OutputFile output = new(_table.Path(call), oldName, newName, _form.Layouts.Source(call));
        IEnumerable<RecordDifference> differences = Naming(
            () =>
                newFile.RecordCount > 0 || newFile.Diagnostics.Any(found => found.Severity == CcfSeverity.Error)
                    ? newName
                    : oldName,
            () => CcfFile.Compare(oldFile, newFile, key.Select(ordinal => oldFile.Layout.Columns[ordinal].Name))
        );
        foreach (CcfDiagnostic warning in oldFile.Diagnostics.Concat(newFile.Diagnostics).Take(10))
        {
            Screen.Error($"warning: {warning}");
        }

        if (!_table.IsAskedFor(call))
        {
            report.PrintSummary(differences, oldFile.RecordCount, newFile.RecordCount);
        }
        else if (format == Formats[0])
        {
            report.WriteCsv(differences, _table.Output(call, output.Stream));
        }
        else
        {
            report.WriteJsonLines(differences, output.Stream);
        }

        output.Commit();
        return report.HasDifferences && call.GetValue(_exitCode) ? ExitStatus.Different : ExitStatus.Good;
    }
}

using System.CommandLine;
using System.Diagnostics;
using Spectre.Console;

namespace Dtc.CcfRecords.Tool;

internal sealed class LayoutsCommand : Command
{
    private readonly Argument<string?> _name = new("name")
    {
        Description = "The layout to print, or a layout file. Without one, all are listed.",
        Arity = ArgumentArity.ZeroOrOne,
    };
    private readonly Option<LayoutFormat?> _format = OptionFactory.Choice<LayoutFormat>(
        "--as",
        "Print it as a table, a COBOL copybook, CREATE TABLE, a layout file, or C#."
    );

    private readonly Option<bool> _tables = new("--tables")
    {
        Description = "Print CREATE TABLE for each record type, to match 'ccf convert --tables'.",
    };

    private readonly Option<bool> _sourceColumns = new("--source-columns")
    {
        Description = "Add SourceFile and SourceDate to CREATE TABLE, to match 'ccf convert --source-columns'.",
    };

    private readonly Option<string> _guide = new("--table")
    {
        HelpName = "file",
        Description = "Make the layout from a guide's table of fields, saved as CSV or pasted with tabs.",
    };

    private readonly LayoutOptionSet _layouts;

    public LayoutsCommand()
        : base("layouts", "List the layouts, or print one as a table, a copybook, SQL, JSON or C#.")
    {
        Add(_name);
        Add(_format);
        Add(_tables);
        Add(_sourceColumns);
        Add(_guide);
        _layouts = new(this, takesRows: true);
        SetAction(Run);
    }

    private enum LayoutFormat
    {
        Table,
        Copybook,
        Sqlite,
        Postgres,
        SqlServer,
        Json,
        CSharp,
    }

    private static string ToText(RecordLayout layout, LayoutFormat format, bool byType, bool sourceColumns)
    {
        string Sql(SqlDialect dialect) =>
            byType
                ? string.Concat(layout.GetRecordTypeTables().Select(table => table.ToSql(dialect, sourceColumns)))
                : layout.ToSql(dialect, sourceColumns);

        try
        {
            return format switch
            {
                LayoutFormat.Copybook => layout.ToCopybook(),
                LayoutFormat.Json => layout.ToJson(),
                LayoutFormat.CSharp => layout.ToCSharp(),
                LayoutFormat.Sqlite => Sql(SqlDialect.Sqlite),
                LayoutFormat.Postgres => Sql(SqlDialect.PostgreSql),
                LayoutFormat.SqlServer => Sql(SqlDialect.SqlServer),
                _ => throw new UnreachableException($"{format} is not a text format."),
            };
        }
        catch (NotSupportedException exception)
        {
            throw new UsageException(exception.Message);
        }
    }

    private static RecordLayout FromGuide(string path, bool printsJson)
    {
        using InputFile input = new(path);
        try
        {
            GuideLayout guide = new(GuideTable.Read(input), Path.GetFileNameWithoutExtension(path));
            if (printsJson)
            {
                Screen.Output.Profile.Out.Writer.Write(GuideLayoutFile.Print(guide));
            }

            // Only a layout file has room for comments.
            foreach (GuideNote note in guide.Notes.Where(note => !printsJson || note.Level != NoteLevel.Comment))
            {
                Screen.Error($"{input.Name}: {note}");
            }

            if (guide.Notes.Exists(note => note.Level == NoteLevel.Error))
            {
                throw new FormatException("The table contradicts itself. Correct it, and try again.");
            }

            return RecordLayout.Create(guide.Definition);
        }
        catch (FormatException exception)
        {
            throw new FormatException($"{input.Name}: {exception.Message}", exception);
        }
    }

    private int Run(ParseResult parseResult)
    {
        IAnsiConsole console = Screen.Output;
        string? name = parseResult.GetValue(_name);
        LayoutFormat? format = parseResult.GetValue(_format);
        bool byType = parseResult.GetValue(_tables);
        bool sourceColumns = parseResult.GetValue(_sourceColumns);
        bool isSql = format is LayoutFormat.Sqlite or LayoutFormat.Postgres or LayoutFormat.SqlServer;
        if (sourceColumns && !isSql)
        {
            throw new UsageException("--source-columns needs --as sqlite, postgres or sqlserver.");
        }

        if (byType)
        {
            _layouts.ThrowIfRowsGiven(parseResult, "--tables makes a table of every record type");
            if (!isSql)
            {
                throw new UsageException("--tables needs --as sqlite, postgres or sqlserver.");
            }
        }

        RecordLayout? chosen = _layouts.Layout(parseResult);
        if (parseResult.GetValue(_guide) is { } path)
        {
            if (name is not null || chosen is not null)
            {
                throw new UsageException("Give one layout, by its name or by an option.");
            }

            _layouts.ThrowIfRowsGiven(parseResult, "a guide's table has one record type");
            chosen = FromGuide(path, printsJson: format == LayoutFormat.Json);
            if (format == LayoutFormat.Json)
            {
                return ExitStatus.Success;
            }
        }

        if (name is not null)
        {
            if (chosen is not null)
            {
                throw new UsageException("Give one layout, by its name or by an option.");
            }

            chosen = ReadSettings.WithRows(LayoutOptionSet.Find(name), _layouts.Rows(parseResult));
        }

        if (chosen is null)
        {
            _layouts.ThrowIfRowsGiven(parseResult, "no layout is named");
        }

        if (chosen is null && byType)
        {
            throw new UsageException("--tables is for one layout. Name it.");
        }

        if (chosen is null && format is null)
        {
            console.Write(LayoutTables.List(Layouts.All));
            return ExitStatus.Success;
        }

        if (chosen is null && format is (LayoutFormat.Json or LayoutFormat.CSharp))
        {
            throw new UsageException("A file of that kind holds one layout. Name it.");
        }

        foreach (RecordLayout layout in chosen is null ? Layouts.All : [chosen])
        {
            if (format is null or LayoutFormat.Table)
            {
                LayoutTables.Print(console, layout);
            }
            else
            {
                console.Profile.Out.Writer.Write(ToText(layout, format.Value, byType, sourceColumns));
            }
        }

        return ExitStatus.Success;
    }
}

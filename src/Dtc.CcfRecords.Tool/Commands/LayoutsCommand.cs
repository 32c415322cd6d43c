using System.CommandLine;
using Spectre.Console;

namespace Dtc.CcfRecords.Tool;

internal sealed class LayoutsCommand : Command
{
    private readonly Argument<string?> _name = new("name")
    {
        Description = "The layout to print, or a layout file. Without one, all are listed.",
        Arity = ArgumentArity.ZeroOrOne,
    };
    private readonly Option<LayoutForm?> _as = OptionTypes.Choice<LayoutForm>(
        "--as",
        "Print it as a table, a COBOL copybook, CREATE TABLE, a layout file, or C#."
    );

    private readonly LayoutOptionSet _layouts;

    public LayoutsCommand()
        : base("layouts", "List the layouts, or print one as a table, a copybook, SQL, JSON or C#.")
    {
        Add(_name);
        Add(_as);
        _layouts = new(this);
        SetAction(Run);
    }

    private enum LayoutForm
    {
        Table,
        Copybook,
        Sqlite,
        Postgres,
        SqlServer,
        Json,
        CSharp,
    }

    private static string Print(RecordLayout layout, LayoutForm? form)
    {
        try
        {
            return form switch
            {
                LayoutForm.Copybook => layout.ToCopybook(),
                LayoutForm.Json => layout.ToJson(),
                LayoutForm.CSharp => layout.ToCSharp(),
                LayoutForm.Sqlite => CreateTable.ForSqlite(layout),
                LayoutForm.Postgres => CreateTable.ForPostgres(layout),
                _ => CreateTable.ForSqlServer(layout),
            };
        }
        catch (NotSupportedException cannot)
        {
            throw new UsageException(cannot.Message);
        }
    }

    private int Run(ParseResult call)
    {
        IAnsiConsole console = Screen.Output;
        (string? name, LayoutForm? form) = (call.GetValue(_name), call.GetValue(_as));
        RecordLayout? chosen = _layouts.Layout(call);
        if (name is not null)
        {
            chosen = chosen is null
                ? LayoutOptionSet.Find(name)
                : throw new UsageException("Give one layout, by its name or by an option.");
        }

        if (chosen is null && form is null)
        {
            console.Write(LayoutTables.List(Layouts.All));
            return ExitStatus.Good;
        }

        if (chosen is null && form is LayoutForm.Json or LayoutForm.CSharp)
        {
            throw new UsageException("A file of that kind holds one layout. Name it.");
        }

        foreach (RecordLayout layout in chosen is null ? Layouts.All : [chosen])
        {
            if (form is null or LayoutForm.Table)
            {
                LayoutTables.Print(console, layout);
            }
            else
            {
                console.Profile.Out.Writer.Write(Print(layout, form));
            }
        }

        return ExitStatus.Good;
    }
}

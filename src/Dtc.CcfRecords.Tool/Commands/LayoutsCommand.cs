using System.CommandLine;
using Spectre.Console;

namespace Dtc.CcfRecords.Tool;

internal sealed class LayoutsCommand : Command
{
    private readonly Argument<string?> _name = new("name")
    {
        Description = "The layout to print. Without one, all are listed.",
        Arity = ArgumentArity.ZeroOrOne,
    };
    private readonly Option<LayoutForm?> _as = OptionTypes.Choice<LayoutForm>(
        "--as",
        "Print it as a table, a COBOL copybook, or CREATE TABLE."
    );

    public LayoutsCommand()
        : base("layouts", "List the layouts, or print one as a table, a copybook or SQL.")
    {
        Add(_name);
        Add(_as);
        SetAction(Run);
    }

    private enum LayoutForm
    {
        Table,
        Copybook,
        Sqlite,
        Postgres,
        SqlServer,
    }

    private int Run(ParseResult call)
    {
        IAnsiConsole console = Screen.Output;
        (string? name, LayoutForm? form) = (call.GetValue(_name), call.GetValue(_as));
        if (name is null && form is null)
        {
            console.Write(LayoutTables.List(Layouts.All));
            return ExitStatus.Good;
        }

        foreach (
            RecordLayout layout in name is null
                ? Layouts.All
                :
                [
                    Layouts.Find(name)
                        ?? throw new UsageException($"There is no layout {name}. There are {string.Join(", ", Layouts.All)}."),
                ]
        )
        {
            if (form is null or LayoutForm.Table)
            {
                LayoutTables.Print(console, layout);
                continue;
            }

            console.Profile.Out.Writer.Write(
                form switch
                {
                    LayoutForm.Copybook => layout.ToCopybook(),
                    LayoutForm.Sqlite => CreateTable.ForSqlite(layout),
                    LayoutForm.Postgres => CreateTable.ForPostgres(layout),
                    _ => CreateTable.ForSqlServer(layout),
                }
            );
        }

        return ExitStatus.Good;
    }
}

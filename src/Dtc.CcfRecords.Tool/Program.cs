using System.CommandLine;
using Dtc.CcfRecords.Tool;

WarmUp.Start(args);
RootCommand root = new(
    """
    Converts, validates, compares and writes fixed-width files. DTC's CCF and CF2
    files need no option, and any other needs its copybook or a layout file.

      ccf validate deposits.dat              Is the file good? If not, what now?
      ccf inspect deposits.dat --record 3    What is in this record?
      ccf convert deposits.dat -o out.xlsx   Open it in Excel.

    Exit status: 0 for a good file, 1 for a bad one, 2 for a wrong call or a
    file that cannot be opened or written, 70 for a fault of ccf itself.
    """
)
{
    new ConvertCommand(),
    new ValidateCommand(),
    new InspectCommand(),
    new DiffCommand(),
    new LayoutsCommand(),
    new WriteCommand(),
    new GenerateCommand(),
};

// A file may be named @something, so that does not stand for a file of arguments.
ParseResult call = root.Parse(args.Length == 0 ? ["--help"] : args, new() { ResponseFileTokenReplacer = null });
if (call.Action is System.CommandLine.Invocation.ParseErrorAction)
{
    Screen.Error(string.Join(" ", call.Errors.Select(error => error.Message)));
    Screen.Error(
        $"See 'ccf {(call.CommandResult.Command == root ? "" : call.CommandResult.Command.Name + " ")}--help'."
    );
    return ExitStatus.UsageError;
}

int status = ExitStatus.Of(() => call.Invoke(new() { EnableDefaultExceptionHandler = false }));
return args.Length == 0 ? ExitStatus.UsageError : status;

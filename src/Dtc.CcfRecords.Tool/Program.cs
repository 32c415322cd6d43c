using System.CommandLine;
using System.CommandLine.Invocation;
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
    new MaskCommand(),
};

bool hasArguments = args.Length > 0;
string[] arguments = hasArguments ? args : ["--help"];

// Response files are turned off, because the name of a data file may begin with @.
ParseResult parseResult = root.Parse(arguments, new() { ResponseFileTokenReplacer = null });
if (parseResult.Action is ParseErrorAction)
{
    Command command = parseResult.CommandResult.Command;
    string commandLine = command == root ? "ccf" : $"ccf {command.Name}";
    Screen.Error(string.Join(" ", parseResult.Errors.Select(error => error.Message)));
    Screen.Error($"See '{commandLine} --help'.");
    return ExitStatus.UsageError;
}

int status = ExitStatus.Run(() => parseResult.Invoke(new() { EnableDefaultExceptionHandler = false }));
return hasArguments ? status : ExitStatus.UsageError;

using System.Text;
using Spectre.Console;

namespace Dtc.CcfRecords.Tool;

/// <summary>Console output for people. Text from a file must pass through <see cref="Escape"/>.</summary>
internal static class Screen
{
    // Output that goes to a file or a pipe is not wrapped, so that it can be searched.
    private const int UnwrappedWidth = 1000;

    public static Style Bad => new(Color.Red, decoration: Decoration.Bold);

    public static Style Heading => new(decoration: Decoration.Bold);

    public static UTF8Encoding Utf8 { get; } = new(encoderShouldEmitUTF8Identifier: false);

    /// <summary>Standard output. It is created once, because each instance keeps a file handle open.</summary>
    public static IAnsiConsole Output =>
        field ??= Console.IsOutputRedirected ? CreateRedirectedConsole() : AnsiConsole.Console;

    /// <summary>Prints one line on standard error.</summary>
    public static void Error(string message)
    {
        try
        {
            Console.Error.WriteLine($"ccf: {Escape(message)}");
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            // Standard error cannot be written, but the exit status still reports the failure.
        }
    }

    /// <summary>Escapes control characters, which a terminal could take for commands.</summary>
    public static string Escape(string text) =>
        string.Concat(text.Select(c => char.IsControl(c) ? $"\\x{(int)c:X2}" : c.ToString()));

    /// <summary>Text that is shown literally, and not read as markup or as a terminal escape.</summary>
    public static Text Plain(string text, Style? style = null) => new(Escape(text), style);

    public static void Line(this IAnsiConsole console, string text = "", Style? style = null, int indent = 0)
    {
        if (indent > 0 && !Console.IsOutputRedirected)
        {
            // A Padder also indents the lines that the terminal wraps, and it ends the last line itself.
            console.Write(new Padder(Plain(text, style), new Padding(left: indent, top: 0, right: 0, bottom: 0)));
            return;
        }

        console.Write(Plain(new string(' ', indent) + text, style));
        console.WriteLine();
    }

    public static Table NewTable(params IEnumerable<string> headings)
    {
        Table table = new Table().Border(TableBorder.None);
        foreach (string heading in headings)
        {
            TableColumn column = new(Plain(heading, Heading));
            table.AddColumn(column.Padding(left: 0, top: 0, right: 2, bottom: 0));
        }

        return table;
    }

    /// <summary>Runs the work under a progress bar, if the input is large and standard error is a terminal.</summary>
    public static T WithProgress<T>(InputFile input, Func<T> work) =>
        Console.IsErrorRedirected || !input.IsLarge ? work() : RunWithProgressBar(input, work);

    private static IAnsiConsole CreateRedirectedConsole()
    {
        IAnsiConsole console = AnsiConsole.Create(
            new()
            {
                Ansi = AnsiSupport.No,
                ColorSystem = ColorSystemSupport.NoColors,
                Enrichment = new() { UseDefaultEnrichers = false },
                Out = new AnsiConsoleOutput(new StreamWriter(OutputFile.StandardOutput(), Utf8) { AutoFlush = true }),
            }
        );
        console.Profile.Width = UnwrappedWidth;
        return console;
    }

    private static T RunWithProgressBar<T>(InputFile input, Func<T> work)
    {
        IAnsiConsole console = AnsiConsole.Create(
            new() { Out = new AnsiConsoleOutput(Console.Error), Interactive = InteractionSupport.Yes }
        );
        using SignalCleanup restoreCursor = new(() => console.Cursor.Show());
        return console
            .Progress()
            .AutoClear(true)
            .Columns(
                new TaskDescriptionColumn(),
                new ProgressBarColumn(),
                new PercentageColumn(),
                new RemainingTimeColumn()
            )
            .Start(progress =>
            {
                string description = Markup.Escape(Escape(Path.GetFileName(input.Name)));
                ProgressTask task = progress.AddTask(description, maxValue: 1);
                input.OnProgress = fraction => task.Value = fraction;
                return work();
            });
    }
}

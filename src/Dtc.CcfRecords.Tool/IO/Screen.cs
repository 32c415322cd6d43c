using System.Text;
using Spectre.Console;

namespace Dtc.CcfRecords.Tool;

/// <summary>What people read. Text from a file gets here only through <see cref="Escape"/>.</summary>
internal static class Screen
{
    // Output that goes to a file or a pipe is not wrapped, so that it can be searched.
    private const int UnwrappedWidth = 1000;

    public static Style Bad => new(Color.Red, decoration: Decoration.Bold);

    public static Style Heading => new(decoration: Decoration.Bold);

    public static UTF8Encoding Utf8 { get; } = new(encoderShouldEmitUTF8Identifier: false);

    /// <summary>Standard output. There is only one, since each would keep a file handle open.</summary>
    public static IAnsiConsole Output => field ??= Console.IsOutputRedirected ? Redirected() : AnsiConsole.Console;

    /// <summary>Prints one line on standard error.</summary>
    public static void Error(string message)
    {
        try
        {
            Console.Error.WriteLine($"ccf: {Escape(message)}");
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            // There is nowhere left to say it, but the exit status still tells what happened.
        }
    }

    /// <summary>Escapes control characters, which could steer the terminal.</summary>
    public static string Escape(string text) =>
        string.Concat(text.Select(c => char.IsControl(c) ? $"\\x{(int)c:X2}" : c.ToString()));

    /// <summary>Text that is neither markup nor a terminal escape.</summary>
    public static Text Plain(string text, Style? style = null) => new(Escape(text), style);

    public static void Line(this IAnsiConsole console, string text = "", Style? style = null, int indent = 0)
    {
        console.Write(
            indent > 0 && !Console.IsOutputRedirected
                ? new Padder(Plain(text, style), new(indent, 0, 0, 0))
                : Plain(new string(' ', indent) + text, style)
        );
        if (indent == 0 || Console.IsOutputRedirected)
        {
            console.WriteLine();
        }
    }

    public static Table NewTable(params IEnumerable<string> headings)
    {
        Table table = new Table().Border(TableBorder.None);
        foreach (string heading in headings)
        {
            table.AddColumn(new TableColumn(Plain(heading, new(decoration: Decoration.Bold))).Padding(0, 0, 2, 0));
        }

        return table;
    }

    /// <summary>Runs the work under a progress bar, if it is long and standard error is a terminal.</summary>
    public static T WithProgress<T>(InputFile input, Func<T> work) =>
        Console.IsErrorRedirected || !input.IsLong ? work() : UnderProgressBar(input, work);

    private static IAnsiConsole Redirected()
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

    private static T UnderProgressBar<T>(InputFile input, Func<T> work)
    {
        IAnsiConsole console = AnsiConsole.Create(
            new() { Out = new AnsiConsoleOutput(Console.Error), Interactive = InteractionSupport.Yes }
        );
        using Interruption cursor = new(() => console.Cursor.Show());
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
                ProgressTask task = progress.AddTask(Markup.Escape(Escape(Path.GetFileName(input.Name))), maxValue: 1);
                input.OnProgress = share => task.Value = share;
                return work();
            });
    }
}

using System.Diagnostics;
using System.Globalization;
using System.Reflection;
using BenchmarkDotNet.Attributes;

namespace Dtc.CcfRecords.Benchmarks;

/// <summary>
/// Lets the benchmarks take turns, one call each a round. BenchmarkDotNet finishes one before it starts the next, so on
/// a machine whose speed changes every few seconds its ratios compare the moments as much as the code.
/// </summary>
internal static class Turns
{
    public const int WarmupCalls = 4,
        Rounds = 9;

    /// <summary>The variable that holds the path of this project's assembly as built from release 1.0.0.</summary>
    private const string ReleaseVariable = "CCF_BENCHMARKS_1_0";

    private static readonly Type[] Groups =
    [
        typeof(SideBySide),
        typeof(WideRecords),
        typeof(Processes),
        typeof(EveryLayout),
    ];

    /// <param name="groups">The names of the classes to run, or none for all.</param>
    public static void Run(string[] groups)
    {
        foreach (Type group in Groups.Where(group => groups.Length == 0 || groups.Contains(group.Name)))
        {
            foreach (Form form in Enum.GetValues<Form>())
            {
                Compare($"{group.Name}, {form}", [.. WorkersOf(group, form)]);
            }
        }
    }

    /// <summary>
    /// Answers each line of input with the nanoseconds a record of one call. A benchmark has a process to itself, so that
    /// the runtime optimises for it alone.
    /// </summary>
    public static async Task Serve(Form form, string methodName, string? layout)
    {
        object benchmarks = layout is null
            ? Activator.CreateInstance(Groups.First(group => group.GetMethod(methodName) is not null))!
            : new EveryLayout { Layout = layout };
        benchmarks.GetType().GetProperty(nameof(Form))!.SetValue(benchmarks, form);
        benchmarks.GetType().GetMethod(nameof(SideBySide.Setup))!.Invoke(benchmarks, null);
        MethodInfo method = benchmarks.GetType().GetMethod(methodName)!;
        int records = method.GetCustomAttribute<BenchmarkAttribute>()!.OperationsPerInvoke;
        while (Console.ReadLine() is not null)
        {
            long start = Stopwatch.GetTimestamp();
            object? result = method.Invoke(benchmarks, null);
            await (result as Task ?? Task.CompletedTask);
            Console.WriteLine(
                (result as double? ?? (Stopwatch.GetElapsedTime(start).TotalNanoseconds / records)).ToString(
                    CultureInfo.InvariantCulture
                )
            );
        }
    }

    /// <summary>A worker for each benchmark of a class, the baseline first.</summary>
    private static IEnumerable<Worker> WorkersOf(Type type, Form form)
    {
        bool hasNative = Environment.GetEnvironmentVariable(Processes.NativeVariable) is not null;
        string[] methods =
        [
            .. from method in type.GetMethods()
            let benchmark = method.GetCustomAttribute<BenchmarkAttribute>()
            where benchmark is not null && (hasNative || !method.Name.StartsWith("Native", StringComparison.Ordinal))
            orderby benchmark.Baseline descending
            select method.Name,
        ];
        foreach (
            string[] layout in type == typeof(EveryLayout)
                ? EveryLayout.Names.Select(name => new[] { name })
                :
                [
                    [],
                ]
        )
        {
            foreach (string method in methods)
            {
                yield return new(
                    string.Join(' ', [method, .. layout]),
                    [typeof(Turns).Assembly.Location, "serve", $"{form}", method, .. layout]
                );
            }
        }

        if (type == typeof(SideBySide) && Environment.GetEnvironmentVariable(ReleaseVariable) is { } release)
        {
            yield return new("Library of 1.0.0", [release, "serve", $"{form}", nameof(SideBySide.Library)]);
        }
    }

    private static void Compare(string title, Worker[] workers)
    {
        Worker[] order = [.. workers];
        Random random = new(1);
        for (int round = 0; round < Rounds; round++)
        {
            random.Shuffle(order);
            Array.ForEach(order, worker => worker.Times.Add(worker.Call()));
        }

        Console.WriteLine(
            $"\n{title}: ns a record (fastest, median, slowest), and the median ratio to {workers[0].Name}"
        );
        foreach (Worker worker in workers)
        {
            (List<double> times, double ratio) = (
                worker.Times,
                Median(worker.Times.Zip(workers[0].Times, (own, first) => own / first))
            );
            Console.WriteLine(
                string.Create(
                    CultureInfo.InvariantCulture,
                    $"{worker.Name, -20}{times.Min(), 8:F0}{Median(times), 8:F0}{times.Max(), 8:F0}{ratio, 8:F2}"
                )
            );
            worker.Dispose();
        }
    }

    private static double Median(IEnumerable<double> values) => values.Order().ElementAt(Rounds / 2);

    private sealed class Worker : IDisposable
    {
        private readonly Process _process;

        public Worker(string name, string[] arguments)
        {
            Name = name;
            _process = Process.Start(
                new ProcessStartInfo("dotnet", arguments)
                {
                    RedirectStandardInput = true,
                    RedirectStandardOutput = true,
                }
            )!;
            for (int i = 0; i < WarmupCalls; i++)
            {
                Call();
            }
        }

        public string Name { get; }

        public List<double> Times { get; } = [];

        public double Call()
        {
            _process.StandardInput.WriteLine();
            string answer = _process.StandardOutput.ReadLine()
                ?? throw new InvalidOperationException($"{Name} failed.");
            return double.Parse(answer, CultureInfo.InvariantCulture);
        }

        public void Dispose()
        {
            _process.StandardInput.Close();
            _process.WaitForExit();
            _process.Dispose();
        }
    }
}

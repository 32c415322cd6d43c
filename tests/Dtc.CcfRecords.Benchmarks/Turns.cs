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
    public const int WarmupCalls = 12,
        Rounds = 25;

    public static void Run()
    {
        foreach (Form form in Enum.GetValues<Form>())
        {
            Compare(form, nameof(SideBySide), [.. MethodsOf<SideBySide>().Select(method => new[] { method })]);
            Compare(
                form,
                nameof(EveryLayout),
                [.. EveryLayout.Names.SelectMany(_ => MethodsOf<EveryLayout>(), (layout, method) => new[] { method, layout })]
            );
        }
    }

    /// <summary>
    /// Answers each line of input with the nanoseconds a record of one call. A benchmark has a process to itself, so that
    /// the runtime optimises for it alone.
    /// </summary>
    public static async Task Serve(Form form, string methodName, string? layout)
    {
        object benchmarks = layout is null ? new SideBySide { Form = form } : new EveryLayout { Form = form, Layout = layout };
        benchmarks.GetType().GetMethod(nameof(SideBySide.Setup))!.Invoke(benchmarks, null);
        MethodInfo method = benchmarks.GetType().GetMethod(methodName)!;
        int records = method.GetCustomAttribute<BenchmarkAttribute>()!.OperationsPerInvoke;
        while (Console.ReadLine() is not null)
        {
            long start = Stopwatch.GetTimestamp();
            await (method.Invoke(benchmarks, null) as Task ?? Task.CompletedTask);
            Console.WriteLine((Stopwatch.GetElapsedTime(start).TotalNanoseconds / records).ToString(CultureInfo.InvariantCulture));
        }
    }

    /// <summary>The benchmarks of a class, the baseline first.</summary>
    private static IEnumerable<string> MethodsOf<T>() =>
        from method in typeof(T).GetMethods()
        let benchmark = method.GetCustomAttribute<BenchmarkAttribute>()
        where benchmark is not null
        orderby benchmark.Baseline descending
        select method.Name;

    private static void Compare(Form form, string title, string[][] cases)
    {
        Worker[] workers = [.. cases.Select(arguments => new Worker(form, arguments))];
        Worker[] order = [.. workers];
        Random random = new(1);
        for (int round = 0; round < Rounds; round++)
        {
            random.Shuffle(order);
            Array.ForEach(order, worker => worker.Times.Add(worker.Call()));
        }

        Console.WriteLine($"\n{title}, {form}: ns a record (fastest, median, slowest), and the median ratio to {workers[0].Name}");
        foreach (Worker worker in workers)
        {
            (List<double> times, double ratio) = (worker.Times, Median(worker.Times.Zip(workers[0].Times, (own, first) => own / first)));
            Console.WriteLine(
                string.Create(
                    CultureInfo.InvariantCulture,
                    $"{worker.Name,-20}{times.Min(),8:F0}{Median(times),8:F0}{times.Max(),8:F0}{ratio,8:F2}"
                )
            );
            worker.Dispose();
        }
    }

    private static double Median(IEnumerable<double> values) => values.Order().ElementAt(Rounds / 2);

    private sealed class Worker : IDisposable
    {
        private readonly Process _process;

        public Worker(Form form, string[] arguments)
        {
            Name = string.Join(' ', arguments);
            _process = Process.Start(
                new ProcessStartInfo("dotnet", [typeof(Turns).Assembly.Location, "serve", form.ToString(), .. arguments])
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
            string answer = _process.StandardOutput.ReadLine() ?? throw new InvalidOperationException($"{Name} failed.");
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

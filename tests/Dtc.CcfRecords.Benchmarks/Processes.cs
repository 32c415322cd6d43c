using System.Diagnostics;
using System.Globalization;
using BenchmarkDotNet.Attributes;
using Dtc.CcfRecords.TestSupport;

namespace Dtc.CcfRecords.Benchmarks;

/// <summary>A million DEPOTF records in a new process each time. The tools' times include their start-up.</summary>
public class Processes
{
    /// <summary>The variable that holds the path of a native build of the tool.</summary>
    public const string NativeVariable = "CCF_NATIVE";

    internal const int Records = 1_000_000;
    private static readonly string Tool = Repository.Program("src/Dtc.CcfRecords.Tool", "ccf");
    private string _path = "";

    [ParamsAllValues]
    public Form Form { get; set; }

    /// <summary>Reads a file as the first thing that a process does, and prints the nanoseconds a record from before it is opened.</summary>
    public static void ReadOnce(string way, string path)
    {
        long start = Stopwatch.GetTimestamp();
        _ = way == nameof(SideBySide.Columns) ? SideBySide.SumColumns(path) : SideBySide.SumTyped(path);
        Console.WriteLine(
            (Stopwatch.GetElapsedTime(start).TotalNanoseconds / Records).ToString(CultureInfo.InvariantCulture)
        );
    }

    [GlobalSetup]
    public void Setup() => _path = SyntheticFiles.Get(Layouts.Depotf, Form, Records);

    [Benchmark(Baseline = true, OperationsPerInvoke = Records)]
    public void Iconv() =>
        Run("iconv", "-f", Form == Form.AsciiLines ? "LATIN1" : "IBM037", "-t", "UTF-8", _path, "-o", "/dev/null");

    [Benchmark(OperationsPerInvoke = Records)]
    public void ConvertToCsv() => Run("dotnet", Tool, "convert", _path, "-o", "/dev/null");

    [Benchmark(OperationsPerInvoke = Records)]
    public void Validate() => Run("dotnet", Tool, "validate", _path);

    [Benchmark(OperationsPerInvoke = Records)]
    public void NativeConvertToCsv() => Run(Native(), "convert", _path, "-o", "/dev/null");

    [Benchmark(OperationsPerInvoke = Records)]
    public void NativeValidate() => Run(Native(), "validate", _path);

    /// <summary>A benchmark that returns a double has timed itself.</summary>
    [Benchmark(OperationsPerInvoke = Records)]
    public double FirstTyped() => First(nameof(SideBySide.Library));

    [Benchmark(OperationsPerInvoke = Records)]
    public double FirstColumns() => First(nameof(SideBySide.Columns));

    [Benchmark(OperationsPerInvoke = Records)]
    public long WarmTyped() => SideBySide.SumTyped(_path);

    [Benchmark(OperationsPerInvoke = Records)]
    public long WarmColumns() => SideBySide.SumColumns(_path);

    private static string Native() =>
        Environment.GetEnvironmentVariable(NativeVariable)
        ?? throw new InvalidOperationException($"Set {NativeVariable} to a native build of ccf.");

    internal static string Run(string program, params string[] arguments)
    {
        using Process process = Process.Start(
            new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true }
        )!;
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0 ? output : throw new InvalidOperationException($"{program} failed.");
    }

    private double First(string way) =>
        double.Parse(
            Run("dotnet", typeof(Processes).Assembly.Location, "once", way, _path),
            CultureInfo.InvariantCulture
        );
}

using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using Dtc.CcfRecords.Benchmarks;

if (args is ["scale"])
{
    return ScaleCheck.Run();
}

if (args is ["ratios", ..])
{
    Ratios.Run(args.ElementAtOrDefault(1) ?? "");
    return 0;
}

if (args is ["once", string way, string path])
{
    Processes.ReadOnce(way, path);
    return 0;
}

if (args is ["serve", string form, string method, .. string[] layout])
{
    await Turns.Serve(Enum.Parse<Form>(form), method, layout.SingleOrDefault());
    return 0;
}

// One call reads a whole file, so a few calls warm everything up. The many iterations are against a noisy machine.
Job job = Job
    .Default.WithInvocationCount(1)
    .WithUnrollFactor(1)
    .WithWarmupCount(Turns.WarmupCalls)
    .WithIterationCount(Turns.Rounds);
ManualConfig config = DefaultConfig
    .Instance.AddJob(job)
    .AddDiagnoser(MemoryDiagnoser.Default)
    .AddColumn(BenchmarkDotNet.Columns.StatisticColumn.Median)
    .WithBuildTimeout(TimeSpan.FromMinutes(10));
try
{
    if (args is ["turns", .. string[] groups])
    {
        Turns.Run(groups);
        return 0;
    }

    return BenchmarkSwitcher
        .FromAssembly(typeof(Checksum).Assembly)
        .Run(args.Length > 0 ? args : ["--filter", "*"], config)
        .All(summary => !summary.HasCriticalValidationErrors && summary.Reports.All(report => report.Success))
        ? 0
        : 1;
}
finally
{
    Directory.CreateDirectory(SyntheticFiles.Folder).Delete(recursive: true);
}

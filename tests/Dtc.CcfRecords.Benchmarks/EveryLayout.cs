using BenchmarkDotNet.Attributes;

namespace Dtc.CcfRecords.Benchmarks;

/// <summary>Records of each built-in layout from a file, every field decoded. Times are per record.</summary>
public class EveryLayout
{
    private const int Records = 250_000;

    private string _path = "";

    public static IEnumerable<string> Names => Layouts.All.Select(layout => layout.Name);

    [ParamsSource(nameof(Names))]
    public string Layout { get; set; } = "";

    [ParamsAllValues]
    public Form Form { get; set; }

    [GlobalSetup]
    public void Setup() => _path = SyntheticFiles.Get(Layouts.Find(Layout)!, Form, Records);

    [Benchmark(Baseline = true, OperationsPerInvoke = Records)]
    public long Read()
    {
        using CcfFileReader file = CcfFile.Open(_path);
        while (file.Read()) { }

        return file.RecordCount;
    }
}

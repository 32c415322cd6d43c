using BenchmarkDotNet.Attributes;

namespace Dtc.CcfRecords.Benchmarks;

/// <summary>Long records against DEPOTF. Times are per record.</summary>
public class WideRecords
{
    private const int Records = 250_000;
    private readonly WideLayout _typed = new();
    private readonly RecordLayout _fromFile = RecordLayout.FromJson(new WideLayout().ToJson());
    private string _wide = "",
        _dtfpart = "",
        _depotf = "";

    [ParamsAllValues]
    public Form Form { get; set; }

    [GlobalSetup]
    public void Setup()
    {
        (_wide, _dtfpart) = (
            SyntheticFiles.Get(_typed, Form, Records),
            SyntheticFiles.Get(Layouts.Dtfpart, Form, Records)
        );
        _depotf = SyntheticFiles.Get(Layouts.Depotf, Form, 4 * Records);
    }

    [Benchmark(Baseline = true, OperationsPerInvoke = 4 * Records)]
    public long DepotfTyped() => Count(_depotf, Layouts.Depotf);

    [Benchmark(OperationsPerInvoke = Records)]
    public long WideTyped() => Count(_wide, _typed);

    [Benchmark(OperationsPerInvoke = Records)]
    public long DtfpartTyped() => Count(_dtfpart, Layouts.Dtfpart);

    [Benchmark(OperationsPerInvoke = Records)]
    public long WideColumns()
    {
        using CcfFileReader file = CcfFile.Open(_wide, _fromFile);
        return file.ReadBatches().Sum(batch => (long)batch.Count);
    }

    [Benchmark(OperationsPerInvoke = Records)]
    public long WideBareRead() => SyntheticFiles.ReadBytes(_wide);

    private static long Count(string path, RecordLayout layout)
    {
        using CcfFileReader file = CcfFile.Open(path, layout);
        while (file.Read()) { }
        return file.RecordCount;
    }
}

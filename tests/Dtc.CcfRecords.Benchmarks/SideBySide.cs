using BenchmarkDotNet.Attributes;
using Dtc.CcfRecords.TestSupport;

namespace Dtc.CcfRecords.Benchmarks;

/// <summary>A million DEPOTF records from a file, every field decoded, in each way. Times are per record.</summary>
public class SideBySide
{
    private const int Records = 1_000_000;

    private readonly OwnDepotfLayout _ownLayout = new();
    private string _path = "",
        _tenthPath = "";
    private long _checksum;
    private DepotfRecord[] _some = [];

    [ParamsAllValues]
    public Form Form { get; set; }

    [GlobalSetup]
    public void Setup()
    {
        (_path, _tenthPath) = (
            SyntheticFiles.Get(Layouts.Depotf, Form, Records),
            SyntheticFiles.Get(Layouts.Depotf, Form, Records / 10)
        );
        _checksum = Sum(Peers.Substring(File.OpenRead(_path), Form));

        // The checksum is light, so that it is not what is timed. Here every value is compared in full.
        IReadOnlyList<DepotfRecord> expected = CcfFile.ReadAll(_tenthPath, Layouts.Depotf);
        _some = [.. expected.Take(10_000)];
        if (
            !new[]
            {
                Deposit.ReadAll(_tenthPath),
                Peers.Substring(File.OpenRead(_tenthPath), Form),
                Peers.FileHelpers(File.OpenRead(_tenthPath), Form),
            }.All(peer => peer.Select(deposit => deposit.ToRecord()).SequenceEqual(expected))
        )
        {
            throw new InvalidOperationException("The peers decode other values than the library.");
        }
    }

    [Benchmark(Baseline = true, OperationsPerInvoke = Records)]
    public long Library() => Checked(Sum(_path, Layouts.Depotf));

    [Benchmark(OperationsPerInvoke = Records)]
    public async Task<long> LibraryAsync()
    {
        await using CcfFileReader<DepotfRecord> file = await CcfFile.OpenAsync(_path, Layouts.Depotf);
        long sum = 0;
        while (await file.ReadAsync())
        {
            sum += Checksum.Of(in file.Current);
        }

        return Checked(sum);
    }

    [Benchmark(OperationsPerInvoke = Records)]
    public long Columns() => Checked(SumColumns(_path));

    [Benchmark(OperationsPerInvoke = Records)]
    public long ColumnsOnEveryCore()
    {
        using CcfFileReader file = CcfFile.Open(_path);
        return Checked(file.ReadBatches(Checksum.Of).Aggregate((sum, more) => sum + more));
    }

    /// <summary>Into a file in the operating system's cache, as the others read from one.</summary>
    [Benchmark(OperationsPerInvoke = Records)]
    public void Writing()
    {
        FileStream stream = new(_path + ".out", FileMode.OpenOrCreate, FileAccess.Write, FileShare.None, bufferSize: 1);
        using CcfFileWriter<DepotfRecord> writer = CcfFile.Create(
            stream,
            Layouts.Depotf,
            null,
            SyntheticFiles.OptionsFor(Form)
        );
        for (int i = 0; i < Records; i++)
        {
            writer.Write(_some[i % _some.Length]);
        }

        writer.Complete();
    }

    [Benchmark(OperationsPerInvoke = Records)]
    public long OwnLayout() => Checked(Sum(_path, _ownLayout));

    [Benchmark(OperationsPerInvoke = Records / 10)]
    public long LibraryOnATenth() => Sum(_tenthPath, Layouts.Depotf);

    [Benchmark(OperationsPerInvoke = Records)]
    public long Classes()
    {
        using CcfFileReader file = CcfFile.Open(_path, Deposit.Layout);
        return Checked(Sum(Deposit.Read(file)));
    }

    [Benchmark(OperationsPerInvoke = Records)]
    public long Substring() => Checked(Sum(Peers.Substring(File.OpenRead(_path), Form)));

    [Benchmark(OperationsPerInvoke = Records)]
    public long FileHelpers() => Checked(Sum(Peers.FileHelpers(File.OpenRead(_path), Form)));

    [Benchmark(OperationsPerInvoke = Records)]
    public long BareRead() => SyntheticFiles.ReadBytes(_path);

    internal static long SumTyped(string path) => Sum(path, Layouts.Depotf);

    internal static long SumColumns(string path)
    {
        using CcfFileReader file = CcfFile.Open(path);
        return file.ReadBatches().Aggregate(0L, (sum, batch) => sum + Checksum.Of(batch));
    }

    private static long Sum(string path, RecordLayout<DepotfRecord> layout)
    {
        using CcfFileReader<DepotfRecord> file = CcfFile.Open(path, layout);
        long sum = 0;
        while (file.Read())
        {
            sum += Checksum.Of(in file.Current);
        }

        return sum;
    }

    internal static long Sum(IEnumerable<Deposit> deposits)
    {
        long sum = 0;
        foreach (Deposit deposit in deposits)
        {
            sum += Checksum.Of(deposit);
        }

        return sum;
    }

    private long Checked(long sum) =>
        sum == _checksum ? sum : throw new InvalidOperationException("The checksum differs.");
}

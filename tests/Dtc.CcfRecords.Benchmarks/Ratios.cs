using System.Data.Common;
using System.Diagnostics;
using System.Globalization;
using Dtc.CcfRecords.Testing;
using Dtc.CcfRecords.TestSupport;

namespace Dtc.CcfRecords.Benchmarks;

/// <summary>A quick comparison of pairs of ways to read, in one process, on ASCII lines in memory.</summary>
internal static class Ratios
{
    private const int Records = 100_000;

    // This is long enough for the runtime to finish optimising both ways.
    private static readonly TimeSpan TimePerPair = TimeSpan.FromSeconds(3);

    private static string _filter = "";

    /// <param name="filter">Text that the name of a pair must have, or nothing for all pairs.</param>
    public static void Run(string filter)
    {
        _filter = filter;
        Console.WriteLine("The fastest round of each, in ns and allocated bytes a record of the file.");
        Console.WriteLine($"{"A / B", -48}{"A ns", 8}{"B ns", 8}{"A / B", 8}{"A bytes", 9}{"B bytes", 9}");
        foreach (RecordLayout layout in Layouts.All)
        {
            byte[] bytes = SyntheticFiles.GetBytes(layout, Form.AsciiLines, Records);
            Compare($"{layout.Name} by columns / typed", () => Columns(bytes, layout), () => Typed(bytes));
        }

        byte[] deposits = SyntheticFiles.GetBytes(Layouts.Depotf, Form.AsciiLines, Records);
        string quotesPath = Repository.Path("tests", "Dtc.CcfRecords.Benchmarks", "quotes.json");
        RecordLayout quotes = RecordLayout.FromFile(quotesPath);
        RecordLayout ach = RecordLayout.FromFile(Repository.Path("samples", "layouts", "ach.json"));
        CompareWithDeposits("Quotes", quotes, deposits);
        CompareWithDeposits("Quotes as rows of Quote", quotes.WithRows("Quote"), deposits);
        CompareWithDeposits("ACH as rows of Entry", ach.WithRows("Entry"), deposits);

        long checksum = SumTyped(deposits);
        long Checked(long sum) => sum == checksum ? sum : throw new InvalidOperationException("The checksum differs.");
        Compare("DEPOTF GetValues / typed", () => GetValues(deposits), () => Typed(deposits));
        Compare(
            "DEPOTF Substring / typed",
            () => Checked(SideBySide.Sum(Peers.Substring(new MemoryStream(deposits), Form.AsciiLines))),
            () => Checked(SumTyped(deposits))
        );
        Compare(
            "DEPOTF FileHelpers / classes",
            () => Checked(SideBySide.Sum(Peers.FileHelpers(new MemoryStream(deposits), Form.AsciiLines))),
            () => Checked(SumClasses(deposits))
        );
        CompareForms(deposits);
        CompareColdStart();
        CompareParquet(quotes, quotesPath);
    }

    private static void CompareForms(byte[] deposits)
    {
        byte[] ebcdic = SyntheticFiles.GetBytes(Layouts.Depotf, Form.EbcdicFixed, Records);
        Compare("DEPOTF typed, EBCDIC / ASCII", () => Typed(ebcdic), () => Typed(deposits));
        Compare(
            "DEPOTF Read() by a layout file / typed",
            () => ReadAll(CcfFile.Open(new MemoryStream(deposits), RecordLayout.FromJson(Layouts.Depotf.ToJson()))),
            () => Typed(deposits)
        );

        byte[] tenTimes = SyntheticFiles.GetBytes(Layouts.Depotf, Form.AsciiLines, 10 * Records);
        Compare("DEPOTF typed, ten times the records", () => Typed(tenTimes), () => Typed(deposits), 10 * Records);
    }

    /// <summary>The new process times itself, so that the runtime's own start is left out.</summary>
    private static void CompareColdStart()
    {
        Processes processes = new() { Form = Form.AsciiLines };
        processes.Setup();
        Compare(
            "DEPOTF first million / warm million",
            () => new Round(processes.FirstTyped(), Bytes: 0),
            () => Measure(processes.WarmTyped, Processes.Records)
        );
    }

    private static void CompareParquet(RecordLayout quotes, string layoutPath)
    {
        if (Environment.GetEnvironmentVariable(Processes.NativeVariable) is not { } native)
        {
            return;
        }

        string input = Path.Combine(SyntheticFiles.Folder, "quotes.dat");
        string output = Path.Combine(SyntheticFiles.Folder, "quotes.parquet");
        if (!File.Exists(input))
        {
            Processes.Run(native, "generate", "--layout", layoutPath, "--records", $"{Processes.Records}", "-o", input);
        }

        long Convert(Action write)
        {
            File.Delete(output);
            write();
            return new FileInfo(output).Length;
        }

        Compare(
            "Quotes to Parquet, DuckDB / native ccf",
            () => Measure(() => Convert(() => DuckDbPeer.Convert(quotes, input, output)), Processes.Records),
            () =>
                Measure(
                    () =>
                        Convert(() =>
                            Processes.Run(
                                native,
                                "convert",
                                input,
                                "--layout",
                                layoutPath,
                                "--rows",
                                "Quote",
                                "-o",
                                output
                            )
                        ),
                    Processes.Records
                ),
            minimumRounds: 3
        );
    }

    private static void CompareWithDeposits(string name, RecordLayout layout, byte[] deposits)
    {
        byte[] bytes = TestData.ToBytes(layout, Records);
        Compare(
            $"{name} / DEPOTF, by columns",
            () => Columns(bytes, layout),
            () => Columns(deposits, Layouts.Depotf),
            firstRecords: bytes.AsSpan().Count((byte)'\n')
        );
    }

    private static void Compare(string name, Func<long> first, Func<long> second, int firstRecords = Records) =>
        Compare(name, () => Measure(first, firstRecords), () => Measure(second, Records));

    /// <summary>The two take turns, so that a busy moment of the machine slows both.</summary>
    private static void Compare(string name, Func<Round> first, Func<Round> second, int minimumRounds = 7)
    {
        if (!name.Contains(_filter, StringComparison.OrdinalIgnoreCase))
        {
            return;
        }

        List<Round> firstRounds = [];
        List<Round> secondRounds = [];
        Stopwatch clock = Stopwatch.StartNew();
        while (firstRounds.Count < minimumRounds || clock.Elapsed < TimePerPair)
        {
            firstRounds.Add(first());
            secondRounds.Add(second());
        }

        Round a = firstRounds.MinBy(round => round.Nanoseconds);
        Round b = secondRounds.MinBy(round => round.Nanoseconds);
        double ratio = a.Nanoseconds / b.Nanoseconds;
        Console.WriteLine(
            string.Create(
                CultureInfo.InvariantCulture,
                $"{name, -48}{a.Nanoseconds, 8:F1}{b.Nanoseconds, 8:F1}{ratio, 8:F2}{a.Bytes, 9:F0}{b.Bytes, 9:F0}"
            )
        );
    }

    private static Round Measure(Func<long> read, double records)
    {
        long allocated = GC.GetAllocatedBytesForCurrentThread();
        long start = Stopwatch.GetTimestamp();
        read();
        TimeSpan time = Stopwatch.GetElapsedTime(start);
        return new(time.TotalNanoseconds / records, (GC.GetAllocatedBytesForCurrentThread() - allocated) / records);
    }

    private static long Columns(byte[] bytes, RecordLayout layout)
    {
        using CcfFileReader file = CcfFile.Open(new MemoryStream(bytes), layout);
        return file.ReadBatches().Sum(batch => (long)batch.Count);
    }

    // The header names a built-in layout, so the reader is a typed one.
    private static long Typed(byte[] bytes) => ReadAll(CcfFile.Open(new MemoryStream(bytes)));

    private static long ReadAll(CcfFileReader reader)
    {
        using CcfFileReader file = reader;
        while (file.Read()) { }

        return file.RecordCount;
    }

    private static long GetValues(byte[] bytes)
    {
        using DbDataReader reader = CcfFile.OpenDataReader(new MemoryStream(bytes));
        object[] values = new object[reader.FieldCount];
        long count = 0;
        while (reader.Read())
        {
            count += reader.GetValues(values);
        }

        return count;
    }

    private static long SumTyped(byte[] bytes)
    {
        using CcfFileReader<DepotfRecord> file = CcfFile.Open(new MemoryStream(bytes), Layouts.Depotf);
        long sum = 0;
        while (file.Read())
        {
            sum += Checksum.Of(in file.Current);
        }

        return sum;
    }

    private static long SumClasses(byte[] bytes)
    {
        using CcfFileReader file = CcfFile.Open(new MemoryStream(bytes), Deposit.Layout);
        return SideBySide.Sum(Deposit.Read(file));
    }

    private readonly record struct Round(double Nanoseconds, double Bytes);
}

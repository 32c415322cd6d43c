using System.Globalization;

namespace Dtc.CcfRecords.EndToEndTests;

/// <summary>The code that the manual shows. <see cref="ManualTests"/> holds the two together.</summary>
public sealed class Examples : IDisposable
{
    private readonly StringWriter _printed = new(CultureInfo.InvariantCulture);
    private readonly TextWriter _console = Console.Out;

    public Examples()
    {
        Console.SetOut(_printed);
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
    }

    private string Printed => _printed.ToString();

    public void Dispose()
    {
        Console.SetOut(_console);
        _printed.Dispose();
    }

    [Fact]
    public void Read_a_file()
    {
        using CcfFileReader<DepotfRecord> file = CcfFile.Open("deposits.dat", Layouts.Depotf);
        Console.WriteLine($"Deposits of {file.Header?.CreationDate:yyyy-MM-dd}");

        decimal total = 0;
        while (file.Read()) // false only once the trailer and the counts have been checked
        {
            total += file.Current.OutTransferQuantity;
        }

        Console.WriteLine($"{file.RecordCount} records, {total} shares");
        Printed.Should().ContainAll("Deposits of 2026-03-02", "12 records, 170365767923.82461 shares");
    }

    [Fact]
    public void Read_all()
    {
        IReadOnlyList<DepotfRecord> deposits = CcfFile.ReadAll("deposits.dat", Layouts.Depotf);
        DepotfRecord[] ours = deposits.Where(deposit => deposit.Participant == "9205").ToArray();
        ours.Single().Cusip.ToString().Should().Be("29730M065");
    }

    [Fact]
    public async Task Read_async()
    {
        (Stream stream, CancellationToken cancellationToken) = (File.OpenRead("deposits.dat"), default);
        await using CcfFileReader file = await CcfFile.OpenAsync(stream, cancellationToken: cancellationToken);
        if (file is CcfFileReader<DepotfRecord> deposits)
        {
            await foreach (DepotfRecord deposit in deposits.ReadRecordsAsync(cancellationToken))
            {
                Console.WriteLine(deposit.Cusip);
            }
        }

        Printed.Should().StartWith("29730M065");
    }

    [Fact]
    public void Allow_rejects()
    {
        string path = Repository.CorpusFile("bad-records/february-30");
        var options = new CcfReadOptions
        {
            ExpectedCreationDate = new DateTime(2026, 3, 2),
            MaxRejectedRecords = 10,
            OnRejected = (diagnostic, bytes) => Console.WriteLine(diagnostic.Message),
        };
        IReadOnlyList<DepotfRecord> good = CcfFile.ReadAll(path, Layouts.Depotf, options);
        (good.Count, Printed.Contains("record 3", StringComparison.Ordinal)).Should().Be((11, true));
    }

    [Fact]
    public void One_record()
    {
        DtfrdiRecord issue = Layouts.Dtfrdi.Read("  037833100               E0000010000000002501");
        bool allowed = issue.AllowsQuantity(1500); // true: 1,000 and two steps of 250
        allowed.Should().BeTrue();

        string line = Layouts.Dtfrdi.WriteString(new DtfrdiRecord { Cusip = "037833100", MinimumQuantity = 1000 });
        line.Should().Be("  037833100               N0000010000000000000");
    }

    [Fact]
    public void Write_a_file()
    {
        var header = new ControlRecord { SignOnId = "G123", CreationDate = new DateTime(2026, 3, 2) };
        var form = new CcfWriteOptions { Encoding = CcfEncoding.Ebcdic037, Framing = CcfFraming.Fixed };
        using (CcfFileWriter<DepotfRecord> writer = CcfFile.Create("test.dat", Layouts.Depotf, header, form))
        {
            writer.Write(
                new DepotfRecord
                {
                    Participant = "352",
                    Cusip = "037833100",
                    InTransferQuantity = 12.5m,
                }
            );
            writer.Complete();
        }

        CcfFile.ReadAll("test.dat", Layouts.Depotf).Single().InTransferQuantity.Should().Be(12.5m);
    }
}

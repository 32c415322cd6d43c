using System.Diagnostics;
using System.Diagnostics.Metrics;
using System.IO.Compression;

namespace Dtc.CcfRecords.Tests;

/// <summary>Gzip, memory, and what monitoring hears of a file.</summary>
public class InputTests
{
    private static readonly SimpleFile Deposits = new(Count: 3000);

    [Theory]
    [InlineData(0, int.MaxValue)]
    [InlineData(0, 1)]
    [InlineData(5000, 777)]
    public async Task Gzip_is_read_with_any_zeros_after_it(int zeros, int readSize)
    {
        byte[] bytes = [.. Packed(Deposits.ToBytes()), .. new byte[zeros]];
        Outcome.Of(new TestStream(bytes, () => readSize)).ShouldBe(Deposits.Expected);
        (await Outcome.OfAsync(new TestStream(bytes, () => readSize), null, new())).ShouldBe(Deposits.Expected);
    }

    [Fact]
    public void Gzip_that_is_cut_damaged_or_appended_to_never_reads_as_good_with_other_records()
    {
        SimpleFile bare = Deposits with { Envelope = CcfEnvelope.None, Count = 40 };
        byte[] bytes = Packed(bare.ToBytes());

        // The last two bytes are the zeros of the stated length.
        for (int length = 3; length < bytes.Length - 2; length++)
        {
            Outcome
                .Of([.. bytes.Take(length)], Layouts.Depotf)
                .Failure.Should()
                .NotBeNull($"it is cut to {length} of {bytes.Length} bytes");
        }

        Outcome.Of([.. bytes, .. Bytes.Of("more")], Layouts.Depotf).ShouldFail(CcfCode.DataAfterTrailer);
        Outcome.Of([.. bytes, 0, 0, .. bytes], Layouts.Depotf).ShouldFail(CcfCode.DataAfterTrailer);
        Outcome joined = Outcome.Of([.. bytes, .. Packed((bare with { First = 1 }).ToBytes())], Layouts.Depotf);
        Assert.True(joined.Records.Count == 80 || joined.Failure is not null);
        bytes[bytes.Length / 2] ^= 1;
        Outcome.Of(bytes, Layouts.Depotf).Failure.Should().NotBeNull();
    }

    [Fact]
    public void A_part_of_an_array_is_a_file()
    {
        byte[] bytes = [1, 2, .. new SimpleFile().ToBytes(), 3];
        CcfFile
            .ReadAll(bytes.AsMemory(2, bytes.Length - 3), Layouts.Depotf)
            .Select(record => Outcome.Spell(record))
            .Should()
            .Equal(new SimpleFile().Expected);
    }

    [Fact]
    public void Monitoring_hears_of_each_file_once()
    {
        // Other tests read files at the same time, so the layout has a name of its own.
        RecordLayout layout = RecordLayout.FromCopybook("01 HEARD. 05 A PIC 99.");
        List<string> heard = [];
        void Hear(string name, object value, IEnumerable<KeyValuePair<string, object?>> tags)
        {
            if (tags.Any(tag => tag.Value is "HEARD"))
            {
                heard.Add($"{tags.Single(tag => tag.Key == "ccf.outcome").Value} {name} {value}");
            }
        }

        using MeterListener meters = new()
        {
            InstrumentPublished = (instrument, listener) =>
                Array.ForEach(
                    instrument.Meter.Name == "Dtc.CcfRecords" ? [instrument] : Array.Empty<Instrument>(),
                    one => listener.EnableMeasurementEvents(one)
                ),
        };
        meters.SetMeasurementEventCallback<long>(
            (instrument, value, tags, _) => Hear(instrument.Name, value, tags.ToArray())
        );
        meters.SetMeasurementEventCallback<double>(
            (instrument, value, tags, _) => Hear(instrument.Name, value >= 0, tags.ToArray())
        );
        meters.Start();
        using ActivityListener activities = new()
        {
            ShouldListenTo = source => source.Name == "Dtc.CcfRecords",
            Sample = (ref _) => ActivitySamplingResult.AllData,
            ActivityStopped = activity => Hear(activity.OperationName, activity.Status, activity.TagObjects),
        };
        ActivitySource.AddActivityListener(activities);

        Table.Of("01\nxx\n03\n", layout, new() { MaxRejectedRecords = 1 });
        heard
            .Should()
            .Equal(
                "Good ccf.files 1",
                "Good ccf.records 2",
                "Good ccf.rejects 1",
                "Good ccf.bytes 9",
                "Good ccf.duration True",
                "Good ccf.read Unset"
            );
        heard.Clear();
        Table.Of("01\nxx\n03\n", layout);
        Table.Of("", layout);
        CcfFile.Open(Bytes.Of("01\n02\n"), layout).Dispose();
        heard
            .Where(line => line.Contains("ccf.read"))
            .Should()
            .Equal("InvalidNumber ccf.read Error", "EmptyFile ccf.read Error", "Unfinished ccf.read Unset");
    }

    [Theory]
    [InlineData("bad-files/no-trailer-lines", true)]
    [InlineData("bad-records/bad-flag", false)]
    public void A_diagnostic_says_whether_fetching_again_may_help(string name, bool mayHelp) =>
        CorpusCase.All[name].Read().Failure.IsWorthRetrying.Should().Be(mayHelp);

    private static byte[] Packed(byte[] bytes)
    {
        using MemoryStream packed = new();
        using (GZipStream gzip = new(packed, CompressionMode.Compress))
        {
            gzip.Write(bytes, 0, bytes.Length);
        }

        return packed.ToArray();
    }
}

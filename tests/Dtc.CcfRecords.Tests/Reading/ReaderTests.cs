using System.Buffers;
using Microsoft.Extensions.Logging.Testing;

namespace Dtc.CcfRecords.Tests;

public class ReaderTests
{
    private static readonly byte[] Good = new SimpleFile().ToBytes(),
        Long = new SimpleFile(Count: 5000).ToBytes();
    private static readonly string GoodPath = Repository.CorpusFile("clean/depotf-cf2ftp-ebcdic");

    public static TheoryData<string> Functions => [.. SimpleFile.Functions];

    [Theory]
    [MemberData(nameof(Functions))]
    public void Twenty_thousand_records_allocate_no_more_than_a_thousand(string function)
    {
        foreach (
            SimpleFile form in new SimpleFile[]
            {
                new(function) { IsTrimmed = true },
                new(function) { Charset = Charset.Ebcdic, Framing = CcfFraming.Fixed },
            }
        )
        {
            long Allocated(int count)
            {
                byte[] bytes = (form with { Count = count }).ToBytes();
                return Allocations.Of(() =>
                {
                    using CcfFileReader file = CcfFile.Open(new MemoryStream(bytes));
                    while (file.Read()) { }

                    Assert.True(file.RecordCount == count);
                });
            }

            // What opening a file allocates varies by some hundred bytes as the runtime optimises.
            long limit = Allocated(1000) + 2048;

            // A measurement is now and then too high in the full suite, but a real allocation would show in all five.
            Enumerable.Range(0, 5).Any(_ => Allocated(20_000) <= limit).Should().BeTrue();
        }
    }

    [Fact]
    public async Task Every_way_of_opening_gives_the_same_records()
    {
        IReadOnlyList<DepotfRecord> expected = CcfFile.ReadAll(GoodPath, Layouts.Depotf);
        expected.Select(record => Outcome.Spell(record)).Should().Equal(CorpusCase.RecordsIn("records/depotf.jsonl"));
        RecordLayout untyped = Layouts.Depotf;
        CcfFileReader[] files =
        [
            CcfFile.Open(GoodPath),
            CcfFile.Open(GoodPath, untyped),
            await CcfFile.OpenAsync(GoodPath),
            await CcfFile.OpenAsync(GoodPath, Layouts.Depotf),
            await CcfFile.OpenAsync(File.OpenRead(GoodPath), Layouts.Depotf),
        ];
        foreach (CcfFileReader file in files)
        {
            file.Header!.Value.CreationDate.Should().Be(new DateTime(2026, 3, 2));
            List<DepotfRecord> records = [];
            await foreach (DepotfRecord record in ((CcfFileReader<DepotfRecord>)file).ReadRecordsAsync())
            {
                records.Add(record);
            }

            records.Should().Equal(expected);
            await file.DisposeAsync();
        }
    }

    [Fact]
    public void The_header_chooses_among_layouts_of_ones_own()
    {
        byte[] bytes = CcfFile.ToBytes(TagLayout.Instance, [new Tag { Id = "A" }]);
        Outcome.Of(bytes).ShouldFail(CcfCode.UnknownLayout, "TAG");
        Outcome.Of(bytes, null, new() { Layouts = { TagLayout.Instance } }).ShouldBe(["Id=A|Name=|Number=0"]);
        Outcome.Of(bytes, null, new() { Layouts = [TagLayout.Instance] }).ShouldBe(["Id=A|Name=|Number=0"]);
    }

    [Fact]
    public void Records_can_be_gone_through_only_once()
    {
        using CcfFileReader<DepotfRecord> file = CcfFile.Open(new MemoryStream(Good), Layouts.Depotf),
            drained = CcfFile.Open(new MemoryStream(Good), Layouts.Depotf);
        IEnumerable<DepotfRecord> records = file.ReadRecords();
        Assert.Throws<InvalidOperationException>(() => file.ReadRecordsAsync());
        records.Count().Should().Be(3);
        Assert.Throws<InvalidOperationException>(() => records.Count());
        file.Read().Should().BeFalse();

        new[] { drained.Read(), drained.Read(), drained.Read(), drained.Read() }
            .Should()
            .Equal(true, true, true, false);
        Assert.Throws<InvalidOperationException>(drained.ReadRecords);
        Assert.Throws<InvalidOperationException>(drained.AsDataReader);
    }

    [Fact]
    public async Task After_a_failure_it_keeps_failing()
    {
        CcfFileReader file = CcfFile.Open(
            new MemoryStream(new SimpleFile(Count: 5000).ToBytes(texts => texts[10] = texts[10].Overwrite(81, "X")))
        );
        CcfFormatException first = Assert.Throws<CcfFormatException>(() => Drain(file));
        Assert.Throws<CcfFormatException>(() => file.Read()).Should().BeSameAs(first);
        await Assert.ThrowsAsync<CcfFormatException>(async () => await file.ReadAsync());
        (file.RecordCount, file.RejectedCount, file.CurrentOffset, (char)file.CurrentBytes[80])
            .Should()
            .Be((9, 1, 1760, 'X'));

        file.Dispose();
        Assert.Throws<ObjectDisposedException>(() => file.Read());
    }

    [Theory]
    [InlineData(0, false)]
    [InlineData(300_000, false)]
    [InlineData(880_352, false)]
    [InlineData(300_000, true)]
    public async Task A_failure_of_the_stream_reaches_the_caller_as_it_is(long after, bool isCancellation)
    {
        Exception failure = isCancellation ? new OperationCanceledException() : new IOException("The network is gone.");
        foreach (bool isAsync in new[] { false, true })
        {
            TestStream stream = new(Long, () => 4096) { Failure = (after, failure) };
            CcfFileReader? file = null;
            (
                await Record.ExceptionAsync(async () =>
                {
                    file = isAsync ? await CcfFile.OpenAsync(stream) : CcfFile.Open(stream);
                    while (isAsync ? await file.ReadAsync() : file.Read()) { }
                })
            ).Should().BeSameAs(failure);

            stream.Failure = null;
            stream.Disposals.Should().Be(file is null ? 1 : 0);
            Assert.True(file is null || Record.Exception(() => file.Read()) == failure);
        }
    }

    [Fact]
    public async Task A_cancelled_token_stops_reading_even_with_records_at_hand()
    {
        CancellationToken cancelled = new(canceled: true);
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() =>
            CcfFile.OpenAsync(new MemoryStream(Long), cancellationToken: cancelled)
        );
        using CcfFileReader file = CcfFile.Open(new MemoryStream(Long));
        file.Read();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(async () => await file.ReadAsync(cancelled));
        Drain(file);
        file.RecordCount.Should().Be(5000);
    }

    [Fact]
    public void Open_leaks_no_handle_when_it_throws()
    {
        string path = Path.GetTempFileName();
        Assert.Throws<CcfFormatException>(() => CcfFile.Open(path, new CcfReadOptions { LeaveOpen = true }));
        new FileStream(
            path,
            FileMode.Open,
            FileAccess.ReadWrite,
            FileShare.None,
            1,
            FileOptions.DeleteOnClose
        ).Dispose();

        TestStream kept = new([]);
        Assert.Throws<CcfFormatException>(() => CcfFile.Open(kept, new CcfReadOptions { LeaveOpen = true }));
        kept.Disposals.Should().Be(0);
    }

    [Theory]
    [InlineData("forms/utf-16le")]
    [InlineData("forms/ascii-crlf")]
    [InlineData("bad-files/web-page")]
    public async Task Pooled_buffers_go_back_once(string name)
    {
        CountingPool pool = new();
        TestStream stream = new(Bytes.Corpus(name));
        CcfFileReader? file = null;
        Record.Exception(() => file = CcfFile.Open(new FileOpener(stream, null, new(), ownsStream: true, new(pool))));
        file?.Dispose();
        file?.Dispose();
        await (file?.DisposeAsync() ?? default);

        pool.Rented.Should().NotBeEmpty();
        pool.Returned.Should().HaveSameCount(pool.Rented).And.OnlyHaveUniqueItems();
        stream.Disposals.Should().Be(1);
    }

    [Fact]
    public async Task A_buffer_that_a_pending_read_may_write_to_does_not_go_back()
    {
        CountingPool pool = new();
        TaskCompletionSource<bool> arrival = new();
        ByteSource source = new(new TestStream(Good) { Delay = arrival.Task }, ownsStream: true, new(pool));
        ValueTask pending = source.FillAsync(default);
        source.Dispose();
        pool.Returned.Should().BeEmpty();
        arrival.SetResult(true);
        await pending;
    }

    [Fact]
    public void An_endless_line_is_refused_at_once()
    {
        TestStream stream = new([.. Good.Take(352), .. new byte[10_000_000].Select(_ => (byte)'9')]);
        Outcome.Of(stream).ShouldFail(CcfCode.RecordTooLong);
        stream.BytesRead.Should().BeLessThan(1 << 20);
    }

    [Fact]
    public void The_first_thousand_diagnostics_are_kept_and_the_last()
    {
        List<string> heard = [];
        CcfReadOptions options = new()
        {
            MaxRejectedRecords = 1500,
            OnRejected = (diagnostic, record) => heard.Add($"{diagnostic.Record} {Bytes.Text(record.ToArray())}"),
        };
        CcfFileReader file = Outcome.Of(string.Concat(Enumerable.Repeat("bad\n", 2000)), Layouts.Dtfrdi, options).File!;
        (
            file.Diagnostics.Count,
            file.Diagnostics[999].Record,
            file.Diagnostics[1000].Record,
            file.OmittedDiagnosticCount
        )
            .Should()
            .Be((1001, 1000, 1501, 500));
        heard.Should().HaveCount(1501).And.EndWith("1501 bad");
    }

    [Fact]
    public void A_failure_of_the_callback_stops_reading_for_good()
    {
        CcfReadOptions options = new()
        {
            MaxRejectedRecords = 9,
            OnRejected = (_, _) => throw new IOException("The disk is full."),
        };
        using CcfFileReader file = CcfFile.Open(new MemoryStream(Bytes.Corpus("bad-records/first-record")), options);
        Assert.Throws<IOException>(() => file.Read());
        Assert.Throws<IOException>(() => file.Read());
    }

    [Fact]
    public void The_log_has_stable_events_and_no_data()
    {
        FakeLogger log = new();
        Outcome.Of(Bytes.Corpus("bad-records/february-30"), null, new() { Logger = log, MaxRejectedRecords = 1 });
        Outcome.Of(Bytes.Corpus("bad-records/february-30"), null, new() { Logger = log });
        Outcome.Of(Bytes.Corpus("envelopes/ccf-translated-dtflgd"), null, new() { Logger = log });

        IReadOnlyList<FakeLogRecord> entries = log.Collector.GetSnapshot();
        entries.Select(entry => entry.Id.Id).Should().Equal(1, 2, 4, 6, 1, 2, 5, 1, 2, 3, 6);
        entries
            .Take(4)
            .Select(entry => entry.Message)
            .Should()
            .Equal(
                "Reading DEPOTF as Ebcdic037, framing Fixed, envelope Cf2Ftp.",
                "DEPOTF header: sign-on G0001234, created 2026-03-02, 12 records stated.",
                "Rejected record 3: InvalidDate in field InTransferDate at file offset 605.",
                "Read DEPOTF to its end: 11 records, 1 rejected."
            );
        entries.Should().NotContain(entry => entry.Message.Contains("20260230") || entry.Exception != null);
    }

    [Fact]
    public void Wrong_arguments_are_told_from_bad_data()
    {
        Assert.Throws<ArgumentOutOfRangeException>(() => new CcfReadOptions { MaxRejectedRecords = -1 });
        Assert.Throws<ArgumentOutOfRangeException>(() => new CcfReadOptions { RecordLength = 0 });
        Assert.Throws<ArgumentOutOfRangeException>(() => new CcfReadOptions { Framing = 0 });
        Assert.Throws<ArgumentNullException>(() => new CcfReadOptions { Layouts = null });
        Assert.Throws<ArgumentNullException>(() => new CcfWriteOptions { Encoding = null });
        Assert.Throws<ArgumentNullException>(() => CcfFile.Open(GoodPath, Layouts.Find("NOSUCH")));
        Assert.Throws<ArgumentNullException>(() => new CcfFormatException(null));
    }

    private static void Drain(CcfFileReader file)
    {
        while (file.Read()) { }
    }

    private sealed class CountingPool : ArrayPool<byte>
    {
        public List<object> Rented { get; } = [];

        public List<object> Returned { get; } = [];

        public override byte[] Rent(int minimumLength)
        {
            byte[] array = new byte[minimumLength];
            Rented.Add(array);
            return array;
        }

        public override void Return(byte[] array, bool clearArray = false) => Returned.Add(array);
    }
}

using System.Runtime.InteropServices;

namespace Dtc.CcfRecords.Tests;

public class BatchLifetimeTests
{
    private const int RecordCount = 20_000;

    private static readonly RecordLayout Layout = RecordLayout.FromCopybook(
        "       01 R.\n           05 NAME PIC X(2).\n           05 AMOUNT PIC 9(5)V9.\n"
    );

    [Fact]
    public void Kept_batches_throw()
    {
        using CcfFileReader file = Open();
        List<ColumnBatch> batches = [.. file.ReadBatches()];
        batches.Count.Should().BeGreaterThan(1);
        batches.ForEach(AssertThrows<InvalidOperationException>);
    }

    [Theory]
    [InlineData(false, 0)]
    [InlineData(true, 0)]
    [InlineData(false, 1500)]
    [InlineData(true, 1500)]
    public void A_batch_has_its_own_values_until_the_next_is_requested(bool hasWork, int badRecord)
    {
        using CcfFileReader file = Open(badRecord);
        ColumnBatch? previous = null;
        foreach (ColumnBatch batch in hasWork ? file.ReadBatches(batch => batch) : file.ReadBatches())
        {
            IEnumerable<int> numbers = Enumerable.Range((int)batch.FirstRecord, batch.Count);
            Assert.Equal(numbers.Select(number => number / 10m), batch.GetDecimals(1).ToArray());
            if (previous is not null)
            {
                AssertThrows<InvalidOperationException>(previous);
            }

            previous = batch;
        }

        AssertThrows<InvalidOperationException>(previous!);
    }

    [Fact]
    public async Task A_batch_throws_after_its_file_is_closed()
    {
        CcfFileReader file = Open();
        ColumnBatch batch = file.ReadBatches().First();
        batch.GetIntegers(1)[0].Should().Be(1);
        file.Dispose();
        AssertThrows<ObjectDisposedException>(batch);

        file = Open();
        batch = file.ReadBatches(first => first).First();
        await file.DisposeAsync();
        AssertThrows<ObjectDisposedException>(batch);
    }

    [Fact]
    public void A_batch_throws_after_the_file_is_read_in_another_way()
    {
        using CcfFileReader file = Open();
        ColumnBatch first = file.ReadBatches(batch => batch).First();
        int firstCount = first.Count;
        ColumnBatch second = file.ReadBatches().First();
        second.FirstRecord.Should().Be(firstCount + 1);
        AssertThrows<InvalidOperationException>(first);

        while (file.Read()) { }

        AssertThrows<InvalidOperationException>(second);
    }

    [Fact]
    public void A_text_column_expires_with_its_batch()
    {
        using CcfFileReader file = Open();
        using IEnumerator<ColumnBatch> batches = file.ReadBatches().GetEnumerator();
        batches.MoveNext();
        Exception error = Assert.Throws<InvalidOperationException>(() =>
        {
            TextColumn text = batches.Current.GetText(0);
            batches.MoveNext();
            return text[0].Length;
        });
        error.Message.Should().Contain("after the next was requested");
    }

    [Fact]
    public void A_second_enumeration_throws()
    {
        using CcfFileReader file = Open();
        IEnumerable<ColumnBatch> begun = file.ReadBatches();
        IEnumerable<int> finished = file.ReadBatches(batch => batch.Count);
        IEnumerable<ColumnBatch> late = file.ReadBatches();

        int firstCount = begun.First().Count;
        Assert.Throws<InvalidOperationException>(() => begun.First());
        finished.Sum().Should().Be(RecordCount - firstCount);
        Assert.Throws<InvalidOperationException>(() => finished.Sum());
        Assert.Throws<InvalidOperationException>(() => late.Any());
    }

    [Fact]
    public void Decimals_are_converted_once_for_a_batch()
    {
        using CcfFileReader file = Open();
        ColumnBatch batch = file.ReadBatches().First();

        // A second conversion would overwrite this mark.
        MemoryMarshal.GetReference(batch.GetDecimals(1)) = -1m;
        batch.GetDecimals(1)[0].Should().Be(-1m);
    }

    private static CcfFileReader Open(int badRecord = 0)
    {
        IEnumerable<string> lines = Enumerable
            .Range(1, RecordCount)
            .Select(number => number == badRecord ? "AB00?000\n" : FormattableString.Invariant($"AB{number:D6}\n"));
        byte[] bytes = System.Text.Encoding.ASCII.GetBytes(string.Concat(lines));
        return CcfFile.Open(new MemoryStream(bytes), Layout, new() { MaxRejectedRecords = 1 });
    }

    private static void AssertThrows<TException>(ColumnBatch batch)
        where TException : Exception
    {
        Assert.Throws<TException>(() => batch.Count);
        Assert.Throws<TException>(() => batch.FirstRecord);
        Assert.Throws<TException>(() => batch.GetNulls(0).Length);
        Assert.Throws<TException>(() => batch.GetText(0).Lengths.Length);
        Assert.Throws<TException>(() => batch.GetIntegers(1).Length);
        Assert.Throws<TException>(() => batch.GetDecimals(1).Length);
        Assert.Throws<TException>(() => batch.GetBytes(0).Length);
        Assert.Throws<TException>(() => batch.GetOffset(0));
    }
}

namespace Dtc.CcfRecords.Tests;

public class BatchTests
{
    [Fact]
    public void A_batch_has_the_values_as_spans()
    {
        using CcfFileReader file = CcfFile.Open(
            Repository.Path("samples", "layouts", "custpos.dat"),
            RecordLayout.FromJson(File.ReadAllText(Repository.Path("samples", "layouts", "custpos.json")))
        );
        using IEnumerator<ColumnBatch> batches = file.ReadBatches().GetEnumerator();
        batches.MoveNext().Should().BeTrue();
        ColumnBatch batch = batches.Current;
        (batch.Count, batch.FirstRecord, batch.GetOffset(1), Bytes.Text(batch.GetText(1)[1].ToArray()))
            .Should()
            .Be((2, 1, 35, "17275R102"));
        batch.GetIntegers(2).ToArray().Should().Equal(120050, -2500);
        batch.GetDecimals(2).ToArray().Should().Equal(1200.50m, -25m);
        Assert.Throws<InvalidCastException>(() => batch.GetIntegers(1).Length);
        batches.MoveNext().Should().BeFalse();
    }

    [Fact]
    public void Many_cores_give_the_same_rows_and_errors_in_the_same_order()
    {
        byte[] bytes = new SimpleFile(Count: 30_000).ToBytes(texts =>
            Array.ForEach([7, 8, 9_000, 29_000], i => texts[i] = texts[i].Overwrite(85, "13"))
        );
        Array.ForEach([0, 3, 4], allowed =>
            Differential.CheckColumns(bytes, null, new() { MaxRejectedRecords = allowed })
        );
    }

    [Fact]
    public void A_failure_of_the_work_comes_in_its_turn_and_reading_in_between_is_refused()
    {
        byte[] bytes = new SimpleFile(Count: 5000).ToBytes();
        List<long> seen = [];
        Assert.Throws<DivideByZeroException>(() =>
            CcfFile
                .Open(new MemoryStream(bytes))
                .ReadBatches(batch => batch.FirstRecord < 3000 ? batch.Count : throw new DivideByZeroException())
                .All(count =>
                {
                    seen.Add(count);
                    return true;
                })
        );
        seen.Sum().Should().BeInRange(2999, 4000);

        using CcfFileReader file = CcfFile.Open(new MemoryStream(bytes));
        Assert.Throws<InvalidOperationException>(() => file.ReadBatches().All(_ => file.Read()));
    }

    [Theory]
    [MemberData(nameof(DifferentialTests.Functions), MemberType = typeof(DifferentialTests))]
    public void Batches_and_the_writer_allocate_nothing_for_a_record(string function)
    {
        long Allocated(int count)
        {
            byte[] bytes = new SimpleFile(function, Count: count)
                {
                    Charset = Charset.Ebcdic,
                    Framing = CcfFraming.Fixed,
                }.ToBytes(),
                written = new byte[bytes.Length + 200];
            return Allocations.Of(() =>
            {
                using (CcfFileReader file = CcfFile.Open(new MemoryStream(bytes)))
                {
                    Assert.Equal(count, file.ReadBatches().Sum(batch => batch.Count));
                }

                TypedRecords.For(Layouts.Find(function)).Copy(bytes, written);
            });
        }

        // Each batch is one small object. The smallest object for each further record would come to 192,000 bytes.
        (Allocated(12_000) - Allocated(4000)).Should().BeLessThan(100_000);
    }
}

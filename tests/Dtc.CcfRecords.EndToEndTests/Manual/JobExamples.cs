using Dtc.CcfRecords.Testing;

namespace Dtc.CcfRecords.EndToEndTests;

/// <summary>The manual's code for columns, differences and test data.</summary>
public class JobExamples
{
    [Fact]
    public void Sum_a_column()
    {
        using CcfFileReader file = CcfFile.Open("deposits.dat");
        int quantity = file.Layout.Columns.Select(column => column.Name).ToList().IndexOf("OutTransferQuantity");

        decimal total = 0;
        foreach (ColumnBatch batch in file.ReadBatches())
        {
            foreach (decimal value in batch.GetDecimals(quantity))
            {
                total += value;
            }
        }

        total.Should().Be(170_365_767_923.82461m);
    }

    [Fact]
    public void Compare_two_days()
    {
        (byte[] yesterday, byte[] today) = (TestData.ToBytes(Layouts.Apibal, 3), TestData.ToBytes(Layouts.Apibal, 5));

        using CcfFileReader before = CcfFile.Open(yesterday),
            now = CcfFile.Open(today);
        int opened = CcfFile.Compare(before, now).Count(difference => difference.Change == RecordChange.Added);

        opened.Should().Be(2);
    }

    [Fact]
    public void Test_a_cut_transfer()
    {
        byte[] good = TestData.ToBytes(Layouts.Depotf, count: 100, seed: 1);
        byte[] cut = Damage.Cut(good);

        var error = Assert.Throws<CcfFormatException>(() => CcfFile.ReadAll(cut, Layouts.Depotf));
        Assert.True(error.Diagnostic.IsWorthRetrying);
    }
}

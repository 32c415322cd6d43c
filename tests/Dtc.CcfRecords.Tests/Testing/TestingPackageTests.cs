using Dtc.CcfRecords.Testing;

namespace Dtc.CcfRecords.Tests;

public class TestingPackageTests
{
    private static readonly RecordLayout Packed = RecordLayout.FromCopybook(
        "01 R. 05 T PIC X. 05 N PIC 9. 05 A PIC S9(7)V99 COMP-3. 05 B REDEFINES A PIC X(5). 05 E PIC $$9.99CR OCCURS 0 TO 3 DEPENDING ON N. 05 C PIC 9(4) COMP. 05 P PIC 99PP.",
        new() { When = { "T=B:B" } }
    );

    public static TheoryData<CcfFraming> Framings => [.. Enum.GetValues<CcfFraming>()];

    [Fact]
    public void Records_look_real()
    {
        IReadOnlyList<DepotfRecord> deposits = TestData.Records(Layouts.Depotf, 500, seed: 3);
        deposits
            .Should()
            .OnlyContain(deposit =>
                deposit.Cusip.HasValidCheckDigit
                && deposit.InTransferQuantity >= 25
                && deposit.InTransferQuantity <= 100_000
            );
        deposits
            .Should()
            .OnlyContain(deposit =>
                deposit.InTransferDate >= new DateTime(2026, 2, 1) && deposit.InTransferDate < deposit.OutTransferDate
            );
        deposits.Select(deposit => deposit.DepositId).Should().OnlyHaveUniqueItems();
    }

    // The hash was taken from one run. It holds that the bytes are the same on every target, and change only on purpose.
    [Fact]
    public void The_same_seed_gives_the_same_bytes()
    {
        TestData
            .ToBytes(Layouts.Dtfpart, 50, seed: 7)
            .Aggregate(0L, (hash, b) => ((hash * 31) + b) % 1_000_000_007)
            .Should()
            .Be(529674500);
        TestData
            .ToBytes(Layouts.Dtfpart, 50, seed: 8)
            .Should()
            .NotEqual(TestData.ToBytes(Layouts.Dtfpart, 50, seed: 7));
    }

    [Fact]
    public void Any_layout_gets_records_with_each_of_its_alternatives()
    {
        Table table = Table.Of(
            TestData.ToBytes(
                Packed,
                200,
                options: new() { Framing = CcfFraming.Rdw, Encoding = CcfEncoding.Ebcdic037 }
            ),
            Packed
        );
        (table.Failure, table.Rows.Count).Should().Be((null, 200));
        table
            .Rows.Select(row => row.Split('|'))
            .Select(values => (values[1], values[2] == "null"))
            .Distinct()
            .Should()
            .HaveCount(8);

        RecordLayout custpos = RecordLayout.FromJson(
            File.ReadAllText(Repository.Path("samples", "layouts", "custpos.json"))
        );
        Table.Of(TestData.ToBytes(custpos, 30), custpos).File.SenderTrailer["Count"].Should().Be(30);
    }

    [Theory]
    [MemberData(nameof(Framings))]
    public void Each_kind_of_damage_gives_its_code(CcfFraming framing)
    {
        CcfWriteOptions form = new() { Framing = framing, Encoding = CcfEncoding.Ebcdic037 };
        byte[] good = TestData.ToBytes(Layouts.Depotf, 500, options: form);
        Outcome.Of(Damage.Cut(good)).ShouldFail(CcfCode.TruncatedRecord);
        Outcome.Of(Damage.DropRecord(good)).ShouldFail(CcfCode.CountMismatch, "499 records");
        Outcome.Of(Damage.AppendTwice(good)).ShouldFail(CcfCode.DuplicatePart);
        Table
            .Of(Damage.TranslateAsText(TestData.ToBytes(Packed, 50, options: form)), Packed)
            .Failure.Should()
            .NotBeNull();
        Damage.TranslateAsText(Bytes.Hex("C1 F1 40")).Should().Equal(Bytes.Of("A1 "));
    }
}

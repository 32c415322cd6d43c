namespace Dtc.CcfRecords.EndToEndTests;

public class WriteTotalsTests : Workspace
{
    private const string Deposits =
        "Participant,Cusip,InTransferQuantity,OutTransferQuantity\n352,037833100,1,10\n901,594918104,2,20\n";

    [Theory]
    [InlineData("Total,,3,30")]
    [InlineData("Gesamt,,0,0")]
    [InlineData("Subtotal,,1,10")]
    [InlineData(",Total:,3,30")]
    [InlineData(",Summe,3,30")]
    [InlineData(",,3,30")]
    public void A_row_of_totals_is_refused(string row)
    {
        Write(row).ShouldExit(1).Error.Should().ContainAll("Line 4", "row of totals");
        Files.Should().Equal("in.csv");
    }

    [Fact]
    public void A_row_that_only_may_be_totals_gets_a_note() =>
        Write(",All,3,30").ShouldExit(0).Error.Should().Contain("line 4 may be a row of totals");

    [Fact]
    public void A_record_that_happens_to_hold_the_sums_is_written() =>
        Write("G123,037833100,3,30").ShouldExit(0).Error.Should().NotContain("totals");

    private Result Write(string row) =>
        Ccf("write", Save("in.csv", Deposits + row), "--layout", "depotf", "-o", "out.dat");
}

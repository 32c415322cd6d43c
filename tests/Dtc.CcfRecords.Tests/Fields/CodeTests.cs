namespace Dtc.CcfRecords.Tests;

/// <summary>Codes and letters that record types share, and conditions on them.</summary>
public class CodeTests
{
    private static readonly CcfReadOptions Fixed = new() { Encoding = CcfEncoding.Ascii, Framing = CcfFraming.Fixed };

    private static readonly RecordLayout Shared = RecordLayout.FromJson(
        """
        { "Version": 1, "Name": "K", "RecordLength": 2, "Fields": [
          { "Name": "Type", "Position": 1, "Length": 1, "Kind": "type T,L" },
          { "Name": "Side", "Position": 2, "Length": 1, "Kind": "letter B=Buy,S=Sell", "When": ["T"] },
          { "Name": "Side", "Position": 2, "Length": 1, "Kind": "letter B=Borrow,X=Sell", "When": ["L"] } ] }
        """
    );

    [Fact]
    public void Each_record_type_has_its_own_names()
    {
        const string Records = "TBLBTSLXLS";
        Table.Of(Records, Shared, Fixed).ShouldBe("T|Buy", "L|Borrow", "T|Sell", "L|Sell", "L|S");
        Shared.Columns[1].MaxLength.Should().Be(6);
        Shared.Inspect(Bytes.Of("LB"), CcfEncoding.Ascii)[1].Value.Should().Be("Borrow");
        Bytes
            .Text(Table.Rewritten(Bytes.Of(Records), Shared, new() { Framing = CcfFraming.Fixed }))
            .Should()
            .Be(Records);

        using CcfFileReader file = CcfFile.Open(new MemoryStream(Bytes.Of(Records)), Shared, Fixed);
        file.ReadBatches(batch => Bytes.Text(batch.GetText(1)[1].ToArray())).Should().Equal("Borrow");
    }

    [Fact]
    public void A_name_of_another_record_type_is_not_written()
    {
        using CcfFileWriter writer = CcfFile.Create(new MemoryStream(), Shared);
        Assert
            .Throws<ArgumentException>(() => writer.WriteValues(["L", "Buy"]))
            .Message.Should()
            .Contain("one of None, Borrow, Sell");
    }

    [Theory]
    [InlineData("code 01=One,07=Seven", "K=1", "01", "07")]
    [InlineData("code 01=One,07=Seven", "K=001", "01", "10")]
    [InlineData("code 01=One,07=Seven", "K=Seven", "07", "01")]
    [InlineData("code 01=One,07=Seven", "K!=one", "07", "01")]
    [InlineData("code? 01=One", "K=None", "  ", "01")]
    [InlineData("letter B=Buy", "K=Buy", "B", "b")]
    [InlineData("letter B=Buy", "K=None", " ", "B")]
    [InlineData("flag Y/N", "K=true", "Y", "N")]
    [InlineData("type 01=Hd,02=Dt", "K=Dt", "02", "01")]
    public void A_condition_takes_a_number_or_a_name(string kind, string condition, string met, string unmet)
    {
        Table table = Table.Of($"{met}42{unmet}42", Conditional(kind, met.Length, condition), Fixed);
        table.Rows.Select(row => row.Split('|')[1]).Should().Equal("42", "null");
    }

    [Theory]
    [InlineData("code 01=One", "K=No")]
    [InlineData("code 01=One", "K=100")]
    [InlineData("code 01=One", "K=-1")]
    [InlineData("type 01=Hd else Ot", "K=Ot")]
    public void A_condition_that_cannot_be_met_is_refused(string kind, string condition) =>
        Assert.Throws<CcfLayoutException>(() => Conditional(kind, 2, condition));

    private static RecordLayout Conditional(string kind, int length, string condition) =>
        RecordLayout.FromJson(
            $$"""
            { "Version": 1, "Name": "K", "RecordLength": {{length + 2}}, "Fields": [
              { "Name": "K", "Position": 1, "Length": {{length}}, "Kind": "{{kind}}" },
              { "Name": "A", "Position": {{length + 1}}, "Length": 2, "Kind": "digits", "If": "{{condition}}" } ] }
            """
        );
}

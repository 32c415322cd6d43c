namespace Dtc.CcfRecords.Tests;

public class StructureWritingTests
{
    private const string Balances = """
        { "Version": 2, "Name": "BAL", "RecordLength": 7,
          "Types": [ { "Name": "Open", "Match": { "1": "O" } }, { "Name": "Move", "Match": { "1": "M" } } ],
          "Fields": [
            { "Name": "Side", "Position": 2, "Length": 1, "Kind": "text", "When": ["Open"] },
            { "Name": "Net", "Position": 3, "Length": 4, "Kind": "digits", "When": ["Open"], "SignField": "Side", "Minus": ["D"] },
            { "Name": "In", "Position": 2, "Length": 3, "Kind": "digits", "When": ["Move"] },
            { "Name": "Out", "Position": 5, "Length": 3, "Kind": "digits", "When": ["Move"] } ],
          "Order": "Open Move*",
          "Checks": [ { "Field": "Net", "Sum": ["In", "-Out"] } ] }
        """;

    private const string Prices = """
        { "Version": 2, "Name": "PRICE", "RecordLength": 7, "Fields": [
            { "Name": "Places", "Position": 1, "Length": 1, "Kind": "digits" },
            { "Name": "Sign", "Position": 2, "Length": 1, "Kind": "text" },
            { "Name": "Price", "Position": 3, "Length": 5, "Kind": "digits V4", "ScaleField": "Places", "SignField": "Sign", "Minus": ["-"] } ] }
        """;

    [Fact]
    public void A_balance_in_a_header_gets_its_value_and_its_sign() =>
        Write(Balances, ["Open", null, null, null, null], ["Move", null, null, 5, 20], ["Move", null, null, 3, 0])
            .Should()
            .Be("OD0012 \nM005020\nM003000\n");

    [Fact]
    public void A_wrong_total_in_a_header_keeps_the_file_from_being_completed() =>
        Assert
            .Throws<InvalidOperationException>(() =>
                Write(Balances, ["Open", "C", 7, null, null], ["Move", null, null, 8, 0])
            )
            .Message.Should()
            .Contain("is 7, but the records give 8");

    [Fact]
    public void A_number_is_written_with_the_places_and_sign_of_its_record() =>
        Write(Prices, [2, "", -123.45m], [0, "+", 7m]).Should().Be("2-12345\n0+00007\n");

    [Theory]
    [InlineData(1, "+", 1.25, "more decimal places than Places")]
    [InlineData(2, "-", 1.25, "does not agree with its sign in Sign")]
    [InlineData(5, "+", 1.25, "from 0 to 4 decimal places")]
    public void A_number_that_its_record_contradicts_is_refused(int places, string sign, double price, string reason) =>
        Assert
            .Throws<ArgumentException>(() => Write(Prices, [places, sign, (decimal)price]))
            .Message.Should()
            .Contain(reason);

    [Fact]
    public void Records_that_are_known_by_their_place_must_stand_there()
    {
        const string Layout = """
            { "Version": 2, "Name": "LIST", "RecordLength": 3,
              "Types": [ { "Name": "Top", "At": "first" }, { "Name": "End", "At": "last" }, { "Name": "Row" } ],
              "Fields": [ { "Name": "Text", "Position": 1, "Length": 3, "Kind": "text" } ] }
            """;

        Write(Layout, ["Top", "aaa"], ["Row", "bbb"], ["End", "ccc"]).Should().Be("aaa\nbbb\nccc\n");
        Assert.Throws<ArgumentException>(() => Write(Layout, ["Row", "bbb"])).Message.Should().Contain("as type Top");
        Assert
            .Throws<InvalidOperationException>(() => Write(Layout, ["Top", "aaa"], ["Row", "bbb"]))
            .Message.Should()
            .Contain("as type End");
    }

    [Fact]
    public void A_last_record_that_holds_only_a_count_is_filled_in_but_cannot_be_followed_by_padding()
    {
        const string Layout = """
            { "Version": 2, "Name": "LIST", "RecordLength": 3,
              "Types": [ { "Name": "End", "At": "last" }, { "Name": "Row" } ],
              "Fields": [ { "Name": "Text", "Position": 1, "Length": 3, "Kind": "text", "When": ["Row"] },
                          { "Name": "Rows", "Position": 1, "Length": 3, "Kind": "digits", "When": ["End"] } ],
              "Checks": [ { "Field": "Rows", "Count": ["Row"] } ] }
            """;
        const string Padding = """{ "Name": "Pad", "Match": { "1": "999" }, "Skip": true, "FillTo": 5 },""";

        Write(Layout, ["Row", "aaa", null], ["End", null, null]).Should().Be("aaa\n001\n");
        Assert
            .Throws<ArgumentException>(() => Write(Layout.Replace("\"Types\": [", "\"Types\": [" + Padding)))
            .Message.Should()
            .Contain("FillTo would follow End");
    }

    [Fact]
    public void A_length_field_is_filled_in_or_cuts_off_blanks()
    {
        const string Layout = """
            { "Version": 2, "Name": "NOTE", "RecordLength": 6, "LengthField": "Size", "Fields": [
              { "Name": "Size", "Position": 1, "Length": 1, "Kind": "digits" },
              { "Name": "Text", "Position": 2, "Length": 5, "Kind": "text" } ] }
            """;

        Write(Layout, [null, "ab"], [3, "cd"]).Should().Be("6ab   3cd");
        Assert
            .Throws<ArgumentException>(() => Write(Layout, [2, "cd"]))
            .Message.Should()
            .Contain("not the record's length");
    }

    private static string Write(string layout, params object?[][] rows)
    {
        using MemoryStream stream = new();
        using CcfFileWriter writer = CcfFile.Create(stream, RecordLayout.FromJson(layout));
        Array.ForEach(rows, writer.WriteValues);
        writer.Complete();
        return CcfEncoding.Ascii.GetString(stream.ToArray());
    }
}

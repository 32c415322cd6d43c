namespace Dtc.CcfRecords.EndToEndTests;

public class GuideTableTests : Workspace
{
    private const string Headings = "Position,Length,Format,Field Name,Description\n";

    [Theory]
    [InlineData("A, title\nField No.\tFrom-To\tType\tName\n1\t1-9\tA/N\tCUSIP\nPage 1 of 2\n2\t10 - 14\tN\tSHARE-QTY")]
    [InlineData("Offset;End;Field;Format\n0;8;cusip;AN\nField;Offset;End;Format\nShare qty;9;13;Numeric\n")]
    public void Tables_of_other_shapes_give_the_same_fields(string table) =>
        RecordLayout
            .FromJson(Json(table).ShouldExit(0).Output)
            .Fields.Select(field => $"{field.Name} {field.Position} {field.Length} {field.Format}")
            .Should()
            .Equal("Cusip 1 9 text", "ShareQty 10 5 digits");

    [Theory]
    [InlineData("Position,Format,Field Title\n1,X(9),Cusip\n10,X,Flag\n")]
    [InlineData("Position,Format,Name\n1-9,Character,Cusip\n10,Character,Flag\n")]
    [InlineData("Position,Length,Type,Name\n1,9,Z,Cusip\n10,1,C,Flag\n")]
    public void A_letter_or_a_position_alone_is_read_as_its_neighbours_suggest(string table) =>
        RecordLayout
            .FromJson(Json(table).ShouldExit(0).Output)
            .Fields.Select(field => $"{field.Name} {field.Position} {field.Length}")
            .Should()
            .Equal("Cusip 1 9", "Flag 10 1");

    [Theory]
    [InlineData("$$$$$$$cc")]
    [InlineData("2 dp")]
    [InlineData("e.g. 999.999")]
    public void Decimals_in_other_words_give_a_comment(string description) =>
        Json(Headings + $"1,9,N,Amount,{description}").Output.Should().Contain("this may have decimals");

    [Fact]
    public void An_accent_that_is_a_character_of_its_own_does_not_split_a_name() =>
        RecordLayout
            .FromJson(Json(Headings + "1,2,C,De\u0301bit net,").ShouldExit(0).Output)
            .Fields[0]
            .Name.Should()
            .Be("De\u0301bitNet");

    [Fact]
    public void What_is_left_open_is_a_comment()
    {
        Result result = Json(
            Headings
                + "1,8,Numeric,Day,\"The trade\ndate\"\n,,,,or \"0\"\n11,5,N,Day,2 decimals\n16,2,Money,Fee,\n"
                + "18,5,PIC S9(7)V99 COMP-3,Net,\n23,8,C,Filler,\n"
        );

        result
            .ShouldExit(0)
            .Error.Should()
            .ContainAll("Line 5: there is a gap at 9-10", "Line 6: 'Fee' has the format");
        result.Output.Should().ContainAll("The trade date or \\\"0\\\"", "\"Day2\"", "\"S9(7)V99 COMP-3\"");
        result.Output.Should().ContainAll("// Line 2: this may be a date", "// Line 5: this may have decimals");
        result.Output.Should().Contain("\"RecordLength\": 30").And.NotContain("\"Filler\"");
    }

    [Fact]
    public void Contradictions_are_all_reported_and_fail()
    {
        Result result = Json(Headings + "1-4,5,C,A,\n5,3,C,B,\n8,3,X(4),C,\n").ShouldExit(1);

        string[] notes = ["start and end give 4", "Line 3: 'B' starts at 5 and overlaps 'A'", "X(4) takes 4"];
        result.Error.Should().ContainAll(notes);
        result.Output.Should().ContainAll(notes);
    }

    [Theory]
    [InlineData(Headings + "1,2,C,A,\n,3,C,B,", "Line 3: 'B' looks like a field, but has no position")]
    [InlineData(Headings + "9-Jan,9,C,A,", "Line 2: the position '9-Jan'")]
    [InlineData(Headings + "1,2,C,A,\n3 4 Character B", "Line 3: '3 4 Character B' looks like a field")]
    [InlineData(Headings + "1,2,C,A,5\" wide\n3,1,C,B,\n", "Line 2: cell 5 has a quote")]
    [InlineData(Headings + "1,2,C,A,\"\n3,1,C,B,\"\n", "Line 2: cell 5 is a quote alone")]
    [InlineData("Start,Picture,Name,Decimals\n1,9V99,A,3", "'A' has 3 decimals, but 9V99 has 2")]
    [InlineData("1,2,C,A\n", "No row has the headings")]
    public void A_row_that_cannot_be_read_is_named(string table, string message) =>
        Json(table).ShouldExit(1).Error.Should().Contain(message);

    [Fact]
    public void A_table_can_be_printed_as_SQL() =>
        Ccf("layouts", "--table", Save("fees.csv", "Start,Picture,Name\n1,X(3),Fee code\n"), "--as", "sqlite")
            .ShouldExit(0)
            .Output.Should()
            .ContainAll("CREATE TABLE", "FEES", "FeeCode");

    [Fact]
    public void The_manual_adds_a_DTC_function()
    {
        string table = ManualTests.Blocks("docs/guides.md", "csv").Single();
        table.Should().Be(File.ReadAllText(Repository.Path("samples", "layouts", "divpay.csv")));
        Save("divpay.csv", table);

        string[] lines = Script(ManualTests.Blocks("docs/guides.md", "sh").Single()).ShouldExit(0).Lines;

        lines[^4].Should().Be("ParticipantNumber,Cusip,PayableDate,CashAmount");
        lines[^1].Should().MatchRegex(@",\d{4}-\d\d-\d\d,\d+\.\d\d$");
        File.ReadAllText(In("divpay.dat")).Should().StartWith("HDR");
    }

    private Result Json(string table) => Ccf("layouts", "--table", Save("guide.csv", table), "--as", "json");
}

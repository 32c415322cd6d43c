using System.IO.Compression;

namespace Dtc.CcfRecords.EndToEndTests;

public class StructureTests : Workspace
{
    private const string Layout = """
        { "Version": 2, "Name": "PAY", "RecordLength": 12,
          "Types": [
            { "Name": "Note", "Match": { "1": "#" }, "Skip": true },
            { "Name": "Head", "Match": { "1": "H" } },
            { "Name": "Item", "Match": { "1": "I" } },
            { "Name": "Tail", "Match": { "1": "T" } } ],
          "Fields": [
            { "Name": "Batch", "Position": 2, "Length": 2, "Kind": "text", "When": ["Head", "Tail"] },
            { "Name": "Day", "Position": 4, "Length": 8, "Kind": "date ccyymmdd", "When": ["Head"] },
            { "Name": "Id", "Position": 2, "Length": 1, "Kind": "digits", "When": ["Item"] },
            { "Name": "Amount", "Position": 3, "Length": 4, "Kind": "digits V2", "When": ["Item"] },
            { "Name": "Total", "Position": 4, "Length": 5, "Kind": "digits V2", "When": ["Tail"] } ],
          "Order": "Run+", "Groups": { "Run": "Head Item* Tail" },
          "Checks": [
            { "Field": "Total", "Sum": ["Amount"] },
            { "Field": "Id", "Sequence": 1 },
            { "Field": "Batch", "Same": true, "In": "Run" } ],
          "Date": "Day", "Rows": "Item" }
        """;
    private const string Data = "HAB20260302 \nI10150      \nI20275      \nTAB00425    \n";

    public StructureTests()
    {
        Save("pay.json", Layout);
        Save("in.dat", Data);
    }

    [Fact]
    public void Tables_are_files_named_by_type()
    {
        Pay("convert in.dat --tables -o out").ShouldExit(0);
        Directory.GetFiles(In("out")).Should().HaveCount(3);
        Text("out/Head.csv").Should().Be("RecordNumber,ParentRecordNumber,Batch,Day\n1,,AB,2026-03-02\n");
        Text("out/Item.csv").Should().Be("RecordNumber,ParentRecordNumber,Id,Amount\n2,1,1,1.50\n3,1,2,2.75\n");
    }

    [Fact]
    public void The_verdict_tells_a_count_of_each_batch_from_no_count()
    {
        Pay("validate in.dat").Output.Should().Contain("It states no count, so");

        Save("pay.json", Layout.Replace("\"Sum\": [\"Amount\"]", "\"Count\": [\"Item\"]"));
        Save("in.dat", Data.Replace("00425", "00200"));
        Pay("validate in.dat").ShouldExit(0).Output.Should().Contain("no count that covers every record");
    }

    [Fact]
    public void A_file_with_no_date_is_not_called_another_days()
    {
        Pay("validate in.dat --expect-date 2026-03-03").ShouldExit(1).Output.Should().Contain("not that day's file");

        Save("pay.json", Layout.Replace("\"Date\": \"Day\",", ""));
        Pay("validate in.dat --expect-date 2026-03-03").ShouldExit(1).Output.Should().Contain("It states no date");
    }

    [Fact]
    public void A_dated_file_is_not_converted_twice()
    {
        Save("again.dat", Data);
        Pay("convert in.dat again.dat").ShouldExit(1).Error.Should().Contain("DuplicatePart");
    }

    [Fact]
    public void Tables_take_source_columns()
    {
        Pay("convert in.dat --tables --to jsonl --source-columns -o out").ShouldExit(0);
        Text("out/Tail.jsonl")
            .Should()
            .Be(
                """{"RecordNumber":4,"ParentRecordNumber":1,"Batch":"AB","Total":4.25,"""
                    + "\"SourceFile\":\"in.dat\",\"SourceDate\":\"2026-03-02\"}\n"
            );
    }

    [Fact]
    public void A_bad_file_gives_no_tables()
    {
        Save("in.dat", Data.Replace("425", "426", StringComparison.Ordinal));
        Pay("convert in.dat --tables -o out").ShouldExit(1);
        Directory.Exists(In("out")).Should().BeFalse();
    }

    [Fact]
    public void Tables_are_sheets_of_one_workbook()
    {
        Pay("convert in.dat --tables -o out.xlsx").ShouldExit(0);
        using ZipArchive zip = ZipFile.OpenRead(In("out.xlsx"));
        using StreamReader workbook = new(zip.GetEntry("xl/workbook.xml")!.Open());
        workbook.ReadToEnd().Should().ContainAll("\"Head\"", "\"Item\"", "\"Tail\"");
    }

    [Fact]
    public void Tables_are_one_transaction_with_matching_definitions()
    {
        string sql = Pay("convert in.dat --tables --to sql").ShouldExit(0).Output;
        sql.Should().StartWith("BEGIN;\nINSERT INTO \"Head\"").And.EndWith("(4, 1, 'AB', '4.25');\nCOMMIT;\n");
        sql.Should().Contain("(3, 1, 2, '2.75');\nINSERT INTO \"Tail\"");
        Pay("layouts --tables --as postgres")
            .Output.Should()
            .Contain("CREATE TABLE \"Item\" (\n    \"RecordNumber\" bigint NOT NULL,\n");
    }

    [Fact]
    public void A_long_table_of_a_layout_with_no_types_keeps_every_row()
    {
        Save("n.cpy", "       01 N.\n          05 ID PIC 9(5).\n");
        Save("n.dat", string.Concat(Enumerable.Range(1, 30_000).Select(i => $"{i:00000}\n")));
        Ccf("convert", "n.dat", "--copybook", "n.cpy", "--tables", "-o", "out").ShouldExit(0);
        File.ReadLines(In("out/N.csv")).Skip(1).Should().Equal(Enumerable.Range(1, 30_000).Select(i => $"{i},,{i}"));
    }

    [Theory]
    [InlineData("convert in.dat --tables --rows Item -o out", "--rows cannot")]
    [InlineData("convert in.dat --tables", "Give a folder")]
    [InlineData("generate --records 3 --rows Item -o out", "every record")]
    [InlineData("write in.dat --rows Item -o out", "every record")]
    public void A_call_that_means_nothing_is_refused(string call, string message) =>
        Pay(call).ShouldExit(2).Error.Should().Contain(message);

    [Fact]
    public void Rows_apply_to_a_layout_that_is_named_by_an_argument_or_a_header()
    {
        Ccf("layouts", "pay.json", "--rows", "Tail", "--as", "sqlite").Output.Should().Contain("Total");
        Ccf("generate", "--layout", "dtfrdi", "--records", "2", "-o", "dtc.dat").ShouldExit(0);
        Ccf("convert", "dtc.dat", "--rows", "Nothing").ShouldExit(2).Error.Should().Contain("Nothing");
    }

    [FactWith(Needs.Linux)]
    public void Diff_compares_rows_by_a_layout_from_a_pipe()
    {
        Save(
            "new.dat",
            Data.Replace("275", "276", StringComparison.Ordinal).Replace("425", "426", StringComparison.Ordinal)
        );
        Script("ccf diff in.dat new.dat --layout <(cat pay.json) --rows Item --key Id")
            .ShouldExit(0)
            .Output.Should()
            .Contain("0 added, 0 removed, 1 changed, 1 the same");
    }

    [Fact]
    public void Inspect_shows_every_record() =>
        Pay("inspect in.dat --record 4").ShouldExit(0).Output.Should().MatchRegex(@"Total .*\|00425\| +4\.25");

    [Theory]
    [InlineData("\"Match\": { \"1\": \"H\" }", "first", 1, "2026-03-02")]
    [InlineData("\"Match\": { \"1\": \"T\" }", "last", 4, "4.25")]
    public void Inspect_knows_a_type_by_its_place(string match, string place, int record, string value)
    {
        Save("pay.json", Layout.Replace(match, $"\"At\": \"{place}\"", StringComparison.Ordinal));
        Pay($"inspect in.dat --record {record}").ShouldExit(0).Output.Should().Contain(value);
    }

    [Theory]
    [InlineData("I10150      \nHAB20260302 \n")]
    [InlineData("HAB20260302 \nI20275      \nTAB00275    \n")]
    public void A_record_out_of_place_gets_advice(string data)
    {
        Save("in.dat", data);
        Pay("validate in.dat").ShouldExit(1).Output.Should().Contain("A record is missing, repeated");
    }

    [Fact]
    public void Write_fills_in_the_empty_cells_of_checks_and_keeps_the_layouts_form()
    {
        Save(
            "pay.json",
            Layout.Replace(
                "\"Order\"",
                "\"Encoding\": \"ebcdic037\", \"Framing\": \"Fixed\", \"Order\"",
                StringComparison.Ordinal
            )
        );
        Save(
            "in.csv",
            "RecordType,Batch,Day,Id,Amount,Total\nHead,AB,2026-03-02,,,\nItem,,,,1.50,\nItem,,,,2.75,\nTail,,,,,\n"
        );
        Pay("write in.csv -o own.dat").ShouldExit(0);
        File.ReadAllBytes(In("own.dat")).Should().HaveCount(48).And.StartWith([0xC8, 0xC1, 0xC2]);
        Pay("write in.csv --encoding ascii --framing lines -o out.dat").ShouldExit(0);
        Text("out.dat").Should().Be(Data);
    }

    private Result Pay(string call) => Ccf([.. call.Split(' '), "--layout", "pay.json"]);

    private string Text(string name) => File.ReadAllText(In(name));
}

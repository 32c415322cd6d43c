using System.IO.Compression;
using Dapper;
using DuckDB.NET.Data;

namespace Dtc.CcfRecords.EndToEndTests;

public class FloatAndHexTests : Workspace
{
    private const string Layout = """
        { "Version": 2, "Name": "RATES", "RecordLength": 11, "Encoding": "ascii", "Framing": "Fixed",
          "Types": [{ "Name": "Item", "Match": { "1": "I" } }],
          "Fields": [
            { "Name": "Id", "Position": 2, "Length": 2, "Kind": "hex" },
            { "Name": "Rate", "Position": 4, "Length": 8, "Kind": "float? ieee" } ],
          "Rows": "Item" }
        """;

    private static readonly byte[] Data = Convert.FromHexString(
        "4900123FB999999999999A" + "491E03FFEFFFFFFFFFFFFF" + "49ABCD2020202020202020"
    );

    public FloatAndHexTests()
    {
        Save("rates.json", Layout);
        Save("in.dat", Data);
    }

    [Theory]
    [InlineData("csv", "0012,0.1\nItem,1E03,-1.7976931348623157E+308\nItem,ABCD,\n")]
    [InlineData("jsonl", "\"Id\":\"0012\",\"Rate\":0.1}\n")]
    public void Text_is_the_shortest_that_is_written_back_as_the_same_bytes(string format, string expected)
    {
        Rates($"convert in.dat --rows * -o out.{format}").ShouldExit(0);
        Rates($"write out.{format} -o back.dat").ShouldExit(0);

        File.ReadAllText(In($"out.{format}")).Should().Contain(expected);
        File.ReadAllBytes(In("back.dat")).Should().Equal(Data);
    }

    [Theory]
    [InlineData("1e999")]
    [InlineData("1e-999")]
    [InlineData("NaN")]
    public void A_number_that_no_double_holds_is_refused(string text)
    {
        Save("in.csv", $"Id,Rate\n0012,{text}\n");
        Rates("write in.csv -o out.dat").ShouldExit(1).Error.Should().Contain("range");
    }

    [Fact]
    public void SQL_has_a_floating_point_column()
    {
        Ccf("layouts", "rates.json", "--as", "postgres").Output.Should().Contain("double precision");
        Rates("convert in.dat --to sql").Output.Should().Contain("('0012', 0.1)").And.Contain("('ABCD', NULL)");
    }

    [Theory]
    [InlineData("-o out.parquet", "out.parquet")]
    [InlineData("--tables --to parquet -o out", "out/Item.parquet")]
    public void Parquet_has_doubles(string arguments, string file)
    {
        Rates($"convert in.dat {arguments}").ShouldExit(0);

        using DuckDBConnection database = new("Data Source=:memory:");
        database.Query<double?>($"SELECT Rate FROM '{In(file)}'").Should().Equal(0.1, double.MinValue, null);
    }

    [Fact]
    public void A_workbook_has_a_double_as_a_number_and_hex_as_text()
    {
        Rates("convert in.dat -o out.xlsx").ShouldExit(0);

        using ZipArchive workbook = ZipFile.OpenRead(In("out.xlsx"));
        using StreamReader sheet = new(workbook.GetEntry("xl/worksheets/sheet1.xml")!.Open());
        sheet.ReadToEnd().Should().Contain("<v>0.1</v>").And.Contain(">0012</t>").And.Contain(">1E03</t>");
    }

    [Fact]
    public void Validate_takes_a_double() => Rates("validate in.dat").ShouldExit(0).Output.Should().Contain("GOOD: 3");

    [Fact]
    public void Inspect_shows_a_double()
    {
        Rates("inspect in.dat").ShouldExit(0).Output.Should().Contain("0.1");
        Rates("inspect in.dat --record 1").ShouldExit(0).Output.Should().Contain("0.1");
    }

    [Fact]
    public void Diff_compares_doubles_by_value()
    {
        Save("zero.dat", Convert.FromHexString("4900120000000000000000"));
        Save("minus.dat", Convert.FromHexString("4900128000000000000000"));

        Rates("diff zero.dat minus.dat").ShouldExit(0);
        Rates("diff zero.dat in.dat --key Id").Output.Should().Contain("0.1");
    }

    private Result Rates(string arguments) => Ccf([.. arguments.Split(' '), "--layout", "rates.json"]);
}

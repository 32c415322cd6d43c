namespace Dtc.CcfRecords.Tests;

public class SenderVerdictTests
{
    private const string Huge = "70000000000000000000000000000";

    [Theory]
    [InlineData("2026-03-02", "", null)]
    [InlineData("2026-03-03", "", CcfCode.UnexpectedDate)]
    [InlineData("2026-03-02", """, "ValidFrom": "2026-03-03" """, CcfCode.WrongLayout)]
    public void The_senders_header_dates_the_file(string expected, string keys, CcfCode? code)
    {
        CcfReadOptions options = new()
        {
            ExpectedCreationDate = DateTime.Parse(expected, System.Globalization.CultureInfo.InvariantCulture),
        };
        Table read = Table.Of("H20260302\nT\n", Layout(keys), options);

        (read.Failure?.Code).Should().Be(code);
        (read.Failure?.Message ?? "").Should().NotContain("DTC");
        (read.File?.Date).Should().Be(code is null ? new DateTime(2026, 3, 2) : null);
    }

    [Theory]
    [InlineData("", false)]
    [InlineData(""", "Totals": { "Total": "Amount" }""", false)]
    [InlineData(""", "Count": "Total" """, true)]
    public void Only_a_count_shows_lost_records(string keys, bool isDetected) =>
        Table
            .Of("H20260302\nT" + new string('0', 29) + "\n", Layout(keys))
            .File.DetectsLostRecords.Should()
            .Be(isDetected);

    [Theory]
    [InlineData("79228162514264337593543950335", "D" + Huge + "\n", CcfCode.TotalMismatch)]
    [InlineData(Huge, "D" + Huge + "\nD7000000000000000000000000000}\n", null)]
    public void A_total_is_exact_beyond_the_range_of_a_decimal(string stated, string further, CcfCode? code)
    {
        Table read = Table.Of(
            $"H20260302\nD{Huge}\n{further}T{stated}\n",
            Layout(""", "Totals": { "Total": "Amount" }""")
        );
        (read.Failure?.Code).Should().Be(code);
    }

    [Fact]
    public void A_header_is_written_with_the_fields_that_its_conditions_choose()
    {
        RecordLayout layout = RecordLayout.FromJson(
            """
            { "Version": 1, "Name": "S", "RecordLength": 4, "Header": "H", "Fields": [
              { "Name": "Type", "Position": 1, "Length": 1, "Kind": "type H,D" },
              { "Name": "K", "Position": 2, "Length": 1, "Kind": "text" },
              { "Name": "A", "Position": 3, "Length": 2, "Kind": "text", "When": ["H"], "If": "K=A" },
              { "Name": "B", "Position": 3, "Length": 2, "Kind": "digits", "When": ["H"], "If": "K=B" } ] }
            """
        );
        using MemoryStream bytes = new();
        using CcfFileWriter writer = CcfFile.Create(
            bytes,
            layout,
            null,
            new() { SenderValues = { ["K"] = "A", ["A"] = "XY" } }
        );
        writer.Complete();

        bytes.ToArray().Should().Equal(Bytes.Of("HAXY\n"));
    }

    private static RecordLayout Layout(string keys) =>
        RecordLayout.FromJson(
            $$"""
            { "Version": 1, "Name": "S", "RecordLength": 30, "Header": "H", "Trailer": "T"{{keys}}, "Fields": [
              { "Name": "Type", "Position": 1, "Length": 1, "Kind": "type H,D,T" },
              { "Name": "AsOf", "Position": 2, "Length": 8, "Kind": "date ccyymmdd", "When": ["H"] },
              { "Name": "Amount", "Position": 2, "Length": 29, "Kind": "signed", "When": ["D"] },
              { "Name": "Total", "Position": 2, "Length": 29, "Kind": "signed?", "When": ["T"] } ] }
            """
        );
}

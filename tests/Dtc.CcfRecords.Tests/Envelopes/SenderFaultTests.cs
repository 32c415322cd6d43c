namespace Dtc.CcfRecords.Tests;

public class SenderFaultTests
{
    private static readonly RecordLayout WithTrailer = Layout(
            "\"Trailer\": \"T\", \"Totals\": { \"Sum\": \"Amount\" }, "
        ),
        HeaderOnly = Layout("");

    [Theory]
    [InlineData("H0X\nD05\nT05\n", CcfCode.InvalidHeader, 1, "The header")]
    [InlineData("H01\nD05\nT0X\n", CcfCode.InvalidHeader, 9, "The trailer")]
    [InlineData("H01\nD05\nT0X\n", CcfCode.InvalidHeader, 9, "file offset 9")]
    [InlineData("H02\nD05\nT05\n", CcfCode.CountMismatch, 1, "The header's count")]
    [InlineData("H01\nD05\nT06\n", CcfCode.TotalMismatch, 9, "The trailer's total")]
    [InlineData("H01\nD05\nT06\nD01\n", CcfCode.TotalMismatch, 9, "The trailer's total")]
    [InlineData("H01\nD05\nT05\nD01\n", CcfCode.DataAfterTrailer, 12, "after its trailer")]
    public void A_fault_gives_its_control_record_and_offset(string file, CcfCode code, long offset, string mentions)
    {
        CcfDiagnostic failure = Table.Of(file, WithTrailer).Failure;
        (failure.Code, failure.Offset).Should().Be((code, offset));
        failure.Message.Should().Contain(mentions);
    }

    [Fact]
    public void A_second_header_is_invalid_where_no_trailer_is_due() =>
        Table.Of("H01\nD05\nH01\nD05\n", HeaderOnly).Failure.Code.Should().Be(CcfCode.InvalidHeader);

    [Fact]
    public void A_file_with_no_records_still_needs_its_header() =>
        Table
            .Of("\n", HeaderOnly, new() { Envelope = CcfEnvelope.None })
            .Failure.Code.Should()
            .Be(CcfCode.InvalidHeader);

    [Fact]
    public void The_first_column_can_be_summed_and_negative_amounts_offset_positive_ones() =>
        Table.Of("H02\nD07\nD0K\nT05\n", WithTrailer).ShouldBe("7|Detail", "-2|Detail");

    [Theory]
    [InlineData("H02\nD05\nX04\nT09\n")]
    [InlineData("H02\nD05\nD001\nT09\n")]
    public void A_total_is_not_checked_once_a_record_is_shifted_or_of_no_known_type(string file) =>
        Table.Of(file, WithTrailer, new() { MaxRejectedRecords = 1, Framing = CcfFraming.Lines }).ShouldBe("5|Detail");

    [Fact]
    public void A_last_trailer_needs_no_line_end_once_its_last_field_is_whole()
    {
        RecordLayout layout = RecordLayout.FromJson(
            WithTrailer.ToJson().Replace("\"RecordLength\": 3", "\"RecordLength\": 5")
        );
        Table table = Table.Of("H01  \nD05  \nT05", layout);
        table.ShouldBe("5|Detail");
        (layout.RecordLength, table.File.Diagnostics.Count).Should().Be((5, 0));
    }

    [Fact]
    public void Data_before_the_header_is_never_handed_out()
    {
        Table table = Table.Of("D05\nH01\nT05\n", WithTrailer);
        (table.Rows.Count, table.Failure.Code, table.Failure.Offset).Should().Be((0, CcfCode.InvalidHeader, 0));
    }

    [Fact]
    public void The_count_of_a_DTC_envelope_includes_the_sender_s_header_and_trailer()
    {
        static string Control(string id) => $"{id}G123SUMS  SUMS  03/02/2603/03/2601:15:420003000000030001\n";
        Table.Of(Control("HDR") + "H01\nD05\nT05\n" + Control("TRL"), WithTrailer).ShouldBe("5|Detail");
    }

    [Theory]
    [InlineData("", "", true)]
    [InlineData(", \"Confidential\": true", "", false)]
    [InlineData("", ", \"Confidential\": true", false)]
    public void A_wrong_total_is_quoted_unless_it_or_its_summand_is_confidential(
        string ofAmount,
        string ofSum,
        bool isQuoted
    )
    {
        CcfDiagnostic failure = Table
            .Of("4321".PadLeft(28, '0') + "D\n" + "8765".PadLeft(28, '0') + "T\n", AmountFirst(ofAmount, ofSum))
            .Failure;
        (failure.Code, failure.Message.Contains("4321"), failure.Message.Contains("8765"))
            .Should()
            .Be((CcfCode.TotalMismatch, isQuoted, isQuoted));
    }

    [Fact]
    public void A_sum_that_no_decimal_holds_is_a_wrong_total()
    {
        string nines = new('9', 28);
        Table
            .Of(string.Concat(Enumerable.Repeat(nines + "D\n", 9)) + nines + "T\n", AmountFirst("", ""))
            .Failure.Code.Should()
            .Be(CcfCode.TotalMismatch);
    }

    private static RecordLayout AmountFirst(string ofAmount, string ofSum) =>
        RecordLayout.FromJson(
            $$"""
            {
              "Version": 1, "Name": "SUMS", "RecordLength": 29, "Trailer": "T", "Totals": { "Sum": "Amount" },
              "Fields": [
                { "Name": "Type", "Position": 29, "Length": 1, "Kind": "type", "Values": { "D": "Detail", "T": "Trailer" } },
                { "Name": "Amount", "Position": 1, "Length": 28, "Kind": "digits", "When": ["D"]{{ofAmount}} },
                { "Name": "Sum", "Position": 1, "Length": 28, "Kind": "digits", "When": ["T"]{{ofSum}} }
              ]
            }
            """
        );

    private static RecordLayout Layout(string trailer) =>
        RecordLayout.FromJson(
            $$"""
            {
              "Version": 1, "Name": "SUMS", "RecordLength": 3, "Header": "H", {{trailer}}"Count": "Count",
              "Fields": [
                { "Name": "Amount", "Position": 2, "Length": 2, "Kind": "signed", "When": ["D"] },
                { "Name": "Type", "Position": 1, "Length": 1, "Kind": "type", "Values": { "H": "Header", "D": "Detail", "T": "Trailer" } },
                { "Name": "Count", "Position": 2, "Length": 2, "Kind": "digits", "When": ["H"] },
                { "Name": "Sum", "Position": 2, "Length": 2, "Kind": "digits", "When": ["T"] }
              ]
            }
            """
        );
}

namespace Dtc.CcfRecords.Tests;

/// <summary>The form of another sender's file comes from its own bytes.</summary>
public class EvidenceTests
{
    private const string Trade = "05 ID PIC X(12). 05 D1 PIC 9(8). 05 D2 PIC 9(8). 05 T PIC X(8). 05 Q PIC 9(10).";

    [Theory]
    [InlineData("\n", null)]
    [InlineData("", null)]
    [InlineData("\n", CcfEnvelope.None)]
    public void Data_that_resembles_a_DTC_header_is_data(string lineEnd, CcfEnvelope? envelope)
    {
        string record = "XS0000000001202603022026030310:15:420000000100" + lineEnd;
        Table read = Table.Of(record + record, Copybook(Trade), new() { Envelope = envelope });

        read.ShouldBe([.. Enumerable.Repeat("XS0000000001|20260302|20260303|10:15:42|100", 2)]);
        read.File.Envelope.Should().Be(CcfEnvelope.None);
    }

    [Fact]
    public void A_bad_record_that_resembles_a_DTC_header_is_only_rejected()
    {
        const string Good = "XS0000000001202603022026030310:15:420000000100\n";
        Table read = Table.Of(
            Good + Good.Replace("0100", "01?0") + Good,
            Copybook(Trade),
            new() { MaxRejectedRecords = 1 }
        );

        read.Rows.Should().HaveCount(2);
        read.File.Diagnostics.Should().ContainSingle().Which.Field.Should().Be("Q");
    }

    [Fact]
    public void A_complete_DTC_envelope_is_found_around_text_unless_it_is_turned_off()
    {
        const string Control = "00000000NEWFUNNEWFUN03/02/2603/02/2601:00:000070000000010001\n";
        string file = $"HDR{Control}ONE\nTRL{Control}";
        RecordLayout layout = Copybook("05 A PIC X(70).");

        Table.Of(file, layout).ShouldBe("ONE");
        Table.Of(file, layout, new() { Envelope = CcfEnvelope.None }).Rows.Should().HaveCount(3);
    }

    [Theory]
    [InlineData("\0\n\0\0US\0\0\0d", 1, "The records have 6 bytes, and the copybook 5.")]
    [InlineData("\0\n\0\0US\0\0\0d", 3, "The records have 6 bytes, and the copybook 7.")]
    [InlineData("US\0\0\0d\n", 1, "The records have 6 bytes, and the copybook 5.")]
    [InlineData("US\0\0\0d\r\n", 4, "The records have 6 bytes, and the copybook 8.")]
    public void Descriptor_words_and_line_ends_decide_the_framing_although_no_record_fits(
        string record,
        int textLength,
        string cause
    )
    {
        string file = string.Concat(Enumerable.Range(0, 70).Select(i => record.Replace('d', (char)('0' + i))));
        Table read = Table.Of(file, Copybook($"05 A PIC X({textLength}). 05 N PIC S9(9) COMP."));

        read.Failure.Code.Should().Be(CcfCode.WrongRecordLength);
        read.Failure.Message.Should().EndWith(cause);
    }

    [Fact]
    public void A_last_number_that_is_always_ten_is_read_with_a_warning_unless_the_framing_is_named()
    {
        const string File = "ABCD\0\nEFGH\0\n";
        RecordLayout layout = Copybook("05 A PIC X(4). 05 N PIC S9(4) COMP.");
        Table found = Table.Of(File, layout);

        found.ShouldBe("ABCD|10", "EFGH|10");
        found.File.Diagnostics.Should().ContainSingle().Which.Message.Should().Contain("--framing");
        Table.Of(File, layout, new() { Framing = CcfFraming.Fixed }).File.Diagnostics.Should().BeEmpty();
    }

    [Fact]
    public void A_binary_CR_after_LF_begins_the_next_record() =>
        Table.Of("\rHAB \n\rICD \n", Copybook("05 N PIC S9(4) COMP. 05 A PIC X(3).")).ShouldBe("3400|AB", "3401|CD");

    [Fact]
    public void Bad_ASCII_does_not_pass_as_EBCDIC()
    {
        RecordLayout layout = Copybook("05 T PIC X. 05 B PIC X(6). 05 N REDEFINES B PIC 9(6).", "T=D:N");
        Table.Of("D     1D     2D     3", layout).Failure.Field.Should().Be("N");
    }

    [Fact]
    public void Small_letters_in_EBCDIC_do_not_pass_as_ASCII() =>
        Table
            .Of("\u00A3\u0088\u0096\u0094\u0081\u00A2R,", Copybook("05 A PIC X(6). 05 N PIC S9(3) COMP-3."))
            .ShouldBe("thomas|522");

    [Fact]
    public void Too_little_text_gets_a_warning_that_names_the_option()
    {
        Table read = Table.Of("K\u0012<", Copybook("05 A PIC X. 05 N PIC S9(3) COMP-3."));

        read.ShouldBe("K|123");
        read.File.Diagnostics.Should().ContainSingle().Which.Message.Should().Contain("--encoding");
    }

    [Fact]
    public void A_named_encoding_is_not_taken_for_UTF8() =>
        Table
            .Of("\u00D0\u00B7AB12\n", Copybook("05 A PIC X(4). 05 N PIC 99."), new() { Encoding = CcfEncoding.Ascii })
            .ShouldBe("\u00D0\u00B7AB|12");

    [Fact]
    public void The_start_of_a_file_with_no_layout_is_not_quoted() =>
        Table.Of("SECRET ACCOUNT 12345\n", layout: null).Failure.Message.Should().NotContain("SECRET");

    private static RecordLayout Copybook(string items, params string[] when)
    {
        CopybookOptions options = new();
        Array.ForEach(when, options.When.Add);
        return RecordLayout.FromCopybook("01 R. " + items, options);
    }
}

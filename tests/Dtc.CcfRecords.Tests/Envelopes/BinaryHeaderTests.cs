namespace Dtc.CcfRecords.Tests;

/// <summary>A CCF header in a file of lines, whose counts can look like blanks, line ends or UTF-8.</summary>
public class BinaryHeaderTests
{
    private const string Start = "DTFRDIDTFRDI03/02/2603/03/2601:15:42\0.\0\0\0\u0001";

    [Theory]
    [InlineData("\0\0\0", "\n", "X\n", 45)]
    [InlineData("\0\0\0", "\r", "X\r", 45)]
    [InlineData("\0\0\0\r", "\n", "X\r\n", 45)]
    [InlineData("\0\0\0\r", "\n", "X\n", 46)]
    [InlineData("\0\0\0\r", "\n", "X \r\n", 46)]
    [InlineData("\0\0\0\r", "\n", "XX", 46)]
    [InlineData("\0\0\0\n", "\n", "X\n", 46)]
    [InlineData("\0\0\0\n  \r", "\n", "X\r\n", 46)]
    [InlineData("\u00C3\u0088\u00E9", "\n", "X\n", 45)]
    [InlineData("\0\0\0\r", "\r", "X\r", 46)]
    [InlineData("\0\0", "\n", "XY\n", 44)]
    [InlineData("\0\0\r", "\n", "XY\r\n", 44)]
    [InlineData("\0\0\nX", "\n", "XY\n", 46)]
    [InlineData("\0\0\r\n", "\n", "XY\n", 46)]
    [InlineData("\0\0\0", "\n", "X \n", 46)]
    [InlineData("\0\0\0", "\n", "X", 46)]
    [InlineData("\0\u00C3\u0088\0", "\n", "X\n", 46)]
    [InlineData("\0\0\0\u0001", "\n", "X\n", 46)]
    [InlineData("\0\0\0\u00C3\u0088", "\n", "X\n", 47)]
    [InlineData("\0\0\0\u00C2\u0085", "\n", "X\n", 47)]
    public void A_header_ends_early_only_where_trimming_took_blanks_from_its_count(
        string count,
        string lineEnd,
        string next,
        int expected
    )
    {
        RecordRules rules = TestRules.InAscii(Layouts.Dtfrdi, EnvelopeShape.Ccf, "DTFRDI");
        CcfHeaderLine
            .DataLength(Bytes.Of(Start + count + lineEnd + next), Bytes.Of(lineEnd), rules)
            .Should()
            .Be(expected);
    }

    [Theory]
    [InlineData("\0\0\u00C3\u0088\u0001", false, true)]
    [InlineData("\0\0\u00C3\u0088", false, false)]
    [InlineData("\0\0\u00C3\u0088 ", false, false)]
    [InlineData("\0\0\u00C3\u0088\nX", false, false)]
    [InlineData("\0\0\u00C3\u0088\n\nX", false, false)]
    [InlineData("\0\0\u00C3\u0088\n", true, true)]
    [InlineData("\u007F\0\u00C3\u0088 ", false, false)]
    [InlineData("\0\0\0\u0001X", false, false)]
    [InlineData("", false, false)]
    public void A_count_is_UTF_8_only_if_it_runs_on_past_the_header(string count, bool isHeaderOnly, bool expected)
    {
        CcfHeaderLine.IsUtf8(Bytes.Of(Start + count), CcfEncoding.Ascii, isHeaderOnly).Should().Be(expected);
        CcfHeaderLine.IsUtf8(Bytes.Of(Start + count), CcfEncoding.Ebcdic037, isHeaderOnly).Should().BeFalse();
    }

    [Fact]
    public void A_count_that_no_table_restores_is_called_unreadable()
    {
        SimpleFile file = new("DTFRDI", CcfEnvelope.Ccf);
        Outcome outcome = file.Read(texts =>
            texts[0] = texts[0].Overwrite(37, "\u00FF\u00FF\u00FF\u00FF\u00FF\u00FF\u00FE\u00FE\u00FE\u00FE")
        );
        outcome.ShouldBe(file.Expected);
        outcome
            .Diagnostics.Should()
            .ContainSingle(warning => warning.Code == CcfCode.UnverifiedCount)
            .Which.Message.Should()
            .Contain("unreadable");
    }

    [Theory]
    [InlineData("\0\u00C2\u00AF\0\0\0\u0001\0\0\0\nX\n", true)]
    [InlineData("\0.\u007F\0\u00C3\u0088\0\0\0\u0001", false)]
    [InlineData("\0.\0\0\u00C3\u0088", false)]
    public void A_length_in_UTF_8_pushes_a_byte_into_the_block_count(string fromLength, bool expected) =>
        CcfHeaderLine
            .IsUtf8(Bytes.Of(Start[..36] + fromLength), CcfEncoding.Ascii, isHeaderOnly: false)
            .Should()
            .Be(expected);

    [Fact]
    public void A_header_in_UTF_8_is_trimmed_by_characters()
    {
        RecordRules rules = TestRules.InAscii(Layouts.Depotf, EnvelopeShape.Ccf, "DTFRDI");
        CcfHeaderLine
            .DataLength(Bytes.Of(Start[..36] + "\0\u00C2\u00AF\0\0\0\u0001\0\0\0\nX\n"), [0x0A], rules)
            .Should()
            .Be(46);
    }

    [Fact]
    public void A_count_of_zero_in_characters_is_not_translated_back() =>
        new SimpleFile("DEPOTF", CcfEnvelope.Ccf, Count: 0)
            .Read(texts => texts[0] = texts[0].Overwrite(37, "\0\u00AE").Overwrite(43, "0000"))
            .ShouldBe([]);

    [Fact]
    public void Counts_on_which_the_tables_disagree_are_both_named()
    {
        Outcome outcome = new SimpleFile("DEPOTF", CcfEnvelope.Ccf, Count: 37).Read(texts =>
            texts[0] = texts[0].Overwrite(37, "\0\u00AE").Overwrite(46, "\n")
        );
        outcome
            .Diagnostics.Should()
            .ContainSingle(warning => warning.Code == CcfCode.UnverifiedCount)
            .Which.Message.Should()
            .ContainAll("21", "37");
    }
}

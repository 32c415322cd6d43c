namespace Dtc.CcfRecords.Tests;

/// <summary>One odd record among many equal ones, which are otherwise passed over together.</summary>
public class LongRunTests
{
    private const int Count = 120;

    private static readonly RecordLayout Words = RecordLayout.FromCopybook("01 R. 05 A PIC X(8).");

    [Theory]
    [InlineData("ABCDEFGH\n", "        \n", "", 0)]
    [InlineData(" BCDEFGH\r\n", "        \r\n", "", 0)]
    [InlineData("ABCDEFGH\n", " BCDEFGH\n", " BCDEFGH", 0)]
    [InlineData("ABCDEFGH\n", " BCDEFGH\n        \n", " BCDEFGH", 0)]
    [InlineData("ABCDEFGH\n", "ABC\nEFGH\n", "ABC|EFGH", 0)]
    [InlineData("ABCDEFGH\n", "ABCDEFG\r\n", "ABCDEFG", 0)]
    [InlineData("ABCDEFGH\r\n", "ABCDEFGH\n\n", "ABCDEFGH", 0)]
    [InlineData("ABCDEFGH\r\n", "ABCDEFGHI\n", "", 1)]
    [InlineData("ABCDEFGH\n", "\u00C3\u00A9CDEFGH\n", "\u00E9CDEFGH", 0)]
    [InlineData("ABCDEFGH\n", "\u00E9BCDEFGH\n", "\u00E9BCDEFGH", 0)]
    [InlineData("ABCDEFGH\n", "\u00E2\u0082\u00ACDEFGH\n", "", 1)]
    [InlineData("ABCDEFGH\n", "ABCDEF \n", "", 1)]
    [InlineData("ABCDEFGH\n", "ABCDEFGH \n", "", 1)]
    [InlineData("ABCDEFGH  \n", "ABCDEFGH X\n", "", 1)]
    public void An_odd_line_is_noticed_wherever_it_stands(string usual, string odd, string rows, int rejected)
    {
        foreach (int before in new[] { 16, 17, 40, Count - 1, Count })
        {
            Table table = Read(Repeat(usual, before) + odd + Repeat(usual, Count - before));
            List<string> expected = [.. Enumerable.Repeat(usual.TrimEnd(), Count)];
            expected.InsertRange(before, rows.Split(['|'], StringSplitOptions.RemoveEmptyEntries));
            table.ShouldBe([.. expected]);
            table.File.Diagnostics.Where(found => found.Severity == CcfSeverity.Error).Should().HaveCount(rejected);
        }
    }

    [Fact]
    public void A_long_run_of_lines_that_gained_a_byte_is_rejected()
    {
        Table table = Read(Repeat("ABCDEFGH\n", 20) + Repeat("ABCDEFGH \n", Count));
        (table.Rows.Count, table.File.RejectedCount).Should().Be((20, Count));
    }

    [Theory]
    [InlineData("AB\nCD\nEF", null)]
    [InlineData("AB\nABCDEFGH\nEF", null)]
    [InlineData("ABCDEFGH\nEF", CcfCode.TruncatedRecord)]
    public void A_short_last_line_with_no_line_end_is_read_only_after_another_short_one(string file, CcfCode? expected)
    {
        Table table = Read(file);
        (table.Failure?.Code).Should().Be(expected);
        table
            .File.Diagnostics.Select(diagnostic => diagnostic.Code)
            .Should()
            .Equal(expected ?? CcfCode.UnterminatedRecord);
    }

    [Theory]
    [InlineData("ABCDEFGH\n")]
    [InlineData("AB\n")]
    [InlineData("ABCDEFGH\r\n")]
    public void Every_record_of_a_run_has_its_own_offset(string line)
    {
        using CcfFileReader reader = CcfFile.Open(new MemoryStream(Bytes.Of(Repeat(line, Count))), Words);
        for (int i = 0; i < Count; i++)
        {
            Assert.Equal((true, (long)i * line.Length), (reader.Read(), reader.CurrentOffset));
        }
    }

    [Theory]
    [InlineData(32_760, null)]
    [InlineData(32_761, CcfCode.RecordTooLong)]
    public void A_line_may_have_32760_bytes_and_no_more(int length, CcfCode? expected)
    {
        foreach (string lineEnd in new[] { "\n", "\r\n" })
        {
            (Read("AB" + lineEnd + "AB".PadRight(length) + lineEnd).Failure?.Code).Should().Be(expected);
        }
    }

    private static string Repeat(string line, int count) => string.Concat(Enumerable.Repeat(line, count));

    private static Table Read(string file) =>
        Table.Of(
            file,
            Words,
            new()
            {
                Framing = CcfFraming.Lines,

                MaxRejectedRecords = Count,
            }
        );
}

namespace Dtc.CcfRecords.Tests;

public class LayoutWarningTests
{
    private const string TwoLevels =
        "01 D. 05 T PIC X. 05 Q PIC 9(9). 01 A. 05 T2 PIC X. 05 N PIC X(5). 05 FILLER PIC XX.";

    [Theory]
    [InlineData("01 H. 05 A PIC X(4). 01 D. 05 B PIC X(6).", "ABCD  \nABCDEF\n", 2, "the end of H")]
    [InlineData("01 R. 05 N PIC 9. 05 T PIC XX OCCURS 0 TO 2 DEPENDING ON N. 05 Z PIC X.", "2AABBZ1AA  Z", 2, "tables")]
    [InlineData(
        "01 R. 05 A PIC X(4). 05 N PIC S9(4) COMP.",
        "ABCD'\u000FABCD'\u0010",
        2,
        "more digits than its picture"
    )]
    [InlineData("01 R. 05 A PIC X(4). 05 N PIC S9(4) COMP-5.", "ABCD\u0001\0", null, "COMP-5")]
    [InlineData("01 R. 05 A PIC X(4). 05 B PIC X(4).", "ABCDEF \nABCDEF \n", 1, "has 7 bytes, and the copybook 8")]
    [InlineData("01 R. 05 A PIC X(4). 05 B PIC X(4).", "ABCDEFG  \nABCDEFG  \n", 1, "has 9 bytes, and the copybook 8")]
    [InlineData("01 R. 05 A PIC X(4). 05 B PIC X(4).", "ABCDEFG\nABCDEFG\n", null, "have 7 bytes, and the copybook 8")]
    public void What_looks_like_a_wrong_layout_is_warned_of_once(
        string copybook,
        string file,
        int? record,
        string words
    )
    {
        RecordLayout layout = RecordLayout.FromCopybook(copybook);
        Table read = Table.Of(file + file, layout);

        read.Failure.Should().BeNull();
        CcfDiagnostic warning = read.File.Diagnostics.Should().ContainSingle().Subject;
        warning.Code.Should().Be(CcfCode.SuspectLayout);
        warning.Record.Should().Be(record);
        warning.Message.Should().Contain(words);
        Differential.Check(Bytes.Of(file + file), layout, new());
    }

    [Theory]
    [InlineData("ABCDEFG\nABCD\n", null)]
    [InlineData("ABCDEFG\nABCDEFGH\n", null)]
    [InlineData("ABCDEFG   \nABCDEFG   \n", 10)]
    public void Trimmed_lines_and_stated_padding_are_not_suspect(string file, int? recordLength) =>
        Table
            .Of(file, RecordLayout.FromCopybook("01 R. 05 A PIC X(8)."), new() { RecordLength = recordLength })
            .File.Diagnostics.Should()
            .BeEmpty();

    [Theory]
    [InlineData("AX1     ", true)]
    [InlineData("AX1    ", false)]
    [InlineData("AX1      ", false)]
    public void A_line_is_judged_by_the_length_of_its_own_type(string line, bool isGood)
    {
        RecordLayout layout = RecordLayout.FromCopybook(TwoLevels, new() { When = { "T=A:A" } });
        Table read = Table.Of($"AX0     \n{line}\n" + string.Concat(Enumerable.Repeat("D000000001\n", 4)), layout);

        (read.Failure?.Code).Should().Be(isGood ? null : CcfCode.WrongRecordLength);
        read.File.Diagnostics.Should().HaveCount(isGood ? 0 : 1);
    }
}

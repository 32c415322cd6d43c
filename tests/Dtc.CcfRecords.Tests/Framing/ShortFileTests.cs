namespace Dtc.CcfRecords.Tests;

/// <summary>Files of a few short records, where every byte decides how they are cut.</summary>
public class ShortFileTests
{
    private const string Text = "05 A PIC X(4).",
        BinaryFirst = "05 N PIC 9(4) COMP. 05 A PIC X(3).",
        BinaryInText = "05 A PIC X(2). 05 N PIC 9(4) COMP. 05 B PIC X(2).",
        BinaryInDigits = "05 D PIC 9(2). 05 N PIC 9(4) COMP. 05 B PIC X(2).",
        BinaryLast = "05 A PIC X(2). 05 N PIC 9(4) COMP.",
        PackedLast = "05 A PIC X(2). 05 N PIC S9(3) COMP-3.",
        Varying = "05 N PIC 9. 05 T PIC X OCCURS 0 TO 3 DEPENDING ON N.",
        PackedAfterVarying = Varying + " 05 P PIC S9 COMP-3.";

    [Theory]
    [InlineData(BinaryFirst, "\0\n", "32|")]
    [InlineData(BinaryFirst, "\n\0A  ", "2560|A")]
    [InlineData(BinaryFirst, "\n\0A\r\n", "2560|A")]
    [InlineData(BinaryInText, "AB\r\nC\u00C2\r", "AB|3338|C\u00C2")]
    [InlineData(BinaryInText, "AB\r\nCD\0\u0001EF\n", "AB|3360|", "CD|1|EF")]
    [InlineData(BinaryInText, "AB\u00C3\u00A9CD\n", "AB|50089|CD")]
    [InlineData(BinaryInDigits, "12\0\n34\0\u0001CD\n", "12|32|", "34|1|CD")]
    [InlineData(PackedLast, "AB\u0012\u003C\r\nAB\u0001\r", "AB|123", "AB|-10")]
    [InlineData(Varying, "1AB \r\n", "1|A|null|null")]
    [InlineData(PackedAfterVarying, "1A\u001E\n1B\u002C", "1|A|null|null|1", "1|B|null|null|2")]
    public void Lines_end_where_their_records_do(string copybook, string file, params string[] rows) =>
        Read(copybook, file, CcfFraming.Lines).ShouldBe(rows);

    [Theory]
    [InlineData(Text, "A", 0, 1)]
    [InlineData(BinaryFirst, "\n\0A", 1, 2)]
    [InlineData("05 D PIC 9(2). 05 N PIC 9(4) COMP. 05 E PIC 9.", "12\r", 0, 3)]
    [InlineData(Varying, "0", 0, 1)]
    [InlineData(PackedAfterVarying, "1A\u001C", 0, 3)]
    public void A_short_line_with_no_line_end_may_have_been_cut(string copybook, string file, long offset, int length)
    {
        Table table = Read(copybook, file, CcfFraming.Lines);
        (table.Rows.Count, table.Failure.Code, table.Failure.Offset, table.File.CurrentBytes.Length)
            .Should()
            .Be((0, CcfCode.TruncatedRecord, offset, length));
    }

    [Theory]
    [InlineData("05 A PIC X.", "B  ", "B", "", "")]
    [InlineData("05 N PIC 9(4) COMP.", "\0\u0001\r\n", "1", "3338")]
    [InlineData(BinaryLast, "AB\0 CD \n", "AB|32", "CD|8202")]
    public void The_last_bytes_of_a_fixed_file_are_data_if_they_fill_a_record(
        string copybook,
        string file,
        params string[] rows
    ) => Read(copybook, file, CcfFraming.Fixed).ShouldBe(rows);

    [Theory]
    [InlineData(CcfFraming.Fixed, "ABCDE", "E")]
    [InlineData(CcfFraming.Blocked, "\0\u000C\0\0", "")]
    [InlineData(CcfFraming.Lines, "\u00E2\u0082\u00ACD\n", "?D  ")]
    public void The_bytes_at_which_reading_stopped_are_those_of_the_file(
        CcfFraming framing,
        string file,
        string bytes
    ) =>
        Bytes
            .Text(Table.Of(file, Layout(Text), new() { Framing = framing }).File.CurrentBytes.ToArray())
            .Should()
            .Be(bytes);

    [Fact]
    public void Ebcdic_is_never_taken_for_UTF_8() =>
        Table
            .Of(Bytes.Hex("C3 81 C3 A9 15"), Layout(Text), new() { Encoding = CcfEncoding.Ebcdic037 })
            .ShouldBe("CaCz");

    [Fact]
    public void Half_a_character_at_the_end_of_marked_UTF_8_is_not_dropped() =>
        Table.Of("\u00EF\u00BB\u00BFABCD\nEFG\u00C3", Layout(Text)).Failure.Code.Should().Be(CcfCode.InvalidCharacter);

    [Fact]
    public void A_cut_block_is_not_taken_for_a_cut_record()
    {
        Table table = Read(Varying, "\0\u000B\0\0\0\u0007\0\01", framing: null);
        (table.File.Framing, table.Failure.Code, table.Failure.Offset)
            .Should()
            .Be((CcfFraming.Blocked, CcfCode.TruncatedRecord, 4));
    }

    [Theory]
    [InlineData(CcfFraming.Fixed, "A", 1)]
    [InlineData(CcfFraming.Fixed, "ABCD", 200)]
    [InlineData(CcfFraming.Lines, "ABCD  ", 4)]
    [InlineData(CcfFraming.Rdw, "ABCD", 4)]
    [InlineData(CcfFraming.Rdw, "ABCDE", 5)]
    [InlineData(CcfFraming.Rdw, "ABCD ", 4)]
    [InlineData(CcfFraming.Blocked, "AB", 4)]
    [InlineData(CcfFraming.Blocked, "ABCD ", 4)]
    public void A_record_has_the_same_bytes_wherever_a_small_buffer_ends(CcfFraming framing, string record, int length)
    {
        RecordLayout layout = Layout($"05 A PIC X({length}).");
        byte[] one = framing switch
        {
            CcfFraming.Fixed => Bytes.Of(record.PadRight(length)),
            CcfFraming.Lines => Bytes.Of(record + "\n"),
            _ => SimpleFile.BehindWord(Bytes.Of(record)),
        };
        foreach (int count in new[] { 3, 13, 30, 70 })
        {
            byte[] bytes = [.. Enumerable.Repeat(one, count).SelectMany(each => each)];
            CcfReadOptions options = new() { Framing = framing, Encoding = CcfEncoding.Ascii };
            using CcfFileReader file = Differential.OpenWithSmallBuffer(
                framing == CcfFraming.Blocked ? SimpleFile.BehindWord(bytes) : bytes,
                layout,
                options
            );
            while (file.Read())
            {
                Assert.Equal(record.PadRight(length), Bytes.Text(file.CurrentBytes.ToArray()));
            }

            file.RecordCount.Should().Be(count);
        }
    }

    private static RecordLayout Layout(string copybook) =>
        RecordLayout.FromCopybook("01 R.\n" + copybook.Replace(". ", ".\n"));

    private static Table Read(string copybook, string file, CcfFraming? framing) =>
        Table.Of(file, Layout(copybook), new() { Framing = framing, Encoding = CcfEncoding.Ascii });
}

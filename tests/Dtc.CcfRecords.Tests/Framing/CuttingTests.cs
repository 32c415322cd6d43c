using System.Buffers;

namespace Dtc.CcfRecords.Tests;

/// <summary>How lines and fixed records are cut, given records of 14 bytes with a binary number at positions 5 and 6.</summary>
public class CuttingTests
{
    private const string Full = "FULL\0\u0001EIGHT888\n",
        Short = "SHRT\0\u0001X\n",
        OneOrTwo = "AAAA\0\nBBBB\0\u0001XY\n";

    private static readonly RecordRules Binary = Rules(TagLayout.Instance),
        Text = Rules(RecordLayout.FromCopybook("01 R. 05 A PIC X(4)."));

    [Theory]
    [InlineData(Full + OneOrTwo, true)]
    [InlineData(Full + Full + OneOrTwo, true)]
    [InlineData(Full + "\n" + OneOrTwo + Full, true)]
    [InlineData(Short + Full + OneOrTwo + Full, false)]
    [InlineData(Short + Short + OneOrTwo + Full, false)]
    [InlineData("TRIM\0\n" + Full + OneOrTwo + Full, false)]
    [InlineData("TRIM\0\nTRIM\0\u0001LONGNAME\nTRIM\0\n" + Full + OneOrTwo + Full, false)]
    [InlineData(Full + OneOrTwo + Short, false)]
    public void What_reads_as_one_record_or_two_is_one_only_among_untrimmed_lines(string file, bool isRead)
    {
        Outcome outcome = Outcome.Of(
            file,
            TagLayout.Instance,
            new() { Framing = CcfFraming.Lines, Encoding = CcfEncoding.Ascii }
        );
        (outcome.Failure?.Code).Should().Be(isRead ? null : CcfCode.InvalidFraming);
    }

    [Fact]
    public void A_line_that_reads_both_ways_is_measured_up_to_its_last_line_end()
    {
        new BinaryLines([0x0A], Binary).TryMeasure(Bytes.Of(OneOrTwo + Short), out int length).Should().BeFalse();
        length.Should().Be(15);
    }

    [Theory]
    [InlineData("AB\r", "\n", true, nameof(FrameKind.Record), 2)]
    [InlineData("AB\n", "\n\r", true, nameof(FrameKind.Record), 2)]
    [InlineData("AB\u001A", "\n", true, nameof(FrameKind.UnterminatedRecord), 2)]
    [InlineData("\u001A", "\n", true, nameof(FrameKind.UnterminatedRecord), 0)]
    [InlineData("A\u00C2B\u00C2\u0085", "\u00C2\u0085", true, nameof(FrameKind.Record), 3)]
    [InlineData("AB", "\n", false, nameof(FrameKind.NeedMore), 0)]
    [InlineData("", "\n", true, nameof(FrameKind.End), 0)]
    public void A_last_line_is_whole_once_half_of_its_line_end_has_come(
        string bytes,
        string lineEnd,
        bool isAtEnd,
        string kind,
        int length
    )
    {
        Frame frame = new LineFramer(new(Bytes.Of(lineEnd)), Text).Next(Bytes.Of(bytes), isAtEnd);
        (frame.Kind.ToString(), frame.Length).Should().Be((kind, length));
    }

    [Theory]
    [InlineData(32_760, "\n", nameof(FrameKind.Record))]
    [InlineData(32_763, "", nameof(FrameKind.NeedMore))]
    [InlineData(32_764, "", nameof(FrameKind.Error))]
    public void A_line_end_is_waited_for_only_as_long_as_it_could_still_come(int length, string lineEnd, string kind) =>
        new LineFramer(new([0x0A]), Text)
            .Next(Bytes.Of(new string('A', length) + lineEnd), isAtEnd: false)
            .Kind.ToString()
            .Should()
            .Be(kind);

    [Theory]
    [InlineData("AAAA\nAAAA\nAAAA\nAAAA\nAAAA\n", 5, 3)]
    [InlineData("AAAA\r\nAAAA\r\nAAAA\r\nAAAA\r\nAAAA\r\n", 6, 3)]
    [InlineData("AAAA\nAAAA\nAAA\r\nAAAA\nAAAA\n", 5, 1)]
    [InlineData("AAAA\nAAAA\nAAAAA\nAAA\nAAAA\n", 5, 1)]
    [InlineData("AAAA\nAAAA\nA\nAA\nAAAA\nAAAA\n", 5, 1)]
    [InlineData("AAAA\r\nAAAA\r\nAAAA\rAAAAA\r\nAAAA\r\n", 6, 1)]
    [InlineData("AAAA\r\r\nAAAA\r\r\nAAAA\r\r\nAAAA\r\r\n", 7, 0)]
    public void Lines_are_counted_as_equal_up_to_the_first_that_ends_elsewhere(
        string lines,
        int stride,
        int expected
    ) =>
        new LineFramer(new([0x0A]), Text)
            .CountEqual(Bytes.Of(lines), new(0, 4, stride), maxCount: 3)
            .Should()
            .Be(expected);

    [Theory]
    [InlineData("AAAA\n\nEIGHT888\n", 3)]
    [InlineData("AAAA\n\nEIG\nT888\n", 1)]
    public void A_line_end_in_a_binary_field_does_not_make_a_line_unequal(string third, int expected) =>
        new LineFramer(new([0x0A]), Binary)
            .CountEqual(Bytes.Of(Full + Full + third + Full), new(0, 14, 15), maxCount: 3)
            .Should()
            .Be(expected);

    [Theory]
    [InlineData("AAAABBBBCCCCDDDDEEEEFFFF", 3)]
    [InlineData("AAAABBBB\nCCCDDDDEEEEFFFF", 1)]
    [InlineData("AAAA\u00C2BBBCCCCDDDDEEEEFFFF", 3)]
    public void Fixed_records_are_counted_as_equal_up_to_one_that_may_be_a_line_end(string records, int expected) =>
        new FixedFramer(new(4, 4), Text).CountEqual(Bytes.Of(records), new(0, 4, 4), maxCount: 3).Should().Be(expected);

    [Theory]
    [InlineData("AB  ", "AB \n", true)]
    [InlineData("AB  ", "AB \r\n", true)]
    [InlineData("AB  ", "AB \u001A", true)]
    [InlineData("ABCD", "AB \n", false)]
    [InlineData("AB  ", "ABC\n", false)]
    public void A_last_fixed_record_has_lost_a_byte_if_a_line_end_stands_for_its_filler(
        string first,
        string last,
        bool isRefused
    )
    {
        FixedFramer framer = new(new(4, 4), Text);
        framer.Next(Bytes.Of(first + last), isAtEnd: true);
        (framer.Next(Bytes.Of(last), isAtEnd: true).Error?.Code)
            .Should()
            .Be(isRefused ? CcfCode.TruncatedRecord : null);
    }

    [Fact]
    public void Equal_records_are_counted_only_to_the_end_of_their_block()
    {
        byte[] file = Bytes.Hex("00 0E 00 00 00 05 00 00 41 00 05 00 00 42 00 05 00 00 43 00 05 00 00 44");
        RdwFramer framer = new(new(IsBlocked: true));
        framer.Next(file, isAtEnd: true);
        framer.CountEqual(file.AsSpan(4), framer.Next(file.AsSpan(4), isAtEnd: true), maxCount: 3).Should().Be(1);
    }

    [Theory]
    [InlineData(false, "00 04 00 00", nameof(FrameKind.Record))]
    [InlineData(false, "00 06 00 00 41", nameof(FrameKind.NeedMore))]
    [InlineData(false, "80 00 00 05 41", nameof(FrameKind.Error))]
    [InlineData(true, "00 05 00 00 41", nameof(FrameKind.Record))]
    [InlineData(true, "00 06 00 00 41 41", nameof(FrameKind.Error))]
    public void A_record_may_be_empty_and_may_fill_its_block_but_not_overrun_it(bool isBlocked, string hex, string kind)
    {
        RdwFramer framer = new(new(isBlocked));
        if (isBlocked)
        {
            framer.Next([0, 9, 0, 0], isAtEnd: false);
        }

        framer.Next(Bytes.Hex(hex), isAtEnd: false).Kind.ToString().Should().Be(kind);
    }

    [Theory]
    [InlineData("AAAA\nAAAAA\n", 4)]
    [InlineData("AAAAA\nAAAAAA\n", null)]
    [InlineData("AAAAA\nAAAAA\nAA\n", 5)]
    [InlineData("AAAA\nAA\nAA\n", null)]
    [InlineData("AAA\u00C3\u00A9\nAAA\u00C3\u00A9\n", 4)]
    [InlineData("AAA\u00C3\u00A9\u00E9\nAAA\u00C3\u00A9\u00E9\n", 6)]
    public void The_usual_length_is_that_of_nearly_all_lines_in_characters(string lines, int? expected)
    {
        LineLengths
            .TryMeasure(Bytes.Of(lines), isAtEnd: true, new LineFramer(new([0x0A]), Text), Text, out LineLengths usual)
            .Should()
            .BeTrue();
        (usual?.Common).Should().Be(expected);
    }

    [Fact]
    public void Lines_are_not_measured_until_enough_of_them_have_come() =>
        LineLengths
            .TryMeasure(Bytes.Of("AAAA\nAAAA\n"), isAtEnd: false, new LineFramer(new([0x0A]), Text), Text, out _)
            .Should()
            .BeFalse();

    [Theory]
    [InlineData("AA\u0085AA\nAA\r", false, "85")]
    [InlineData("AA\r\nAA\r\n", false, "0A")]
    [InlineData("AA\rAA\n", false, "0D")]
    [InlineData("AA\nAA\n\r", false, "0A")]
    [InlineData("AA\r\n\rAA", false, "0A")]
    [InlineData("AAAA\n\u0001X\u0085", true, "85")]
    public void The_first_line_end_outside_binary_fields_fixes_the_kind(
        string sample,
        bool isBinary,
        string expected
    ) =>
        LinesVariant
            .List(Bytes.Of(sample), isBinary ? Binary : Text, isRequested: false)
            .First()
            .LineEnd.Should()
            .Equal(Bytes.Hex(expected));

    [Theory]
    [InlineData(Full, true)]
    [InlineData("FULL\0\u0001EIGHT888  \n", true)]
    [InlineData("FULL\0\u0001EIGHT888X\n", false)]
    public void With_binary_fields_a_line_end_is_likely_only_if_it_ends_the_first_record(
        string sample,
        bool expected
    ) => LinesVariant.List(Bytes.Of(sample), Binary, isRequested: false).Single().IsLikely.Should().Be(expected);

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_file_that_arrives_byte_by_byte_is_cut_as_a_whole_one_is(bool hasLineEnds)
    {
        string record = hasLineEnds ? "FULL\0\nEIGHT888\n" : "FULL\0\u0001EIGHT888";
        byte[] file = Bytes.Of(string.Concat(Enumerable.Repeat(record, 60)));
        InputWindow window = new(ArrayPool<byte>.Shared, capacity: 64);
        BlockReader reader = new(window, hasLineEnds ? new LinesVariant([0x0A]) : new FixedVariant(14, 14), Binary);
        using TestStream stream = new(file, () => 1);
        List<string> records = [];
        Block block;
        do
        {
            while (!reader.TryRead(out block))
            {
                ArraySegment<byte> room = window.GetFreeSpace();
                window.Commit(stream.Read(room.Array, room.Offset, room.Count));
            }

            for (int i = 0; block.Kind == BlockKind.Data && i < block.Records.Count; i++)
            {
                records.Add(Bytes.Text(block.Records[i].ToArray()));
            }
        } while (block.Kind == BlockKind.Data);

        block.Kind.Should().Be(BlockKind.End);
        records.Should().Equal(Enumerable.Repeat(record.TrimEnd('\n'), 60));
    }

    [Fact]
    public void Lines_with_binary_fields_are_not_measured_until_those_after_them_can_be_seen() =>
        LineLengths
            .TryMeasure(
                Bytes.Of(string.Concat(Enumerable.Repeat(Full, 17))),
                isAtEnd: false,
                new LineFramer(new([0x0A]), Binary),
                Binary,
                out _
            )
            .Should()
            .BeFalse();

    [Fact]
    public void Only_the_first_sixteen_lines_are_measured()
    {
        string lines = string.Concat(Enumerable.Repeat("AAAA\n", 12).Concat(Enumerable.Repeat("AA\n", 5)));
        LineLengths.TryMeasure(
            Bytes.Of(lines),
            isAtEnd: true,
            new LineFramer(new([0x0A]), Text),
            Text,
            out LineLengths usual
        );
        (usual?.Common).Should().Be(4);
    }

    [Theory]
    [InlineData("\nAAAA", "0A")]
    [InlineData("\nA\n\r", "0A|0D")]
    [InlineData("AAAAAA\n", "0A")]
    public void In_text_every_line_end_is_likely_but_LF_CR_after_another(string sample, string expected) =>
        LinesVariant
            .List(Bytes.Of(sample), Text, isRequested: false)
            .Where(variant => variant.IsLikely)
            .Select(variant => BitConverter.ToString(variant.LineEnd))
            .Should()
            .Equal(expected.Split('|'));

    [Theory]
    [InlineData("\u0001\n\0\u0001A\r", "0A")]
    [InlineData("\n\r\0\u0001A\r", "0D")]
    public void The_line_end_after_a_CCF_header_fixes_the_kind(string fromCount, string expected)
    {
        byte[] sample = Bytes.Of("R     R     03/02/2603/03/2601:15:42\0\u0003\0\0\0\u0001\0\0\0" + fromCount);
        LinesVariant
            .List(sample, Rules("05 N PIC 9(4) COMP. 05 A PIC X.", EnvelopeShape.Ccf), isRequested: false)
            .First()
            .LineEnd.Should()
            .Equal(Bytes.Hex(expected));
    }

    [Theory]
    [InlineData("\r\n", 3)]
    [InlineData("\n", 4)]
    public void The_header_shows_whether_a_CR_in_a_last_binary_field_ends_the_line(string headerEnd, int expected)
    {
        BinaryLines lines = new([0x0A], Rules("05 A PIC X(2). 05 N PIC 9(4) COMP.", EnvelopeShape.Cf2Ndm));
        lines.TryMeasure(Bytes.Of("HDRG123R     R     03/02/2603/03/2601:15:420004000000010001" + headerEnd), out _);
        lines.TryMeasure(Bytes.Of("AB\0\r\n"), out int length);
        length.Should().Be(expected);
    }

    [Theory]
    [InlineData(50, 0, new[] { 50 })]
    [InlineData(4, 14, new[] { 4, 60, 59, 58, 57 })]
    public void Fixed_records_may_be_padded_to_any_length_that_ends_in_the_header_s_blanks(
        int length,
        int blanks,
        int[] strides
    )
    {
        byte[] sample = Bytes.Of(new string('H', 46) + new string(' ', blanks == 0 ? 4 : blanks) + "DATA");
        FixedVariant
            .List(sample, Rules($"05 A PIC X({length}).", EnvelopeShape.Ccf), paddedLength: null)
            .Select(variant => variant.Stride)
            .Distinct()
            .Should()
            .Equal(strides);
    }

    [Fact]
    public void A_line_end_before_the_first_fixed_header_is_not_passed_over()
    {
        FixedFramer framer = new(new(4, 46), Rules("05 A PIC X(4).", EnvelopeShape.Ccf));
        framer
            .Next(Bytes.Of("\nR     R     03/02/2603/03/2601:15:42\0\u0004\0\0\0\u0001\0\0\0\0"), isAtEnd: true)
            .Kind.Should()
            .Be(FrameKind.Record);
    }

    [Fact]
    public void A_block_has_no_more_records_than_were_asked_for()
    {
        BlockReader reader = new(
            new(new ArraySegment<byte>(Bytes.Of(new string('A', 1000))), isAtEnd: true),
            new FixedVariant(4, 4),
            Text
        )
        {
            MaxRecords = 20,
        };
        reader.TryRead(out Block block);
        block.Records.Count.Should().Be(20);
    }

    private static RecordRules Rules(string copybook, EnvelopeShape shape) =>
        TestRules.InAscii(RecordLayout.FromCopybook("01 R. " + copybook), shape, "R");

    private static RecordRules Rules(RecordLayout layout) => TestRules.InAscii(layout);
}

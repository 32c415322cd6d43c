using System.Buffers;

namespace Dtc.CcfRecords.Tests;

/// <summary>Descriptor words, blocks and the window, at the sizes where they change their course.</summary>
public class FramerTests
{
    [Theory]
    [InlineData(16_374, "7F F8 00 00", 32_760)]
    [InlineData(16_375, "3F FE 00 00", 16_382 + 16_383)]
    public void A_block_takes_records_up_to_32760_bytes_with_all_its_words(int second, string word, int length)
    {
        using MemoryStream output = new();
        FrameWriter writer = new(CcfFraming.Blocked, []);
        writer.Write(new byte[16_374], 16_374, output);
        writer.Write(new byte[second], second, output);
        writer.EndBlock(output);
        output.ToArray().Take(4).Should().Equal(Bytes.Hex(word));
        output.Length.Should().Be(length);
    }

    [Theory]
    [InlineData("00 04 00 00", 0, false)]
    [InlineData("00 03 00 00", -1, false)]
    [InlineData("00 00 00 00", -1, false)]
    [InlineData("00 05 00", -1, false)]
    [InlineData("00 05 01 00", -1, true)]
    [InlineData("00 04 01 00", -1, false)]
    public void A_word_counts_itself_and_a_segment_is_never_empty(string hex, int length, bool isSegment)
    {
        RdwVariant variant = new(IsBlocked: false);
        (variant.ReadRdw(Bytes.Hex(hex)), variant.IsSegment(Bytes.Hex(hex))).Should().Be((length, isSegment));
    }

    [Theory]
    [InlineData(false, false, false, 12)]
    [InlineData(true, false, false, -1)]
    [InlineData(false, true, false, -1)]
    [InlineData(false, false, true, -1)]
    public void Only_a_standard_block_word_may_have_31_bits(
        bool hasZerosFirst,
        bool isLittleEndian,
        bool excludesWord,
        int expected
    ) =>
        new RdwVariant(IsBlocked: true, hasZerosFirst, isLittleEndian, excludesWord)
            .ReadBdw([0x80, 0, 0, 0x10])
            .Should()
            .Be(expected);

    [Theory]
    [InlineData("00 05 00 00 41", false, false, true)]
    [InlineData("00 09 00 00 41 41 41 41 41", true, false, false)]
    [InlineData("00 08 00 00 00 04 00 00", true, false, true)]
    [InlineData("00 04 00 00 00 04 00 00", true, false, true)]
    [InlineData("05 00 00 00 41 04 00 00 00", false, true, true)]
    [InlineData("05 00 00 00 41 41 41 41 41", false, true, false)]
    [InlineData("04 00 00 00 04 00 00 00", false, true, false)]
    [InlineData("08 00 00 00 41 41 41 41 04 00 00 00", false, true, true)]
    [InlineData("80 00 00 05 41 00 05 00 00", false, false, false)]
    [InlineData("80 00 00 09 00 05 00 00 41", true, false, true)]
    public void A_variant_other_than_the_standard_is_likely_only_after_two_words(
        string hex,
        bool isBlocked,
        bool isLittleEndian,
        bool expected
    ) =>
        RdwVariant
            .List(Bytes.Hex(hex))
            .Should()
            .ContainSingle(variant =>
                variant == new RdwVariant(isBlocked, false, isLittleEndian, false) { IsLikely = expected }
            );

    [Fact]
    public void The_words_of_z_OS_are_tried_first() =>
        RdwVariant
            .List(Bytes.Hex("00 00 00 1A"))
            .Take(2)
            .Select(variant => variant with { IsLikely = false })
            .Should()
            .Equal(
                new RdwVariant(IsBlocked: true) { IsLikely = false },
                new RdwVariant(IsBlocked: false) { IsLikely = false }
            );

    [Fact]
    public void A_first_record_is_found_even_if_it_is_cut() =>
        new RdwVariant(IsBlocked: false)
            .FirstRecord(Bytes.Hex("00 54 00 00 48 44 52"), CcfEncoding.Ascii)
            .Should()
            .Be(4);

    [Theory]
    [InlineData(false, "00 05 00 00 41 00 05", CcfCode.TruncatedRecord, "inside a descriptor word")]
    [InlineData(true, "00 0E 00 00 00 05 00 00 41", CcfCode.TruncatedRecord, "inside a block")]
    [InlineData(false, "00 05 00 00 41 00 07 00 00 41", CcfCode.TruncatedRecord, "after 1 of its 3 bytes")]
    [InlineData(false, "00 05 00 00 41 7F FC 00 00", CcfCode.TruncatedRecord, "of its 32760 bytes")]
    [InlineData(false, "00 05 00 00 41 7F FD 00 00", CcfCode.RecordTooLong, "32761")]
    public void A_cut_file_says_where_it_ends(bool isBlocked, string hex, CcfCode code, string mentions)
    {
        CcfReadOptions options = new()
        {
            Framing = isBlocked ? CcfFraming.Blocked : CcfFraming.Rdw,
            Encoding = CcfEncoding.Ascii,
        };
        CcfDiagnostic failure = Table
            .Of(Bytes.Hex(hex), RecordLayout.FromCopybook("01 R. 05 A PIC X."), options)
            .Failure;
        failure.Code.Should().Be(code);
        failure.Message.Should().Contain(mentions);
    }

    [Theory]
    [InlineData(55, 50, 0, 9)]
    [InlineData(56, 50, 0, 58)]
    [InlineData(64, 32, 0, 32)]
    [InlineData(64, 31, 0, 95)]
    [InlineData(64, 60, 64, 60)]
    [InlineData(64, 60, 65, 124)]
    public void A_nearly_full_window_drops_what_is_used_and_doubles_only_if_it_must(
        int filled,
        int used,
        int wanted,
        int room
    )
    {
        CountingPool pool = new();
        InputWindow window = new(pool, capacity: 64) { WantedCapacity = wanted };
        byte[] bytes = [.. Enumerable.Range(0, filled).Select(i => (byte)i)];
        bytes.CopyTo(window.GetFreeSpace().Array, 0);
        window.Commit(filled);
        window.Consume(used);

        window.GetFreeSpace().Count.Should().Be(room);
        window.Bytes.ToArray().Should().Equal(bytes.Skip(used));
        (window.OffsetOf(window.Start), pool.Rented).Should().Be((used, 1));
        window.Clear();
        window.IsAtEnd.Should().BeFalse();
        window.Release();
        pool.Rented.Should().Be(0);
    }

    private sealed class CountingPool : ArrayPool<byte>
    {
        public int Rented { get; private set; }

        public override byte[] Rent(int minimumLength)
        {
            Rented++;
            return new byte[minimumLength];
        }

        public override void Return(byte[] array, bool clearArray = false) => Rented--;
    }
}

namespace Dtc.CcfRecords.Tests;

/// <summary>What follows a part: fill, a line end, or a further part with records of another length.</summary>
public class JoinedPartTests
{
    private static readonly RecordLayout Words = RecordLayout.FromCopybook("01 WORDS. 05 A PIC X(8).");

    [Theory]
    [InlineData("A")]
    [InlineData("HDRG0001234DTFRDIDTFRDI03/03/2603/04/2601:15:420046000000000001")]
    public void Nothing_may_follow_the_fill_after_a_trailer_wherever_a_small_buffer_ends(string after)
    {
        byte[] part = new SimpleFile("DTFRDI", Count: 1) { Framing = CcfFraming.Fixed }.ToBytes();
        for (int fill = 200; fill < 460; fill++)
        {
            using CcfFileReader file = Differential.OpenWithSmallBuffer(
                [.. part, .. new byte[fill], .. Bytes.Of(after)],
                null,
                new()
            );
            file.Read().Should().BeTrue();
            Assert.Equal(
                CcfCode.DataAfterTrailer,
                Assert.Throws<CcfFormatException>(() => file.Read()).Diagnostic.Code
            );
            Assert.StartsWith(Bytes.Text(file.CurrentBytes.ToArray()), after, StringComparison.Ordinal);
        }
    }

    [Fact]
    public void A_line_end_may_stand_between_a_fixed_part_with_no_records_and_the_next()
    {
        SimpleFile file = new("DTFRDI", CcfEnvelope.Ccf) { Framing = CcfFraming.Fixed };
        Outcome
            .Of(
                [.. (file with { Count = 0 }).ToBytes(), 0x0A, .. file.ToBytes()],
                null,
                new() { Framing = CcfFraming.Fixed }
            )
            .ShouldBe(file.Expected);
    }

    [Fact]
    public void A_header_is_seen_in_a_run_of_fixed_records_that_are_shorter_than_it()
    {
        static string Part(string word) =>
            "WORDS WORDS 03/02/2603/03/2601:15:42\0\u0008\0\0\0\u0001\0\0\0\u0040"
            + string.Concat(Enumerable.Repeat(word, 64));
        Table
            .Of(Part("ABCDEFGH") + Part("IJKLMNOP"), Words)
            .ShouldBe([.. Enumerable.Repeat("ABCDEFGH", 64), .. Enumerable.Repeat("IJKLMNOP", 64)]);
    }

    [Theory]
    [InlineData(8, 16)]
    [InlineData(64, 8)]
    [InlineData(32, 16)]
    public void Trimmed_parts_may_state_different_lengths(int first, int second)
    {
        const int Count = 1100;
        static string Part(int length, string word)
        {
            string Control(string id) =>
                $"{id}G123WORDS WORDS 03/02/2603/03/2601:15:42{length:0000}{Count:00000000}0001\n";
            return Control("HDR") + string.Concat(Enumerable.Repeat(word + "\n", Count)) + Control("TRL");
        }

        Table
            .Of(Part(first, "AB") + Part(second, "CD"), Words)
            .ShouldBe([.. Enumerable.Repeat("AB", Count), .. Enumerable.Repeat("CD", Count)]);
    }
}

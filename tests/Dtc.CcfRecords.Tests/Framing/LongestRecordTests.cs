namespace Dtc.CcfRecords.Tests;

public class LongestRecordTests
{
    [Theory]
    [InlineData(32_752, "7F F8 00 00 7F F4 00 00")]
    [InlineData(32_759, "7F FF 00 00 7F FB 00 00")]
    [InlineData(32_760, "80 00 80 00 7F FC 00 00")]
    public void A_block_length_above_15_bits_gets_an_extended_BDW(int length, string expected) =>
        new FrameWriter(CcfFraming.Blocked, [])
            .FrameAlone(new byte[length])
            .Take(8)
            .Should()
            .Equal(Bytes.Hex(expected));

    [Theory]
    [InlineData(CcfFraming.Rdw, 1)]
    [InlineData(CcfFraming.Rdw, 5)]
    [InlineData(CcfFraming.Blocked, 1)]
    [InlineData(CcfFraming.Blocked, 5)]
    public void Every_length_near_the_limit_is_read_back(CcfFraming framing, int count)
    {
        for (int length = 32_748; length <= 32_760; length++)
        {
            RecordLayout layout = RecordLayout.FromCopybook(
                FormattableString.Invariant($"       01 R.\n           05 NAME PIC X({length}).\n")
            );
            foreach (byte letter in Bytes.Hex("41 C1"))
            {
                byte[] record = [.. Enumerable.Repeat(letter, length)];
                using MemoryStream output = new();
                FrameWriter writer = new(framing, []);
                for (int i = 0; i < count; i++)
                {
                    writer.Write(record, length, output);
                }

                writer.EndBlock(output);
                using CcfFileReader file = CcfFile.Open(new MemoryStream(output.ToArray()), layout);
                while (file.Read())
                {
                    file.CurrentBytes.SequenceEqual(record).Should().BeTrue();
                }

                (length, file.Framing, file.RecordCount).Should().Be((length, framing, count));
            }
        }
    }
}

namespace Dtc.CcfRecords.Tests;

public class UnicodeInputTests
{
    private static readonly RecordLayout Words = RecordLayout.FromCopybook("01 R. 05 A PIC X(8).");

    [Theory]
    [InlineData(65001, 300)]
    [InlineData(1200, 300)]
    [InlineData(1201, 300)]
    [InlineData(65001, 70_000)]
    public void Offsets_count_the_bytes_of_every_character_and_of_every_joined_mark(int codePage, int count)
    {
        Encoding encoding = Encoding.GetEncoding(codePage);
        string[] characters =
        [
            "a",
            "\u007F",
            "?",
            "\u0080",
            "\u00FF",
            "\u0100",
            "\u07FF",
            "?",
            "\u0800",
            "\uFFFF",
            "\U00010000",
        ];
        using MemoryStream file = new();
        List<long> good = [];
        for (int i = 0; i < count; i++)
        {
            string character = i < 5 || (i % 300 > 0 && count > 300) ? "b" : characters[i % characters.Length];
            byte[] mark = i % 7 == 0 ? encoding.GetPreamble() : [],
                line = encoding.GetBytes($"{character}234567{character}\n");
            file.Write(mark, 0, mark.Length);
            if (character[0] <= 0xFF)
            {
                good.Add(file.Position);
            }

            file.Write(line, 0, line.Length);
        }

        file.Position = 0;
        using CcfFileReader reader = CcfFile.Open(file, Words, new() { MaxRejectedRecords = count });
        List<long> offsets = [];
        while (reader.Read())
        {
            offsets.Add(reader.CurrentOffset);
        }

        Assert.True(good.SequenceEqual(offsets));
        reader.RejectedCount.Should().Be(count - good.Count);
    }

    [Theory]
    [InlineData("41 00 41 00 41 00 41 04", true)]
    [InlineData("41 00 41 00 41 04 41 04", false)]
    [InlineData("41 00 00 00 00 00", true)]
    [InlineData("41 00 00 00 00 00 00 00", false)]
    public void Utf16_needs_three_quarters_of_Latin_1_and_at_most_two_thirds_of_low_values(string hex, bool expected)
    {
        UnicodeInput.LooksLikeUtf16(Bytes.Hex(hex), highByte: 1).Should().Be(expected);
        UnicodeInput.LooksLikeUtf16([.. Enumerable.Reverse(Bytes.Hex(hex))], highByte: 0).Should().Be(expected);
    }

    [Fact]
    public void Replaced_characters_keep_their_values_and_offsets_when_earlier_ones_are_dropped()
    {
        byte[] file = Encoding.UTF8.GetBytes("\uFEFF\u20AC\uFEFFa\uFEFF?\U0001F600\uFEFF\u0100b"),
            window = new byte[9];
        UnicodeInput input = UnicodeInput.TryCreate(file, file.Length, isAtEnd: true);
        input.AppendLatin1(window, 0, 5).Should().Be(5);
        input.AppendLatin1(window, 5, 9).Should().Be(6);
        input.ToUtf8(window, 1, 4).Should().Equal(Encoding.UTF8.GetBytes("a?\U0001F600\u0100"));
        Assert.Equal([23, 13, 3, 9, 21], new[] { 5, 2, 0, 1, 4 }.Select(index => input.OffsetOf(window, index)));

        input.Discard(window, 2);
        byte[] rest = [.. window.Skip(2)];
        input.ToUtf8(rest, 0, 4).Should().Equal(Encoding.UTF8.GetBytes("?\U0001F600\u0100b"));
        Assert.Equal([13, 14, 21, 23], Enumerable.Range(0, 4).Select(index => input.OffsetOf(rest, index)));
    }
}

namespace Dtc.CcfRecords.Tests;

public class Utf8TextTests
{
    [Theory]
    [InlineData("41 7F", false)]
    [InlineData("C2 80", true)]
    [InlineData("C1 BF", false)]
    [InlineData("DF BF", true)]
    [InlineData("E0 9F BF", false)]
    [InlineData("E0 A0 80", true)]
    [InlineData("ED 9F BF", true)]
    [InlineData("ED A0 80", false)]
    [InlineData("ED BF BF", false)]
    [InlineData("EE 80 80", true)]
    [InlineData("EF BF BD", true)]
    [InlineData("F0 8F BF BF", false)]
    [InlineData("F0 90 80 80", true)]
    [InlineData("F4 8F BF BF", true)]
    [InlineData("F4 90 80 80", false)]
    [InlineData("C3 A9 80", false)]
    [InlineData("C3 A9 C3", false)]
    [InlineData("C3 A9 C3 A9 41", true)]
    public void Utf8_is_well_formed_up_to_the_edges_of_its_ranges(string hex, bool expected) =>
        Utf8Text.IsMultiByte(Bytes.Hex(hex)).Should().Be(expected);

    [Theory]
    [InlineData("\u00FFa", "\u00FFa", -1, 0)]
    [InlineData("\u0100\u20AC", "??", 0, 0x100)]
    [InlineData("a\u20AC\u0100", "a??", 1, 0x20AC)]
    [InlineData("abc\u20AC", "abc", -1, 0)]
    public void Narrowing_gives_the_first_character_beyond_Latin_1_of_those_that_fit(
        string text,
        string expected,
        int index,
        int codePoint
    )
    {
        byte[] narrowed = new byte[3];
        int count = Utf8Text.Narrow(Encoding.UTF8.GetBytes(text), narrowed, out (int, int) foreign);
        (Bytes.Latin1.GetString(narrowed, 0, count), foreign).Should().Be((expected, (index, codePoint)));
    }

    [Fact]
    public void Utf8_is_measured_in_characters()
    {
        byte[] bytes = Bytes.Hex("C3 A9 41 E2 82 AC");
        (Utf8Text.CountCharacters(bytes), Utf8Text.LengthOf(bytes, 2), Utf8Text.LengthOf(bytes, 9))
            .Should()
            .Be((3, 3, 6));
    }
}

namespace Dtc.CcfRecords.Tests;

public class TextFieldTests
{
    [Theory]
    [InlineData(" ~", true)]
    [InlineData("", true)]
    [InlineData("abc", false)]
    [InlineData("\u001F", false)]
    [InlineData("\u007F\u007F", false)]
    public void Printable_text_runs_from_blank_to_tilde_and_may_fill_its_field(string text, bool expected) =>
        CcfEncoding.Ebcdic037.TryWritePrintable(Bytes.Of(text), new byte[2]).Should().Be(expected);

    [Theory]
    [InlineData("AB", true)]
    [InlineData("AB ", true)]
    [InlineData("ABC", false)]
    [InlineData("A", false)]
    public void A_field_matches_text_that_only_blanks_follow(string field, bool expected) =>
        CcfEncoding.Ascii.Matches(Bytes.Of(field), "AB").Should().Be(expected);

    [Theory]
    [InlineData(" \0A", false)]
    [InlineData("A\0A", true)]
    public void Low_values_may_pad_an_identifier_on_the_left(string field, bool expected) =>
        TextCodec.HasControlCharacter(Bytes.Of(field), CcfEncoding.Ascii, mayBePaddedLeft: true).Should().Be(expected);
}

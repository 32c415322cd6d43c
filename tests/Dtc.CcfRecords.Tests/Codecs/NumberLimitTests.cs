using System.Globalization;

namespace Dtc.CcfRecords.Tests;

/// <summary>The smallest and largest values that the number codecs accept.</summary>
public class NumberLimitTests
{
    [Fact]
    public void A_binary_integer_that_does_not_fit_writes_nothing()
    {
        byte[] bytes = [7];
        BinaryInteger.TryWriteUnsigned(256, bytes).Should().BeFalse();
        BinaryInteger.TryWriteSigned(-129, bytes).Should().BeFalse();
        bytes.Should().Equal(7);
    }

    [Fact]
    public void Zero_needs_no_sign()
    {
        byte[] bytes = new byte[2];
        ZonedDecimal.TryEncode(0, CcfEncoding.Ascii, 0, punchSign: false, bytes).Should().BeTrue();
        Bytes.Text(bytes).Should().Be("00");
    }

    [Theory]
    [InlineData("18446744073709551616")]
    [InlineData("4294967296")]
    [InlineData("18446744078004518912")]
    [InlineData("4294967297")]
    [InlineData("18446744073709551617")]
    [InlineData("18446744078004518913")]
    public void What_is_left_over_in_any_word_of_a_decimal_does_not_fit(string tens) =>
        PackedDecimal
            .TryEncode(decimal.Parse(tens + "0", CultureInfo.InvariantCulture), 0, new byte[1])
            .Should()
            .BeFalse();

    [Theory]
    [InlineData("-1.5", 2, -150L)]
    [InlineData("0", 18, 0L)]
    [InlineData("999999999999999999", 0, 999_999_999_999_999_999)]
    [InlineData("1000000000000000000", 0, null)]
    [InlineData("1.55", 1, null)]
    public void A_decimal_is_unscaled_if_it_has_at_most_eighteen_digits(string text, int scale, long? expected)
    {
        decimal value = decimal.Parse(text, CultureInfo.InvariantCulture);
        Assert.Equal(expected, DecimalDigits.TryUnscale(value, scale, out long unscaled) ? unscaled : null);
    }

    [Fact]
    public void Eighteen_zeros_are_a_number() =>
        DigitGroups.Read(Bytes.Of(new string('0', 18)), 0, 18, DigitGroups.AsciiZeros).Should().Be(0);

    [Fact]
    public void A_mainframe_writes_the_signs_C_D_and_F() =>
        Enumerable.Range(0, 16).Where(SignNibble.IsPreferred).Should().Equal(0xC, 0xD, 0xF);

    [Fact]
    public void Zero_is_read_at_once_at_any_scale()
    {
        PackedDecimal.TryDecode([0x0C], int.MaxValue, out decimal value).Should().BeTrue();
        value.ToString(CultureInfo.InvariantCulture).Should().Be("0." + new string('0', 28));
    }

    [Fact]
    public void Zero_is_decoded_at_any_scale() =>
        (PackedDecimal.TryDecode([0x0C], 40, out decimal value), value).Should().Be((true, 0m));
}

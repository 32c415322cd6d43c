using System.ComponentModel;
using System.Globalization;

namespace Dtc.CcfRecords.Tests;

/// <summary>The first and last values that each codec takes, and the arguments that it refuses.</summary>
public class LimitTests
{
    [Fact]
    public void Null_and_a_negative_scale_are_refused_by_name()
    {
        Assert.Throws<ArgumentNullException>("encoding", () => CcfEncoding.FromEncoding(null));
        Assert.Throws<ArgumentNullException>("text", () => CcfEncoding.Ascii.GetBytes(null));
        Assert.Throws<ArgumentNullException>("encoding", () => ZonedDecimal.TryDecode([0x31], null, 0, out _));
        Assert.Throws<ArgumentNullException>("encoding", () =>
            ZonedDecimal.TryEncode(1, null, 0, punchSign: true, new byte[1])
        );
        Assert.Throws<ArgumentOutOfRangeException>("scale", () =>
            ZonedDecimal.TryDecode([0x31], CcfEncoding.Ascii, -1, out _)
        );
        Assert.Throws<ArgumentOutOfRangeException>("scale", () =>
            ZonedDecimal.TryEncode(1, CcfEncoding.Ascii, -1, punchSign: true, new byte[1])
        );
        Assert.Throws<ArgumentOutOfRangeException>("scale", () => PackedDecimal.TryEncode(1, -1, new byte[1]));
        Assert.Throws<ArgumentOutOfRangeException>("scale", () => PackedDecimal.TryDecode([], -1, out _));
        Assert.Throws<ArgumentOutOfRangeException>("scale", () =>
            ZonedDecimal.TryDecode([], CcfEncoding.Ascii, -1, out _)
        );
        Assert.Throws<ArgumentException>("chars", () => CcfEncoding.Ebcdic037.GetChars(new byte[3], new char[2]));
    }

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
    public void An_encoding_is_converted_from_its_name_only()
    {
        TypeConverter converter = TypeDescriptor.GetConverter(typeof(CcfEncoding));
        (converter.CanConvertFrom(typeof(string)), converter.CanConvertFrom(typeof(int))).Should().Be((true, false));
        converter.ConvertFrom("").Should().BeNull();
        Assert.Throws<FormatException>(() => converter.ConvertFrom("Klingon"));
        Assert.Throws<NotSupportedException>(() => converter.ConvertFrom(37));
    }

    [Theory]
    [InlineData(37, '\u0100', "Latin-1")]
    [InlineData(1140, '\u00A4', "ibm01140")]
    [InlineData(1253, '\uFFFD', "windows-1253")]
    [InlineData(1253, '\uFFFF', "windows-1253")]
    public void A_character_that_the_code_page_lacks_is_refused(int codePage, char character, string name)
    {
        CcfEncoding encoding = CcfEncoding.FromEncoding(CodePagesEncodingProvider.Instance.GetEncoding(codePage));
        Assert
            .Throws<ArgumentException>(() => encoding.GetBytes($"{character}"))
            .Message.Should()
            .ContainEquivalentOf(name);
    }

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
    public void A_record_has_1_to_32760_bytes()
    {
        (RecordLimits.RequireLength(1, "length"), RecordLimits.RequireLength(32_760, "length"))
            .Should()
            .Be((1, 32_760));
        Assert.Throws<ArgumentOutOfRangeException>(() => RecordLimits.RequireLength(0, "length"));
        Assert.Throws<ArgumentOutOfRangeException>(() => RecordLimits.RequireLength(32_761, "length"));
    }

    [Theory]
    [InlineData(" \0A", false)]
    [InlineData("A\0A", true)]
    public void Low_values_may_pad_an_identifier_on_the_left(string field, bool expected) =>
        TextCodec.HasControlCharacter(Bytes.Of(field), CcfEncoding.Ascii, mayBePaddedLeft: true).Should().Be(expected);

    [Fact]
    public void Utf8_is_measured_in_characters()
    {
        byte[] bytes = Bytes.Hex("C3 A9 41 E2 82 AC");
        (Utf8Text.CountCharacters(bytes), Utf8Text.LengthOf(bytes, 2), Utf8Text.LengthOf(bytes, 9))
            .Should()
            .Be((3, 3, 6));
    }

    [Fact]
    public void A_mainframe_writes_the_signs_C_D_and_F() =>
        Enumerable.Range(0, 16).Where(SignNibble.IsPreferred).Should().Equal(0xC, 0xD, 0xF);

    [Fact]
    public void Zero_is_read_at_once_at_any_scale()
    {
        PackedDecimal.TryDecode([0x0C], int.MaxValue, out decimal value).Should().BeTrue();
        value.ToString(CultureInfo.InvariantCulture).Should().Be("0." + new string('0', 28));
    }

    [Theory]
    [InlineData(37)]
    [InlineData(500)]
    [InlineData(28591)]
    public void A_long_field_is_translated_whichever_byte_stands_among_its_letters(int codePage)
    {
        Encoding expected = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Bytes.Latin1;
        for (int b = 0; b < 256; b++)
        {
            byte[] field = expected.GetBytes("The quick brown fox, 0123456789 & JAZZY."),
                latin1 = new byte[field.Length];
            field[20] = (byte)b;
            CcfEncoding.FromEncoding(expected).ToLatin1(field, latin1);
            Assert.Equal(expected.GetString(field), Bytes.Text(latin1));
        }
    }

    [Theory]
    [InlineData(4095, 1)]
    [InlineData(4096, 1)]
    [InlineData(20_000, 1)]
    [InlineData(20_000, 7)]
    public void Line_ends_are_counted_however_many_there_are(int length, int distance)
    {
        byte[] bytes = [.. Enumerable.Range(1, length).Select(i => (byte)(i % distance == 0 ? '\n' : 'A'))];
        ByteSearch.Count(bytes, (byte)'\n').Should().Be(length / distance);
    }

    [Fact]
    public void Long_text_is_translated_from_any_code_page()
    {
        Encoding codePage = CodePagesEncodingProvider.Instance.GetEncoding(20273);
        byte[] latin1 = new byte[20];
        CcfEncoding.FromEncoding(codePage).ToLatin1(codePage.GetBytes("M\u00FCnchener R\u00FCck [AG]."), latin1);
        Bytes.Text(latin1).Should().Be("M\u00FCnchener R\u00FCck [AG].");
    }

    [Fact]
    public void Zero_is_decoded_at_any_scale() =>
        (PackedDecimal.TryDecode([0x0C], 40, out decimal value), value).Should().Be((true, 0m));

    [Fact]
    public void A_field_that_is_larger_than_the_stack_is_no_danger()
    {
        byte[] field = new byte[9 << 20];
        field.AsSpan().Fill(0xFF);
        Assert.False(PackedDecimal.TryDecode(field, 0, out _));
        Assert.False(ZonedDecimal.TryDecode(field, CcfEncoding.Ebcdic037, 0, out _));
        Assert.False(PackedDecimal.TryEncode(0.5m, 0, field));
        Assert.False(ZonedDecimal.TryEncode(0.5m, CcfEncoding.Ascii, 0, punchSign: true, field));
        Assert.Equal(field.Length, CcfEncoding.Ascii.GetString(field).Length);
    }
}

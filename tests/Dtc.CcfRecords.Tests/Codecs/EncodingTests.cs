using System.ComponentModel;

namespace Dtc.CcfRecords.Tests;

public class EncodingTests
{
    private static readonly byte[] EveryByte = [.. Enumerable.Range(0, 256).Select(b => (byte)b)];

    [Theory]
    [InlineData(0, 28591)]
    [InlineData(1, 37)]
    [InlineData(2, 500)]
    [InlineData(3, 1047)]
    public void Code_pages_agree_with_the_framework(int index, int codePage)
    {
        CcfEncoding encoding = CcfEncoding.All[index];
        char[] expected = (CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Bytes.Latin1).GetChars(
            EveryByte
        );

        // Vendors disagree on which of 0x15 and 0x25 is LF in 1047. The library keeps them as in the other pages.
        (expected[0x15], expected[0x25]) = codePage == 1047 ? ('\u0085', '\n') : (expected[0x15], expected[0x25]);
        encoding.GetBytes(new string(expected)).Should().Equal(EveryByte);
        Gen.Byte.Array[0, 600]
            .ForAll(200, bytes =>
                Assert.Equal(string.Concat(bytes.Select(b => expected[b])), encoding.GetString(bytes))
            );
    }

    [Fact]
    public void Text_that_cannot_be_encoded_or_has_no_room_is_refused()
    {
        Assert
            .Throws<ArgumentException>(() => CcfEncoding.Ebcdic037.GetBytes("5 \u20AC"))
            .Message.Should()
            .Contain("U+20AC");
        Assert.Throws<ArgumentException>(() => CcfEncoding.Ascii.GetBytes("abc".AsSpan(), new byte[2]));
        Assert.Throws<ArgumentException>(() => CcfEncoding.Ascii.GetChars(new byte[3], new char[2]));
    }

    [Fact]
    public void Utf8_is_told_and_narrowed_as_the_framework_does() =>
        Gen.OneOfConst<byte>(
                0x41,
                0x80,
                0x8F,
                0x90,
                0xA0,
                0xA9,
                0xBF,
                0xC0,
                0xC2,
                0xC3,
                0xE0,
                0xE2,
                0xED,
                0xF0,
                0xF4,
                0xF5
            )
            .Array[1, 4]
            .ForAll(30_000, bytes =>
            {
                string text = Encoding.UTF8.GetString(bytes);
                bool isMultiByte = Encoding.UTF8.GetBytes(text).SequenceEqual(bytes) && text.Length < bytes.Length;
                Assert.Equal(isMultiByte, Utf8Text.IsMultiByte(bytes));

                byte[] narrowed = new byte[bytes.Length];
                int count = Utf8Text.Narrow(bytes, narrowed, out (int Index, int CodePoint) foreign);
                Assert.Equal(
                    text.All(c => c <= 0xFF) ? text : null,
                    foreign.Index < 0 ? Bytes.Latin1.GetString(narrowed, 0, count) : null
                );
            });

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

    [Fact]
    public void Long_text_is_translated_from_any_code_page()
    {
        Encoding codePage = CodePagesEncodingProvider.Instance.GetEncoding(20273);
        byte[] latin1 = new byte[20];
        CcfEncoding.FromEncoding(codePage).ToLatin1(codePage.GetBytes("M\u00FCnchener R\u00FCck [AG]."), latin1);
        Bytes.Text(latin1).Should().Be("M\u00FCnchener R\u00FCck [AG].");
    }
}

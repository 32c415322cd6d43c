using System.Globalization;
using System.Numerics;

namespace Dtc.CcfRecords.Tests;

public class NumberTests
{
    private static readonly Gen<(string Digits, int Scale, bool IsNegative)> Numbers = Gen.Select(
        Gen.OneOf(Gen.String[Gen.Char["0000123456789"], 1, 32], Gen.String[Gen.Char["00000000000000000009"], 1, 70]),
        Gen.Int[0, 32],
        Gen.Bool
    );

    [Theory]
    [InlineData("12 34 5C", 2, "123.45")]
    [InlineData("12 34 5D", 0, "-12345")]
    [InlineData("1A", 0, "1")]
    [InlineData("1B", 0, "-1")]
    [InlineData("1E", 0, "1")]
    [InlineData("00 0F", 3, "0.000")]
    [InlineData("00 0D", 1, "0.0")]
    [InlineData("0C", 40, "0.0000000000000000000000000000")]
    [InlineData("0C", 29, "0.0000000000000000000000000000")]
    [InlineData("19", 0, null)]
    [InlineData("A1 2C", 0, null)]
    [InlineData("", 0, null)]
    public void Packed_bytes_decode(string hex, int scale, string? expected) =>
        (PackedDecimal.TryDecode(Bytes.Hex(hex), scale, out decimal value) ? Spell(value) : null).Should().Be(expected);

    [Theory]
    [InlineData("12{", "120")]
    [InlineData("12I", "129")]
    [InlineData("12}", "-120")]
    [InlineData("12R", "-129")]
    [InlineData("00}", "0")]
    [InlineData("123", "123")]
    [InlineData("1J3", null)]
    [InlineData(" 23", null)]
    [InlineData("12-", null)]
    [InlineData("", null)]
    public void Zoned_characters_decode_in_both_encodings(string text, string? expected)
    {
        (ZonedDecimal.TryDecode(Bytes.Of(text), CcfEncoding.Ascii, 0, out decimal ascii) ? Spell(ascii) : null)
            .Should()
            .Be(expected);
        (
            ZonedDecimal.TryDecode(Bytes.Ebcdic.GetBytes(text), CcfEncoding.Ebcdic037, 0, out decimal ebcdic)
                ? Spell(ebcdic)
                : null
        )
            .Should()
            .Be(expected);
    }

    [Fact]
    public void A_last_zoned_byte_is_valid_exactly_where_the_format_lists_it()
    {
        for (int b = 0; b < 256; b++)
        {
            ZonedDecimal
                .TryDecode([(byte)b], CcfEncoding.Ascii, 0, out _)
                .Should()
                .Be("0123456789{ABCDEFGHI}JKLMNOPQRpqrstuvwxy".Any(c => c == b));
            ZonedDecimal
                .TryDecode([(byte)b], CcfEncoding.Ebcdic500, 0, out decimal value)
                .Should()
                .Be(b >> 4 >= 0xA && (b & 15) <= 9);
            value
                .Should()
                .Be(
                    b >> 4 < 0xA || (b & 15) > 9 ? 0
                    : b >> 4 is 0xB or 0xD ? -(b & 15)
                    : b & 15
                );
        }
    }

    [Fact]
    public void Packed_and_zoned_numbers_are_exact_or_refused() => Numbers.ForAll(5000, number =>
        {
            (string digits, int scale, bool isNegative) = number;
            decimal? expected = Exact(
                BigInteger.Parse(digits, CultureInfo.InvariantCulture) * (isNegative ? -1 : 1),
                scale
            );
            string sign = isNegative && expected != 0 ? "D" : "C",
                nibbles = (digits.Length % 2 == 0 ? "0" : "") + digits + sign;
            byte[] packed =
            [
                .. Enumerable.Range(0, nibbles.Length / 2).Select(i => Convert.ToByte(nibbles.Substring(2 * i, 2), 16)),
            ];
            byte[] zoned = Bytes.Hex(
                string.Join(" ", digits.Select((digit, i) => (i == digits.Length - 1 ? sign : "F") + digit))
            );

            Assert.Equal(expected, PackedDecimal.TryDecode(packed, scale, out decimal fromPacked) ? fromPacked : null);
            Assert.Equal(
                expected,
                ZonedDecimal.TryDecode(zoned, CcfEncoding.Ebcdic037, scale, out decimal fromZoned) ? fromZoned : null
            );
            if (expected is { } value)
            {
                (byte[] toPacked, byte[] toZoned) = (new byte[packed.Length], new byte[zoned.Length]);
                Assert.True(
                    PackedDecimal.TryEncode(value, scale, toPacked)
                        && ZonedDecimal.TryEncode(value, CcfEncoding.Ebcdic037, scale, punchSign: true, toZoned)
                );
                Assert.Equal(packed, toPacked);
                Assert.Equal(zoned, toZoned);
            }
        });

    [Theory]
    [InlineData("1000", 0)]
    [InlineData("10", 2)]
    [InlineData("1.234", 2)]
    public void A_value_that_does_not_fit_three_digits_writes_nothing(string text, int scale)
    {
        decimal value = decimal.Parse(text, CultureInfo.InvariantCulture);
        byte[] bytes = [7, 7, 7];
        PackedDecimal.TryEncode(value, scale, bytes.AsSpan(0, 2)).Should().BeFalse();
        ZonedDecimal.TryEncode(value, CcfEncoding.Ascii, scale, punchSign: true, bytes).Should().BeFalse();
        bytes.Should().Equal(7, 7, 7);
    }

    [Fact]
    public void Zeros_that_end_a_fraction_are_not_decimal_places()
    {
        byte[] bytes = new byte[2];
        PackedDecimal.TryEncode(1.2000m, 1, bytes).Should().BeTrue();
        bytes.Should().Equal(0x01, 0x2C);
    }

    [Fact]
    public void Wrong_arguments_are_told_from_bad_data()
    {
        ZonedDecimal.TryEncode(-1, CcfEncoding.Ascii, 0, punchSign: false, new byte[3]).Should().BeFalse();
        ZonedDecimal.TryEncode(0, CcfEncoding.Ascii, 0, punchSign: false, []).Should().BeFalse();
        PackedDecimal.TryEncode(0, 0, []).Should().BeFalse();
        Assert.Throws<ArgumentOutOfRangeException>(() => PackedDecimal.TryDecode([0x1C], -1, out _));
        Assert.Throws<ArgumentException>(() => BinaryInteger.ReadSigned([]));
        Assert.Throws<ArgumentException>(() => BinaryInteger.ReadUnsigned(new byte[9]));
    }

    [Fact]
    public void Binary_integers_agree_with_BigInteger() =>
        Gen
            .Byte.Array[1, 8]
            .ForAll(3000, bytes =>
            {
                byte[] littleEndian = [.. Enumerable.Reverse(bytes)],
                    written = new byte[bytes.Length];
                (long signed, ulong unsigned) = (
                    (long)new BigInteger(littleEndian),
                    (ulong)new BigInteger([.. littleEndian, 0])
                );
                Assert.Equal((signed, unsigned), (BinaryInteger.ReadSigned(bytes), BinaryInteger.ReadUnsigned(bytes)));
                Assert.True(BinaryInteger.TryWriteSigned(signed, written) && written.SequenceEqual(bytes));
                Assert.True(BinaryInteger.TryWriteUnsigned(unsigned, written) && written.SequenceEqual(bytes));
                Assert.Equal(signed is >= -128 and <= 127, BinaryInteger.TryWriteSigned(signed, new byte[1]));
                Assert.Equal(unsigned <= 255, BinaryInteger.TryWriteUnsigned(unsigned, new byte[1]));
            });

    private static string Spell(decimal value) =>
        (decimal.GetBits(value)[3] < 0 ? "-" : "") + Math.Abs(value).ToString(CultureInfo.InvariantCulture);

    private static decimal? Exact(BigInteger unscaled, int scale)
    {
        BigInteger limit = new(decimal.MaxValue);
        for (; scale > 0 && unscaled % 10 == 0; scale--)
        {
            unscaled /= 10;
        }

        int[]? bits = scale <= 28 && BigInteger.Abs(unscaled) <= limit ? decimal.GetBits((decimal)unscaled) : null;
        return bits is null ? null : new decimal(bits[0], bits[1], bits[2], unscaled < 0, (byte)scale);
    }
}

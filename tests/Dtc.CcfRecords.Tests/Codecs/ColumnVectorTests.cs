#if NET
using System.Numerics;

namespace Dtc.CcfRecords.Tests;

/// <summary>What these decline goes to a slower decoder, so a test through the reader cannot see them decline too much.</summary>
public class ColumnVectorTests
{
    [Theory]
    [InlineData("12 34 56 78 90 12 34 5C", 123_456_789_012_345)]
    [InlineData("99 99 99 99 99 99 99 9D", -999_999_999_999_999)]
    [InlineData("00 00 00 00 00 00 00 7F", 7L)]
    [InlineData("00 00 00 00 00 00 00 7B", null)]
    [InlineData("00 00 00 00 00 00 00 77", null)]
    [InlineData("00 00 00 A0 00 00 00 7C", null)]
    [InlineData("00 00 00 0A 00 00 00 7C", null)]
    public void Packed_numbers_with_a_usual_sign_are_decoded(string hex, long? expected)
    {
        Vector<long> values = VectorDigits.Unpack(new(BitConverter.ToUInt64(Bytes.Hex(hex))), out Vector<long> isBad);
        (isBad[0] == 0 ? values[0] : (long?)null).Should().Be(expected);
    }

    [Theory]
    [InlineData("12345678", 12_345_678UL, true)]
    [InlineData("99999999", 99_999_999UL, true)]
    [InlineData("0000000:", 10UL, false)]
    public void Words_of_digits_are_summed(string digits, ulong sum, bool isGood)
    {
        Vector<ulong> words = new(BitConverter.ToUInt64([.. digits.Select(c => (byte)(c - '0'))]));
        (VectorDigits.Sum(words)[0], VectorDigits.NonDigits(words)[0] == 0).Should().Be((sum, isGood));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(7)]
    [InlineData(16)]
    public void Text_is_translated_to_the_last_byte_of_its_buffers_and_no_further(int stride)
    {
        string text = string.Concat(Enumerable.Repeat("The quick brown fox, 0123456789 & JAZZY: $5 (a-z)/(A-Z). ", 4))[
            ..(stride * (200 / stride))
        ];
        foreach (int room in new[] { 0, 64 })
        {
            byte[] ebcdic = Bytes.Ebcdic.GetBytes(text + new string('X', 128)),
                latin1 = new byte[text.Length + 128];
            VectorText.TranslateEvery(
                stride,
                ebcdic.AsSpan(0, text.Length),
                latin1.AsSpan(0, text.Length + room),
                text.Length / stride,
                CcfEncoding.Ebcdic037
            );
            Bytes.Text(latin1).Should().Be(text + new string('\0', 128));
        }
    }
}
#endif

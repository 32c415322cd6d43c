using System.Globalization;

namespace Dtc.CcfRecords.Tests;

/// <summary>Holds the vector code, the scalar code and the format's own words together, with every byte value in every position.</summary>
public class VectorTests
{
    public static TheoryData<int> Encodings => [0, 1, 2, 3];

    [Theory]
    [MemberData(nameof(Encodings))]
    public void Text_is_the_same_with_every_byte_in_every_position(int index)
    {
        CcfEncoding encoding = CcfEncoding.All[index];
        Random random = new(index);
        for (int length = 1; length <= FixedText.MaxLength; length++)
        {
            // Room for whole vectors, then none.
            byte[] record = new byte[3 + 48];
            random.NextBytes(record);
            encoding
                .GetBytes(
                    string.Concat(Enumerable.Repeat("Ab/9 -zQ", 5))
                        .Substring(0, random.Next(length + 1))
                        .PadRight(length)
                )
                .CopyTo(record, 3);
            Mutate(record, 3, length, () =>
            {
                byte[] field = record.AsSpan(3, length).ToArray();
                bool isHigh = field.All(b => b == 0xFF || (b == 0x9F && !encoding.IsEbcdic));
                FixedText expected = isHigh ? "" : encoding.GetString(field).TrimEnd(' ', '\0'),
                    vector = FixedText.Decode(record, 3, length, encoding, encoding.IsEbcdic);
                Assert.True(
                    expected == vector
                        && expected.Length == vector.Length
                        && expected == FixedText.Decode(field, 0, length, encoding, encoding.IsEbcdic)
                );
                Assert.True(
                    !Cusip.TryDecodeFast(record, 3, length, encoding, encoding.IsEbcdic, out Cusip cusip)
                        || cusip.Text == expected
                );
                Assert.True(
                    length > 8
                        || !ParticipantId.TryDecodeDigits(record, 3, length, encoding.EightZeros, out ParticipantId id)
                        || id.ToString() == expected.ToString().PadLeft(8, '0')
                );
            });
        }
    }

    [Theory]
    [MemberData(nameof(Encodings))]
    public void Digits_are_the_same_with_every_byte_in_every_position(int index)
    {
        CcfEncoding encoding = CcfEncoding.All[index];
        Random random = new(index);
        foreach (
            (int length, int offset) in Enumerable
                .Range(1, 18)
                .SelectMany(length => new[] { (length, 0), (length, 5), (length, 16) })
        )
        {
            byte[] record = new byte[offset + length];
            random.NextBytes(record);
            encoding
                .GetBytes(string.Concat(Enumerable.Range(0, length).Select(_ => offset == 16 ? 9 : random.Next(10))))
                .CopyTo(record, offset);
            Mutate(record, offset, length, () =>
            {
                string text = encoding.GetString(record.AsSpan(offset));
                Assert.Equal(
                    text.All(c => c is >= '0' and <= '9') ? long.Parse(text, CultureInfo.InvariantCulture) : -1,
                    DigitGroups.Read(record, offset, length, encoding.EightZeros)
                );
            });
        }
    }

    [Theory]
    [MemberData(nameof(Encodings))]
    public void A_date_gives_the_same_value_or_error_with_every_byte_in_every_position(int index)
    {
        CcfEncoding encoding = CcfEncoding.All[index];
        byte[] record = encoding.GetBytes(SimpleFile.Record("DEPOTF").Overwrite(81, "20240229"));
        Mutate(record, 80, 8, () =>
        {
            string text = encoding.GetString(record.AsSpan(80, 8));
            DateTime date = default;
            bool isDate =
                text.All(c => c is >= '0' and <= '9')
                && DateTime.TryParseExact(
                    text,
                    "yyyyMMdd",
                    CultureInfo.InvariantCulture,
                    DateTimeStyles.None,
                    out date
                );
            Layouts.Depotf.TryRead(record, encoding, out DepotfRecord read, out RecordError error);
            Assert.Equal(
                isDate ? (date, default) : (null, new(CcfCode.InvalidDate, "InTransferDate", 81)),
                (read.InTransferDate, error)
            );
        });
    }

    [Theory]
    [InlineData(5)]
    [InlineData(31)]
    [InlineData(32)]
    [InlineData(87)]
    public void Searches_are_the_same_with_every_byte_in_every_position(int length)
    {
        byte[] bytes = Bytes.Of(new string('A', length));
        Mutate(bytes, 0, length, () =>
        {
            Assert.Equal(bytes.All(b => b <= 0x7F), ByteSearch.IsAscii(bytes));
        });
    }

    private static void Mutate(byte[] bytes, int offset, int length, Action check)
    {
        for (int i = offset; i < offset + length; i++)
        {
            byte original = bytes[i];
            for (int b = 0; b < 256; b++)
            {
                bytes[i] = (byte)b;
                check();
            }

            bytes[i] = original;
        }
    }
}

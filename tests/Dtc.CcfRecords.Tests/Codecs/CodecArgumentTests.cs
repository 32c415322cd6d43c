namespace Dtc.CcfRecords.Tests;

/// <summary>Arguments that are null, out of range or very large.</summary>
public class CodecArgumentTests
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
    public void A_record_has_1_to_32760_bytes()
    {
        (RecordLimits.RequireLength(1, "length"), RecordLimits.RequireLength(32_760, "length"))
            .Should()
            .Be((1, 32_760));
        Assert.Throws<ArgumentOutOfRangeException>(() => RecordLimits.RequireLength(0, "length"));
        Assert.Throws<ArgumentOutOfRangeException>(() => RecordLimits.RequireLength(32_761, "length"));
    }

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

namespace Dtc.CcfRecords.Tests;

/// <summary>Fields at sizes that no built-in layout has.</summary>
public class FieldSizeTests
{
    private static readonly SizesLayout Layout = new();

    [Theory]
    [InlineData("7", 7)]
    [InlineData("I", 9)]
    [InlineData("J", -1)]
    [InlineData("}", 0)]
    public void A_signed_number_may_be_its_punched_digit_alone(string record, int expected) =>
        Layout.Read(record).Step.Should().Be(expected);

    [Theory]
    [InlineData("0SEGREGATEDAB", "AB")]
    [InlineData("0SEGREGATESAB", "")]
    [InlineData("0SEGREGAT  AB", "")]
    public void A_long_condition_must_match_to_its_end(string record, string expected) =>
        Layout.Read(record).Serial.ToString().Should().Be(expected);

    private record struct Sizes(int Step, FixedText Account, FixedText Serial);

    private sealed class SizesLayout() : RecordLayout<Sizes>("SIZES", 13)
    {
        protected override void Map<TMode>(ref FieldMap<TMode> f, ref Sizes r)
        {
            r.Step = f.SignedDigits(1, 1, r.Step);
            r.Account = f.Text(2, 10, r.Account);
            r.Serial = f.TextIf(12, 2, r.Account, "SEGREGATED", r.Serial);
        }
    }
}

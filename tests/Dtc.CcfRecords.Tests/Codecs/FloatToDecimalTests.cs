namespace Dtc.CcfRecords.Tests;

public class FloatToDecimalTests
{
    [Theory]
    [InlineData(1234567.25f, "0000000123456725")]
    [InlineData(5.1f, "0000000000000510")]
    [InlineData(12345678901234.56, "1234567890123456")]
    [InlineData(0.1 + 0.2, "0000000000000030")]
    public void A_float_or_a_double_is_written_with_all_its_digits(object value, string digits) =>
        Write(value).Should().Be(digits + "\n");

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(1e300)]
    [InlineData(0.125)]
    public void One_that_would_be_changed_is_refused(double value) =>
        Assert.Throws<ArgumentException>(() => Write(value)).Message.Should().Contain("AMOUNT");

    private static string Write(object value)
    {
        using MemoryStream stream = new();
        using CcfFileWriter writer = CcfFile.Create(stream, RecordLayout.FromCopybook("05 AMOUNT PIC 9(14)V99."));
        writer.WriteValues([value]);
        writer.Complete();
        return CcfEncoding.Ascii.GetString(stream.ToArray());
    }
}

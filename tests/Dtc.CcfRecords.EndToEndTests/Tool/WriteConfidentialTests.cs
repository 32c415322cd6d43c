namespace Dtc.CcfRecords.EndToEndTests;

public class WriteConfidentialTests : Workspace
{
    private const string Layout = """
        { "Version": 1, "Name": "PAY", "RecordLength": 8, "Trailer": "T", "Totals": { "Sum": "Pay" },
          "Fields": [
            { "Name": "Type", "Position": 1, "Length": 1, "Kind": "type", "Values": { "D": "Detail", "T": "Trailer" } },
            { "Name": "Pay", "Position": 2, "Length": 4, "Kind": "digits", "When": ["D"], "Confidential": true },
            { "Name": "Sum", "Position": 2, "Length": 2, "Kind": "digits", "When": ["T"] },
            { "Name": "Pin", "Position": 4, "Length": 4, "Kind": "digits", "When": ["T"], "Confidential": true }
          ] }
        """;

    [Theory]
    [InlineData("Type,Pay\nDetail,987x", "1", "the value is not a number")]
    [InlineData("Type,Pay\nDetail,987", "1", "Sum: the value is too large")]
    [InlineData("Type,987", "1", "no column of that name (column 2)")]
    [InlineData("Type,Pay", "987x", "--set Pin: the value")]
    public void No_message_quotes_a_confidential_value(string csv, string pin, string message)
    {
        Save("pay.json", Layout);
        Save("in.csv", csv);
        Result result = Ccf("write", "in.csv", "--layout", "pay.json", "--set", $"Pin={pin}", "-o", "out.dat");
        result.Error.Should().Contain(message).And.NotContain("987");
    }
}

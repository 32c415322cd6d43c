namespace Dtc.CcfRecords.Tests;

/// <summary>Finding the packed numbers whose signs no mainframe writes, which is how a transfer in text mode shows.</summary>
public class OddSignTests
{
    private const string Plain = "01 R. 05 A PIC X(2). 05 P PIC S9 COMP-3. 05 Q PIC S9 COMP-3.",
        Moving = "01 R. 05 N PIC 9. 05 T PIC X OCCURS 0 TO 2 DEPENDING ON N. 05 P PIC S9 COMP-3.",
        Optional =
            """{ "Version": 1, "Name": "R", "RecordLength": 4, "Fields": [{ "Name": "P", "Position": 3, "Length": 2, "Kind": "packed?" }] }""",
        Typed =
            """
                { "Version": 1, "Name": "R", "RecordLength": 4, "Fields": [
                  { "Name": "Type", "Position": 1, "Length": 1, "Kind": "type", "Values": { "P": "Packed", "T": "Text" } },
                  { "Name": "P", "Position": 2, "Length": 3, "Kind": "packed", "When": ["P"] },
                  { "Name": "T", "Position": 2, "Length": 3, "Kind": "text", "When": ["T"] } ] }
                """;

    [Theory]
    [InlineData(Plain, "AB\u001C\u001D" + "AB\u001F\u001C" + "AB\u001C\u001C", 3)]
    [InlineData(Plain, "AB\u001C\u001D" + "AB\u001C\u001A" + "AB\u001C\u001C", 1)]
    [InlineData(Plain, "AB\u001C\u001D" + "AB\u001C\u001C" + "AB \u001C", 2)]
    [InlineData(Moving, "2AB\u001C" + "1A\u001D " + "0\u001C  ", 3)]
    [InlineData(Moving, "2AB\u001C" + "1A\u001A\u001C" + "0\u001C  ", 1)]
    [InlineData(Optional, "AB\0\u001C" + "AB  " + "AB\0\u001A", 2)]
    [InlineData(Typed, "P\0\0\u001C" + "TABA" + "P\0\0\u001A", 2)]
    public void Records_are_ordinary_up_to_the_first_with_an_odd_sign(string text, string records, int expected)
    {
        RecordLayout layout =
            text[0] == '{' ? RecordLayout.FromJson(text) : RecordLayout.FromCopybook(text.Replace(". ", ".\n"));
        RecordRules rules = TestRules.InAscii(layout);
        rules
            .Controls.CountUntilSpecial(new(Bytes.Of(records), Start: 0, Stride: 4, Count: 3, Length: 4))
            .Should()
            .Be(expected);
    }
}

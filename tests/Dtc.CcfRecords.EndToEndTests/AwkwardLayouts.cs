namespace Dtc.CcfRecords.EndToEndTests;

/// <summary>Layout files that the plain methods of <c>FieldMap</c> cannot declare, with records for them.</summary>
internal static class AwkwardLayouts
{
    public static RecordLayout Conditions { get; } =
        RecordLayout.FromJson(
            """
            { "Version": 1, "Name": "IFS", "RecordLength": 11, "Fields": [
              { "Name": "Note", "Position": 9, "Length": 3, "Kind": "text if Form=T", "If": "Side=B" },
              { "Name": "Side", "Position": 1, "Length": 1, "Kind": "text" },
              { "Name": "Form", "Position": 2, "Length": 1, "Kind": "text" },
              { "Name": "Mark", "Position": 3, "Length": 2, "Kind": "constant", "Value": "OK", "If": "Side=B" },
              { "Position": 3, "Length": 2, "Kind": "binary filler", "If": "Side=S" },
              { "Name": "State", "Position": 5, "Length": 2, "Kind": "code", "If": "Side=B",
                "Values": { "01": "Open, or else?", "02": "Left blank" } },
              { "Name": "Grade", "Position": 7, "Length": 1, "Kind": "letter", "If": "Side=B",
                "Values": { "A": "Good when new", ",": "Comma", "=": "Same", "N": "None" } },
              { "Name": "IsSure", "Position": 8, "Length": 1, "Kind": "flag", "True": "Y", "False": "?", "If": "Side=B" }
            ] }
            """
        );

    public static (RecordLayout Layout, string Records)[] All =>
        [
            (Conditions, "BTOK01AYabc\nBXOK02,?abc\nBTOK77 Y   \nSTxx       \nXT         \n"),
            (
                RecordLayout.FromJson(
                    """
                    { "Version": 1, "Name": "LONGNAMED", "RecordLength": 60, "Fields": [
                      { "Name": "Type", "Position": 1, "Length": 3, "Kind": "type", "Values": { "a,b": "a,b", "c": "c" } },
                      { "Name": "Amount", "Position": 4, "Length": 3, "Kind": "signed leading", "When": ["c"] },
                      { "Name": "Amount", "Position": 4, "Length": 2, "Kind": "signed leading", "When": ["a,b"] },
                      { "Name": "Memo", "Position": 10, "Length": 2, "Kind": "text", "When": ["c"] },
                      { "Name": "Memo", "Position": 10, "Length": 50, "Kind": "text", "When": ["a,b"] },
                      { "Name": "State", "Position": 7, "Length": 1, "Kind": "code", "Values": { "1": "On" }, "When": ["c"] },
                      { "Name": "State", "Position": 7, "Length": 1, "Kind": "code", "Values": { "1": "On" }, "When": ["a,b"],
                        "If": "Type=a,b" },
                      { "Name": "Extra", "Position": 8, "Length": 2, "Kind": "text if Type=c" }
                    ] }
                    """
                ),
                "a,bJ2 1  long memo\nc  J231xyab\n"
            ),
            (
                RecordLayout.FromJson(
                    """
                    { "Version": 1, "Name": "SENDER", "RecordLength": 4, "Trailer": "9", "Count": "Number", "Fields": [
                      { "Name": "Type", "Position": 1, "Length": 1, "Kind": "type",
                        "Values": { "5": "Late", "1": "Early", "9": "End" } },
                      { "Name": "Number", "Position": 2, "Length": 3, "Kind": "digits", "When": ["9"] },
                      { "Name": "Last", "Position": 2, "Length": 1, "Kind": "text", "When": ["5"] },
                      { "Name": "Number", "Position": 2, "Length": 2, "Kind": "digits", "When": ["1"] }
                    ] }
                    """
                ),
                "5x  \n142 \n9002\n"
            ),
        ];
}

using Dtc.CcfRecords.Testing;

namespace Dtc.CcfRecords.Tests;

/// <summary>A sender's header and trailer that are known by their place alone.</summary>
public class PlacedRecordTests
{
    private static readonly RecordLayout People = RecordLayout.FromJson(
        """
        { "Version": 2, "Name": "PEOPLE", "RecordLength": 12, "DataTypes": ["PEOPLE"],
          "Types": [ { "Name": "Head", "At": "first", "Length": 8 }, { "Name": "Tail", "At": "last", "Length": 9 },
                     { "Name": "Person" } ],
          "Fields": [ { "Name": "Day", "Position": 1, "Length": 8, "Kind": "date ccyymmdd", "When": ["Head"] },
                      { "Name": "Id", "Position": 1, "Length": 9, "Kind": "text", "When": ["Person"], "Confidential": true },
                      { "Name": "People", "Position": 1, "Length": 9, "Kind": "digits", "When": ["Tail"] } ],
          "Order": "Head Person* Tail", "Checks": [ { "Field": "People", "Count": ["Person"] } ], "Date": "Day" }
        """
    );

    [Theory]
    [InlineData("987654321")]
    [InlineData("98765432X")]
    public void A_confidential_value_is_not_quoted_when_its_record_is_taken_for_the_trailer(string id) =>
        Assert
            .Throws<CcfFormatException>(() => ReadToEnd(Bytes.Of($"20260302\n123456789   \n{id}\n"), new()))
            .Message.Should()
            .Contain("People")
            .And.NotContain("98765432");

    [Fact]
    public void The_last_record_of_its_own_length_may_stand_before_a_DTC_trailer()
    {
        byte[] file = TestData.ToBytes(
            People,
            5,
            options: new() { Envelope = CcfEnvelope.Cf2Ftp, Framing = CcfFraming.Variable }
        );

        ReadToEnd(file, new() { Framing = CcfFraming.Variable }).RecordCount.Should().Be(5);
    }

    [Fact]
    public void The_date_of_the_layout_wins_over_that_of_a_DTC_header()
    {
        DateTime sent = new(2026, 3, 5);
        DateTime stated = new(2019, 3, 2);
        using MemoryStream stream = new();
        using CcfFileWriter writer = CcfFile.Create(
            stream,
            People,
            new() { CreationDate = sent },
            new() { Envelope = CcfEnvelope.Cf2Ftp }
        );
        writer.WriteValues(["Head", stated, null, null]);
        writer.WriteValues(["Tail", null, null, null]);
        writer.Complete();

        ReadToEnd(stream.ToArray(), new() { ExpectedCreationDate = stated }).Date.Should().Be(stated);
        Assert
            .Throws<CcfFormatException>(() => ReadToEnd(stream.ToArray(), new() { ExpectedCreationDate = sent }))
            .Diagnostic.Code.Should()
            .Be(CcfCode.UnexpectedDate);
    }

    private static CcfFileReader ReadToEnd(byte[] bytes, CcfReadOptions options)
    {
        using CcfFileReader file = CcfFile.Open(bytes, People, options);
        while (file.Read()) { }

        return file;
    }
}

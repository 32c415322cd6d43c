using Dtc.CcfRecords.Testing;

namespace Dtc.CcfRecords.Tests;

/// <summary>Which records a check covers, and what is said of checks that could not be made.</summary>
public class CheckScopeTests
{
    private const string Good = "H1\nP1005\nP1007\nC1012\nH2\nP2030\nC2030\nZ003\n";

    // One entry of Fields serves several types, and the checks tell those apart.
    private static readonly RecordLayout Lots = RecordLayout.FromJson(
        """
        { "Version": 2, "Name": "LOTS", "RecordLength": 5,
          "Types": [ { "Name": "Head", "Match": { "1": "H" }, "Length": 2 }, { "Name": "Pay", "Match": { "1": "P" } },
                     { "Name": "Contra", "Match": { "1": "C" } }, { "Name": "End", "Match": { "1": "Z" }, "Length": 4 } ],
          "Fields": [ { "Name": "Lot", "Position": 2, "Length": 1, "Kind": "digits", "When": ["Head", "Pay", "Contra"] },
                      { "Name": "Amount", "Position": 3, "Length": 3, "Kind": "digits", "When": ["Pay", "Contra"] },
                      { "Name": "Pays", "Position": 2, "Length": 3, "Kind": "digits?", "When": ["End"] } ],
          "Order": "Batch+ End", "Groups": { "Batch": "Head Pay+ Contra" },
          "Checks": [ { "Field": "Contra.Amount", "Sum": ["Pay.Amount"] }, { "Field": "Head.Lot", "Sequence": 1 },
                      { "Field": "Lot", "Same": true, "In": "Batch" }, { "Field": "Pays", "Count": ["Pay"] } ] }
        """
    );

    [Theory]
    [InlineData("C1012", "C1024", CcfCode.TotalMismatch, "is 24, but the records give 12")]
    [InlineData("H2", "H3", CcfCode.SequenceMismatch, "is 3, but 2 is next")]
    public void Type_dot_name_means_the_field_in_that_type_alone(string old, string text, CcfCode code, string message)
    {
        ReadToEnd(Good).RecordCount.Should().Be(8);

        CcfDiagnostic error = Assert.Throws<CcfFormatException>(() => ReadToEnd(Good.Replace(old, text))).Diagnostic;
        error.Code.Should().Be(code);
        error.Message.Should().Contain(message);
    }

    [Fact]
    public void The_writer_fills_a_shared_field_only_in_the_type_that_states_it()
    {
        using MemoryStream stream = new();
        using CcfFileWriter writer = CcfFile.Create(stream, Lots);
        writer.WriteValues(["Head", null, null, null]);
        Assert.Throws<ArgumentException>(() => writer.WriteValues(["Pay", null, null, null]));
        writer.WriteValues(["Pay", null, 5, null]);
        writer.WriteValues(["Contra", null, null, null]);
        writer.WriteValues(["End", null, null, null]);
        writer.Complete();

        CcfEncoding.Ascii.GetString(stream.ToArray()).Should().Be("H1\nP1005\nC1005\nZ001\n");
    }

    [Fact]
    public void Such_a_file_can_be_made_up() =>
        ReadToEnd(CcfEncoding.Ascii.GetString(TestData.ToBytes(Lots, 12))).RecordCount.Should().Be(12);

    [Fact]
    public void A_masked_copy_keeps_a_field_that_repeats_a_sequence_number() =>
        CcfEncoding
            .Ascii.GetString(Mask.Copy(Bytes.Of(Good), Lots))
            .Should()
            .MatchRegex("^H1\nP1...\nP1...\nC1...\nH2\nP2...\nC2...\nZ003\n$");

    [Fact]
    public void A_check_whose_field_is_null_is_not_listed_as_made()
    {
        CcfFileReader stated = ReadToEnd(Good);
        CcfFileReader blank = ReadToEnd(Good.Replace("Z003", "Z   "));

        stated.Controls.Should().Contain("count of Pay in Pays");
        stated.DetectsLostRecords.Should().BeTrue();
        blank.Controls.Should().NotContain("count of Pay in Pays").And.Contain("total of Pay.Amount in Contra.Amount");
        blank.DetectsLostRecords.Should().BeFalse();
    }

    [Fact]
    public void A_good_record_whose_row_is_left_out_gets_a_warning()
    {
        using CcfFileReader file = CcfFile.Open(
            Bytes.Of(Good.Replace("C1012", "C10x2")),
            Lots.WithRows("Batch"),
            new() { MaxRejectedRecords = 1 }
        );

        file.ReadBatches().Sum(batch => batch.Count).Should().Be(1);
        file.Diagnostics.Single(one => one.Severity == CcfSeverity.Warning)
            .Message.Should()
            .Contain("record 1 is good, but its row is left out, because the rejected record 4");
    }

    [Theory]
    [InlineData("File")]
    [InlineData("Batch")]
    public void A_made_up_net_total_with_no_sign_is_not_negative(string covered)
    {
        RecordLayout layout = RecordLayout.FromJson(
            $$"""
            { "Version": 2, "Name": "NET", "RecordLength": 25,
              "Types": [ { "Name": "Item", "Match": { "1": "I" } }, { "Name": "Tail", "Match": { "1": "T" } } ],
              "Fields": [ { "Name": "Side", "Position": 2, "Length": 1, "Kind": "text", "When": ["Item"] },
                          { "Name": "Amount", "Position": 3, "Length": 4, "Kind": "digits", "When": ["Item"] },
                          { "Name": "Net", "Position": 2, "Length": 8, "Kind": "digits", "When": ["Tail"] },
                          { "Name": "Credit", "Position": 10, "Length": 8, "Kind": "digits", "When": ["Tail"] },
                          { "Name": "Debit", "Position": 18, "Length": 8, "Kind": "digits", "When": ["Tail"] } ],
              "Order": "{{(covered == "File" ? "Batch" : "Batch+")}}", "Groups": { "Batch": "Item+ Tail" },
              "Checks": [ { "Field": "Credit", "Sum": ["Amount"], "If": "Side=C" },
                          { "Field": "Debit", "Sum": ["Amount"], "If": "Side=D" },
                          { "Field": "Net", "Sum": ["Credit", "-Debit"] } ] }
            """
        );

        foreach (int seed in Enumerable.Range(0, 8))
        {
            using CcfFileReader file = CcfFile.Open(TestData.ToBytes(layout, 200, seed), layout);
            long debits = file.ReadBatches().Sum(batch => batch.GetIntegers(5).ToArray().Sum());
            debits.Should().BeGreaterThanOrEqualTo(covered == "File" ? 1 : 0);
        }
    }

    [Fact]
    public void A_header_that_repeats_the_total_of_the_trailer_is_filled_in_and_masked()
    {
        RecordLayout layout = RecordLayout.FromJson(
            """
            { "Version": 2, "Name": "TWICE", "RecordLength": 7,
              "Types": [ { "Name": "H", "Match": { "1": "H" } }, { "Name": "D", "Match": { "1": "D" } },
                         { "Name": "T", "Match": { "1": "T" } } ],
              "Fields": [ { "Name": "Total", "Position": 2, "Length": 6, "Kind": "digits", "When": ["H", "T"] },
                          { "Name": "Amount", "Position": 2, "Length": 6, "Kind": "digits", "When": ["D"] } ],
              "Order": "H D* T",
              "Checks": [ { "Field": "T.Total", "Sum": ["Amount"] }, { "Field": "Total", "Same": true } ] }
            """
        );
        const string ThreeEqualNumbers = @"^H([0-9]{6})\nD\1\nT\1\n$";

        CcfEncoding.Ascii.GetString(TestData.ToBytes(layout, 3)).Should().MatchRegex(ThreeEqualNumbers);
        byte[] copy = Mask.Copy(Bytes.Of("H000075\nD000070\nD000005\nT000075\n"), layout, record: 2);
        CcfEncoding.Ascii.GetString(copy).Should().MatchRegex(ThreeEqualNumbers);
    }

    [Fact]
    public void A_name_for_items_of_several_01_levels_survives_printing()
    {
        const string Json = """
            { "Version": 2, "Name": "TWO", "Copybook": { "File": "two.cpy" },
              "Types": [ { "Name": "A", "Match": { "1": "A" } }, { "Name": "B" } ],
              "Checks": [ { "Field": "num", "Sequence": 1 } ] }
            """;
        const string Copybook = "01 A. 05 TA PIC X. 05 NUM PIC 9. 01 B. 05 TB PIC X. 05 NUM PIC 9.";
        RecordLayout around = RecordLayout.FromFile("two.json", path =>
            path.EndsWith(".cpy", StringComparison.Ordinal) ? Copybook : Json
        );

        using CcfFileReader file = CcfFile.Open(Bytes.Of("A1\nB2\nB4\n"), RecordLayout.FromJson(around.ToJson()));
        Assert
            .Throws<CcfFormatException>(() => file.ReadBatches().Count())
            .Message.Should()
            .Contain("is 4, but 3 is next");
    }

    [Fact]
    public void A_record_outside_the_group_of_a_check_states_nothing()
    {
        RecordLayout layout = OneNumber("G A", """{ "Field": "N", "Sequence": 1, "In": "G" }""");

        ReadToEnd("A1\nB2\nA7\n", layout).RecordCount.Should().Be(3);
    }

    [Fact]
    public void The_writer_leaves_no_placeholder_for_a_group_that_has_ended()
    {
        RecordLayout layout = OneNumber("G A", """{ "Field": "A.N", "Count": ["B"], "In": "G" }""");
        using MemoryStream stream = new();
        using CcfFileWriter writer = CcfFile.Create(stream, layout);
        writer.WriteValues(["A", null]);
        writer.WriteValues(["B", 5]);
        writer.WriteValues(["A", null]);
        writer.Complete();

        CcfEncoding.Ascii.GetString(stream.ToArray()).Should().Be("A1\nB5\nA \n");
    }

    [Fact]
    public void One_stated_count_is_enough_and_a_repeated_null_is_no_check()
    {
        ReadToEnd("A \nB1\nA3\n", OneNumber("G A", """{ "Field": "A.N", "Count": ["A", "B"], "In": "File" }"""))
            .DetectsLostRecords.Should()
            .BeTrue();
        ReadToEnd("A \nB \n", OneNumber("G", """{ "Field": "N", "Same": true }"""))
            .Controls.Should()
            .Equal("order of records");
    }

    [Fact]
    public void A_length_field_of_one_type_is_made_up_in_the_others()
    {
        LayoutDefinition definition = OneNumber("G", "").ToDefinition();
        definition.Fields[0].Kind = "digits";
        definition.LengthField = "A.N";

        CcfEncoding
            .Ascii.GetString(TestData.ToBytes(RecordLayout.Create(definition), 2))
            .Should()
            .MatchRegex("^A2B[0-9]$");
    }

    [Fact]
    public void The_key_follows_a_column_that_a_flat_table_renames()
    {
        LayoutDefinition definition = Lots.ToDefinition();
        definition.Fields[0].When.Remove("Head");
        definition.Fields.Insert(
            0,
            new()
            {
                Name = "Lot",
                Position = 2,
                Length = 1,
                Kind = "digits",
                When = ["Head"],
            }
        );
        definition.Key = ["Lot", "Amount"];

        RecordLayout.Create(definition).WithRows("Pay").Key.Should().Equal("Pay.Lot", "Amount");
    }

    private static RecordLayout OneNumber(string order, string check) =>
        RecordLayout.FromJson(
            $$"""
            { "Version": 2, "Name": "ONE", "RecordLength": 2,
              "Types": [ { "Name": "A", "Match": { "1": "A" } }, { "Name": "B", "Match": { "1": "B" } } ],
              "Fields": [ { "Name": "N", "Position": 2, "Length": 1, "Kind": "digits?", "When": ["A", "B"] } ],
              "Order": "{{order}}", "Groups": { "G": "A B*" }, "Checks": [ {{check}} ] }
            """
        );

    private static CcfFileReader ReadToEnd(string text, RecordLayout? layout = null)
    {
        using CcfFileReader file = CcfFile.Open(Bytes.Of(text), layout ?? Lots);
        while (file.Read()) { }

        return file;
    }
}

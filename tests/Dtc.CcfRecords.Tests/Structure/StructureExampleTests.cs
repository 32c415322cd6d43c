using System.Data.Common;
using System.Globalization;
using Dtc.CcfRecords.Testing;

namespace Dtc.CcfRecords.Tests;

public class StructureExampleTests
{
    private const string BatchesJson = """
        { "Version": 2, "Name": "Pay", "RecordLength": 8,
          "Types": [ { "Name": "Head", "Match": { "1": "H" } }, { "Name": "Item", "Match": { "1": "I" } },
                     { "Name": "Tail", "Match": { "1": "T" } }, { "Name": "End", "Match": { "1": "E" } } ],
          "Fields": [ { "Name": "Account", "Position": 2, "Length": 2, "Kind": "digits", "When": ["Head"] },
                      { "Name": "Items", "Position": 4, "Length": 5, "Kind": "digits", "When": ["Head"] },
                      { "Name": "Amount", "Position": 2, "Length": 7, "Kind": "digits", "When": ["Item"] },
                      { "Name": "Total", "Position": 2, "Length": 7, "Kind": "digits", "When": ["Tail"] },
                      { "Name": "Grand", "Position": 2, "Length": 7, "Kind": "digits", "When": ["End"] } ],
          "Order": "Batch+ End",
          "Groups": { "Batch": "Head Item* Tail" },
          "Checks": [ { "Field": "Items", "Count": ["Item"] },
                      { "Field": "Total", "Sum": ["Amount"] },
                      { "Field": "Grand", "Sum": ["Total"] } ] }
        """;

    private const string Good = "H1100002\nI0000005\nI0000007\nT0000012\nH2200001\nI0000030\nT0000030\nE0000042\n";

    private static readonly RecordLayout Batches = RecordLayout.FromJson(BatchesJson);

    [Theory]
    [InlineData(
        "I0000030",
        "I0000031",
        CcfCode.TotalMismatch,
        "Batch that began at record 5 is 30, but the records give 31"
    )]
    [InlineData(
        "H2200001",
        "H2200003",
        CcfCode.CountMismatch,
        "Batch that began at record 5 is 3, but the records give 1"
    )]
    [InlineData("E0000042", "E0000012", CcfCode.TotalMismatch, "in the file is 12, but the records give 42")]
    [InlineData("T0000012\n", "", CcfCode.RecordOutOfOrder, "Batch that began at record 1 only Item or Tail can come")]
    [InlineData("T0000030\nE0000042\n", "", CcfCode.MissingTrailer, "Batch that began at record 5")]
    public void An_error_names_the_group_and_both_values(string old, string text, CcfCode code, string message)
    {
        CcfDiagnostic error = ErrorOf(Good.Replace(old, text), Batches);
        error.Code.Should().Be(code);
        error.Message.Should().Contain(message);
    }

    [Fact]
    public void One_rejected_record_causes_no_other_error()
    {
        foreach (string damaged in DamagedCopies().Where(text => !text.Contains("X0000042")))
        {
            using CcfFileReader reader = CcfFile.Open(Bytes.Of(damaged), Batches, new() { MaxRejectedRecords = 1 });
            Action read = () => reader.ReadBatches().Sum(batch => batch.Count).Should().Be(7);
            read.Should().NotThrow(damaged);
        }
    }

    [Fact]
    public void A_last_record_of_no_known_type_does_not_pass_for_the_trailer() =>
        ErrorOf(Good.Replace("E", "X"), Batches, maxRejected: 1).Code.Should().Be(CcfCode.MissingTrailer);

    [Theory]
    [InlineData("H1\nS2\nA3\nH4\nA5\n", "1,,4")]
    [InlineData("H1\nS2\nAx\nAx\nH4\nA5\n", "1,,,4")]
    public void No_row_is_lost_when_one_record_ends_two(string text, string rows) =>
        string.Join(",", Read(text, Short("G+", "H? (A|Run)", "G"), maxRejected: 2)).Should().Be(rows);

    [Fact]
    public void A_group_of_one_unknown_record_is_no_row() =>
        Read("S1\nX2\nA3\n", Short("Run G A", "H", "G"), maxRejected: 1).Should().BeEmpty();

    [Fact]
    public void A_row_takes_no_header_from_a_group_that_an_unknown_record_may_have_ended() =>
        ErrorOf("S1\nH2\nX3\nA4\n", Short("Run G A?", "H A?", "A"), maxRejected: 1)
            .Message.Should()
            .Contain("record 3 was rejected, but it may be a header");

    [Fact]
    public void No_row_takes_the_wrong_header_after_a_rejected_record()
    {
        foreach (string damaged in DamagedCopies())
        {
            List<string> rows = [];
            Exception? error = Record.Exception(() => Read(damaged, Batches.WithRows("Item"), rows, maxRejected: 1));
            rows.Should().BeSubsetOf(["11|2|5", "11|2|7", "22|1|30"], damaged);
            (error is CcfFormatException || (error is null && rows.Count >= 2)).Should().BeTrue(damaged);
        }
    }

    [Fact]
    public void A_rejected_record_does_not_hide_the_wrong_total_of_another_batch() =>
        ErrorOf(Good.Replace("I0000005", "I00000x5").Replace("I0000030", "I0000031"), Batches, maxRejected: 1)
            .Code.Should()
            .Be(CcfCode.TotalMismatch);

    [Theory]
    [InlineData("Lines", "111\n222\n333\n444\n")]
    [InlineData("Fixed", "111222333444")]
    public void The_first_and_last_records_are_told_by_their_place(string framing, string text)
    {
        RecordLayout layout = RecordLayout.FromJson(
            $$"""
            { "Version": 2, "Name": "Places", "RecordLength": 3, "Framing": "{{framing}}",
              "Types": [ { "Name": "A", "At": "first" }, { "Name": "Z", "At": "last" }, { "Name": "M" } ],
              "Fields": [ { "Name": "N", "Position": 1, "Length": 3, "Kind": "digits" } ] }
            """
        );
        Read(text, layout).Should().Equal("A|111", "M|222", "M|333", "Z|444");
    }

    [Fact]
    public void A_length_field_cuts_the_records()
    {
        RecordLayout layout = RecordLayout.FromJson(
            """
            { "Version": 2, "Name": "Notes", "RecordLength": 8, "Framing": "Variable", "LengthField": "Size",
              "Fields": [ { "Name": "Size", "Position": 1, "Length": 2, "Kind": "digits" },
                          { "Name": "Note", "Position": 3, "Length": 6, "Kind": "text" } ] }
            """
        );
        Read("04ab08cdefgh03i", layout).Should().Equal("4|ab", "8|cdefgh", "3|i");
        foreach (string bad in new[] { "04ab08cde", "04ab00cd", "04ab09cdefghi", "04abxxcd", "04ab0" })
        {
            ErrorOf(bad, layout).Message.Should().Contain("offset", bad);
        }
    }

    [Fact]
    public void A_sign_and_a_scale_come_from_other_fields()
    {
        RecordLayout layout = RecordLayout.FromJson(
            """
            { "Version": 2, "Name": "Prices", "RecordLength": 6,
              "Fields": [ { "Name": "Price", "Position": 1, "Length": 4, "Kind": "digits V2",
                            "SignField": "Side", "Minus": ["D"], "ScaleField": "Places" },
                          { "Name": "Side", "Position": 5, "Length": 1, "Kind": "text" },
                          { "Name": "Places", "Position": 6, "Length": 1, "Kind": "digits" } ] }
            """
        );
        Read("1234D1\n1234C2\n1234C0\n", layout).Should().Equal("-123.40|D|1", "12.34|C|2", "1234.00|C|0");
        ErrorOf("1234C2\n1234C3\n", layout).Record.Should().Be(2);
    }

    [Fact]
    public void The_writer_stays_usable_after_each_refusal()
    {
        using MemoryStream stream = new();
        using CcfFileWriter writer = CcfFile.Create(stream, Batches);
        Assert.Throws<ArgumentException>(() => Write(writer, "Item", amount: 5));
        Write(writer, "Head");
        Write(writer, "Item", amount: 5);
        Assert.Throws<InvalidOperationException>(writer.Complete);
        Assert.Throws<ArgumentException>(() => Write(writer, "End"));
        Assert.Throws<ArgumentException>(() => Write(writer, "Tail", total: 6));
        Write(writer, "Item", amount: 7);
        Write(writer, "Tail");
        Write(writer, "End");
        Assert.Throws<ArgumentException>(() => Write(writer, "Head"));
        writer.Complete();
        Bytes.Text(stream.ToArray()).Should().Be("H1100002\nI0000005\nI0000007\nT0000012\nE0000012\n");
    }

    [Theory]
    [InlineData(CcfFraming.Lines, true)]
    [InlineData(CcfFraming.Lines, false)]
    [InlineData(CcfFraming.Blocked, true)]
    [InlineData(CcfFraming.Blocked, false)]
    public void A_header_gets_its_count_after_a_long_batch(CcfFraming framing, bool canSeek)
    {
        using TestStream unseekable = new([]);
        Stream stream = canSeek ? unseekable.Written : unseekable;
        using CcfFileWriter writer = CcfFile.Create(stream, Batches, null, new() { Framing = framing });
        foreach (int count in new[] { 9000, 1, 12000 })
        {
            Write(writer, "Head");
            for (int i = 0; i < count; i++)
            {
                Write(writer, "Item", amount: 2);
            }

            Write(writer, "Tail");
        }

        Write(writer, "End");
        writer.Complete();
        Read(Bytes.Text(unseekable.Written.ToArray()), Batches.WithRows("Batch"))
            .Should()
            .Equal("11|9000|18000", "11|1|2", "11|12000|24000");
    }

    [Theory]
    [InlineData(CcfFraming.Fixed)]
    [InlineData(CcfFraming.Lines)]
    [InlineData(CcfFraming.Rdw)]
    [InlineData(CcfFraming.Blocked)]
    [InlineData(CcfFraming.Variable)]
    public void Damage_is_caught(CcfFraming framing)
    {
        LayoutDefinition definition = Batches.ToDefinition();
        definition.Framing = framing;
        RecordLayout layout = RecordLayout.Create(definition).WithRows("Item");
        byte[] file = TestData.ToBytes(layout, 40);
        Read(Bytes.Text(file), layout).Should().NotBeEmpty();
        ErrorOf(Bytes.Text(Damage.Cut(file, layout)), layout);
        ErrorOf(Bytes.Text(Damage.AppendTwice(file)), layout).Code.Should().Be(CcfCode.RecordOutOfOrder);
        ErrorOf(Bytes.Text(Damage.DropRecord(file, layout)), layout)
            .Code.Should()
            .BeOneOf(CcfCode.CountMismatch, CcfCode.RecordOutOfOrder);
    }

    [Fact]
    public async Task Rows_are_read_from_a_slow_stream()
    {
        TestStream stream = new(Bytes.Of(ManyBatches(3000)), () => 1001) { Yields = true };
        using CcfFileReader reader = await CcfFile.OpenAsync(stream, Batches.WithRows("Batch"));
        while (await reader.ReadAsync())
        {
            reader.CurrentOffset.Should().Be((reader.RecordCount - 1) * 27);
        }

        reader.RecordCount.Should().Be(3000);
    }

#if NET
    [Theory]
    [InlineData("*")]
    [InlineData("Item")]
    [InlineData("Batch")]
    public void Nothing_is_allocated_for_a_record(string rows)
    {
        using CcfFileReader reader = CcfFile.Open(Bytes.Of(ManyBatches(20000)), Batches.WithRows(rows));

        // The first batches set up the columns.
        while (reader.Read() && reader.RecordCount < 3000) { }

        long before = GC.GetAllocatedBytesForCurrentThread();
        while (reader.Read()) { }

        (GC.GetAllocatedBytesForCurrentThread() - before).Should().BeLessThan(100_000);
    }
#endif

    [Theory]
    [InlineData("Batch+ End", "Batch+ Ende", 9, "Ende")]
    [InlineData("Head Item* Tail", "Head Batch? Item* Tail", 10, "holds itself")]
    [InlineData("Head Item* Tail", "Head Item* Item Tail", 10, "never reach")]
    [InlineData("Head Item* Tail", "Head? Item* Tail?", 10, "empty")]
    [InlineData("[\"Amount\"]", "[\"Amuont\"]", 12, "Amuont")]
    [InlineData("\"digits\", \"When\": [\"Item\"]", "\"text\", \"When\": [\"Item\"]", 12, "Amount")]
    [InlineData("\"Field\": \"Grand\"", "\"In\": \"Batch\", \"Field\": \"Grand\"", 13, "Batch")]
    public void A_mistake_in_a_layout_names_its_line(string old, string text, int line, string word) =>
        Assert
            .Throws<CcfLayoutException>(() => RecordLayout.FromJson(BatchesJson.Replace(old, text)))
            .Message.Should()
            .StartWith($"Line {line}: ")
            .And.Contain(word);

    [Fact]
    public void Groups_nest_32_deep_and_no_deeper()
    {
        static RecordLayout Nested(int depth)
        {
            LayoutDefinition definition = Batches.ToDefinition();
            definition.Order = "G2 End";
            for (int i = 2; i <= depth; i++)
            {
                definition.Groups[$"G{i}"] = i < depth ? $"G{i + 1}" : "Batch+";
            }

            return RecordLayout.Create(definition);
        }

        Read(Good, Nested(32)).Should().HaveCount(8);
        Assert.Throws<CcfLayoutException>(() => Nested(33)).Message.Should().Contain("32 deep");
        Assert.Throws<CcfLayoutException>(() => Nested(300)).Message.Should().Contain("200 groups");
    }

    [Fact]
    public void An_order_whose_groups_double_at_each_level_is_refused()
    {
        LayoutDefinition definition = Batches.ToDefinition();
        definition.Order = "G1 End";
        definition.Groups["G20"] = "Batch";
        for (int i = 1; i < 20; i++)
        {
            definition.Groups[$"G{i}"] = $"G{i + 1} G{i + 1}";
        }

        Assert
            .Throws<CcfLayoutException>(() => RecordLayout.Create(definition))
            .Message.Should()
            .Contain("100000 items");
    }

    private static RecordLayout Short(string order, string group, string rows) =>
        RecordLayout.FromJson(
            $$"""
            { "Version": 2, "Name": "Short", "RecordLength": 2, "Rows": "{{rows}}",
              "Types": [ { "Name": "H", "Match": { "1": "H" } }, { "Name": "S", "Match": { "1": "S" } },
                         { "Name": "A", "Match": { "1": "A" } } ],
              "Fields": [ { "Name": "N", "Position": 2, "Length": 1, "Kind": "digits", "When": ["H"] },
                          { "Name": "M", "Position": 2, "Length": 1, "Kind": "digits", "When": ["S", "A"] } ],
              "Order": "{{order}}", "Groups": { "G": "{{group}}", "Run": "S+" } }
            """
        );

    private static string ManyBatches(int count) =>
        string.Concat(Enumerable.Repeat("H1100001\nI0000001\nT0000001\n", count)) + $"E{count:D7}\n";

    /// <summary>Each record in turn with a bad field, an unknown type, and a byte too many.</summary>
    private static IEnumerable<string> DamagedCopies() =>
        Enumerable
            .Range(0, 8)
            .Select(record => record * 9)
            .SelectMany(start =>
                new[] { Good.Overwrite(start + 8, "x"), Good.Overwrite(start + 1, "X"), Good.Insert(start + 3, "1") }
            );

    private static void Write(CcfFileWriter writer, string type, int? amount = null, int? total = null) =>
        writer.WriteValues([type, type == "Head" ? 11 : null, null, amount, total, null]);

    private static CcfDiagnostic ErrorOf(string text, RecordLayout layout, int maxRejected = 0) =>
        Assert.Throws<CcfFormatException>(() => Read(text, layout, [], maxRejected)).Diagnostic;

    private static List<string> Read(string text, RecordLayout layout, List<string>? rows = null, int maxRejected = 0)
    {
        rows ??= [];
        CcfReadOptions options = new() { MaxRejectedRecords = maxRejected };
        using DbDataReader reader = CcfFile.Open(Bytes.Of(text), layout, options).AsDataReader();
        while (reader.Read())
        {
            IEnumerable<object> values = Enumerable.Range(0, reader.FieldCount).Select(reader.GetValue);
            rows.Add(string.Join("|", values.Select(value => Convert.ToString(value, CultureInfo.InvariantCulture))));
        }

        return rows;
    }
}

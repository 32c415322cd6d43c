namespace Dtc.CcfRecords.Tests;

/// <summary>Copybooks as programs have them, and the options that say what a copybook cannot.</summary>
public class CopybookOptionTests
{
    private const string Choices =
        "01 R. 05 T PIC X. 88 LETTER VALUES 'A' THRU 'C', 'X'. 88 NONE VALUE SPACE. 88 PAIR VALUE 'P','Q'. "
        + "05 N PIC 99. 88 LOW VALUE 1 THRU 9 20. 05 A PIC X. 05 B REDEFINES A PIC 9.";

    [Theory]
    [InlineData("DATA DIVISION. FILE SECTION. FD F RECORDING MODE F BLOCK 0 RECORDS. 01 R. 05 A PIC X.", "A 1/1 text")]
    [InlineData("WORKING-STORAGE SECTION. 01 R. 05 A PIC X VALUE OUTSIDE-NAME.", "A 1/1 text")]
    [InlineData("78 N VALUE 2. 01 R. 05 A PIC X(N) OCCURS N.", "A_1 1/2 text; A_2 3/2 text")]
    [InlineData("01 N CONSTANT AS 2. 78 M VALUE N * 3 + 1. 01 R. 05 A PIC 9(M).", "A 1/7 digits")]
    [InlineData("01 :TAG:-R. 05 :TAG:-A PIC X.", ":TAG:-A 1/1 text")]
    [InlineData("05 A BINARY-CHAR. 05 B BINARY-SHORT UNSIGNED.", "A 1/1 binary; B 2/2 unsigned binary")]
    [InlineData("05 A USAGE BINARY-LONG SIGNED. 05 B BINARY-DOUBLE.", "A 1/4 binary; B 5/8 binary")]
    [InlineData("05 G BINARY-SHORT UNSIGNED. 10 A. 10 B BINARY-SHORT.", "A 1/2 unsigned binary; B 3/2 binary")]
    [InlineData("05 A PIC 9(7) COMP-X. 05 B PIC XX COMP-X.", "A 1/3 unsigned binary; B 4/2 unsigned binary")]
    [InlineData("05 A PIC 9(3) COMP-6. 05 B PIC S9(4) COMP-6.", "A 1/2 bcd; B 3/3 packed")]
    [InlineData("05 A COMP-1. 05 B COMPUTATIONAL-2 SYNC.", "A 1/4 float; B 9/8 float")]
    [InlineData("05 A PIC N(3). 05 B PIC X.", "A 1/6 text utf-16be; B 7/1 text")]
    [InlineData("05 A PIC U(2). 05 B PIC X VALUE LENGTH OF A.", "A 1/8 text utf-8; B 9/1 text")]
    [InlineData("05 G GROUP-USAGE NATIONAL. 10 A PIC N(2). 05 B PIC X.", "A 1/4 text utf-16be; B 5/1 text")]
    [InlineData("05 P POINTER. 05 I USAGE INDEX. 05 Q PROCEDURE-POINTER. 05 A PIC X.", "A 17/1 text")]
    [InlineData("01 BIG PIC X(99999). 01 R. 05 A PIC X. 01 WIDE. 05 B PIC X(999) OCCURS 99.", "A 1/1 text")]
    public void Items_are_placed(string copybook, string fields) =>
        Describe(RecordLayout.FromCopybook(copybook)).Should().Be(fields);

    [Theory]
    [InlineData("05 A PIC X OCCURS OUTSIDE.", "constant")]
    [InlineData("05 G PIC X. 78 N VALUE LENGTH OF G. 05 A PIC X(N).", "The constant N")]
    [InlineData("78 N VALUE 1 + 2 * 3. 05 A PIC X OCCURS N.", "constant")]
    [InlineData("       FD F 01 R PIC X.", "period")]
    [InlineData("01 BIG PIC X(99999).", "32,760 bytes")]
    [InlineData("05 A PIC 9 COMP-1.", "takes no picture")]
    public void A_wrong_copybook_is_refused(string copybook, string message) =>
        Assert.Throws<CcfLayoutException>(() => RecordLayout.FromCopybook(copybook)).Message.Should().Contain(message);

    [Theory]
    [InlineData("PIC G(2) DISPLAY-1", 4)]
    [InlineData("PIC 9(19) COMP", 16)]
    [InlineData("PIC 99 NATIONAL", 4)]
    [InlineData("PIC +9.9E+99", 8)]
    public void What_is_refused_can_be_passed_over(string clauses, int length)
    {
        string copybook = $"05 A {clauses}. 05 Z PIC X.";
        Assert.Throws<CcfLayoutException>(() => RecordLayout.FromCopybook(copybook)).Message.Should().Contain("A=hex");
        Describe(RecordLayout.FromCopybook(copybook, new() { Kinds = { ["A"] = "hex" } }))
            .Should()
            .Be($"A 1/{length} hex; Z {length + 1}/1 text");
        Describe(RecordLayout.FromCopybook(copybook, new() { Kinds = { ["A"] = "filler" } }))
            .Should()
            .Be($"Z {length + 1}/1 text");
    }

    [Fact]
    public void A_kind_goes_to_a_pattern_or_a_group_and_a_name_wins()
    {
        const string Copybook =
            "05 A-DATE PIC 9(6). 05 :T:-DATE PIC 9(6). 05 G. 10 Y PIC 9(4). 10 M PIC 99. 05 C-DATE PIC 9(6).";
        CopybookOptions options = new()
        {
            Kinds =
            {
                [":T:-DATE"] = "text",
                ["*-date"] = "date ccyymm",
                ["G"] = "date ccyymm",
            },
        };
        ShouldReadAndWrite(
            RecordLayout.FromCopybook(Copybook, options),
            "202601202602202603202604\n",
            "2026-01-01|202602|2026-03-01|2026-04-01"
        );
        Assert
            .Throws<CcfLayoutException>(() => RecordLayout.FromCopybook(Copybook, new() { Kinds = { ["*X"] = "hex" } }))
            .Message.Should()
            .Contain("fits no item");
    }

    [Theory]
    [InlineData("T=A&N=1:B", "A01", "A02 B01")]
    [InlineData("LETTER:B", "A00 B00 C00 X00", "D00 @00")]
    [InlineData("PAIR:B", "P00 Q00", "A00")]
    [InlineData("low:B", "A01 A09 A20", "A00 A10 A21")]
    [InlineData("LETTER&LOW:B", "B05", "B10 D05")]
    [InlineData("T=Z&LOW:B", "Z05", "Z10 A05")]
    public void A_choice_tests_several_fields_and_level_88(string when, string chosen, string others)
    {
        RecordLayout layout = RecordLayout.FromCopybook(Choices, new() { When = { when } });
        foreach (string key in $"{chosen} {others}".Split(' '))
        {
            string values = $"{key[0]}|{(10 * (key[1] - '0')) + key[2] - '0'}";
            ShouldReadAndWrite(layout, key + "7\n", values + (chosen.Contains(key) ? "|null|7" : "|7|null"));
        }
    }

    [Fact]
    public void A_choice_may_name_items_with_a_tag() =>
        ShouldReadAndWrite(
            RecordLayout.FromCopybook(
                "05 :X:-T PIC X. 05 :X:-A PIC X. 05 :X:-B REDEFINES :X:-A PIC 9.",
                new() { When = { ":X:-T=N::X:-B" } }
            ),
            "N1\nT1\n",
            "N|null|1",
            "T|1|null"
        );

    [Theory]
    [InlineData("PIC 9(8)", "0", "date ccyymmdd?", "00000000", "20260302")]
    [InlineData("PIC 9(8)", "SPACES", "text", "        ", "00000000")]
    [InlineData("PIC 9(3)", "1 THRU 20", "text", "007", "100")]
    [InlineData("PIC XX", "HIGH-VALUES", "hex", "\u00FF\u00FF", "AB")]
    [InlineData("PIC XX", "X'4142'", "hex", "AB", "AC")]
    [InlineData("PIC XX", "CHOSEN", "text", "b", "B")]
    public void A_level_88_keeps_its_meaning_under_a_kind(
        string picture,
        string value,
        string kind,
        string met,
        string other
    )
    {
        RecordLayout layout = RecordLayout.FromCopybook(
            $"78 CHOSEN VALUE 'b'. 05 A PIC X. 05 B REDEFINES A PIC X. 05 K {picture}. 88 IS-B VALUE {value}.",
            new() { When = { "IS-B:B" }, Kinds = { ["K"] = kind } }
        );
        byte[] Record(string key) => Bytes.Of(("x" + key).PadRight(layout.RecordLength));

        layout.Inspect(Record(met), CcfEncoding.Ascii)[0].Field.Name.Should().Be("B");
        layout.Inspect(Record(other), CcfEncoding.Ascii)[0].Field.Name.Should().Be("A");
    }

    [Theory]
    [InlineData("05 K PIC S9(7) COMP-3. 88 IS-B VALUE 0.", "hex", "for the number 0, but its kind is hex")]
    [InlineData("05 K PIC X. 88 IS-B VALUE OUTSIDE.", "text", "OUTSIDE, whose value is not known")]
    [InlineData("05 G. 88 IS-B VALUE 'A'. 10 K PIC X.", "text", "--kind G=text")]
    public void A_level_88_that_cannot_be_tested_is_refused(string items, string kind, string message) =>
        Assert
            .Throws<CcfLayoutException>(() =>
                RecordLayout.FromCopybook(
                    items + " 05 A PIC X. 05 B REDEFINES A PIC X.",
                    new() { When = { "IS-B:B" }, Kinds = { ["K"] = kind } }
                )
            )
            .Message.Should()
            .Contain(message);

    [Theory]
    [InlineData("ZZ9PP", 3)]
    [InlineData("\u00A3\u00A3\u00A39.99", 7)]
    public void An_edited_picture_that_no_kind_reads_can_be_passed_over(string picture, int length) =>
        Describe(RecordLayout.FromCopybook($"05 A PIC {picture}.", new() { Kinds = { ["A"] = "hex" } }))
            .Should()
            .Be($"A 1/{length} hex");

    [Fact]
    public void A_skipped_record_of_blanks_that_could_be_a_binary_number_gets_a_warning()
    {
        RecordLayout layout = RecordLayout.FromCopybook("05 N PIC 9(4) COMP-5.");
        const string File = "\0\u0006\0\0  \0\u0006\0\0 !\0\u0006\0\0  ";
        CcfReadOptions options = new() { Encoding = CcfEncoding.Ascii, Framing = CcfFraming.Rdw };
        using CcfFileReader file = CcfFile.Open(Bytes.Of(File), layout, options);

        file.ReadBatches().Sum(batch => batch.Count).Should().Be(1);
        file.Diagnostics.Should().ContainSingle(one => one.Message.Contains("record of blanks at file offset 4"));
    }

    [Fact]
    public void Lines_of_UTF_8_that_are_counted_in_bytes_are_named_as_such()
    {
        string lines = string.Concat(Enumerable.Repeat("Bob     \n", 40)) + "M\u00C3\u00BCller \nBob     \n";
        using CcfFileReader file = CcfFile.Open(Bytes.Of(lines), RecordLayout.FromCopybook("05 A PIC X(8)."));

        Assert.Throws<CcfFormatException>(() => file.ReadBatches().Count()).Message.Should().Contain("text utf-8");
    }

    [Fact]
    public void Zero_in_a_level_88_of_a_group_fills_the_group() =>
        ShouldReadAndWrite(
            RecordLayout.FromCopybook(
                "05 G. 88 NIL VALUE ZEROS. 10 H PIC XX. 05 A PIC X. 05 B REDEFINES A PIC 9.",
                new() { When = { "NIL:B" }, Kinds = { ["G"] = "text" } }
            ),
            "001\n0 1\n",
            "00|null|1",
            "0|1|null"
        );

    [Theory]
    [InlineData("T=FF:B")]
    [InlineData("T=ff:B")]
    public void A_choice_tests_the_digits_of_a_hex_field(string when) =>
        ShouldReadAndWrite(
            RecordLayout.FromCopybook(Choices, new() { When = { when }, Kinds = { ["T"] = "hex" } }),
            "\u00FF007A007",
            "FF|0|null|7",
            "41|0|7|null"
        );

    [Theory]
    [InlineData("T=F:B", "2 hexadecimal digits")]
    [InlineData("PAIR:B", "2 hexadecimal digits")]
    [InlineData("LETTER:B", "range")]
    public void A_choice_that_a_hex_field_could_never_meet_is_refused(string when, string message) =>
        Assert
            .Throws<CcfLayoutException>(() =>
                RecordLayout.FromCopybook(Choices, new() { When = { when }, Kinds = { ["T"] = "hex" } })
            )
            .Message.Should()
            .Contain(message);

    [Theory]
    [InlineData("05 A PIC S9(4) COMP. 05 B PIC 9(4) COMP-X.", "1|256")]
    [InlineData("05 A PIC S9(4) COMP. 05 B PIC 9(4) COMP-5.", "256|1")]
    [InlineData("05 A BINARY-SHORT. 05 B BINARY-SHORT UNSIGNED.", "1|1")]
    public void The_low_byte_may_come_first(string copybook, string row) =>
        ShouldReadAndWrite(RecordLayout.FromCopybook(copybook, new() { LittleEndian = true }), "\u0001\0\u0001\0", row);

    [Theory]
    [InlineData("B")]
    [InlineData("G")]
    public void A_kind_for_one_item_does_not_change_the_byte_order_of_another(string item) =>
        ShouldReadAndWrite(
            RecordLayout.FromCopybook(
                "05 A PIC S9(4) COMP. 05 G. 10 B PIC 9(4) COMP-5.",
                new() { LittleEndian = true, Kinds = { [item] = "hex" } }
            ),
            "\u0001\0\u0001\0",
            "256|0100"
        );

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_decimal_comma_holds_for_every_picture_and_is_warned_of_unless_declared(bool isDeclared)
    {
        const string File = "1.234,50 1,500\n";
        RecordLayout layout = RecordLayout.FromCopybook(
            "05 A PIC Z.ZZ9,99. 05 B PIC Z9,999.",
            new() { DecimalComma = isDeclared }
        );
        ShouldReadAndWrite(layout, File, "1234.50|1.500");
        Table
            .Of(File, layout)
            .File!.Diagnostics.Count(found => found.Message.Contains("--decimal-comma"))
            .Should()
            .Be(isDeclared ? 0 : 1);
    }

    [Fact]
    public void Pictures_with_both_decimal_signs_are_refused() =>
        Assert
            .Throws<CcfLayoutException>(() => RecordLayout.FromCopybook("05 A PIC Z9,99. 05 B PIC Z9.99."))
            .Message.Should()
            .Contain("A has a decimal comma");

    [Fact]
    public void A_fixed_table_keeps_its_size() =>
        ShouldReadAndWrite(
            RecordLayout.FromCopybook(
                "05 N PIC 9. 05 T PIC X OCCURS 0 TO 2 DEPENDING ON N. 05 Z PIC 99.",
                new() { FixedTables = true }
            ),
            "0  42\n1a 43\n2ab44\n",
            "0|null|null|42",
            "1|a|null|43",
            "2|a|b|44"
        );

    [Fact]
    public void A_field_gives_the_length_of_each_record()
    {
        const string File = "041a052bc";
        RecordLayout declared = RecordLayout.FromCopybook(
            "05 L PIC 99. 05 N PIC 9. 05 T PIC X OCCURS 0 TO 2 DEPENDING ON N.",
            new() { LengthField = "L" }
        );
        foreach (RecordLayout layout in new[] { declared, RecordLayout.FromJson(declared.ToJson()) })
        {
            Table.Of(File, layout, new() { Framing = CcfFraming.Variable }).ShouldBe("4|1|a|null", "5|2|b|c");
            byte[] written = Table.Rewritten(Bytes.Of(File), layout, new() { Framing = CcfFraming.Variable });
            Bytes.Text(written).Should().Be(File);
        }
    }

    /// <summary>The name, position, length and kind of each field that has a name.</summary>
    internal static string Describe(RecordLayout layout) =>
        string.Join(
            "; ",
            layout
                .Fields.Where(field => field.Name != "")
                .Select(field => $"{field.Name} {field.Position}/{field.Length} {field.Format}")
        );

    private static void ShouldReadAndWrite(RecordLayout declared, string file, params string[] rows)
    {
        CcfFraming framing = file[file.Length - 1] == '\n' ? CcfFraming.Lines : CcfFraming.Fixed;
        foreach (RecordLayout layout in new[] { declared, RecordLayout.FromJson(declared.ToJson()) })
        {
            Table.Of(file, layout, new() { Encoding = CcfEncoding.Ascii, Framing = framing }).ShouldBe(rows);
            Bytes.Text(Table.Rewritten(Bytes.Of(file), layout, new() { Framing = framing })).Should().Be(file);
        }
    }
}

namespace Dtc.CcfRecords.Tests;

public class CopybookReadingTests
{
    private const string Plain = "A 1/3 text; B 4/4 packed V2";

    [Theory]
    [InlineData("01 R. 05 A PIC X(3). 05 B PIC S9(5)V99 COMP-3.", Plain)]
    [InlineData(
        "000100 01 R.\n000200* 05 X PIC X.\n000300     05 A PIC XXX.                                                 CUST0030\n000400     05 B PIC S9(5)V99 COMP-3.",
        Plain
    )]
    [InlineData(
        "      01 R.\r\n       EJECT\r\n\t05 A pic x(3). *> note\r\n       SKIP1\r\n\t05 B picture is s9(5)v99, usage is packed-decimal.\r\n\u001A",
        Plain
    )]
    [InlineData(
        "       05 A PIC X(3) VALUE 'it''s. 05\n      -    'Z PIC X.'.\n       05 B PIC S9(5)V99 COMP\n      -    -3.",
        Plain
    )]
    [InlineData(
        "05 A PIC X(3). 88 OK VALUES 'A' THRU 'C', \"D\". 05 G COMP-3. 10 B PIC S9(5)V99 VALUE -1.5. 66 C RENAMES A THRU B.",
        Plain
    )]
    [InlineData(
        "05 FILLER PIC X. 05 PIC X. 05 VALUE PIC X. 05 SIGN PIC 9. 05 a_b PIC A.",
        "VALUE 3/1 text; SIGN 4/1 digits; a_b 5/1 text"
    )]
    [InlineData(
        "05 A PIC 9(4) COMP. 05 B PIC S9(5) BINARY. 05 C PIC S9(9)V9 COMP-5.",
        "A 1/2 unsigned binary; B 3/4 binary; C 7/8 binary V1"
    )]
    [InlineData(
        "05 G SIGN LEADING SEPARATE. 10 A PIC S99. 10 B PIC 99. 10 C PIC S99 TRAILING.",
        "A 1/3 signed leading separate; B 4/2 digits; C 6/2 signed"
    )]
    [InlineData(
        "05 A PIC 99PP. 05 B PIC SVPP9. 05 C PIC -Z9.9. 05 D PIC 99/99.",
        "A 1/2 digits P2; B 3/1 signed V3; C 4/5 edited -Z9.9; D 9/5 text"
    )]
    [InlineData(
        "05 A PIC X. 05 T OCCURS 2. 10 B PIC S9(9) COMP SYNC. 10 C PIC X. 05 D PIC X.",
        "A 1/1 text; B_1 5/4 binary; C_1 9/1 text; B_2 13/4 binary; C_2 17/1 text; D 21/1 text"
    )]
    [InlineData(
        "05 A PIC X. 05 T OCCURS 2. 10 G. 15 B PIC S9(9) COMP SYNC. 05 D PIC X.",
        "A 1/1 text; B_1 5/4 binary; B_2 9/4 binary; D 13/1 text"
    )]
    [InlineData(
        "05 A PIC X. 05 T OCCURS 2. 10 C PIC X. 10 B PIC S9(9) COMP SYNC. 05 D PIC X.",
        "A 1/1 text; C_1 2/1 text; B_1 5/4 binary; C_2 10/1 text; B_2 13/4 binary; D 18/1 text"
    )]
    [InlineData("05 B PIC +9(7),99.", "B 1/11 edited +9(7),99 decimal comma")]
    [InlineData("05 B PIC ZZ9,99-.", "B 1/7 edited ZZ9,99- decimal comma")]
    [InlineData("05 B PIC ---,----.", "B 1/8 edited ---,---- decimal comma")]
    [InlineData("05 A PIC $$,$$9-. 05 B PIC 99,99,99.", "A 1/7 edited $$,$$9-; B 8/8 edited 99,99,99")]
    [InlineData(
        "05 T OCCURS 2 INDEXED BY COMP-INDEX. 10 A PIC X OCCURS 2.",
        "A_1_1 1/1 text; A_1_2 2/1 text; A_2_1 3/1 text; A_2_2 4/1 text"
    )]
    [InlineData(
        "01 R. 05 G. 10 H. 15 A PIC X. 10 A PIC X. 05 I. 10 H. 15 A PIC X. 15 A PIC X.",
        "G.H.A 1/1 text; G.A 2/1 text; R.I.H.A 3/1 text; R.I.H.A#2 4/1 text"
    )]
    [InlineData("05 A PIC X. 05 B REDEFINES A PIC X(3). 05 C PIC X.", "A 1/1 text; B 1/3 text when never; C 4/1 text")]
    [InlineData(
        "EXEC SQL DECLARE T TABLE (A CHAR(3)) END-EXEC. 77 N PIC 9. 01 R. 05 A PIC X(3). 88 E VALUE ZERO,SPACE. 05 B PIC S9(5)V99 COMP-3.",
        Plain
    )]
    public void Items_are_placed(string copybook, string fields) =>
        string.Join(
                "; ",
                RecordLayout
                    .FromCopybook(copybook)
                    .Fields.Select(field => $"{field.Name} {field.Position}/{field.Length} {field.Format}")
            )
            .Should()
            .Be(fields);

    [Theory]
    [InlineData("05 B PIC 9 COMP-9.", "\"COMP-9\" is not a supported clause")]
    [InlineData("05 B PIC 9(19) COMP.", "B=hex")]
    [InlineData("05 B PIC X COMP-3.", "cannot be")]
    [InlineData("05 B PIC 9 SIGN LEADING.", "needs a picture with S")]
    [InlineData("05 COMP PIC 9.", "name or its usage")]
    [InlineData("COPY OTHER.", "needs the copybook's folder")]
    [InlineData("05 B PIC S9(5)", "no period")]
    [InlineData("05 B PIC X\n       05 C PIC X.", "no period")]
    [InlineData("05 B PIC X VALUE 'A.", "not closed")]
    [InlineData("05 B.", "neither a picture")]
    [InlineData("05 B REDEFINES Z PIC X.", "redefines Z")]
    [InlineData("05 B PIC X OCCURS 2 DEPENDING ON Z.", "names Z")]
    [InlineData("05 B PIC X OCCURS 10001.", "10,000 columns")]
    [InlineData("05 B OCCURS 999999999. 10 C PIC X OCCURS 999999999.", "32,760 bytes")]
    [InlineData("05 B PIC S9 COMP\u20133.", "typographic dash")]
    public void What_is_not_supported_is_refused_with_its_line(string entry, string message)
    {
        foreach (string margin in new[] { "", "000100 " })
        {
            Assert
                .Throws<CcfLayoutException>(() =>
                    RecordLayout.FromCopybook($"{margin}01 R.\n{margin}05 A PIC X.\n{margin}{entry}")
                )
                .Message.Should()
                .StartWith("Line 3: ")
                .And.Contain(message);
        }
    }

    [Fact]
    public void An_entry_behind_a_tag_that_looks_like_a_comment_is_not_dropped() =>
        Assert
            .Throws<CcfLayoutException>(() => RecordLayout.FromCopybook("       05 A PIC X.\n*CR12* 05 B PIC X."))
            .Message.Should()
            .StartWith("Line 2: ");

    [Fact]
    public void Packed_bytes_do_not_decide_the_encoding()
    {
        byte[] record =
        [
            .. Bytes.Ebcdic.GetBytes("ACME"),
            .. Enumerable.Repeat(Bytes.Hex("31 32 33 34 5C"), 4).SelectMany(bytes => bytes),
        ];
        Table
            .Of([.. record, .. record], RecordLayout.FromCopybook("05 A PIC X(4). 05 B PIC S9(9) COMP-3 OCCURS 4."))
            .Rows[0]
            .Should()
            .StartWith("ACME|313233345|");
    }

    [Fact]
    public void Lines_that_are_all_too_long_are_not_cut_as_fixed() =>
        Table
            .Of(
                string.Concat(Enumerable.Repeat(new string('A', 80) + "\n", 78)),
                RecordLayout.FromCopybook("05 A PIC X(78).")
            )
            .Failure.Code.Should()
            .Be(CcfCode.WrongRecordLength);

    [Fact]
    public void A_copybook_may_declare_its_own_descriptor_word() =>
        Table
            .Of(
                "\0\u0008\0\0JOHN\0\u0008\0\0MARY",
                RecordLayout.FromCopybook("05 LL PIC S9(4) COMP. 05 ZZ PIC S9(4) COMP. 05 A PIC X(4).")
            )
            .ShouldBe("8|0|JOHN", "8|0|MARY");

    [Fact]
    public void Text_past_the_limit_is_refused() =>
        Assert
            .Throws<CcfLayoutException>(() => RecordLayout.FromCopybook(new string(' ', 4_000_001)))
            .Message.Should()
            .Contain("4,000,000");

    [Fact]
    public void What_follows_a_table_moves_up()
    {
        RecordLayout layout = RecordLayout.FromCopybook(
            "01 R. 05 N PIC 9. 05 T OCCURS 0 TO 2 DEPENDING ON N. 10 M PIC 9. 10 A PIC X OCCURS 2 DEPENDING M. 05 Z PIC 99."
        );
        const string File = "042\n11a43\n22ab1c44\n";
        Table
            .Of(File, layout)
            .ShouldBe("0|null|null|null|null|null|null|42", "1|1|a|null|null|null|null|43", "2|2|a|b|1|c|null|44");
        Bytes.Text(Table.Rewritten(Bytes.Of(File), layout, new())).Should().Be(File);
        Table.Of("042a43\n", layout).Failure.Code.Should().Be(CcfCode.WrongRecordLength);
        Table.Of("342\n", layout).Failure.Message.Should().Contain("\"3\" is not a count from 0 to 2");
        Table
            .Of(SimpleFile.BehindWord(Bytes.Of("042a43")), layout, new() { Framing = CcfFraming.Rdw })
            .Failure.Code.Should()
            .Be(CcfCode.WrongRecordLength);
        RecordLayout.FromJson(layout.ToJson()).ToJson().Should().Be(layout.ToJson());
        Assert.Throws<NotSupportedException>(layout.ToCSharp);
    }

    [Fact]
    public void A_choice_reads_another_item_and_leaves_the_rest_null()
    {
        RecordLayout layout = RecordLayout.FromCopybook(
            "01 ONE. 05 T PIC 99. 05 A PIC XX. 01 TWO. 05 T PIC 99. 05 K PIC X. 05 B PIC X. 05 C REDEFINES B PIC 9.",
            new() { When = { "T=2:TWO", "k=N:C" } }
        );
        const string File = "01Nb\n02xy\n02N7\n";
        Table.Of(File, layout).ShouldBe("1|Nb|null|null|null|null", "null|null|2|x|y|null", "null|null|2|N|null|7");
        Bytes.Text(Table.Rewritten(Bytes.Of(File), layout, new())).Should().Be(File);
    }

    [Fact]
    public void A_choice_inside_a_table_is_made_for_each_element() =>
        Table
            .Of(
                "N1xy\n",
                RecordLayout.FromCopybook(
                    "05 E OCCURS 2. 10 K PIC X. 10 B PIC X. 10 C REDEFINES B PIC 9.",
                    new() { When = { "K=N:C" } }
                )
            )
            .ShouldBe("N|null|1|x|y|null");

    [Theory]
    [InlineData("T=1", "is not like")]
    [InlineData("T=1:Z", "names Z")]
    [InlineData("T=1:T", "shares its bytes with no other")]
    [InlineData("T=X:B", "is a number")]
    [InlineData("A=XY:B", "too short ever to hold")]
    public void A_wrong_choice_is_refused(string when, string message) =>
        Assert
            .Throws<CcfLayoutException>(() =>
                RecordLayout.FromCopybook("05 T PIC 9. 05 A PIC X. 05 B REDEFINES A PIC 9.", new() { When = { when } })
            )
            .Message.Should()
            .Contain(message);

    [Fact]
    public void Options_give_kinds_and_allow_blank_numbers()
    {
        const string Copybook = "05 A PIC 9V9. 05 D PIC 9(8).";
        Table.Of("  20260302\n", RecordLayout.FromCopybook(Copybook)).Failure.Code.Should().Be(CcfCode.InvalidNumber);
        Table
            .Of(
                "  20260302\n",
                RecordLayout.FromCopybook(
                    Copybook,
                    new() { AllowBlankNumbers = true, Kinds = { ["D"] = "date ccyymmdd" } }
                )
            )
            .ShouldBe("null|2026-03-02");
        Assert
            .Throws<CcfLayoutException>(() =>
                RecordLayout.FromCopybook(Copybook, new() { Kinds = { ["A"] = "digits?" } })
            )
            .Message.Should()
            .Contain("V1");
    }
}

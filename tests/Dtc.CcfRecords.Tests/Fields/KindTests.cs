namespace Dtc.CcfRecords.Tests;

/// <summary>The kinds that other senders use, from literal bytes.</summary>
public class KindTests
{
    private static readonly CcfReadOptions Fixed = new()
    {
        Encoding = CcfEncoding.Ascii,
        Framing = CcfFraming.Fixed,
        Envelope = CcfEnvelope.None,
    };

    [Theory]
    [InlineData("signed leading V1", "J23", "-12.3")]
    [InlineData("signed separate", "123-", "-123")]
    [InlineData("signed leading separate V2", "+00123", "1.23")]
    [InlineData("digits P2", "12", "1200")]
    [InlineData("digits V4", "12", "0.0012")]
    [InlineData("unsigned packed", "\u0012\u003F", "123")]
    [InlineData("spaced V2", "  -123", "-1.23")]
    [InlineData("spaced?", "    ", "null")]
    [InlineData("decimal V2", "  12.50", "12.50")]
    [InlineData("edited $$,$$9.99CR", "$1,234.50CR", "-1234.50")]
    [InlineData("edited ZZ9.99-", "  0.05 ", "0.05")]
    [InlineData("edited ***9", "**12", "12")]
    [InlineData("edited ZZZ", "   ", "0")]
    [InlineData("date mmddccyy", "03022026", "2026-03-02")]
    [InlineData("date iso", "2026-03-02", "2026-03-02")]
    [InlineData("date dd.mm.yy", "02.03.26", "2026-03-02")]
    [InlineData("date ccyyddd", "2024366", "2024-12-31")]
    [InlineData("date ccyymmdd null 99999999 00010101", "99999999", "null")]
    [InlineData("date ccyymmdd NULL XXXXxxxx", "XXXXxxxx", "null")]
    [InlineData("    letter A=Add", "A", "Add")]
    [InlineData("packed date ccyyddd", "\u0020\u0026\u0006\u001C", "2026-03-02")]
    [InlineData("time hhmmss", "000000", "00:00:00")]
    [InlineData("time hhmmss", "      ", "null")]
    [InlineData("letter A=Add", "A", "Add")]
    [InlineData("letter A=Add", "x", "x")]
    [InlineData("letter A=Add", " ", "None")]
    [InlineData("flag? Y/N", " ", "null")]
    [InlineData("type A=Add else Other", "Z", "Z")]
    public void A_field_is_read_and_written(string kind, string bytes, string value)
    {
        RecordLayout layout = LayoutOf(kind, bytes.Length);
        Table.Of(bytes + ".", layout, Fixed).ShouldBe(value + "|.");
        Bytes
            .Text(Table.Rewritten(Bytes.Of(bytes + "."), layout, new() { Framing = CcfFraming.Fixed }))
            .Should()
            .Be(bytes + ".");
        RecordLayout.FromJson(layout.ToJson()).ToJson().Should().Be(layout.ToJson());
    }

    [Theory]
    [InlineData("signed leading", "12J", CcfCode.InvalidNumber)]
    [InlineData("signed separate", "1234", CcfCode.InvalidNumber)]
    [InlineData("unsigned packed", "\u0012\u003D", CcfCode.InvalidNumber)]
    [InlineData("spaced", " 1 2", CcfCode.InvalidNumber)]
    [InlineData("spaced", "-12-", CcfCode.InvalidNumber)]
    [InlineData("decimal V2", "1.234", CcfCode.InvalidNumber)]
    [InlineData("decimal V2", " 1234", CcfCode.InvalidNumber)]
    [InlineData("edited ZZ9.99", " 12,50", CcfCode.InvalidNumber)]
    [InlineData("digits", "99999999999999999999999999999999", CcfCode.InvalidNumber)]
    [InlineData("date iso", "2026-02-30", CcfCode.InvalidDate)]
    [InlineData("date ccyyddd", "2026366", CcfCode.InvalidDate)]
    [InlineData("date ccyymmdd", "99999999", CcfCode.InvalidDate)]
    [InlineData("date mm/dd/yy", "20260302", CcfCode.InvalidDate)]
    [InlineData("participant", "0000266\0", CcfCode.InvalidCharacter)]
    [InlineData("participant", "26\0 ", CcfCode.InvalidCharacter)]
    [InlineData("time hhmmss", "240000", CcfCode.InvalidDate)]
    [InlineData("flag? Y/N", "X", CcfCode.InvalidCode)]
    public void A_bad_field_is_refused(string kind, string bytes, CcfCode code) =>
        Table
            .Of(bytes + ".", LayoutOf(kind, bytes.Length), Fixed)
            .Failure.Should()
            .BeEquivalentTo(new { Code = code, Field = "A" });

    [Theory]
    [InlineData("S9(18)", typeof(long))]
    [InlineData("S9(19)", typeof(decimal))]
    [InlineData("9(19)", typeof(decimal))]
    public void A_packed_column_holds_every_value_of_its_picture(string picture, Type type)
    {
        RecordLayout layout = RecordLayout.FromCopybook($"01 R. 05 N PIC {picture} COMP-3.");
        layout.Columns[0].DataType.Should().Be(type);
        RecordLayout.FromJson(layout.ToJson()).Columns[0].DataType.Should().Be(type);
        RecordLayout.FromCopybook(layout.ToCopybook()).Columns[0].DataType.Should().Be(type);
    }

    [Fact]
    public void A_continuation_needs_a_line_before_it()
    {
        Assert
            .Throws<CcfLayoutException>(() => RecordLayout.FromCopybook("000100-    01 A PIC X.\n"))
            .Message.Should()
            .NotContain("line 0");
        Exception? error = Xunit.Record.Exception(() =>
            RecordLayout.FromCopybook("*>    - 01 A PIC X\n       .\n       01 B PIC X.\n")
        );
        (error is null or CcfLayoutException).Should().BeTrue();
    }

    [Fact]
    public void A_typed_layout_refuses_what_would_be_read_as_another_value()
    {
        StrictLayout layout = new();
        layout.Read("026620260302 ").Should().Be(new Strict(ParticipantId.Parse("266"), new(2026, 3, 2), false));
        Assert.Throws<CcfFormatException>(() => layout.Read("026\003/02/26 "));
        Assert.Throws<CcfFormatException>(() => layout.Read("026601021012 "));
        Assert
            .Throws<ArgumentException>(() => layout.WriteString(new(default, null, null)))
            .Message.Should()
            .Contain("read back as false");
    }

    [Fact]
    public void A_fallback_type_is_named()
    {
        new OtherLayout().Fields[0].Format.Should().Be("type else Other");
        new OtherLayout().ToCopybook().Should().Contain("type else Other");
    }

    [Fact]
    public void A_typed_layout_has_the_same_kinds()
    {
        const string Line = "D-0123420260302A 235959J2";
        Other record = new OtherLayout().Read(Line);
        record
            .Should()
            .Be(
                new Other
                {
                    Type = "Detail",
                    Amount = -12.34m,
                    Day = new(2026, 3, 2),
                    Side = Side.Add,
                    Time = new(23, 59, 59),
                    Debit = -12,
                }
            );
        new OtherLayout().WriteString(record).Should().Be(Line);
        new OtherLayout()
            .Read("D+0000099999999 Y      ab")
            .Should()
            .Be(
                new Other
                {
                    Type = "Detail",
                    IsFree = true,
                    Note = "ab",
                }
            );
        new OtherLayout().Read("Zanything").Should().Be(new Other { Type = "Z" });
    }

    [Theory]
    [InlineData(20273, "4A E0 5A F1", "ÄÖÜ1")]
    [InlineData(1140, "9F 40 C1 F1", "€ A1")]
    [InlineData(1252, "80 20 41 31", "€ A1")]
    public void Any_single_byte_code_page_is_read_and_written(int codePage, string hex, string text)
    {
        CcfEncoding encoding = CcfEncoding.FromEncoding(CodePagesEncodingProvider.Instance.GetEncoding(codePage));
        byte[] bytes = Bytes.Hex(hex);
        Table.Of(bytes, LayoutOf("text", 3), new() { Encoding = encoding }).ShouldBe(text.Insert(3, "|"));
        Table
            .Rewritten(bytes, LayoutOf("text", 3), new() { Encoding = encoding, Framing = CcfFraming.Fixed })
            .Should()
            .Equal(bytes);
    }

    [Fact]
    public void A_character_that_a_property_cannot_hold_is_an_error()
    {
        Encoding euro = CodePagesEncodingProvider.Instance.GetEncoding(1140);
        string line = SimpleFile.Record("DEPOTF");
        Layouts.Depotf.Read(euro.GetBytes(line), CcfEncoding.FromEncoding(euro)).Should().Be(Layouts.Depotf.Read(line));
        Layouts
            .Depotf.TryRead(
                euro.GetBytes(line.Overwrite(22, "€")),
                CcfEncoding.FromEncoding(euro),
                out _,
                out RecordError error
            )
            .Should()
            .BeFalse();
        error.Should().Be(new RecordError(CcfCode.InvalidCharacter, "SecurityDescription", 21));
        Assert.Throws<ArgumentException>(() => CcfEncoding.FromEncoding(Encoding.UTF8));
    }

    private static RecordLayout LayoutOf(string kind, int length) =>
        RecordLayout.FromJson(
            $$"""
            { "Version": 1, "Name": "K", "RecordLength": {{length + 1}}, "Fields": [
              { "Name": "A", "Position": 1, "Length": {{length}}, "Kind": "{{kind}}" }, { "Name": "End", "Position": {{length
                + 1}}, "Length": 1, "Kind": "text" } ] }
            """
        );

    private record struct Strict(ParticipantId Participant, DateTime? Day, bool? IsFree);

    private sealed class StrictLayout() : RecordLayout<Strict>("STRICT", 13)
    {
        protected override void Map<TMode>(ref FieldMap<TMode> f, ref Strict r)
        {
            r.Participant = f.Participant(1, 4, r.Participant);
            r.Day = f.Date(5, 8, DateFormat.MmddyyWithSlashes, r.Day);
            r.IsFree = f.Flag(13, 'Y', ' ', r.IsFree);
        }
    }

    private enum Side
    {
        None,
        Add = 'A',
    }

    private record struct Other(
        string Type,
        decimal Amount,
        DateTime? Day,
        Side Side,
        bool? IsFree,
        TimeSpan? Time,
        int? Debit,
        string? Note
    );

    private sealed class OtherLayout() : RecordLayout<Other>("OTHER", 25)
    {
        protected override void Map<TMode>(ref FieldMap<TMode> f, ref Other r)
        {
            r.Type = f.Field(1, 1, "type D=Detail else Other", r.Type);
            if (r.Type == "Detail")
            {
                r.Amount = f.Field(2, 6, "signed leading separate V2", r.Amount);
                r.Day = f.Field(8, 8, "date ccyymmdd null 99999999", r.Day);
                r.Side = f.Letter(16, r.Side);
                r.IsFree = f.Flag(17, 'Y', 'N', r.IsFree);
                r.Time = f.Time(18, 6, r.Time);
                r.Debit = f.Field(24, 2, "signed leading when Side=A", r.Debit);
                r.Note = f.Field(24, 2, "text when Side!=A", r.Note);
            }
        }
    }
}

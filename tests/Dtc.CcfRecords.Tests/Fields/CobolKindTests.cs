using Dtc.CcfRecords.Testing;

namespace Dtc.CcfRecords.Tests;

/// <summary>The kinds for COBOL's other usages, pictures as kinds, and code pages, from literal bytes.</summary>
public class CobolKindTests
{
    private static readonly CcfReadOptions Reading = new()
    {
        Encoding = CcfEncoding.Ascii,
        Framing = CcfFraming.Fixed,
        Envelope = CcfEnvelope.None,
    };

    private static readonly CcfWriteOptions Writing = new() { Framing = CcfFraming.Fixed, Envelope = CcfEnvelope.None };

    [Theory]
    [InlineData("hex", "00 AB 20 FF", "00AB20FF")]
    [InlineData("hex", "20 20", "2020")]
    [InlineData("bcd", "01 23", "123")]
    [InlineData("bcd", "20 20", "2020")]
    [InlineData("bcd V2", "98 76 54", "9876.54")]
    [InlineData("bcd?", "20 20", "null")]
    [InlineData("binary little", "FD FF", "-3")]
    [InlineData("binary little V2", "39 30 00 00", "123.45")]
    [InlineData("binary little", "00 00 00 00 00 00 00 80", "-9223372036854775808")]
    [InlineData("unsigned binary little", "01 02 FF", "16712193")]
    [InlineData("unsigned binary little", "FE FF FF FF FF FF FF FF", "18446744073709551614")]
    [InlineData("float", "C2 76 A0 00", "-118.625")]
    [InlineData("float", "00 00 00 00", "0")]
    [InlineData("float", "40 19 99 99 99 99 99 9A", "0.1")]
    [InlineData("float?", "20 20 20 20", "null")]
    [InlineData("float ieee", "3F C0 00 00", "1.5")]
    [InlineData("float ieee", "3F B9 99 99 99 99 99 9A", "0.1")]
    [InlineData("float ieee little", "00 00 20 C0", "-2.5")]
    [InlineData("float ieee little", "00 00 00 00 00 00 F8 3F", "1.5")]
    [InlineData("text utf-8", "C3 A9 20", "é")]
    [InlineData("text utf-16be", "00 41 20 AC 00 20", "A€")]
    [InlineData("S9(3)V99 COMP-3", "12 34 5D", "-123.45")]
    [InlineData("pic s9(4) usage is comp", "FF FD", "-3")]
    [InlineData("9(4) COMP-6", "12 34", "1234")]
    [InlineData("X(3) COMP-X", "01 00 00", "65536")]
    [InlineData("BINARY-CHAR UNSIGNED", "FE", "254")]
    [InlineData("COMP-1", "41 10 00 00", "1")]
    [InlineData("N(2)", "00 41 00 42", "AB")]
    public void Bytes_are_read_and_written(string kind, string hex, string value) =>
        ShouldReadAndWrite(kind, Bytes.Hex(hex), value);

    [Theory]
    [InlineData("S9(3)V9", "123M", "-123.4")]
    [InlineData("S99 SIGN LEADING SEPARATE", "-12", "-12")]
    [InlineData("X(3)", "ab ", "ab")]
    [InlineData("ZZ9.99-", "  1.50-", "-1.50")]
    [InlineData("edited Z.ZZ9,99 decimal comma", "1.234,50", "1234.50")]
    [InlineData("time hhmm", "2359", "23:59:00")]
    [InlineData("date ccyymm", "202603", "2026-03-01")]
    [InlineData("date cyymmdd", "0991231", "1999-12-31")]
    [InlineData("date cyymmdd", "1260302", "2026-03-02")]
    [InlineData("date ddmmmyy", "02MAR26", "2026-03-02")]
    [InlineData("date ddmmmccyy", "29FEB2024", "2024-02-29")]
    public void Characters_are_read_and_written(string kind, string text, string value) =>
        ShouldReadAndWrite(kind, Bytes.Of(text), value);

    [Theory]
    [InlineData("99,B999,B000", "01, 234, 000", "1234")]
    [InlineData("99,999", "12,345", "12345")]
    [InlineData("999.99", "001.23", "1.23")]
    [InlineData("999.99+", "555.55+", "555.55")]
    [InlineData("+9999.99", "-6555.55", "-6555.55")]
    [InlineData("-$999.99", "-$123.45", "-123.45")]
    [InlineData("-$999.99", " $123.45", "123.45")]
    [InlineData("$9999.99CR", "$0123.45  ", "123.45")]
    [InlineData("$9999.99DB", "$0123.45DB", "-123.45")]
    [InlineData("$$$$.99", "   $.12", "0.12")]
    [InlineData("$$$9.99", "  $0.12", "0.12")]
    [InlineData("$,$$$,999.99", "   $1,234.56", "1234.56")]
    [InlineData("+,+++,999.99", " -123,456.78", "-123456.78")]
    [InlineData("$$,$$$,$$$.99CR", "$1,234,567.00CR", "-1234567.00")]
    [InlineData("++,+++,+++.+++", "              ", "0.000")]
    [InlineData("****.**", "****.**", "0.00")]
    [InlineData("ZZZZ.ZZ", "       ", "0.00")]
    [InlineData("ZZZZ.99", "    .00", "0.00")]
    [InlineData("****.99", "****.00", "0.00")]
    [InlineData("ZZ99.99", "  00.00", "0.00")]
    [InlineData("Z,ZZZ.ZZ+", "  123.45+", "123.45")]
    [InlineData("*,***.**+", "**123.45-", "-123.45")]
    [InlineData("*,***.**+", "*****.***", "0.00")]
    [InlineData("**,***,***.**+", "12,345,678.90+", "12345678.90")]
    [InlineData("$Z,ZZZ,ZZZ.ZZCR", "$   12,345.67  ", "12345.67")]
    [InlineData("$B*,***,***.**BBDB", "$ ***12,345.67  DB", "-12345.67")]
    public void A_number_is_edited_by_the_rules_of_IBM(string picture, string text, string value) =>
        ShouldReadAndWrite("edited " + picture, Bytes.Of(text), value);

    [Theory]
    [InlineData("date ddmmmyy", "02mAr26", "2026-03-02")]
    [InlineData("signed separate", "12 ", "12")]
    [InlineData("spaced", "12  ", "12")]
    public void Another_spelling_is_read(string kind, string text, string value) =>
        Table.Of(text + ".", LayoutOf(kind, text.Length), Reading).ShouldBe(value + "|.");

    [Theory]
    [InlineData("bcd", "12 3C", CcfCode.InvalidNumber)]
    [InlineData("float ieee", "7F C0 00 00", CcfCode.InvalidNumber)]
    [InlineData("float ieee little", "00 00 80 7F", CcfCode.InvalidNumber)]
    [InlineData("text utf-8", "41 C3", CcfCode.InvalidCharacter)]
    [InlineData("time hhmm", "32 34 30 30", CcfCode.InvalidDate)]
    [InlineData("date ccyymm", "32 30 32 36 31 33", CcfCode.InvalidDate)]
    public void Bad_bytes_are_refused(string kind, string hex, CcfCode code) =>
        Table
            .Of(Bytes.Hex(hex + " 2E"), LayoutOf(kind, Bytes.Hex(hex).Length), Reading)
            .Failure.Should()
            .BeEquivalentTo(new { Code = code, Field = "A" });

    [Theory]
    [InlineData("hex", 2, "ABC")]
    [InlineData("hex", 2, "ABCG")]
    [InlineData("bcd", 1, 100)]
    [InlineData("bcd", 1, -1)]
    [InlineData("binary little", 2, 32768)]
    [InlineData("unsigned binary little", 2, -1)]
    [InlineData("float", 8, 1e80)]
    [InlineData("float ieee", 4, 1e39)]
    [InlineData("float ieee", 8, double.NaN)]
    [InlineData("text utf-8", 3, "éé")]
    public void A_value_that_does_not_fit_is_not_written(string kind, int length, object value)
    {
        using CcfFileWriter writer = CcfFile.Create(new MemoryStream(), LayoutOf(kind, length), null, Writing);
        Assert.ThrowsAny<ArgumentException>(() => writer.WriteValues([value, "."])).Message.Should().Contain("A: ");
    }

    [Theory]
    [InlineData("float", 5, "4 or 8 bytes")]
    [InlineData("binary little", 9, "8")]
    [InlineData("S9(7) COMP-3", 5, "takes 4")]
    [InlineData("ZZ9,99", 6, "decimal comma")]
    [InlineData("text klingon", 2, "klingon")]
    [InlineData("99 99", 2, "not known")]
    [InlineData("S99 LEADING TRAILING", 2, "not known")]
    public void A_wrong_kind_is_refused(string kind, int length, string message) =>
        Assert.Throws<CcfLayoutException>(() => LayoutOf(kind, length)).Message.Should().Contain(message);

    [Theory]
    [InlineData("ibm1047", "AD C1", "[A")]
    [InlineData("IBM-1047", "AD C1", "[A")]
    [InlineData("cp037", "BA C1", "[A")]
    [InlineData("cp1140", "9F C1", "€A")]
    [InlineData("ibm273", "4A C1", "ÄA")]
    [InlineData("ibm875", "41 C1", "\u0391A")]
    public void A_code_page_is_found_by_its_usual_names(string name, string hex, string text)
    {
#if NET
        CcfEncoding encoding = CcfEncoding.Find(name)!;
        encoding.GetString(Bytes.Hex(hex)).Should().Be(text);
        encoding.GetBytes(text).Should().Equal(Bytes.Hex(hex));
#else
        // Mono has only some of the code pages.
        CcfEncoding.Find(name)?.GetString(Bytes.Hex(hex)).Should().Be(text);
#endif
    }

    private static void ShouldReadAndWrite(string kind, byte[] field, string value)
    {
        byte[] record = [.. field, (byte)'.'];
        RecordLayout declared = LayoutOf(kind, field.Length);
        foreach (RecordLayout layout in new[] { declared, RecordLayout.FromJson(declared.ToJson()) })
        {
            Table.Of(record, layout, Reading).ShouldBe(value + "|.");
            Table.Rewritten(record, layout, Writing).Should().Equal(record);
        }

        byte[] madeUp = TestData.ToBytes(declared, 20, options: Writing);
        Table.Of(madeUp, declared, Reading).Rows.Should().HaveCount(20);
        Table.Rewritten(madeUp, declared, Writing).Should().Equal(madeUp);
    }

    private static RecordLayout LayoutOf(string kind, int length)
    {
        int end = length + 1;
        return RecordLayout.FromJson(
            $$"""
            { "Version": 2, "Name": "K", "RecordLength": {{end}}, "Fields": [
              { "Name": "A", "Position": 1, "Length": {{length}}, "Kind": "{{kind}}" },
              { "Name": "End", "Position": {{end}}, "Length": 1, "Kind": "text" } ] }
            """
        );
    }
}

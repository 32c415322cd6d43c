namespace Dtc.CcfRecords.Tests;

/// <summary>Messages name the likely cause where the bytes show it.</summary>
public class CauseTests
{
    private static readonly SimpleFile Lines = new(Count: 5),
        Fixed = Lines with { Framing = CcfFraming.Fixed, Charset = Charset.Ebcdic };

    [Fact]
    public void A_message_says_where_what_was_found_and_what_was_expected() =>
        CorpusCase
            .All["bad-records/february-30"]
            .Read()
            .Failure!.Message.Should()
            .Be(
                "DEPOTF record 3, InTransferDate (position 81, file offset 605): \"20260230\" is not a date (ccyymmdd)."
            );

    [Theory]
    [InlineData("PK\u0003\u0004\u0014\0", "zip")]
    [InlineData("BZh91AY&SY", "compressed")]
    [InlineData("\u00FD7zXZ\0", "compressed")]
    [InlineData("7z\u00BC\u00AF", "compressed")]
    [InlineData("-----BEGIN PGP MESSAGE-----\n", "PGP")]
    [InlineData("\u0085\u0001\u000C\u0003abcdefgh", "PGP")]
    [InlineData("\u0084\u005E\u0003abcdefgh", "PGP")]
    [InlineData("\u008C\r\u0004abcdefgh", "PGP")]
    [InlineData("\u00C1\u00C0\u004C\u0003abcdefgh", "PGP")]
    [InlineData("\u00C1\u005E\u0003abcdefgh", "PGP")]
    [InlineData("\u00C3\r\u0004abcdefgh", "PGP")]
    [InlineData("\r\n<!DOCTYPE html>\n<html>", "HTML")]
    [InlineData("<?xml version=\"1.0\"?><Error/>", "XML")]
    [InlineData("PK\u0005\u0006\0\0", "zip")]
    [InlineData("\u00C1\u005E\u0006abcdefgh", "PGP")]
    [InlineData("\u00C1\u00C0\u004C\u0006abcdefgh", "PGP")]
    [InlineData("\u00C3\r\u0005abcdefgh", "PGP")]
    [InlineData("\u00C3\r\u0006abcdefgh", "PGP")]
    [InlineData("<html>", "HTML")]
    [InlineData("<HEAD>", "HTML")]
    [InlineData("<body>", "HTML")]
    [InlineData("{\"error\":1}", "JSON")]
    [InlineData("%PDF-1.7\n", "PDF")]
    [InlineData("H\0D\0R\0G\00\00\00\01\02\03\04\0", "UTF-16")]
    public void Something_else_in_place_of_the_file_is_named(string start, string name)
    {
        Outcome.Of(start).ShouldFail(CcfCode.UnrecognizedFile, name);
        Outcome
            .Of(start + new string('x', 5), Layouts.Dtfrdi, new() { MaxRejectedRecords = 99 })
            .ShouldFail(CcfCode.UnrecognizedFile, name);
    }

    [Fact]
    public void A_binary_file_sent_in_text_mode_is_named()
    {
        Outcome
            .Of(Encoding.UTF8.GetBytes(Bytes.Text(Fixed.ToBytes())))
            .ShouldFail(CcfCode.UnrecognizedFile, "text mode");
        Outcome
            .Of(Bytes.Ebcdic.GetString((Fixed with { Framing = CcfFraming.Rdw }).ToBytes()))
            .Failure!.Message.Should()
            .Contain("text mode");
    }

    [Fact]
    public void Another_function_is_named_also_with_no_header()
    {
        byte[] other = new SimpleFile("DTFLGD", CcfEnvelope.None).ToBytes();
        Outcome.Of(other, Layouts.Depotf).Failure!.Message.Should().Contain("read as DTFLGD");
        Outcome.Of(other).ShouldFail(CcfCode.UnrecognizedFile, "read as DTFLGD");
        Outcome.Of(new SimpleFile("DTFLGD").ToBytes(), Layouts.Depotf).ShouldFail(CcfCode.WrongLayout, "DTFLGD");
        Outcome
            .Of(Lines.ToBytes(texts => texts[0] = texts[0].Overwrite(18, "NOSUCH")), Layouts.Depotf)
            .ShouldFail(CcfCode.WrongLayout, "NOSUCH");
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void A_record_one_byte_off_its_neighbours_is_named(int record)
    {
        foreach (SimpleFile file in new[] { Lines, Lines with { LineEnd = "0D 0A" }, Fixed })
        {
            file.Read(texts => texts[record] = texts[record].Insert(30, "X"))
                .Failure!.Message.Should()
                .MatchRegex("(one|1) byte longer than its neighbours");
            file.Read(texts => texts[record] = texts[record].Remove(30, 1))
                .Failure!.Message.Should()
                .MatchRegex("(one|1) byte shorter than its neighbours");
        }
    }

    [Fact]
    public void Damage_by_an_editor_is_named()
    {
        Lines.Read(texts => texts[2] = texts[2].Replace("        ", "\t")).Failure!.Message.Should().Contain("tab");
        Lines.Read(texts => texts[2] += texts[3]).ShouldFail(CcfCode.WrongRecordLength, "line end was probably lost");
        Outcome
            .Of(
                Lines.ToBytes(texts => texts.Insert(0, "Deposits of Monday")),
                Layouts.Depotf,
                new() { MaxRejectedRecords = 9 }
            )
            .ShouldFail(CcfCode.InvalidHeader, "put before it");
    }

    [Theory]
    [InlineData(CcfFraming.Fixed)]
    [InlineData(CcfFraming.Lines)]
    [InlineData(CcfFraming.Rdw)]
    [InlineData(CcfFraming.Blocked)]
    public void A_transfer_cut_short_is_named_wherever_it_ends(CcfFraming framing)
    {
        byte[] bytes = (Lines with { Framing = framing, IsTrimmed = true }).ToBytes();
        for (int length = 34; length < bytes.Length - 5; length += 7)
        {
            Outcome
                .Of(bytes.AsSpan(0, length).ToArray())
                .Failure!.Message.Should()
                .Contain("cut short", $"it was cut at {length}");
        }
    }
}

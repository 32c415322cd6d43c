namespace Dtc.CcfRecords.Tests;

public class EnvelopeTests
{
    private static readonly SimpleFile Ftp = new(),
        Ccf = new("DTFLGD", CcfEnvelope.Ccf);

    [Theory]
    [InlineData(0, 24, "        ", CcfCode.InvalidHeader, "CreationDate")]
    [InlineData(0, 32, "        ", CcfCode.InvalidHeader, "SpoolDate")]
    [InlineData(0, 48, "    ", CcfCode.InvalidHeader, "RecordLength")]
    [InlineData(0, 60, "X001", CcfCode.InvalidHeader, "EightyByteRecordCount")]
    [InlineData(4, 52, "0000000X", CcfCode.InvalidHeader, "RecordCount")]
    [InlineData(4, 12, "DEPOTX", CcfCode.TrailerMismatch, "DataTypeRequested")]
    [InlineData(4, 12, "DTFLGDDTFLGD", CcfCode.TrailerMismatch, "DataTypeRequested")]
    [InlineData(4, 18, "DEPOTX", CcfCode.TrailerMismatch, "DataTypeCreated")]
    [InlineData(0, 52, "99999999", CcfCode.CountMismatch, "RecordCount")]
    public void A_bad_control_field_is_named(int line, int position, string text, CcfCode code, string field)
    {
        CcfDiagnostic failure = Ftp.Read(texts => texts[line] = texts[line].Overwrite(position, text)).Failure!;
        (failure.Code, failure.Field, failure.Record).Should().Be((code, field, null));
    }

    [Fact]
    public void A_count_mismatch_gives_both_numbers() =>
        Ftp.Read(texts => texts.RemoveAt(1)).ShouldFail(CcfCode.CountMismatch, "states 3 records, but 2 records");

    [Fact]
    public void A_lost_header_is_a_fault_of_the_file()
    {
        Outcome
            .Of(Ftp.ToBytes(texts => texts.RemoveAt(0)), Layouts.Depotf, new() { MaxRejectedRecords = 9 })
            .ShouldFail(CcfCode.InvalidHeader, "start was lost");
        Ftp.Read(texts => texts.RemoveRange(0, 4)).ShouldFail(CcfCode.InvalidHeader, "begins with a trailer");
    }

    [Fact]
    public void Only_a_header_of_the_same_kind_may_follow_a_trailer()
    {
        Ftp.Read(texts => texts.Add(texts[4])).ShouldFail(CcfCode.DataAfterTrailer);
        Outcome
            .Of([.. (Ftp with { Envelope = CcfEnvelope.CcfII }).ToBytes(), .. Ftp.ToBytes()])
            .ShouldFail(CcfCode.DataAfterTrailer);
        Outcome
            .Of([.. Ftp.ToBytes(), .. (Ftp with { Envelope = CcfEnvelope.Ccf }).ToBytes()])
            .ShouldFail(CcfCode.DataAfterTrailer);
    }

    [Fact]
    public void What_is_joined_onto_a_trailer_with_no_line_end_is_not_its_filler()
    {
        Ftp.Read(texts => texts[4] += texts[1]).ShouldFail(CcfCode.DataAfterTrailer);
        foreach (SimpleFile file in new[] { Ftp, Ftp with { IsTrimmed = true } })
        {
            (byte[] bytes, SimpleFile next) = (file.ToBytes(), file with { First = 3 });
            Outcome
                .Of([.. bytes.Take(bytes.Length - 1), .. next.ToBytes()])
                .ShouldBe(file.Expected.Concat(next.Expected));
        }
    }

    [Fact]
    public void A_header_that_is_not_whole_or_not_there_is_invalid()
    {
        Outcome
            .Of(
                Ftp.ToBytes(texts => texts[0] = texts[0].Overwrite(8, "\n")),
                null,
                new() { Framing = CcfFraming.Lines }
            )
            .ShouldFail(CcfCode.InvalidHeader, "broken apart");
        Outcome
            .Of(Ftp.ToBytes(texts => texts[0] = texts[0].Overwrite(24, "13")), Layouts.Dtflgd)
            .ShouldFail(CcfCode.InvalidHeader, "CreationDate");
        Outcome.Of("<html>", null, new() { Envelope = CcfEnvelope.Ccf }).ShouldFail(CcfCode.InvalidHeader, "HTML");
        Outcome
            .Of(CcfFile.ToBytes(Layouts.Depotf, []), null, new() { ExpectedCreationDate = new(2026, 3, 2) })
            .ShouldFail(CcfCode.UnexpectedDate, "gives no date");
    }

    [Fact]
    public void Counts_as_characters_are_never_translated()
    {
        Ccf.Read(texts => texts[0] = texts[0].Overwrite(37, "0000010003")).ShouldBe(Ccf.Expected);
        Ccf.Read(texts => texts[0] = texts[0].Overwrite(37, "\0\u00C000010003")).ShouldBe(Ccf.Expected);
    }

    [Fact]
    public void Each_part_is_checked_by_itself()
    {
        byte[] nextDay = Ftp.ToBytes(texts =>
            (texts[0], texts[4]) = (texts[0].Overwrite(27, "03"), texts[4].Overwrite(27, "03"))
        );
        Outcome
            .Of([.. Ftp.ToBytes(), .. nextDay], null, new() { ExpectedCreationDate = new(2026, 3, 2, 23, 0, 0) })
            .ShouldFail(CcfCode.UnexpectedDate, "2026-03-03");

        static void Grow(List<string> texts) =>
            texts
                .ToList()
                .ForEach(text =>
                    texts[texts.IndexOf(text)] = (text[0] is 'H' or 'T' ? text.Overwrite(48, "0178") : text) + "NEW"
                );
        Outcome.Of([.. Ftp.ToBytes(), .. Ftp.ToBytes(Grow)]).ShouldBe(Ftp.Expected.Concat(Ftp.Expected));

        SimpleFile file = Ftp with { Framing = CcfFraming.Fixed };
        Outcome.Of([.. file.ToBytes(), .. file.ToBytes(Grow)]).ShouldFail(CcfCode.WrongRecordLength, "joined");
        Outcome
            .Of([.. file.ToBytes(), 13, 10, .. (file with { First = 3 }).ToBytes(), 13, 10])
            .ShouldBe((Ftp with { Count = 6 }).Expected);
    }

    [Fact]
    public void A_translated_count_is_still_checked()
    {
        static void Translate(List<string> texts) =>
            texts[0] = texts[0].Overwrite(37, Bytes.Ebcdic.GetString(Bytes.Of(texts[0].Substring(36, 10))));
        foreach (int count in new[] { 4, 21, 37, 64, 200 })
        {
            Outcome outcome = (Ccf with { Count = count, IsTrimmed = true }).Read(Translate);
            outcome.ShouldBe((Ccf with { Count = count }).Expected);
            outcome
                .Diagnostics.Select(found => found.Code)
                .Should()
                .StartWith(CcfCode.TranslatedHeader)
                .And.HaveCount(count is 21 or 37 ? 2 : 1);
        }

        Ccf.Read(texts =>
            {
                Translate(texts);
                texts.RemoveAt(1);
            })
            .ShouldFail(CcfCode.CountMismatch);
    }

    [Fact]
    public void Records_cannot_hide_in_a_header_that_has_no_count() =>
        Outcome
            .Of(
                Ccf.ToBytes(texts => texts[0] = texts[0].Overwrite(37, "..........") + texts[1]),
                null,
                new() { Framing = CcfFraming.Lines }
            )
            .ShouldFail(CcfCode.InvalidHeader, "runs on");

    [Fact]
    public void No_record_is_longer_than_the_mainframe_allows()
    {
        (Ccf with { Charset = Charset.Ebcdic, Framing = CcfFraming.Fixed })
            .Read(texts => texts[0] = texts[0].Overwrite(37, "a"))
            .ShouldFail(CcfCode.RecordTooLong);
        foreach (CcfFraming framing in new[] { CcfFraming.Lines, CcfFraming.Rdw, CcfFraming.Blocked })
        {
            SimpleFile file = Ftp with { Framing = framing, Padded = framing == CcfFraming.Lines ? 32_760 : 0 };
            file.Read(texts => texts[2] = texts[2].PadRight(32_760)).ShouldBe(file.Expected);
            file.Read(texts => texts[2] = texts[2].PadRight(32_761)).ShouldFail(CcfCode.RecordTooLong);
        }
    }

    [Fact]
    public void A_header_may_have_anything_as_filler_and_may_lack_its_last_field()
    {
        (Ftp with { Framing = CcfFraming.Fixed })
            .Read(texts => texts[0] = texts[0].Overwrite(70, "FILLER"))
            .ShouldBe(Ftp.Expected);
        (Ccf with { Framing = CcfFraming.Fixed, Count = 0 })
            .Read(texts => texts[0] = texts[0].Overwrite(47, new string('\0', 54)))
            .ShouldBe([]);
        foreach (CcfFraming framing in SimpleFile.FoundFramings)
        {
            (Ftp with { Framing = framing, IsTrimmed = true })
                .Read(texts => (texts[0], texts[4]) = (texts[0].Overwrite(60, "    "), texts[4].Overwrite(60, "    ")))
                .ShouldBe(Ftp.Expected);
        }
    }

    [Fact]
    public void The_form_of_a_file_that_cannot_be_opened_can_still_be_asked_for()
    {
        CcfFileForm unknown = CcfFile.FindForm(new MemoryStream(Bytes.Corpus("bad-files/unknown-function")));
        (unknown.Layout, unknown.Encoding, unknown.Envelope, unknown.Header!.Value.RecordCount)
            .Should()
            .Be((null, CcfEncoding.Ebcdic037, CcfEnvelope.Cf2Ftp, 12));

        CcfFileForm good = CcfFile.FindForm(new TestStream(Ftp.ToBytes(), () => 9));
        (good.Layout, good.Framing).Should().Be((Layouts.Depotf, CcfFraming.Lines));
        CcfFile.FindForm(new MemoryStream(Bytes.Corpus("bad-files/web-page"))).Encoding.Should().BeNull();
    }
}

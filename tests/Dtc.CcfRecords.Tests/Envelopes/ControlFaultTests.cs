namespace Dtc.CcfRecords.Tests;

/// <summary>Where a fault of a header or trailer is said to be, and where the checks draw their lines.</summary>
public class ControlFaultTests
{
    // Lines of 175 bytes and LF, so the trailer stands at offset 704.
    private static readonly SimpleFile Ftp = new();

    [Theory]
    [InlineData(0, 24, "13/02/26", CcfCode.InvalidHeader, 23, "The header")]
    [InlineData(4, 32, "13/02/26", CcfCode.InvalidHeader, 735, "The trailer")]
    [InlineData(0, 48, "0174", CcfCode.WrongRecordLength, 47, "174")]
    [InlineData(4, 4, "X", CcfCode.TrailerMismatch, 707, "file offset 707")]
    [InlineData(4, 24, "03/01/26", CcfCode.TrailerMismatch, 727, "CreationDate")]
    [InlineData(4, 32, "03/04/26", CcfCode.TrailerMismatch, 735, "SpoolDate")]
    [InlineData(4, 40, "02", CcfCode.TrailerMismatch, 743, "LoadTime")]
    [InlineData(4, 48, "0176", CcfCode.TrailerMismatch, 751, "RecordLength")]
    [InlineData(4, 52, "00000002", CcfCode.CountMismatch, 704, "repeated or added")]
    [InlineData(4, 52, "00000004", CcfCode.CountMismatch, 704, "were lost")]
    [InlineData(4, 24, "13/02/26", CcfCode.InvalidHeader, 727, "file offset 727")]
    public void A_fault_gives_its_offset_and_cause(
        int line,
        int position,
        string text,
        CcfCode code,
        long offset,
        string mentions
    )
    {
        Outcome outcome = Ftp.Read(texts => texts[line] = texts[line].Overwrite(position, text));
        outcome.ShouldFail(code, mentions);
        outcome.Failure.Offset.Should().Be(offset);
    }

    [Fact]
    public void A_trailer_that_runs_on_by_one_byte_is_followed_by_data_from_its_own_end()
    {
        CcfDiagnostic failure = Ftp.Read(texts => texts[4] += "X").Failure;
        (failure.Code, failure.Offset).Should().Be((CcfCode.DataAfterTrailer, 704 + 63));
    }

    [Theory]
    [InlineData(58, "cut short")]
    [InlineData(59, "damaged or edited")]
    public void A_trailer_is_called_cut_only_if_it_ends_inside_the_bad_field(int length, string cause) =>
        Ftp.Read(texts => texts[4] = texts[4].Overwrite(52, "X").Remove(length))
            .ShouldFail(CcfCode.InvalidHeader, cause);

    [Fact]
    public void Another_function_in_a_later_part_is_placed_at_its_name()
    {
        CcfDiagnostic failure = Outcome.Of([.. Ftp.ToBytes(), .. (Ftp with { Function = "BDSDEP" }).ToBytes()]).Failure;
        (failure.Code, failure.Offset).Should().Be((CcfCode.WrongLayout, 880 + 17));
    }

    [Theory]
    [InlineData("000000", "TLR", "000000", true)]
    [InlineData("000000", "TLR", "999998", true)]
    [InlineData("000000", "TLR", "99999X", false)]
    [InlineData("000000", "TLR", "      ", false)]
    [InlineData("000000", "TLR", "", false)]
    [InlineData("000000", "TRL", "000001", false)]
    [InlineData("000001", "TLR", "000002", false)]
    public void Only_six_other_digits_in_a_TLR_after_a_numbered_header_are_a_mismatch(
        string first,
        string id,
        string last,
        bool isRefused
    )
    {
        Outcome outcome = new SimpleFile(Envelope: CcfEnvelope.CcfII).Read(texts =>
            (texts[0], texts[4]) = (texts[0].Remove(74) + first, texts[4].Overwrite(1, id).Remove(74) + last)
        );
        (outcome.Failure?.Code).Should().Be(isRefused ? CcfCode.TrailerMismatch : null);
    }

    [Fact]
    public void Filler_of_an_FTP_envelope_is_no_sequence_number() =>
        Ftp.Read(texts =>
                (texts[0], texts[4]) = (
                    texts[0].Overwrite(75, "000000"),
                    texts[4].Overwrite(1, "TLR").Overwrite(75, "000001")
                )
            )
            .ShouldBe(Ftp.Expected);

    [Theory]
    [InlineData(60, " ", CcfEnvelope.CcfII)]
    [InlineData(60, "X", CcfEnvelope.Cf2Ndm)]
    [InlineData(74, "X", CcfEnvelope.Cf2Ndm)]
    [InlineData(80, "1", CcfEnvelope.Cf2Ndm)]
    public void A_header_is_CCF_II_only_with_blanks_and_then_six_zeros(
        int position,
        string text,
        CcfEnvelope expected
    ) =>
        new SimpleFile(Envelope: CcfEnvelope.CcfII)
            .Read(texts => texts[0] = texts[0].Overwrite(position, text))
            .File.Envelope.Should()
            .Be(expected);

    [Theory]
    [InlineData("02/09/15", CcfCode.WrongLayout)]
    [InlineData("02/10/15", null)]
    public void A_layout_holds_from_its_first_day(string date, CcfCode? expected)
    {
        Outcome outcome = new SimpleFile("DTFPXY").Read(texts =>
            (texts[0], texts[4]) = (texts[0].Overwrite(24, date), texts[4].Overwrite(24, date))
        );
        (outcome.Failure?.Code).Should().Be(expected);
    }

    [Fact]
    public void Parts_whose_first_records_have_the_same_bytes_in_another_order_are_no_duplicates()
    {
        byte[] Part(string text) => Ftp.ToBytes(texts => texts[1] = texts[1].Overwrite(21, text));
        Outcome.Of([.. Part("AB"), .. Part("BA"), .. Part("AC")]).Records.Should().HaveCount(9);
    }

    [Fact]
    public void Only_the_first_record_of_a_part_tells_a_duplicate()
    {
        byte[] second = Ftp.ToBytes(texts => texts[2] = texts[3]);
        CcfDiagnostic failure = Outcome.Of([.. Ftp.ToBytes(), .. second]).Failure;
        (failure.Code, failure.Offset).Should().Be((CcfCode.DuplicatePart, 880));
    }

    [Theory]
    [InlineData(CcfEnvelope.CcfII, CcfEnvelope.Cf2Ndm, null)]
    [InlineData(CcfEnvelope.Cf2Ndm, CcfEnvelope.CcfII, null)]
    [InlineData(CcfEnvelope.Cf2Ftp, CcfEnvelope.Cf2Ftp, null)]
    [InlineData(CcfEnvelope.Cf2Ftp, CcfEnvelope.CcfII, CcfCode.InvalidHeader)]
    [InlineData(CcfEnvelope.CcfII, CcfEnvelope.Cf2Ftp, CcfCode.InvalidHeader)]
    public void Only_CCF_II_and_NDM_stand_for_each_other(CcfEnvelope sent, CcfEnvelope named, CcfCode? expected) =>
        (Outcome.Of(new SimpleFile(Envelope: sent).ToBytes(), null, new() { Envelope = named }).Failure?.Code)
            .Should()
            .Be(expected);

    [Fact]
    public void Of_several_faults_the_one_in_the_earliest_check_is_given()
    {
        Ftp.Read(texts => texts[4] = texts[4].Overwrite(4, "X").Overwrite(52, "00000009"))
            .ShouldFail(CcfCode.TrailerMismatch);
        Ftp.Read(texts => (texts[0], texts[4]) = (texts[0].Overwrite(52, "00000009"), texts[4] + "X"))
            .ShouldFail(CcfCode.CountMismatch);
        new SimpleFile(Envelope: CcfEnvelope.CcfII)
            .Read(texts => texts[4] = texts[4].Overwrite(48, "00000009").Overwrite(75, "000001"))
            .ShouldFail(CcfCode.TrailerMismatch);
        Ftp.Read(texts => texts.RemoveAt(1)).ShouldFail(CcfCode.CountMismatch, "The trailer states");
        Ftp.Read(texts => texts[0] = texts[0].Overwrite(52, "00000009"))
            .ShouldFail(CcfCode.CountMismatch, "The header states");
    }

    [Fact]
    public void A_trailer_may_have_filler_as_far_as_the_length_that_it_states() =>
        Ftp.Read(texts =>
                (texts[0], texts[4]) = (texts[0].Overwrite(48, "0180"), texts[4].Overwrite(48, "0180") + "XXXXX")
            )
            .ShouldBe(Ftp.Expected);

    [Theory]
    [InlineData("\u007F\u00F8", null)]
    [InlineData("\u007F\u00F9", CcfCode.RecordTooLong)]
    public void A_header_may_state_32760_bytes_and_no_more(string length, CcfCode? expected)
    {
        SimpleFile file = new(Envelope: CcfEnvelope.Ccf, Count: 0)
        {
            Framing = CcfFraming.Rdw,
            Charset = Charset.Ebcdic,
        };
        Outcome outcome = file.Read(texts =>
            texts[0] = texts[0].Overwrite(37, Bytes.Ebcdic.GetString(Bytes.Of(length)))
        );
        (outcome.Failure?.Code).Should().Be(expected);
    }
}

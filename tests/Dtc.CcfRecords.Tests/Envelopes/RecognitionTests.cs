namespace Dtc.CcfRecords.Tests;

public class RecognitionTests
{
    private const string Stamp = "03/02/2603/03/2601:15:42",
        Header = "HDRG0001234DEPOTFDEPOTF" + Stamp;

    private static readonly ControlRecognizer Controls = new(EnvelopeShape.Distinct, CcfEncoding.Ascii, ["DEPOTF"]);

    [Theory]
    [InlineData(Header, CcfEnvelope.Cf2Ftp)]
    [InlineData("HDRG0001234DEPOTF", CcfEnvelope.Cf2Ftp)]
    [InlineData("HDRG0001234DEPOT", null)]
    [InlineData("HDRG0001234OTHER OTHER NOT A STAMP", null)]
    [InlineData("HDRG0001234OTHER OTHER " + Stamp, CcfEnvelope.Cf2Ftp)]
    [InlineData("HDRG000DEPOTFXXXXXXXXXX" + Stamp, CcfEnvelope.Cf2Ftp)]
    [InlineData("OTHER OTHER 202603020000000001:15:42", CcfEnvelope.Ccf)]
    [InlineData("OTHER OTHER 2026030X2026030301:15:42", null)]
    [InlineData("OTHER OTHER 03/02/26", null)]
    [InlineData("DEPOTFDEPOTF03/02/26", CcfEnvelope.Ccf)]
    [InlineData("DEPOTFDEPOTF03-02-26", null)]
    public void A_control_record_is_known_by_a_data_type_or_by_its_dates_and_time(
        string record,
        CcfEnvelope? expected
    ) => (Controls.ShapeOf(Bytes.Of(record))?.Envelope).Should().Be(expected);

    [Fact]
    public void A_trailer_is_no_header() =>
        (Controls.IsHeader(Bytes.Of(Header)), Controls.IsHeader(Bytes.Of(Header.Overwrite(1, "TRL"))))
            .Should()
            .Be((true, false));

    [Theory]
    [InlineData("", 11, true)]
    [InlineData("XX", 13, true)]
    [InlineData("XX", 12, false)]
    public void The_data_types_of_a_CF2_header_do_not_begin_a_CCF_header(string before, int index, bool expected) =>
        Controls.IsInsideControl(Bytes.Of(before + Header), index).Should().Be(expected);

    [Theory]
    [InlineData(Header)]
    [InlineData("DEPOTFDEPOTF03/02/26")]
    [InlineData("DEPOTFDEPOTF202603022026030301:15:42")]
    public void A_header_is_found_behind_data_records_that_begin_as_one_does(string header)
    {
        string[] records = ["A", "HDR", "A", "TRL", "A", header, "A", "A"];
        byte[] bytes = Bytes.Of(string.Concat(records.Select(record => record.PadRight(50))));
        Controls.CountData(new(bytes, Start: 0, Stride: 50, records.Length, Length: 50)).Should().Be(5);
    }

    [Theory]
    [InlineData(22, "")]
    [InlineData(23, "DEPOTF")]
    public void A_cut_header_names_its_layout_once_that_field_is_whole(int length, string expected) =>
        ControlDecoder
            .NameIn(EnvelopeShape.Cf2Ftp, Bytes.Of(Header).AsSpan(0, length), CcfEncoding.Ascii)
            .Should()
            .Be(expected);

    [Theory]
    [InlineData("DT", 12, true)]
    [InlineData("DT", 11, false)]
    [InlineData("DT", 62, true)]
    [InlineData("M ", 12, false)]
    public void A_record_may_end_after_the_last_field_of_its_type(string type, int length, bool expected) =>
        OwnLength
            .MayEndAt(Bytes.Of(type.PadRight(62)), length, TestRules.InAscii(EntryLayout.Instance))
            .Should()
            .Be(expected);

    [Theory]
    [InlineData("05 B PIC X(2).", false)]
    [InlineData("05 B PIC X(2).\n05 C REDEFINES B PIC 9(2).", true)]
    public void Only_a_record_whose_fields_vary_may_end_before_its_filler(string items, bool expected)
    {
        RecordLayout layout = RecordLayout.FromCopybook($"01 R.\n05 A PIC X.\n{items}\n05 FILLER PIC X(2).");
        OwnLength.MayEndAt(Bytes.Of("AB   "), 3, TestRules.InAscii(layout)).Should().Be(expected);
    }
}

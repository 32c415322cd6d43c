using System.Text.RegularExpressions;
using Dtc.CcfRecords.Testing;

namespace Dtc.CcfRecords.Tests;

public class MaskTests
{
    private static readonly RecordLayout Batches = RecordLayout.FromJson(
        """
        { "Version": 2, "Name": "PAY", "RecordLength": 24,
          "Types": [ { "Name": "Head", "Match": { "1": "H" } }, { "Name": "Item", "Match": { "1": "I" } },
                     { "Name": "Tail", "Match": { "1": "T" } } ],
          "Fields": [
            { "Name": "Account", "Position": 2, "Length": 8, "Kind": "text", "When": ["Head", "Tail"] },
            { "Name": "Cusip", "Position": 2, "Length": 9, "Kind": "cusip", "When": ["Item"] },
            { "Name": "Amount", "Position": 11, "Length": 5, "Kind": "signed", "When": ["Item"] },
            { "Name": "Day", "Position": 16, "Length": 8, "Kind": "date ccyymmdd", "When": ["Item"] },
            { "Name": "Items", "Position": 10, "Length": 2, "Kind": "digits", "When": ["Tail"] },
            { "Name": "Total", "Position": 12, "Length": 7, "Kind": "signed", "When": ["Tail"] } ],
          "Order": "Batch*", "Groups": { "Batch": "Head Item* Tail" },
          "Checks": [ { "Field": "Items", "Count": ["Item"] }, { "Field": "Total", "Sum": ["Amount"] },
                      { "Field": "Account", "Same": true, "In": "Batch" } ] }
        """
    );

    private const string Good = """
        HJONES123 PRIVATE Remark
        I0378331001234N20260302X
        I5949181045000{20260303Y
        TJONES12302003765E END..
        HSMITH456 PRIVATE Remark
        I0378331000000G20260304Z
        TSMITH45601000000G END..

        """;

    // Mono takes several times as long for each file.
#if NET
    private const int EveryNth = 1;
#else
    private const int EveryNth = 8;
#endif

    public static TheoryData<string> Corpus => [.. CorpusCase.All.Keys.Where((_, index) => index % EveryNth == 0)];

    [Theory]
    [MemberData(nameof(Corpus))]
    public void A_copy_of_a_corpus_file_gets_its_verdict_and_has_none_of_its_values(string name)
    {
        CorpusCase spec = CorpusCase.All[name];
        byte[] copy = Mask.Copy(spec.Bytes, spec.Layout, spec.Options());

        Outcome original = Outcome.Of(spec.Bytes, spec.Layout, spec.Options(long.MaxValue));
        Outcome masked = Outcome.Of(copy, spec.Layout, spec.Options(long.MaxValue));
        (masked.Failure?.Code).Should().Be(original.Failure?.Code);
        ErrorsOf(masked).Should().Equal(ErrorsOf(original));
        WordsOf(copy).Intersect(WordsOf(spec.Bytes)).Where(word => !IsOfTheFormat(word)).Should().BeEmpty();
    }

    [Fact]
    public void Values_keep_their_shape_and_equal_ones_stay_equal()
    {
        string[] lines = Masked(Good);

        lines[0].Should().MatchRegex("^H[A-Z]{5}[0-9]{3} [A-Z]{7} [A-Z][a-z]{5}$");
        lines[1].Should().MatchRegex("^I0[0-9]{12}[}J-R]202[0-9]{5}[A-Z]$");
        lines[3].Substring(1, 10).Should().Be($"{lines[0].Substring(1, 8)}02");
        lines[5].Substring(1, 9).Should().Be(lines[1].Substring(1, 9));
        Cusip.Parse(lines[1].Substring(1, 9)).HasValidCheckDigit.Should().BeTrue();
        string.Concat(lines).Should().NotContainAny("JONES", "SMITH", "PRIVATE", "Remark", "037833100", "594918104");
        ReadAll(Bytes.Of(string.Join("\n", lines))).Should().Be(7);
    }

    [Fact]
    public void Each_copy_has_another_key() => Masked(Good)[0].Should().NotBe(Masked(Good)[0]);

    [Theory]
    [InlineData("003765E", "003765F", CcfCode.TotalMismatch, 4)]
    [InlineData("TSMITH456", "TSMITH457", CcfCode.TrailerMismatch, 7)]
    [InlineData("20260303", "20261303", CcfCode.InvalidDate, 3)]
    [InlineData("1234N", "12 4N", CcfCode.InvalidNumber, 2)]
    public void What_was_wrong_stays_wrong(string right, string wrong, CcfCode code, long record)
    {
        byte[] copy = Bytes.Of(string.Join("\n", Masked(Good.Replace(right, wrong))));

        CcfDiagnostic failure = Assert.Throws<CcfFormatException>(() => ReadAll(copy)).Diagnostic;
        (failure.Code, failure.Record).Should().Be((code, record));
    }

    [Fact]
    public void Totals_are_right_after_an_unknown_record_and_one_that_is_out_of_order()
    {
        string[] lines = Masked(
            "HJONES123\nX\nHAGAIN\nTJONES12300000000{\nHSMITH456\nI0378331004321G20260304Z\nTSMITH45601004321G\n"
        );

        lines[6].Substring(11, 7).Should().Be($"00{lines[5].Substring(10, 5)}");
    }

    [Fact]
    public void One_record_keeps_what_must_surround_it()
    {
        string[] lines = Masked(Good, record: 3);

        lines.Select(line => line.FirstOrDefault()).Should().Equal('H', 'I', 'T', '\0');
        lines[2].Substring(9, 9).Should().Be($"0100{lines[1].Substring(10, 5)}");
    }

    [Fact]
    public void One_record_of_a_DTC_file_keeps_its_envelope_and_its_fault()
    {
        byte[] file = Damage.SpoilField(TestData.ToBytes(Layouts.Depotf, 9), "InTransferDate");

        Outcome.Of(file).Failure!.Record.Should().Be(5);
        Outcome.Of(Mask.Copy(file, record: 2)).File!.RecordCount.Should().Be(1);
        CcfDiagnostic failure = Outcome.Of(Mask.Copy(file, record: 5)).Failure!;
        (failure.Code, failure.Record, failure.Field).Should().Be((CcfCode.InvalidDate, 1, "InTransferDate"));
        Assert.Throws<ArgumentException>(() => Mask.Copy(file, record: 10)).Message.Should().Contain("9 records");
    }

    [Fact]
    public void A_bad_record_with_digits_before_a_time_is_not_kept_as_a_header()
    {
        RecordLayout layout = RecordLayout.FromCopybook("05 N PIC 99. 05 T PIC X(54).");
        byte[] file = Bytes.Of("X2PAUL BROWN    98765432155598765432026030514:08:06BOS02\n");

        CcfEncoding.Ascii.GetString(Mask.Copy(file, layout)).Should().NotContainAny("BROWN", "987654", "20260305");
    }

    [Theory]
    [InlineData(CcfEnvelope.Ccf, 33)]
    [InlineData(CcfEnvelope.CcfII, 30)]
    [InlineData(CcfEnvelope.CcfII, 47)]
    [InlineData(CcfEnvelope.Cf2Ftp, 30)]
    [InlineData(CcfEnvelope.Cf2Ndm, 30)]
    public void Data_that_follows_a_cut_header_is_masked(CcfEnvelope envelope, int length)
    {
        byte[] whole = TestData.ToBytes(Layouts.Depotf, 1, options: new() { Envelope = envelope });
        byte[] file = [.. whole.Take(length), .. Bytes.Of("73914682ZEBRAZEBRA".PadRight(175, 'Q') + "\n")];

        CcfEncoding.Ascii.GetString(Mask.Copy(file)).Should().NotContainAny("914682", "ZEBRA", "QQQQQQ");
    }

    [Fact]
    public void A_count_that_cannot_be_one_of_this_file_is_masked()
    {
        RecordLayout layout = RecordLayout.FromJson(
            """
            { "Version": 2, "Name": "N", "RecordLength": 8, "Checks": [ { "Field": "Number", "Sequence": 1 } ],
              "Fields": [ { "Name": "Number", "Position": 1, "Length": 8, "Kind": "digits" } ] }
            """
        );

        string copy = CcfEncoding.Ascii.GetString(Mask.Copy(Bytes.Of("00000001\n56473829\n"), layout));
        copy.Should().MatchRegex("^00000001\n[0-9]{8}\n$").And.NotContain("56473829");
    }

    [Fact]
    public void A_cut_record_that_gives_its_own_length_stays_cut()
    {
        RecordLayout layout = RecordLayout.FromCopybook(
            "05 L PIC 9(4) COMP. 05 T PIC X(60).",
            new() { LengthField = "L" }
        );
        CcfReadOptions options = new() { Encoding = CcfEncoding.Ascii, Framing = CcfFraming.Variable };

        byte[] copy = Mask.Copy(Bytes.Of("\0\u0005ABC\0\u0009SECRET"), layout, options);
        CcfEncoding
            .Ascii.GetString(copy)
            .Should()
            .MatchRegex("^\0\u0005[A-Z]{3}\0\u0009[A-Z]{6}$")
            .And.NotContain("SECRET");
        copy = Mask.Copy(Bytes.Of("\0\u0005ABC\0\u0012SECRET"), layout, options);
        copy[6].Should().Be(0x12);
    }

    [Fact]
    public void The_sign_on_is_made_up()
    {
        byte[] file = TestData.ToBytes(Layouts.Depotf, 2, header: new ControlRecord { SignOnId = "G4711XYZ" });

        using CcfFileReader copy = CcfFile.Open(Mask.Copy(file));
        copy.Header!.Value.SignOnId.ToString().Should().MatchRegex("^[A-Z][0-9]{4}[A-Z]{3}$").And.NotBe("G4711XYZ");
    }

    [Fact]
    public void Text_cannot_be_spoiled() =>
        Assert
            .Throws<ArgumentException>(() => Damage.SpoilField(Bytes.Of(Good), "Account", Batches))
            .Message.Should()
            .Contain("any bytes");

    private static long ReadAll(byte[] file)
    {
        using CcfFileReader reader = CcfFile.Open(file, Batches);
        while (reader.Read()) { }

        return reader.RecordCount;
    }

    private static string[] Masked(string file, long? record = null) =>
        CcfEncoding.Ascii.GetString(Mask.Copy(Bytes.Of(file.Replace("\r", "")), Batches, record: record)).Split('\n');

    private static IEnumerable<string> ErrorsOf(Outcome outcome) =>
        outcome
            .Diagnostics.Where(one => one.Severity == CcfSeverity.Error)
            .Select(one => $"{one.Code} {one.Record} {one.Field}");

    /// <summary>Runs of seven letters, in either encoding. Made-up ones are too many to equal one by chance.</summary>
    private static IEnumerable<string> WordsOf(byte[] file) =>
        new[] { CcfEncoding.Ascii, CcfEncoding.Ebcdic037 }.SelectMany(encoding =>
            Regex.Matches(encoding.GetString(file), "[A-Za-z]{7,}").Cast<Match>().Select(match => match.Value)
        );

    private static bool IsOfTheFormat(string word) =>
        word.Distinct().Count() < 4
        || Layouts.All.SelectMany(layout => layout.DataTypes).Any(word.Contains)
        || word is "DOCTYPE" or "QQQXYZQQQXYZ";
}

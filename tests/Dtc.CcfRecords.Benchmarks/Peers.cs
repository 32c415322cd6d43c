using System.Globalization;
using System.Text;
using FileHelpers;

namespace Dtc.CcfRecords.Benchmarks;

/// <summary>The ways in which a back office reads DEPOTF without this library. Neither checks the header or the trailer.</summary>
internal static class Peers
{
    private const int RecordLength = 175;
    private const int BufferSize = 64 * 1024;

    static Peers() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static IEnumerable<Deposit> Substring(Stream stream, Form form)
    {
        using TextReader reader = Open(stream, form);
        while (reader.ReadLine() is { } line)
        {
            if (!IsControl(line))
            {
                yield return new Deposit
                {
                    Participant = line.Substring(0, 8),
                    CountryCode = line.Substring(8, 2).TrimEnd(),
                    Cusip = line.Substring(10, 9).TrimEnd(),
                    CheckDigit = line.Substring(19, 1).TrimEnd(),
                    SecurityDescription = line.Substring(20, 20).TrimEnd(),
                    ParticipantReference = line.Substring(40, 30).TrimEnd(),
                    DepositId = line.Substring(70, 10).TrimEnd(),
                    InTransferDate = ParseDate(line.Substring(80, 8)),
                    OutTransferDate = ParseDate(line.Substring(88, 8)),
                    InTransferQuantity = ParseQuantity(line.Substring(96, 16)),
                    OutTransferQuantity = ParseQuantity(line.Substring(112, 16)),
                    CertificateIssuanceDate = ParseDate(line.Substring(128, 8)),
                    FastBalanceIncreaseDate = ParseDate(line.Substring(136, 8)),
                };
            }
        }
    }

    public static IEnumerable<Deposit> FileHelpers(Stream stream, Form form)
    {
        // Despite its name, this is the engine that streams records one by one.
        using FileHelperAsyncEngine<Deposit> engine = new();
        engine.BeforeReadRecord += (_, e) => e.SkipThisRecord = IsControl(e.RecordLine);
        engine.BeginReadStream(Open(stream, form));
        while (engine.ReadNext() is { } deposit)
        {
            yield return deposit;
        }
    }

    public static DateTime? ParseDate(string text) =>
        text == "00000000" ? null : DateTime.ParseExact(text, "yyyyMMdd", CultureInfo.InvariantCulture);

    public static decimal ParseQuantity(string text) =>
        long.Parse(text, NumberStyles.None, CultureInfo.InvariantCulture) * 0.00001m;

    private static bool IsControl(string line) =>
        line.StartsWith("HDR", StringComparison.Ordinal) || line.StartsWith("TRL", StringComparison.Ordinal);

    private static TextReader Open(Stream stream, Form form) =>
        form == Form.AsciiLines
            ? new StreamReader(stream, Encoding.Latin1, false, BufferSize)
            : new FixedLines(new StreamReader(stream, Encoding.GetEncoding(37), false, BufferSize));

    /// <summary>Hands out a file with no line ends as lines.</summary>
    private sealed class FixedLines(StreamReader inner) : TextReader
    {
        private readonly char[] _record = new char[RecordLength];

        public override string? ReadLine() => inner.ReadBlock(_record) == RecordLength ? new(_record) : null;

        protected override void Dispose(bool disposing)
        {
            inner.Dispose();
            base.Dispose(disposing);
        }
    }
}

/// <summary>One class for every way of reading, with the attributes of FileHelpers and of this library.</summary>
[FixedLengthRecord(FixedMode.AllowMoreChars)]
[CcfRecord("DEPOTF", 175)]
internal sealed partial class Deposit
{
    [FieldFixedLength(8)]
    [CcfField(1, 8, "participant")]
    public string Participant { get; set; } = "";

    [FieldFixedLength(2), FieldTrim(TrimMode.Right)]
    [CcfField(9, 2)]
    public string CountryCode { get; set; } = "";

    [FieldFixedLength(9), FieldTrim(TrimMode.Right)]
    [CcfField(11, 9, "cusip")]
    public string Cusip { get; set; } = "";

    [FieldFixedLength(1), FieldTrim(TrimMode.Right)]
    [CcfField(20, 1)]
    public string CheckDigit { get; set; } = "";

    [FieldFixedLength(20), FieldTrim(TrimMode.Right)]
    [CcfField(21, 20)]
    public string SecurityDescription { get; set; } = "";

    [FieldFixedLength(30), FieldTrim(TrimMode.Right)]
    [CcfField(41, 30)]
    public string ParticipantReference { get; set; } = "";

    [FieldFixedLength(10), FieldTrim(TrimMode.Right)]
    [CcfField(71, 10)]
    public string DepositId { get; set; } = "";

    [FieldFixedLength(8), FieldConverter(typeof(DateConverter))]
    [CcfField(81, 8)]
    public DateTime? InTransferDate { get; set; }

    [FieldFixedLength(8), FieldConverter(typeof(DateConverter))]
    [CcfField(89, 8)]
    public DateTime? OutTransferDate { get; set; }

    [FieldFixedLength(16), FieldConverter(typeof(QuantityConverter))]
    [CcfField(97, 16, "digits V5")]
    public decimal InTransferQuantity { get; set; }

    [FieldFixedLength(16), FieldConverter(typeof(QuantityConverter))]
    [CcfField(113, 16, "digits V5")]
    public decimal OutTransferQuantity { get; set; }

    [FieldFixedLength(8), FieldConverter(typeof(DateConverter))]
    [CcfField(129, 8)]
    public DateTime? CertificateIssuanceDate { get; set; }

    [FieldFixedLength(8), FieldConverter(typeof(DateConverter))]
    [CcfField(137, 8)]
    public DateTime? FastBalanceIncreaseDate { get; set; }

    public DepotfRecord ToRecord() =>
        new()
        {
            Participant = Participant,
            CountryCode = CountryCode,
            Cusip = Cusip,
            CheckDigit = CheckDigit,
            SecurityDescription = SecurityDescription,
            ParticipantReference = ParticipantReference,
            DepositId = DepositId,
            InTransferDate = InTransferDate,
            OutTransferDate = OutTransferDate,
            InTransferQuantity = InTransferQuantity,
            OutTransferQuantity = OutTransferQuantity,
            CertificateIssuanceDate = CertificateIssuanceDate,
            FastBalanceIncreaseDate = FastBalanceIncreaseDate,
        };

    private sealed class DateConverter : ConverterBase
    {
        public override object? StringToField(string from) => Peers.ParseDate(from);
    }

    private sealed class QuantityConverter : ConverterBase
    {
        public override object StringToField(string from) => Peers.ParseQuantity(from);
    }
}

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

    public static IEnumerable<Deposit> Substring(string path, Form form)
    {
        using TextReader reader = Open(path, form);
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

    public static IEnumerable<Deposit> FileHelpers(string path, Form form)
    {
        // Despite its name, this is the engine that streams records one by one.
        using FileHelperAsyncEngine<Deposit> engine = new();
        engine.BeforeReadRecord += (_, e) => e.SkipThisRecord = IsControl(e.RecordLine);
        engine.BeginReadStream(Open(path, form));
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

    private static TextReader Open(string path, Form form) =>
        form == Form.AsciiLines
            ? new StreamReader(path, Encoding.Latin1, false, BufferSize)
            : new FixedLines(new StreamReader(path, Encoding.GetEncoding(37), false, BufferSize));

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

[FixedLengthRecord(FixedMode.AllowMoreChars)]
internal sealed class Deposit
{
    [FieldFixedLength(8)]
    public string Participant = "";

    [FieldFixedLength(2), FieldTrim(TrimMode.Right)]
    public string CountryCode = "";

    [FieldFixedLength(9), FieldTrim(TrimMode.Right)]
    public string Cusip = "";

    [FieldFixedLength(1), FieldTrim(TrimMode.Right)]
    public string CheckDigit = "";

    [FieldFixedLength(20), FieldTrim(TrimMode.Right)]
    public string SecurityDescription = "";

    [FieldFixedLength(30), FieldTrim(TrimMode.Right)]
    public string ParticipantReference = "";

    [FieldFixedLength(10), FieldTrim(TrimMode.Right)]
    public string DepositId = "";

    [FieldFixedLength(8), FieldConverter(typeof(DateConverter))]
    public DateTime? InTransferDate;

    [FieldFixedLength(8), FieldConverter(typeof(DateConverter))]
    public DateTime? OutTransferDate;

    [FieldFixedLength(16), FieldConverter(typeof(QuantityConverter))]
    public decimal InTransferQuantity;

    [FieldFixedLength(16), FieldConverter(typeof(QuantityConverter))]
    public decimal OutTransferQuantity;

    [FieldFixedLength(8), FieldConverter(typeof(DateConverter))]
    public DateTime? CertificateIssuanceDate;

    [FieldFixedLength(8), FieldConverter(typeof(DateConverter))]
    public DateTime? FastBalanceIncreaseDate;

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

namespace Dtc.CcfRecords.Testing;

/// <summary>Makes up a value that looks real, from a field's kind and the words in its name.</summary>
internal sealed class PlausibleValues(int seed, DateTime date)
{
    private const string Digits = "0123456789",
        CusipCharacters = Digits + Digits + "ABCDEFGHJKLMNPQRSTUVWXYZ";

    private static readonly string[] Participants = ["0352", "0418", "0901", "1207", "2669", "9205"],
        Issuers = ["ACME", "SAMPLE", "DEMO", "EXAMPLE", "FICTION", "MODEL"],
        Trades = ["ENERGY", "BANCORP", "RAIL", "FOODS", "MINING", "HEALTH"],
        Issues = ["COM", "CL A", "PFD", "NT", "BD"];

    // Codes that DTC's functions hold as text, by the end of the field's name and its length.
    private static readonly (string Name, string[] Codes)[] TextCodes =
    [
        ("COUNTRYCODE", ["00"]),
        ("CHECKDIGIT", ["0"]),
        ("USERREFERENCE", ["      "]),
        ("SUBISSUETYPE", ["000", "000", "000", "540", "541"]),
        ("ISSUETYPE", ["1", "1", "5", "7"]),
        ("ACCOUNTTYPE", ["010", "010", "014", "022"]),
        ("ACCOUNTTYPE", ["10", "10", "14", "22"]),
        ("TRANSACTIONTYPE", ["026", "026", "030", "051"]),
        ("REASONCODE", ["010", "020", "030"]),
        ("REASONCODE", ["S0", "S2", "P0"]),
        ("SETTLEMENTCODE", ["S"]),
        ("SETTLEMENTTYPE", ["1"]),
        ("JOURNALCODE", ["0"]),
        ("BALANCESOURCE", ["D", "N"]),
        ("BATCH", ["F"]),
    ];

    private readonly Random _random = new(seed);
    private readonly Dictionary<LayoutField, Func<object?>> _makers = [];

    public int Next(int limit) => _random.Next(limit);

    public T Pick<T>(IReadOnlyList<T> choices) => choices[Next(choices.Count)];

    public string Letters(int length) => Characters("ABCDEFGHIJKLMNOPQRSTUVWXYZ", length);

    public object? For(LayoutField field) =>
        (_makers.TryGetValue(field, out Func<object?>? make) ? make : _makers[field] = MakerFor(field))();

    private static decimal Power(int exponent) => exponent <= 0 ? 1 : 10 * Power(exponent - 1);

    private Func<object?> MakerFor(LayoutField field)
    {
        string name = string.Concat(field.Name.Where(char.IsLetter)).ToUpperInvariant();
        bool Has(params string[] words) => words.Any(name.Contains);
        string[]? codes = Array
            .Find(TextCodes, known =>
                name.EndsWith(known.Name, StringComparison.Ordinal) && known.Codes[0].Length == field.Length
            )
            .Codes;
        return field.Kind switch
        {
            FieldKind.Constant or FieldKind.BinaryFiller => () => null,
            _ when field.Length == Cusip.MaxLength
                    && (field.Kind == FieldKind.Cusip || (field.Kind == FieldKind.Text && Has("CUSIP"))) => MakeCusip,
            FieldKind.Participant => () => Pick(Participants).PadLeft(8, '0').Substring(8 - field.Length),
            FieldKind.Date when Has("MATURITY", "EXPIR", "MEETING") => () => date.AddDays(Next(400)),
            FieldKind.Date when Has("OUTTRANSFER", "REJECTION", "ISSUANCE", "PROCESSED") => () =>
                date.AddDays(-Next(2)),
            FieldKind.Date => () => date.AddDays(-2 - Next(20)),
            FieldKind.Time => () => TimeSpan.FromSeconds((8 * 3600) + Next(9 * 3600)),
            FieldKind.Flag => () => name != "ISTEST" && Next(4) > (Has("ELIGIBLE") ? 0 : 2),
            FieldKind.Code or FieldKind.Letter => () => field.Codes.Count > 0 ? Pick(field.Codes).Value : "1",
            _ when field.Codec is NumberFieldCodec => NumberMaker(field, Has),
            _ when codes is not null => () => Pick(codes),
            _ when Has("DESCRIPT", "NAME") => () => Cut($"{Pick(Issuers)} {Pick(Trades)} {Pick(Issues)}", field.Length),
            _ when Has("MESSAGE", "COMMENT", "REMARK", "TEXT") => () =>
                Cut($"MADE UP {Characters(Digits, 5)}", field.Length),
            _ when field.Length <= 12 => () => Characters(Digits, field.Length),
            _ => () => $"{Letters(3)}{Characters(Digits, 9)}",
        };
    }

    private Func<object?> NumberMaker(LayoutField field, Func<string[], bool> has)
    {
        int room =
            field.Codec.Precision(field.Length).GetValueOrDefault()
            - field.Scale
            - (field.Codec.IsBinary || field.Kind == FieldKind.EditedNumber ? 1 : 0);
        decimal Below(int digits, int places) =>
            Next((int)Power(Math.Max(Math.Min(digits, room), 0) + places)) / Power(places);
        decimal unit = Power(((NumberFieldCodec)field.Codec).ImpliedZeros);
        int cents = Math.Min(field.Scale, 2);
        Func<decimal> make = true switch
        {
            _ when has(["YEAR"]) && room >= 4 => () => date.Year,
            _ when has(["MONTH", "DAY"]) => () => 1 + Next(9),
            _ when has(["FACTOR"]) => () => Below(0, Math.Min(field.Scale, 6)),
            _ when has(["RATE"]) => () => Below(1, cents),
            _ when has(["PRICE"]) => () => Below(3, cents),
            _ when has(["QUANTITY", "QTY", "POSITION", "SHARES"]) && room >= 6 => () =>
                (1 + Next(40)) * 25 * Power(Next(3)),
            _ when field.Scale > 0 => () => Below(3 + Next(4), cents),
            _ => () => Below(6, 0),
        };
        return () =>
            field.IsOptional && Next(5) == 0
                ? null
                : decimal.Floor(make() / unit * Power(field.Scale)) / Power(field.Scale) * unit;
    }

    private string MakeCusip()
    {
        string start = Characters(Digits, 3) + Characters(CusipCharacters, 5);
        return Digits.Select(check => start + check).First(cusip => Cusip.Parse(cusip).HasValidCheckDigit);
    }

    private string Characters(string alphabet, int length)
    {
        char[] text = new char[length];
        for (int i = 0; i < length; i++)
        {
            text[i] = alphabet[Next(alphabet.Length)];
        }

        return new(text);
    }

    private static string Cut(string text, int length) => text.Substring(0, Math.Min(text.Length, length));
}

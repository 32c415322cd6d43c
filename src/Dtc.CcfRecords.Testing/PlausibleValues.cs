namespace Dtc.CcfRecords.Testing;

/// <summary>Makes up a value that looks real, from a field's kind and the words in its name.</summary>
internal sealed class PlausibleValues(int seed, DateTime date)
{
    private const string Digits = "0123456789";
    private const string CusipCharacters = Digits + Digits + "ABCDEFGHJKLMNPQRSTUVWXYZ";

    private static readonly string[] Participants = ["0352", "0418", "0901", "1207", "2669", "9205"];
    private static readonly string[] Issuers = ["ACME", "SAMPLE", "DEMO", "EXAMPLE", "FICTION", "MODEL"];
    private static readonly string[] Industries = ["ENERGY", "BANCORP", "RAIL", "FOODS", "MINING", "HEALTH"];
    private static readonly string[] Issues = ["COM", "CL A", "PFD", "NT", "BD"];

    // Codes that DTC's functions hold as text, looked up by the suffix of the field's name and by its length.
    private static readonly (string Suffix, string[] Codes)[] TextCodes =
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

    public object? For(LayoutField field)
    {
        if (!_makers.TryGetValue(field, out Func<object?>? make))
        {
            make = MakerFor(field);
            _makers[field] = make;
        }

        return make();
    }

    private static decimal PowerOfTen(int exponent) => exponent <= 0 ? 1 : 10 * PowerOfTen(exponent - 1);

    private static bool ContainsAny(string name, params string[] keywords) => keywords.Any(name.Contains);

    private Func<object?> MakerFor(LayoutField field)
    {
        string name = string.Concat(field.Name.Where(char.IsLetter)).ToUpperInvariant();
        bool holdsCusip = field.Kind == FieldKind.Cusip || (field.Kind == FieldKind.Text && ContainsAny(name, "CUSIP"));
        if (holdsCusip && field.Length == Cusip.MaxLength)
        {
            return MakeCusip;
        }

        return field.Kind switch
        {
            FieldKind.Constant or FieldKind.BinaryFiller => () => null,
            FieldKind.Participant => () => Pick(Participants).PadLeft(8, '0').Substring(8 - field.Length),
            FieldKind.Date when field.Codec is DateFieldCodec { HasDay: false } => () =>
                date.AddDays(1 - date.Day).AddMonths(-Next(3)),
            FieldKind.Date => DateMaker(name),
            FieldKind.Time when field.Length == "hhmm".Length => () => TimeSpan.FromMinutes((8 * 60) + Next(9 * 60)),

            // Sixteenths are exact in every floating-point form.
            FieldKind.FloatingPoint => () => Next(1_000_000) / 16.0,
            FieldKind.Text when field.Codec is HexFieldCodec => () =>
                string.Concat(Enumerable.Range(0, 2 * field.Length).Select(_ => "0123456789ABCDEF"[Next(16)])),
            FieldKind.Time => () => TimeSpan.FromSeconds((8 * 3600) + Next(9 * 3600)),
            FieldKind.Flag => FlagMaker(name),
            FieldKind.Code or FieldKind.Letter => () => field.Codes.Count > 0 ? Pick(field.Codes).Value : "1",
            _ when field.Codec is NumberFieldCodec => NumberMaker(field, name),
            _ => TextMaker(Math.Min(field.Length, field.MaxTextLength), name),
        };
    }

    private Func<object?> DateMaker(string name)
    {
        if (ContainsAny(name, "MATURITY", "EXPIR", "MEETING"))
        {
            return () => date.AddDays(Next(400));
        }

        if (ContainsAny(name, "OUTTRANSFER", "REJECTION", "ISSUANCE", "PROCESSED"))
        {
            return () => date.AddDays(-Next(2));
        }

        return () => date.AddDays(-2 - Next(20));
    }

    private Func<object?> FlagMaker(string name)
    {
        if (name == "ISTEST")
        {
            return () => false;
        }

        // An eligibility flag is true three times in four, and any other flag once in four.
        int threshold = ContainsAny(name, "ELIGIBLE") ? 0 : 2;
        return () => Next(4) > threshold;
    }

    private Func<object?> TextMaker(int length, string name)
    {
        foreach ((string suffix, string[] codes) in TextCodes)
        {
            if (name.EndsWith(suffix, StringComparison.Ordinal) && codes[0].Length == length)
            {
                return () => Pick(codes);
            }
        }

        if (ContainsAny(name, "DESCRIPT", "NAME"))
        {
            return () => Truncate($"{Pick(Issuers)} {Pick(Industries)} {Pick(Issues)}", length);
        }

        if (ContainsAny(name, "MESSAGE", "COMMENT", "REMARK", "TEXT"))
        {
            return () => Truncate($"MADE UP {Characters(Digits, 5)}", length);
        }

        if (length <= 12)
        {
            return () => Characters(Digits, length);
        }

        return () => $"{Letters(3)}{Characters(Digits, 9)}";
    }

    private Func<object?> NumberMaker(LayoutField field, string name)
    {
        Func<decimal> make = UnroundedNumberMaker(field, name);
        decimal unit = PowerOfTen(((NumberFieldCodec)field.Codec).ImpliedZeros);
        decimal scaleFactor = PowerOfTen(field.Scale);
        return () =>
        {
            if (field.IsOptional && Next(5) == 0)
            {
                return null;
            }

            // Round down to a value that the field can store.
            decimal storedDigits = decimal.Floor(make() / unit * scaleFactor);
            return storedDigits / scaleFactor * unit;
        };
    }

    private Func<decimal> UnroundedNumberMaker(LayoutField field, string name)
    {
        int maxIntegerDigits = field.Codec.Precision(field.Length).GetValueOrDefault() - field.Scale;
        if (field.Codec.IsBinary || field.Kind == FieldKind.EditedNumber)
        {
            // Such a field cannot always hold every number with that many digits.
            maxIntegerDigits--;
        }

        int moneyPlaces = Math.Min(field.Scale, 2);
        if (ContainsAny(name, "YEAR") && maxIntegerDigits >= 4)
        {
            return () => date.Year;
        }

        if (ContainsAny(name, "MONTH", "DAY"))
        {
            return () => 1 + Next(9);
        }

        if (ContainsAny(name, "FACTOR"))
        {
            return () => NextDecimal(0, Math.Min(field.Scale, 6));
        }

        if (ContainsAny(name, "RATE"))
        {
            return () => NextDecimal(1, moneyPlaces);
        }

        if (ContainsAny(name, "PRICE"))
        {
            return () => NextDecimal(3, moneyPlaces);
        }

        if (ContainsAny(name, "QUANTITY", "QTY", "POSITION", "SHARES") && maxIntegerDigits >= 6)
        {
            return () => (1 + Next(40)) * 25 * PowerOfTen(Next(3));
        }

        if (field.Scale > 0)
        {
            return () => NextDecimal(3 + Next(4), moneyPlaces);
        }

        return () => NextDecimal(6, 0);

        decimal NextDecimal(int wantedIntegerDigits, int places)
        {
            int integerDigits = Math.Max(Math.Min(wantedIntegerDigits, maxIntegerDigits), 0);
            int limit = (int)PowerOfTen(integerDigits + places);
            return Next(limit) / PowerOfTen(places);
        }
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

    private static string Truncate(string text, int length) => text.Substring(0, Math.Min(text.Length, length));
}

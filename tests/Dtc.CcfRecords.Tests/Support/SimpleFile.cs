namespace Dtc.CcfRecords.Tests;

internal enum Charset
{
    Latin1,
    Ebcdic,
    Utf8,
    Utf8Marked,
    Utf16,
    Utf16BigEndian,
}

/// <summary>
/// An encoder that shares nothing with the library. It wraps record texts from the corpus, whose values are known,
/// in any envelope and form.
/// </summary>
internal sealed record SimpleFile(string Function = "DEPOTF", CcfEnvelope Envelope = CcfEnvelope.Cf2Ftp, int Count = 3)
{
    /// <summary>The framings that are found without being named.</summary>
    public static readonly CcfFraming[] FoundFramings =
    [
        CcfFraming.Fixed,
        CcfFraming.Lines,
        CcfFraming.Rdw,
        CcfFraming.Blocked,
    ];

    public static readonly string[] Functions =
    [
        "DTFLGD",
        "DTFPXY",
        "DTFRDI",
        "DEPOTF",
        "BDSDEP",
        "APIBAL",
        "SLRBLC",
        "FFSBST",
        "DTFPART",
        "PARTPO",
        "SLRADJ",
    ];

    private static readonly Dictionary<string, (string[] Texts, string[] Values)> Samples = Functions.ToDictionary(
        function => function,
        Load
    );

    public Charset Charset { get; init; }

    public CcfFraming Framing { get; init; } = CcfFraming.Lines;

    /// <summary>In hex, as it stands in Latin-1 or EBCDIC.</summary>
    public string LineEnd { get; init; } = "0A";

    public bool IsTrimmed { get; init; }

    /// <summary>What control records are padded to: null for the data records' length, or zero for none.</summary>
    public int? ControlLength { get; init; }

    /// <summary>What every record is padded to.</summary>
    public int Padded { get; init; }

    public int First { get; init; }

    public RecordLayout? LayoutIfNeeded => Envelope == CcfEnvelope.None ? Layouts.Find(Function) : null;

    public int Length => Samples[Function].Texts[0].Length;

    public IEnumerable<string> Expected => Pick(Samples[Function].Values);

    public static string Record(string function, int index = 2) => Samples[function].Texts[index];

    /// <summary>The texts of header, records and trailer.</summary>
    public List<string> Texts()
    {
        string dataType = Function == "DTFPART" ? "DTFMTE" : Function;
        string identity = $"{dataType}{dataType}03/02/2603/03/2601:15:42";
        string Control(string id, string sequence) =>
            Envelope switch
            {
                CcfEnvelope.Ccf => identity
                    + (Charset == Charset.Ebcdic ? Bytes.Ebcdic : Bytes.Latin1).GetString([
                        (byte)(Length >> 8),
                        (byte)Length,
                        0,
                        0,
                        0,
                        1,
                        (byte)(Count >> 24),
                        (byte)(Count >> 16),
                        (byte)(Count >> 8),
                        (byte)Count,
                    ]),
                CcfEnvelope.Cf2Ftp => $"{id}G0001234{identity}{Length:0000}{Count:00000000}0001",
                _ =>
                    $"{id}G123{identity}{Length:0000}{Count:00000000}0001{(Envelope == CcfEnvelope.CcfII ? new string(' ', 15) + sequence : "")}",
            };

        List<string> texts = [.. Pick(Samples[Function].Texts)];
        if (Envelope != CcfEnvelope.None)
        {
            texts.Insert(0, Control("HDR", "000000").PadRight(ControlLength ?? Length));
        }

        if (Envelope is not (CcfEnvelope.None or CcfEnvelope.Ccf))
        {
            texts.Add(
                Control(Envelope == CcfEnvelope.CcfII ? "TLR" : "TRL", "999999").PadRight(ControlLength ?? Length)
            );
        }

        return texts;
    }

    public byte[] ToBytes(Action<List<string>>? edit = null)
    {
        List<string> texts = Texts();
        edit?.Invoke(texts);
        Encoding encoding = Charset switch
        {
            Charset.Latin1 => Bytes.Latin1,
            Charset.Ebcdic => Bytes.Ebcdic,
            Charset.Utf16 => Encoding.Unicode,
            Charset.Utf16BigEndian => Encoding.BigEndianUnicode,
            _ => new UTF8Encoding(Charset == Charset.Utf8Marked),
        };
        byte[] lineEnd =
            Charset == Charset.Ebcdic ? Bytes.Hex(LineEnd) : encoding.GetBytes(Bytes.Text(Bytes.Hex(LineEnd)));
        byte[][] records =
        [
            .. texts.Select(text =>
                encoding.GetBytes(IsTrimmed && Framing != CcfFraming.Fixed ? text.TrimEnd(' ') : text.PadRight(Padded))
            ),
        ];
        return Framing switch
        {
            CcfFraming.Fixed => Bytes.Concat([encoding.GetPreamble(), .. records]),
            CcfFraming.Lines => Bytes.Concat([
                encoding.GetPreamble(),
                .. records.SelectMany(record => new[] { record, lineEnd }),
            ]),
            CcfFraming.Rdw => Bytes.Concat(records.Select(BehindWord)),
            _ => Bytes.Concat(
                records
                    .Select((record, i) => (record, i))
                    .GroupBy(pair => pair.i / 5)
                    .Select(block => BehindWord(Bytes.Concat(block.Select(pair => BehindWord(pair.record)))))
            ),
        };
    }

    public Outcome Read(Action<List<string>>? edit = null, long maxRejected = 0) =>
        Outcome.Of(ToBytes(edit), LayoutIfNeeded, new() { MaxRejectedRecords = maxRejected });

    public static byte[] BehindWord(byte[] bytes) =>
        [(byte)((bytes.Length + 4) >> 8), (byte)(bytes.Length + 4), 0, 0, .. bytes];

    private static (string[], string[]) Load(string function)
    {
        string name = function.ToLowerInvariant();
        string file = Bytes.Text(
            Bytes.Corpus(
                $"{Array.IndexOf(Functions, function) switch { < 5 => "clean", < 8 => "more", _ => "activity" }}/{name}-cf2ftp-ascii"
            )
        );
        int length = file.Skip(47).Take(4).Aggregate(0, (number, digit) => (10 * number) + digit - '0');
        return (
            [.. file.Split('\n').Skip(1).Take(12).Select(line => line.TrimEnd('\r').PadRight(length))],
            CorpusCase.RecordsIn($"records/{name}.jsonl")
        );
    }

    private IEnumerable<string> Pick(string[] twelve) =>
        Enumerable.Range(First, Count).Select(i => twelve[i % twelve.Length]);
}

namespace Dtc.CcfRecords.Tests;

/// <summary>Decoding a batch one column at a time gives the same values as decoding each record.</summary>
public class BatchDecodingTests
{
    private static readonly RecordLayout Dates = RecordLayout.FromCopybook(
        "05 A PIC X(8). 05 B PIC X(8). 05 C PIC X(6). 05 D PIC X(6).",
        new()
        {
            Kinds =
            {
                ["A"] = "date ccyymmdd",
                ["B"] = "date mmddccyy",
                ["C"] = "date yymmdd",
                ["D"] = "date mmddyy",
            },
        }
    );

    [Fact]
    public void Every_day_of_the_calendar_and_no_other_is_a_date()
    {
        int[] years = [0, 1, 4, 100, 400, 1900, 1969, 1970, 1999, 2000, 2023, 2024, 2069, 2100, 9999];
        (int Year, int Month, int Day)[] all =
        [
            .. from year in years
            from month in Enumerable.Range(0, 14)
            from day in Enumerable.Range(0, 33)
            select (year, month, day),
        ];
        string text = string.Concat(
            all.Select(d => $"{d.Year:0000}{d.Month:00}{d.Day:00}{d.Month:00}{d.Day:00}{d.Year:0000}000000000000\n")
        );
        using CcfFileReader file = CcfFile.Open(
            new MemoryStream(Bytes.Of(text)),
            Dates,
            new() { MaxRejectedRecords = all.Length, Framing = CcfFraming.Lines }
        );
        file.ReadBatches(batch => batch.GetIntegers(0).ToArray().Concat(batch.GetIntegers(1).ToArray()).Distinct())
            .SelectMany(days => days)
            .Should()
            .Equal(
                all.Where(d =>
                        d is { Year: > 0, Month: >= 1 and <= 12, Day: > 0 }
                        && d.Day <= DateTime.DaysInMonth(d.Year, d.Month)
                    )
                    .Select(d => new DateTime(d.Year, d.Month, d.Day).Ticks / TimeSpan.TicksPerDay)
                    .Prepend(0)
            );
    }

    [Fact]
    public void Columns_agree_with_records_for_every_kind_and_length() => Gen.Int.ForAll(300, seed =>
        {
            Random random = new(seed);
            CcfEncoding encoding = CcfEncoding.All[random.Next(2)];
            (string kind, int length, string usual) = random.Next(9) switch
            {
                0 => ("digits?", random.Next(1, 22), "0123456789"),
                1 => ("signed V1", random.Next(1, 22), "0123456789"),
                2 => (random.Next(2) == 0 ? "packed" : "unsigned packed V2", random.Next(1, 13), ""),
                3 => (random.Next(2) == 0 ? "binary V3" : "unsigned binary", random.Next(1, 9), ""),
                4 => (random.Next(2) == 0 ? "date yymmdd" : "date mmddyy", 6, "0011127"),
                5 => ("cusip", random.Next(1, 10), "AB12 "),
                6 => ("participant", random.Next(1, 9), "0123456789"),
                _ => ("text", random.Next(1, 70), "Ab~ \0  "),
            };
            int before = random.Next(3);
            RecordLayout layout = RecordLayout.FromJson(
                $$"""{ "Version": 1, "Name": "K", "RecordLength": {{before + length}}, "Fields": [{ "Name": "A", "Position": {{before + 1}}, "Length": {{length}}, "Kind": "{{kind}}" }] }"""
            );
            byte Next(int at) =>
                usual != ""
                    ? encoding.GetBytes($"{usual[random.Next(usual.Length)]}")[0]
                    : (byte)(
                        (random.Next(10) << 4) + (at == before + length - 1 ? random.Next(10, 16) : random.Next(10))
                    );
            int rarity = random.Next(2) == 0 ? 40 : 5000;
            byte[] bytes =
            [
                .. Enumerable
                    .Range(0, 1200 * layout.RecordLength)
                    .Select(i => random.Next(rarity) == 0 ? (byte)random.Next(256) : Next(i % layout.RecordLength)),
            ];
            Differential.CheckColumns(
                bytes,
                layout,
                new()
                {
                    Encoding = encoding,
                    Framing = CcfFraming.Fixed,
                    Envelope = CcfEnvelope.None,
                    MaxRejectedRecords = 2000,
                }
            );
        });

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void Text_is_found_in_whatever_order_and_distance_its_fields_are_declared(int encodingIndex)
    {
        RecordLayout layout = RecordLayout.FromJson(
            """
            { "Version": 1, "Name": "K", "RecordLength": 150, "Fields": [
              { "Name": "Last", "Position": 148, "Length": 3, "Kind": "text" },
              { "Name": "Long", "Position": 70, "Length": 33, "Kind": "text" },
              { "Name": "First", "Position": 1, "Length": 2, "Kind": "text" } ] }
            """
        );
        string[][] rows =
        [
            .. Enumerable.Range(0, 1000).Select(i => new[] { $"{i}", new string('-', i % 31) + i, $"{i % 100}" }),
        ];
        CcfEncoding encoding = CcfEncoding.All[encodingIndex];
        byte[] bytes = encoding.GetBytes(string.Concat(rows.Select(row => $"{row[2], -69}{row[1], -78}{row[0], -3}")));
        using CcfFileReader file = CcfFile.Open(
            new MemoryStream(bytes),
            layout,
            new() { Encoding = encoding, Framing = CcfFraming.Fixed }
        );
        file.ReadBatches(batch =>
                Enumerable
                    .Range(0, batch.Count)
                    .Select(row =>
                        string.Join(
                            "|",
                            Enumerable.Range(0, 3).Select(i => Bytes.Text(batch.GetText(i)[row].ToArray()))
                        )
                    )
                    .ToArray()
            )
            .SelectMany(texts => texts)
            .Should()
            .Equal(rows.Select(row => string.Join("|", row)));
    }

    [Theory]
    [InlineData("signed", 0, 1)]
    [InlineData("signed", 0, 17)]
    [InlineData("signed", 1, 8)]
    [InlineData("signed", 1, 9)]
    [InlineData("packed", 1, 1)]
    [InlineData("packed", 1, 8)]
    [InlineData("unsigned packed", 1, 5)]
    [InlineData("text", 1, 20)]
    public void Columns_agree_with_records_on_every_last_byte(string kind, int encodingIndex, int length)
    {
        CcfEncoding encoding = CcfEncoding.All[encodingIndex];
        RecordLayout layout = RecordLayout.FromJson(
            $$"""{ "Version": 1, "Name": "K", "RecordLength": 40, "Fields": [{ "Name": "A", "Position": 2, "Length": {{length}}, "Kind": "{{kind}}" }] }"""
        );
        (byte digits, byte usualLast) = kind.EndsWith("packed", StringComparison.Ordinal)
            ? ((byte)0x98, (byte)0x7F)
            : (encoding.GetBytes("9")[0], encoding.GetBytes("7")[0]);

        // One odd record a file, so that no other sends its batch to the record-by-record decoder.
        for (int last = 0; last < 256; last++)
        {
            byte[] bytes =
            [
                .. Enumerable
                    .Range(0, 40 * 21)
                    .Select(i =>
                        i == (40 * 17) + length ? (byte)last
                        : i % 40 == length ? usualLast
                        : digits
                    ),
            ];
            Differential.CheckColumns(
                bytes,
                layout,
                new()
                {
                    Encoding = encoding,
                    Framing = CcfFraming.Fixed,
                    Envelope = CcfEnvelope.None,
                    MaxRejectedRecords = 1,
                }
            );
        }
    }
}

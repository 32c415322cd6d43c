namespace Dtc.CcfRecords.Tests;

public class FormTests
{
    private const long Any = long.MaxValue;

    private static readonly CcfEnvelope[] Counted =
    [
        CcfEnvelope.Ccf,
        CcfEnvelope.Cf2Ndm,
        CcfEnvelope.Cf2Ftp,
        CcfEnvelope.CcfII,
    ];

    internal static readonly Gen<SimpleFile> Files =
        from function in Gen.OneOfConst(SimpleFile.Functions)
        from envelope in Gen.OneOfConst([CcfEnvelope.Ccf, CcfEnvelope.None, .. Counted])
        from count in Gen.Frequency(
            (10, Gen.Int[0, 4]),
            (10, Gen.OneOfConst(10, 13, 21, 26, 32, 37, 64, 133, 160, 194)),
            (4, Gen.Int[0, 300]),
            (1, Gen.OneOfConst(2570, 3338, 8224))
        )
        from framing in Gen.OneOfConst(
            CcfFraming.Fixed,
            CcfFraming.Lines,
            CcfFraming.Lines,
            CcfFraming.Rdw,
            CcfFraming.Blocked
        )
        from charset in Gen.OneOf(Gen.OneOfConst(Charset.Latin1, Charset.Ebcdic), Gen.Enum<Charset>())
        from lineEnd in charset == Charset.Ebcdic
            ? Gen.OneOfConst("15", "25", "0D 25", "0D 15", "0A", "0D 0A")
            : Gen.OneOfConst("0A", "0D 0A", "0D", "85")
        from rest in Gen.Select(
            Gen.Bool,
            Gen.OneOfConst<int?>(null, 0, 80),
            Gen.OneOfConst(0, 0, 0, 201, 256, 980),
            Gen.Int[0, 11]
        )
        where
            (
                charset <= Charset.Ebcdic
                || framing == CcfFraming.Lines
                || (framing == CcfFraming.Fixed && charset != Charset.Utf8)
            )
            && !(charset == Charset.Utf8 && function is "APIBAL" or "DTFPART" && lineEnd == "85")
            && (count > 0 || envelope != CcfEnvelope.None)
        select new SimpleFile(function, envelope, count)
        {
            Framing = framing,
            Charset = charset,
            LineEnd = lineEnd,
            IsTrimmed = rest.Item1,
            ControlLength = rest.Item2,
            Padded =
                (envelope == CcfEnvelope.None && framing == CcfFraming.Fixed)
                || rest.Item3 < SimpleFile.Record(function).Length
                    ? 0
                    : rest.Item3,
            First = rest.Item4,
        };

    public static TheoryData<CcfEnvelope, CcfFraming> CountedForms
    {
        get
        {
            TheoryData<CcfEnvelope, CcfFraming> forms = [];
            Array.ForEach(Counted, envelope =>
                Array.ForEach(SimpleFile.FoundFramings, framing => forms.Add(envelope, framing))
            );
            return forms;
        }
    }

    [Fact]
    public void Every_form_gives_the_records_that_an_independent_encoder_wrote() => Files.ForAll(2500, file =>
        {
            Outcome outcome = file.Read();
            outcome.ShouldBe(file.Expected, file.ToString().Replace('{', ' ').Replace('}', ' '));
            Assert.Equal(
                (file.Envelope, file.Framing, file.Charset == Charset.Ebcdic),
                (outcome.File!.Envelope, outcome.File.Framing, outcome.File.Encoding.IsEbcdic)
            );
            Assert.Empty(outcome.Diagnostics);
        });

    [Fact]
    public void Lines_that_went_through_text_mode_twice_give_the_same_records()
    {
        SimpleFile file = new(Count: 2000) { LineEnd = "0D 0D 0A" };
        file.Read().ShouldBe(file.Expected);
    }

    [Fact]
    public void Files_of_one_form_joined_end_to_end_are_read_as_one() =>
        Files
            .Where(file => file.Envelope != CcfEnvelope.None && file.Count < 300)
            .ForAll(600, file =>
            {
                SimpleFile second = file with { Count = 2, First = file.First + 1 };
                Outcome outcome = Outcome.Of([.. file.ToBytes(), .. second.ToBytes()]);
                outcome.ShouldBe(file.Expected.Concat(second.Expected));
                Assert.Equal([file.Count, 2], outcome.File!.Headers.Select(header => header.RecordCount));
            });

    [Fact]
    public void A_long_file_with_damage_gives_the_same_outcome_however_its_bytes_arrive() =>
        Gen.Select(Files, Gen.Int)
            .ForAll(24, pair =>
            {
                SimpleFile file = pair.Item1 with { Count = 700_000 / Math.Max(pair.Item1.Length, pair.Item1.Padded) };
                Random random = new(pair.Item2);
                byte[] bytes = file.ToBytes();
                for (int i = 0; i < 30; i++)
                {
                    bytes[random.Next(bytes.Length / 2, bytes.Length)] = Bytes.Hex("0A 0D 15 20 40 58 C3 E9")[
                        random.Next(8)
                    ];
                }

                Outcome whole = Outcome.Of(bytes, file.LayoutIfNeeded, new() { MaxRejectedRecords = Any });
                Assert.Equal(file.Expected.Take(file.Count / 3), whole.Records.Take(file.Count / 3));

                // With a few bytes at a time, no run of like records is ever at hand, so each takes the slow path.
                Outcome
                    .Of(
                        new TestStream(bytes, () => random.Next(1, 40)),
                        file.LayoutIfNeeded,
                        new() { MaxRejectedRecords = Any }
                    )
                    .ShouldEqual(whole);
            });

    [Theory]
    [MemberData(nameof(CountedForms))]
    public void A_file_cut_at_any_byte_gives_an_error_or_all_of_its_records(CcfEnvelope envelope, CcfFraming framing)
    {
        foreach (
            SimpleFile file in Variants(envelope, framing)
                .SelectMany(file => new[] { file, file with { IsTrimmed = true, LineEnd = "0D 0A" } })
                .Take(framing == CcfFraming.Fixed ? 6 : 12)
        )
        {
            byte[] bytes = file.ToBytes();
            for (int length = 0; length < bytes.Length; length++)
            {
                Outcome outcome = Outcome.Of(bytes.AsSpan(0, length).ToArray());
                bool isWarned =
                    outcome.Diagnostics.Any(diagnostic => diagnostic.Code == CcfCode.UnterminatedRecord)
                    && outcome.Records.Count == file.Count;
                Assert.True(
                    outcome.Failure is not null || isWarned || outcome.Records.SequenceEqual(file.Expected),
                    $"{file} cut at {length}"
                );
            }
        }
    }

    [Theory]
    [InlineData(CcfEnvelope.None)]
    [InlineData(CcfEnvelope.Ccf)]
    [InlineData(CcfEnvelope.Cf2Ndm)]
    [InlineData(CcfEnvelope.Cf2Ftp)]
    [InlineData(CcfEnvelope.CcfII)]
    public void One_byte_dropped_or_inserted_anywhere_in_a_fixed_file_is_an_error(CcfEnvelope envelope)
    {
        foreach (SimpleFile file in Variants(envelope, CcfFraming.Fixed))
        {
            byte[] bytes = file.ToBytes();
            for (int i = 0; i <= bytes.Length; i++)
            {
                IEnumerable<byte[]> inserted = (file.Charset == Charset.Ebcdic ? Bytes.Ebcdic : Bytes.Latin1)
                    .GetBytes(" 0")
                    .Select(b => bytes.Take(i).Append(b).Concat(bytes.Skip(i)).ToArray());
                foreach (
                    byte[] damaged in i < bytes.Length
                        ? inserted.Append([.. bytes.Take(i), .. bytes.Skip(i + 1)])
                        : inserted
                )
                {
                    // Blanks after a trailer fill the last block.
                    Outcome outcome = Outcome.Of(damaged, file.LayoutIfNeeded, new() { MaxRejectedRecords = Any });
                    bool isInTrailer = i >= bytes.Length - file.Texts()[^1].Length && envelope > CcfEnvelope.Ccf;
                    Assert.True(
                        outcome.Failure is not null || (isInTrailer && outcome.Records.SequenceEqual(file.Expected)),
                        $"{file} changed at {i}"
                    );
                }
            }
        }
    }

    [Theory]
    [InlineData(CcfFraming.Rdw, 4)]
    [InlineData(CcfFraming.Blocked, 8)]
    public void Damage_to_the_first_descriptor_words_of_a_file_with_no_header_stops_reading(
        CcfFraming framing,
        int wordBytes
    )
    {
        foreach (
            SimpleFile file in SimpleFile.Functions.SelectMany(
                _ => new[] { Charset.Latin1, Charset.Ebcdic },
                (function, charset) =>
                    new SimpleFile(function, CcfEnvelope.None, 200) { Framing = framing, Charset = charset }
            )
        )
        {
            byte[] bytes = file.ToBytes();
            for (int i = 0; i < wordBytes; i++)
            {
                byte[] changed = [.. bytes];
                changed[i] ^= 0x21;
                foreach (byte[] damaged in new[] { changed, [.. bytes.Take(i), .. bytes.Skip(i + 1)] })
                {
                    Outcome outcome = Outcome.Of(damaged, file.LayoutIfNeeded, new() { MaxRejectedRecords = Any });
                    Assert.True(
                        outcome.Failure?.Code == CcfCode.InvalidFraming,
                        $"{file} changed at {i}: {outcome.Failure}"
                    );

                    // A word that shortens the first record within its last text is found out only at the next word.
                    Assert.Equal(file.Expected.Take(outcome.Records.Count).Skip(1), outcome.Records.Skip(1));
                    Assert.True(
                        file.Function is "PARTPO" or "DTFPART" or "SLRADJ"
                            || outcome.Records.Take(1).All(file.Expected.Contains)
                    );
                }
            }
        }
    }

    [Theory]
    [InlineData(CcfEnvelope.Cf2Ftp, 32_761)]
    [InlineData(CcfEnvelope.None, 40_000)]
    public void Lines_that_are_all_too_long_are_not_taken_for_a_fixed_file(CcfEnvelope envelope, int length) =>
        new SimpleFile(Envelope: envelope) { Padded = length }
            .Read()
            .ShouldFail(CcfCode.RecordTooLong);

    [Fact]
    public void A_foreign_character_does_not_hide_an_earlier_bad_field()
    {
        SimpleFile file = new("BDSDEP") { Charset = Charset.Utf8 };
        file.Read(texts => texts[1] = texts[1].Overwrite(35, "20260230").Overwrite(125, "\u20AC"))
            .ShouldFail(CcfCode.InvalidDate, "CreateDate");
        file.Read(texts => texts[1] = texts[1].Overwrite(37, "\u20AC"))
            .ShouldFail(CcfCode.InvalidCharacter, "CreateDate");
    }

    [Fact]
    public void The_padding_and_count_of_a_CCF_header_are_not_taken_for_something_else()
    {
        new SimpleFile("DTFLGD", CcfEnvelope.Ccf, 0) { Framing = CcfFraming.Fixed, Padded = 980 }
            .Read()
            .ShouldBe([]);

        // In UTF-8 a count of 133 is C2 85, as is a count of 194 before the line end NEL in Latin-1.
        foreach (
            SimpleFile file in new SimpleFile[]
            {
                new("SLRBLC", CcfEnvelope.Ccf, 133) { Charset = Charset.Utf8 },
                new("DTFRDI", CcfEnvelope.Ccf, 194) { LineEnd = "85" },
            }
        )
        {
            file.Read().ShouldBe(file.Expected);
        }
    }

    [Fact]
    public void A_reading_that_fits_by_chance_does_not_hide_the_fault()
    {
        byte[] one = new SimpleFile(Envelope: CcfEnvelope.Ccf, Count: 1) { Framing = CcfFraming.Fixed }.ToBytes();
        Assert.All(Enumerable.Range(176, 174), length =>
            Assert.NotNull(Outcome.Of([.. one.Take(length)], null, new() { MaxRejectedRecords = Any }).Failure)
        );
        Outcome
            .Of(string.Concat(Enumerable.Repeat(SimpleFile.Record("DEPOTF") + "XX\n", 12)), Layouts.Depotf)
            .ShouldFail(CcfCode.WrongRecordLength, "record 1 ");
    }

    [Theory]
    [InlineData(CcfFraming.Fixed)]
    [InlineData(CcfFraming.Lines)]
    public void Files_with_no_header_may_be_joined_with_their_byte_order_marks(CcfFraming framing)
    {
        SimpleFile file = new(Envelope: CcfEnvelope.None) { Charset = Charset.Utf8Marked, Framing = framing };
        Outcome
            .Of([.. file.ToBytes(), .. file.ToBytes()], Layouts.Depotf)
            .ShouldBe(file.Expected.Concat(file.Expected));
    }

    [Theory]
    [InlineData(CcfFraming.Fixed)]
    [InlineData(CcfFraming.Lines)]
    [InlineData(CcfFraming.Rdw)]
    public void Control_and_blank_records_are_seen_inside_a_long_run_of_like_ones(CcfFraming framing)
    {
        foreach (CcfEnvelope envelope in new[] { CcfEnvelope.Ccf, CcfEnvelope.Cf2Ftp })
        {
            SimpleFile file = new(Envelope: envelope, Count: 700)
            {
                Framing = framing,
                Charset = Charset.Ebcdic,
                LineEnd = "25",
            };
            SimpleFile[] parts = [file, file with { First = 1 }, file with { First = 2 }];
            void AddBlank(List<string> texts) =>
                texts.InsertRange(300, framing == CcfFraming.Fixed ? [] : [new string(' ', 175)]);
            Outcome
                .Of([.. parts.SelectMany(part => part.ToBytes(AddBlank))])
                .ShouldBe(parts.SelectMany(part => part.Expected));
        }
    }

    [Fact]
    public void A_last_line_end_does_not_make_up_for_a_lost_byte()
    {
        byte[] bytes = new SimpleFile("BDSDEP", CcfEnvelope.Ccf) { Framing = CcfFraming.Fixed }.ToBytes(texts =>
            texts[3] = texts[3].Remove(126, 1) + "\n"
        );
        Outcome.Of(bytes).ShouldFail(CcfCode.TruncatedRecord, "one byte shorter");
    }

    [Fact]
    public void Two_trimmed_lines_that_add_up_to_one_record_stay_two()
    {
        string first = SimpleFile.Record("DEPOTF").TrimEnd();
        Outcome.Of($"{first}\n{first.Remove(175 - 145)}", Layouts.Depotf).Failure.Should().NotBeNull();
    }

    [Theory]
    [InlineData("\r\r\n", "")]
    [InlineData("\r\n", "\r")]
    [InlineData("\n", "\u001A")]
    [InlineData("\n", "\n  ")]
    public void Odd_line_ends_do_not_reach_the_text(string lineEnd, string last)
    {
        SimpleFile file = new("BDSDEP");
        Outcome.Of(string.Join(lineEnd, file.Texts().Select(text => text.TrimEnd())) + last).ShouldBe(file.Expected);
    }

    [Fact]
    public void Any_number_of_empty_lines_may_come_first()
    {
        SimpleFile file = new();
        file.Read(texts => texts.InsertRange(0, Enumerable.Repeat(" ", 150_000))).ShouldBe(file.Expected);
        Outcome.Of(new string('\n', 300_000)).ShouldFail(CcfCode.EmptyFile);
        Outcome
            .Of(
                new string('\n', 300_000),
                Layouts.Depotf,
                new() { Framing = CcfFraming.Lines, Envelope = CcfEnvelope.None }
            )
            .ShouldBe([]);
        Outcome
            .Of(new string('\n', 300_000), Layouts.Depotf, new() { Framing = CcfFraming.Fixed })
            .ShouldFail(CcfCode.InvalidCharacter);
        Outcome
            .Of([.. Enumerable.Repeat(SimpleFile.BehindWord([]), 40_000).SelectMany(word => word)])
            .ShouldFail(CcfCode.UnrecognizedFile);
        Outcome.Of(new string(' ', 14), TagLayout.Instance).ShouldBe(["Id=|Name=|Number=8224"]);
        foreach (CcfFraming framing in new[] { CcfFraming.Rdw, CcfFraming.Blocked })
        {
            (file with { Framing = framing }).Read(texts => texts.InsertRange(0, ["", "   "])).ShouldBe(file.Expected);
            Outcome
                .Of(
                    (file with { Framing = framing, Envelope = CcfEnvelope.None, Count = 0 }).ToBytes(texts =>
                        texts.Add("  ")
                    ),
                    Layouts.Depotf
                )
                .ShouldFail(CcfCode.EmptyFile);
        }
    }

    [Theory]
    [InlineData(nameof(Charset.Utf8), CcfFraming.Lines)]
    [InlineData(nameof(Charset.Utf8), CcfFraming.Rdw)]
    [InlineData(nameof(Charset.Utf8Marked), CcfFraming.Fixed)]
    [InlineData(nameof(Charset.Utf16), CcfFraming.Fixed)]
    [InlineData(nameof(Charset.Utf16BigEndian), CcfFraming.Lines)]
    public void Positions_count_in_characters_and_the_first_accent_may_come_late(string charset, CcfFraming framing)
    {
        SimpleFile file = new(Count: 2000) { Charset = CorpusCase.Parse<Charset>(charset), Framing = framing };
        Outcome outcome = file.Read(maxRejected: 1, edit: texts =>
            (texts[1900], texts[1901]) = (
                texts[1900].Overwrite(21, "\u00C5\u00E9"),
                texts[1901].Overwrite(22, "\u20AC")
            )
        );
        outcome
            .Records.Should()
            .HaveCount(1999)
            .And.ContainSingle(record => record.Contains("SecurityDescription=\u00C5\u00E9"));
        outcome
            .Diagnostics.Select(bad => (bad.Code, bad.Record, bad.Field))
            .Should()
            .Equal((CcfCode.InvalidCharacter, 1901, "SecurityDescription"));
    }

    [Fact]
    public void Unicode_that_is_cut_inside_a_character_or_a_record_is_an_error()
    {
        SimpleFile file = new(Envelope: CcfEnvelope.None) { Charset = Charset.Utf16 };
        Outcome.Of([.. file.ToBytes(), 0x30], Layouts.Depotf).ShouldFail(CcfCode.TruncatedRecord);
        (file with { Framing = CcfFraming.Fixed })
            .Read(texts => texts[2] = texts[2].Substring(1))
            .ShouldFail(CcfCode.TruncatedRecord);
    }

    [Fact]
    public void An_option_overrides_each_finding()
    {
        SimpleFile file = new(Envelope: CcfEnvelope.CcfII);
        Outcome
            .Of(file.ToBytes(), null, new() { Envelope = CcfEnvelope.Cf2Ndm })
            .File!.Envelope.Should()
            .Be(CcfEnvelope.Cf2Ndm);
        Outcome
            .Of(file.ToBytes(), null, new() { Envelope = CcfEnvelope.Ccf })
            .ShouldFail(CcfCode.InvalidHeader, "that of CcfII");
        Outcome
            .Of(file.ToBytes(), null, new() { Encoding = CcfEncoding.Ebcdic037 })
            .ShouldFail(CcfCode.UnrecognizedFile);
        Outcome.Of(file.ToBytes(), null, new() { Framing = CcfFraming.Fixed }).ShouldFail(CcfCode.InvalidCharacter);
        Outcome.Of(file.ToBytes(), null, new() { RecordLength = 100 }).ShouldFail(CcfCode.WrongRecordLength);
        Outcome
            .Of(file.ToBytes(), Layouts.Depotf, new() { Envelope = CcfEnvelope.None })
            .ShouldFail(CcfCode.InvalidHeader, "no envelope");
        Outcome
            .Of(SimpleFile.Record("DEPOTF"), Layouts.Depotf, new() { Framing = CcfFraming.Lines })
            .Records.Should()
            .HaveCount(1);
        Outcome
            .Of(SimpleFile.Record("DEPOTF"), Layouts.Depotf, new() { Framing = CcfFraming.Rdw })
            .ShouldFail(CcfCode.InvalidFraming);
        Outcome
            .Of(SimpleFile.Record("DEPOTF"), Layouts.Depotf, new() { RecordLength = 100 })
            .ShouldFail(CcfCode.WrongRecordLength);
    }

    [Fact]
    public void Filler_that_looks_like_a_descriptor_word_or_a_mark_is_filler()
    {
        SimpleFile file = new("DTFPXY", CcfEnvelope.None) { Framing = CcfFraming.Fixed };
        foreach (string filler in new[] { "\0P\0\0", "\0T\0\0", "\u00FF\u00FE\0\0", "\n\n\r\n", "\u001F\u008B\b\0" })
        {
            file.Read(texts => texts.ToList().ForEach(text => texts[texts.IndexOf(text)] = text.Overwrite(1, filler)))
                .ShouldBe(file.Expected);
        }
    }

    private static IEnumerable<SimpleFile> Variants(CcfEnvelope envelope, CcfFraming framing) =>
        new[] { "BDSDEP", "DTFRDI", "DTFPXY" }.SelectMany(function =>
            new[]
            {
                new SimpleFile(function, envelope, 2) { Framing = framing, First = 2 },
                new SimpleFile(function, envelope, 3)
                {
                    Framing = framing,
                    Charset = Charset.Ebcdic,
                    LineEnd = "15",
                    ControlLength = 0,
                },
            }
        );
}

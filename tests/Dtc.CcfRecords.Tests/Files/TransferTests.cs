using System.Text.Json;
using Microsoft.Extensions.Configuration;

namespace Dtc.CcfRecords.Tests;

/// <summary>What transfers, editors and retries do to a file gives the right records, or an error that names it.</summary>
public class TransferTests
{
    private static readonly CcfReadOptions AnyRejects = new() { MaxRejectedRecords = long.MaxValue };

    public static TheoryData<CcfEnvelope, CcfFraming> CountedForms => FormTests.CountedForms;

    public static TheoryData<string> Functions => [.. SimpleFile.Functions];

    [Theory]
    [MemberData(nameof(CountedForms))]
    public void A_part_that_comes_again_is_refused(CcfEnvelope envelope, CcfFraming framing)
    {
        SimpleFile file = new(Envelope: envelope) { Framing = framing },
            other = file with { First = 5 },
            empty = file with { Count = 0 };

        Outcome
            .Of([.. file.ToBytes(), .. other.ToBytes(), .. file.ToBytes()], null, AnyRejects)
            .ShouldFail(CcfCode.DuplicatePart, "retried");
        Outcome
            .Of([.. file.ToBytes(), .. empty.ToBytes(), .. empty.ToBytes(), .. other.ToBytes()])
            .ShouldBe(file.Expected.Concat(other.Expected));
    }

    [Fact]
    public void The_number_of_parts_is_limited()
    {
        byte[] part = new SimpleFile("DTFRDI", CcfEnvelope.Ccf, 0).ToBytes();
        Outcome outcome = Outcome.Of([.. Enumerable.Repeat(part, 50_001).SelectMany(bytes => bytes)]);

        outcome.ShouldFail(CcfCode.TooManyParts, "50,000");
        outcome.File!.Headers.Count.Should().Be(50_000);
    }

    [Theory]
    [MemberData(nameof(Functions))]
    public void A_digit_typed_into_an_untrimmed_line_is_noticed_at_every_position(string function)
    {
        foreach (
            SimpleFile file in new SimpleFile[]
            {
                new(function, Count: 2),
                new(function, CcfEnvelope.None, 40) { Padded = 900 },
            }
        )
        {
            for (int i = 0; i <= file.Length; i++)
            {
                file.Read(texts => texts[1] = texts[1].PadRight(file.Padded).Insert(i, "7"))
                    .Failure.Should()
                    .NotBeNull($"a digit was typed at {i}");
            }
        }
    }

    [Fact]
    public void A_line_that_lost_a_byte_is_told_from_one_that_was_trimmed()
    {
        SimpleFile file = new("FFSBST", Count: 500);

        file.Read(texts => texts[400] = texts[400].Remove(150, 1))
            .ShouldFail(CcfCode.WrongRecordLength, "1 byte shorter");
        file.Read(texts => texts[400] = texts[400].TrimEnd()).ShouldBe(file.Expected);
    }

    [Theory]
    [InlineData(1, "Participant")]
    [InlineData(11, "Cusip")]
    public void A_control_character_in_an_identifier_is_neither_read_nor_written(int position, string field)
    {
        foreach (string character in new[] { "\0", "\t", "\u007F", "\u0090" })
        {
            string record = SimpleFile.Record("DEPOTF").Overwrite(position + 6, character);
            foreach (CcfEncoding encoding in CcfEncoding.All)
            {
                Layouts.Depotf.TryRead(encoding.GetBytes(record), encoding, out _, out RecordError error);
                error.Should().Be(new RecordError(CcfCode.InvalidCharacter, field, position));
            }
        }

        Assert
            .Throws<ArgumentException>(() => Layouts.Depotf.WriteString(new() { Cusip = "12\u000145" }))
            .Message.Should()
            .Contain("control");
    }

    [Theory]
    [MemberData(nameof(Functions))]
    public void Lines_may_end_in_LF_CR(string function)
    {
        foreach (CcfEnvelope envelope in new[] { CcfEnvelope.None, CcfEnvelope.Ccf, CcfEnvelope.Cf2Ftp })
        {
            SimpleFile file = new(function, envelope, 12) { LineEnd = "0A 0D", IsTrimmed = true };
            file.Read().ShouldBe(file.Expected);
            (file with { IsTrimmed = false }).Read().ShouldBe(file.Expected);
        }
    }

    [Theory]
    [InlineData(37, 37, true)]
    [InlineData(37, 21, true)]
    [InlineData(37, 30, false)]
    public void A_count_that_translation_tables_disagree_on_is_unverified(int stated, int sent, bool isRead)
    {
        // z/OS turns 0x25 (37) into NEL, where code page 037 turns 0x15 (21) into it.
        SimpleFile file = new("DTFRDI", CcfEnvelope.Ccf, stated) { Framing = CcfFraming.Fixed };
        Outcome outcome = file.Read(texts =>
        {
            texts[0] = texts[0].Overwrite(37, "\0\u0006\0\0\0\u0001\0\0\0\u0085");
            texts.RemoveRange(1, stated - sent);
        });

        outcome
            .Diagnostics.Select(found => found.Code)
            .Should()
            .StartWith([CcfCode.TranslatedHeader, CcfCode.UnverifiedCount]);
        outcome.Failure?.Code.Should().Be(CcfCode.CountMismatch);
        (outcome.Failure is null).Should().Be(isRead);
    }

    [Theory]
    [InlineData("02/09/15", false)]
    [InlineData("02/10/15", true)]
    public void DTFPXY_from_before_its_dates_changed_is_refused(string date, bool isRead)
    {
        Outcome outcome = new SimpleFile("DTFPXY", CcfEnvelope.Ccf).Read(texts =>
            texts[0] = texts[0].Overwrite(13, date)
        );

        (outcome.Failure?.Message.Contains("2015-02-10")).Should().Be(isRead ? null : true);
    }

    [Fact]
    public void No_binary_number_is_made_of_padding()
    {
        byte[] File(string last) =>
            [.. new[] { "AAAA\0\u0001X", last }.SelectMany(record => SimpleFile.BehindWord(Bytes.Of(record)))];

        Outcome.Of(File("BBBB\0"), TagLayout.Instance).ShouldFail(CcfCode.WrongRecordLength, "Number");
        Outcome.Of(File("BBBB"), TagLayout.Instance).ShouldFail(CcfCode.WrongRecordLength, "Number");
        Outcome.Of(File("BBBB\0"), new OptionalLayout()).ShouldFail(CcfCode.WrongRecordLength, "Number");
        Outcome
            .Of(File("BBBB"), new OptionalLayout())
            .ShouldBe(["Id=AAAA|Name=X|Number=1", "Id=BBBB|Name=|Number=null"]);
    }

    [Fact]
    public void A_nullable_binary_number_is_null_only_when_blank()
    {
        OptionalLayout layout = new();

        new[] { "AAAA  ", "AAAA\0\0", "AAAA\u00FF\u00FF" }
            .Select(text => layout.Read(text).Number)
            .Should()
            .Equal(null, 0, -1);
        layout.WriteString(new() { Id = "A" }).Should().Be("A".PadRight(14));
        Assert
            .Throws<ArgumentException>(() => layout.WriteString(new() { Number = 0x2020 }))
            .Message.Should()
            .Contain("null");
    }

    [Fact]
    public void Descriptor_words_are_read_in_all_eight_ways() =>
        Gen.Select(
                Gen.Int[0, 15],
                Gen.OneOfConst(SimpleFile.Functions),
                Gen.Enum<CcfEnvelope>(),
                Gen.Select(Gen.Bool, Gen.Bool, Gen.OneOfConst(1, 2, 60))
            )
            .ForAll(600, input =>
            {
                (int way, (bool isEbcdic, bool isTrimmed, int count)) = (input.Item1, input.Item4);
                SimpleFile file = new(input.Item2, input.Item3, count)
                {
                    Charset = isEbcdic ? Charset.Ebcdic : Charset.Latin1,
                };
                byte[] BehindWord(IEnumerable<byte> bytes)
                {
                    int length = bytes.Count() + ((way & 1) == 0 ? 4 : 0);
                    byte[] two =
                        (way & 2) == 0 ? [(byte)(length >> 8), (byte)length] : [(byte)length, (byte)(length >> 8)];
                    return (way & 4) == 0 ? [.. two, 0, 0, .. bytes] : [0, 0, .. two, .. bytes];
                }

                byte[][] records =
                [
                    .. file.Texts()
                        .Select(text =>
                            BehindWord(
                                (isEbcdic ? Bytes.Ebcdic : Bytes.Latin1).GetBytes(isTrimmed ? text.TrimEnd(' ') : text)
                            )
                        ),
                ];
                IEnumerable<byte[]> blocks = records
                    .Select((record, i) => (record, i))
                    .GroupBy(r => r.i / 7)
                    .Select(block => BehindWord(block.SelectMany(r => r.record)));

                Outcome
                    .Of([.. ((way & 8) == 0 ? records : blocks).SelectMany(bytes => bytes)], file.LayoutIfNeeded)
                    .ShouldBe(file.Expected);
            });

    [Theory]
    [InlineData(3)]
    [InlineData(200)]
    [InlineData(1000)]
    public void A_block_word_may_be_large(int count)
    {
        SimpleFile file = new(Count: count) { Charset = Charset.Ebcdic, Framing = CcfFraming.Rdw };
        byte[] block = file.ToBytes();
        int length = block.Length + 4;

        Outcome.Of([0x80, (byte)(length >> 16), (byte)(length >> 8), (byte)length, .. block]).ShouldBe(file.Expected);
    }

    [Theory]
    [InlineData(CcfEnvelope.None, 0)]
    [InlineData(CcfEnvelope.None, 1)]
    [InlineData(CcfEnvelope.Cf2Ftp, 0)]
    [InlineData(CcfEnvelope.Cf2Ftp, 2)]
    public void Spanned_records_are_named(CcfEnvelope envelope, int record)
    {
        SimpleFile file = new(Envelope: envelope) { Charset = Charset.Ebcdic, Framing = CcfFraming.Rdw };
        byte[] bytes = file.ToBytes();
        int start = record * 179;

        Outcome
            .Of(
                [
                    .. bytes.Take(start),
                    0,
                    104,
                    1,
                    0,
                    .. bytes.Skip(start + 4).Take(100),
                    0,
                    79,
                    2,
                    0,
                    .. bytes.Skip(start + 104),
                ],
                file.LayoutIfNeeded
            )
            .ShouldFail(CcfCode.InvalidFraming, "spanned");
    }

    [Fact]
    public void Text_mode_is_blamed_only_where_the_bytes_show_it()
    {
        byte[] bytes = new SimpleFile { Framing = CcfFraming.Rdw }.ToBytes();
        bytes[(2 * 179) + 3] = 9;

        Outcome.Of(bytes).Failure!.Message.Should().Contain("RDW").And.NotContain("text mode");
    }

    [Theory]
    [MemberData(nameof(CountedForms))]
    public void What_stands_before_the_header_or_fills_the_last_block_is_told_from_data(
        CcfEnvelope envelope,
        CcfFraming framing
    )
    {
        SimpleFile file = new(Envelope: envelope) { Framing = framing };
        int words = framing switch
        {
            CcfFraming.Rdw => 4,
            CcfFraming.Blocked => 8,
            _ => 0,
        };
        foreach (RecordLayout? layout in new RecordLayout?[] { null, Layouts.Depotf })
        {
            Outcome
                .Of([.. Bytes.Of("get DEPOTF\n"), .. file.ToBytes()], layout, AnyRejects)
                .ShouldFail(CcfCode.InvalidHeader, $"{11 + words} bytes before the header");
        }

        foreach (byte fill in envelope == CcfEnvelope.Ccf ? [] : new byte[] { 0, 0x20 })
        {
            Outcome.Of([.. file.ToBytes(), .. Enumerable.Repeat(fill, 700_001)]).ShouldBe(file.Expected);
            Outcome.Of([.. file.ToBytes(), .. Enumerable.Repeat(fill, 999), 0x31]).ShouldFail(CcfCode.DataAfterTrailer);
        }
    }

    [Fact]
    public void Signs_may_be_p_to_y_in_ASCII()
    {
        ZonedDecimal.TryDecode(Bytes.Of("12y"), CcfEncoding.Ascii, 1, out decimal value).Should().BeTrue();
        value.Should().Be(-12.9m);
        ZonedDecimal.TryDecode(Bytes.Of("12z"), CcfEncoding.Ascii, 1, out _).Should().BeFalse();
    }

    [Theory]
    [InlineData("HDRG123DEPOTFDEPOTF")]
    [InlineData("TLRG123DEPOTFDEPOTF03/02/2603/03/2601:15:420175000000030001")]
    public void With_no_envelope_only_a_whole_header_is_a_control_record(string text)
    {
        Entry[] entries = [new() { Memo = text }];
        MemoLayout layout = new();
        byte[] bytes = CcfFile.ToBytes(layout, entries, null, new() { Envelope = CcfEnvelope.None });
        CcfReadOptions none = new() { Envelope = CcfEnvelope.None };

        Bytes.Text(bytes).Should().Be(text.PadRight(80) + "\n");
        CcfFile.ReadAll(new MemoryStream(bytes), layout, none).Should().Equal(entries);
        Outcome.Of(CcfFile.ToBytes(layout, []), layout, none).Records.Should().HaveCount(2);
        Outcome
            .Of(CcfFile.ToBytes(Layouts.Depotf, []), Layouts.Depotf, none)
            .ShouldFail(CcfCode.InvalidHeader, "no envelope");
    }

    [Fact]
    public void Messages_count_characters_and_quote_what_they_found()
    {
        SimpleFile file = new(Count: 8) { Charset = Charset.Utf8 };

        file.Read(texts => texts[2] = texts[2].Overwrite(21, "\u00C5\u00E9").Overwrite(81, "X"))
            .Failure!.Message.Should()
            .NotContain("longer");
        file.Read(texts => texts[2] += "\0\0").ShouldFail(CcfCode.WrongRecordLength, "\"\\x00\\x00\" follows");
    }

    [Fact]
    public void Warnings_are_kept_however_many_rejects_come_first()
    {
        SimpleFile file = new("BDSDEP", CcfEnvelope.None, 1200) { IsTrimmed = true };
        byte[] bytes = file.ToBytes(texts =>
            Enumerable.Range(40, 1100).ToList().ForEach(i => texts[i] = texts[i].Overwrite(2, "X"))
        );

        Outcome
            .Of(bytes.AsSpan(0, bytes.Length - 1).ToArray(), Layouts.Bdsdep, AnyRejects)
            .Diagnostics[^1]
            .Code.Should()
            .Be(CcfCode.UnterminatedRecord);
    }

    [Fact]
    public void Reading_from_inside_the_callback_throws()
    {
        CcfFileReader? file = null;
        CcfReadOptions options = new() { MaxRejectedRecords = 9, OnRejected = (_, _) => file!.Read() };
        using (file = CcfFile.Open(new MemoryStream(Bytes.Corpus("bad-records/first-record")), options))
        {
            Assert.Throws<InvalidOperationException>(() => file.Read()).Message.Should().Contain("OnRejected");
        }
    }

    [Fact]
    public void Configuration_can_name_the_encoding()
    {
        static CcfReadOptions? Bind(string name) =>
            new ConfigurationBuilder()
                .AddInMemoryCollection([new("Encoding", name), new("LeaveOpen", "true")])
                .Build()
                .Get<CcfReadOptions>();

        Bind("Ebcdic500")!.Encoding.Should().BeSameAs(CcfEncoding.Ebcdic500);
        Assert.Throws<InvalidOperationException>(() => Bind("Ebcdic5000"));
    }

    [Fact]
    public void A_serializer_that_goes_by_properties_finds_the_text()
    {
        DepotfRecord record = new()
        {
            Participant = "352",
            Cusip = "037833100",
            DepositId = "A1",
        };

        new object[] { record.Participant, record.Cusip, record.DepositId }
            .Select(value => value.GetType().GetProperty("Value")!.GetValue(value))
            .Should()
            .Equal("00000352", "037833100", "A1");
        JsonSerializer.Serialize(record.Cusip).Should().Be("\"037833100\"");
    }

#if NET
    [Fact]
    public void The_writer_keeps_the_mode_of_a_file_and_the_link_to_it()
    {
        if (OperatingSystem.IsWindows())
        {
            return;
        }

        string folder = Directory.CreateTempSubdirectory().FullName,
            path = Path.Combine(folder, "private.dat"),
            link = Path.Combine(folder, "link");
        File.WriteAllText(path, "old");
        File.SetUnixFileMode(path, UnixFileMode.UserRead | UnixFileMode.UserWrite);
        File.CreateSymbolicLink(link, path);
        using (CcfFileWriter writer = CcfFile.Create(link, Layouts.Dtfrdi))
        {
            writer.Complete();
        }

        (File.ReadAllText(path)[..3], File.GetUnixFileMode(path), new FileInfo(link).LinkTarget)
            .Should()
            .Be(("HDR", UnixFileMode.UserRead | UnixFileMode.UserWrite, path));
        Directory.Delete(folder, recursive: true);
    }
#endif

    private record struct OptionalTag(FixedText Id, int? Number, FixedText Name);

    private sealed class OptionalLayout() : RecordLayout<OptionalTag>("TAG", 14)
    {
        protected override void Map<TMode>(ref FieldMap<TMode> f, ref OptionalTag r)
        {
            r.Id = f.Text(1, 4, r.Id);
            r.Number = f.Binary(5, 2, r.Number);
            r.Name = f.Text(7, 8, r.Name);
        }
    }

    private sealed class MemoLayout() : RecordLayout<Entry>("DEPOTF", 80)
    {
        protected override void Map<TMode>(ref FieldMap<TMode> f, ref Entry r) => r.Memo = f.Text(1, 80, r.Memo);
    }
}

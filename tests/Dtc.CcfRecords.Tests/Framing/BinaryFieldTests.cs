namespace Dtc.CcfRecords.Tests;

/// <summary>Packed and binary fields among line ends, and after a transfer in text mode.</summary>
public class BinaryFieldTests
{
    private static readonly TagLayout Tags = TagLayout.Instance;

    [Theory]
    [InlineData("AAAA\0\nNAME    \nBBBB\n\nOTHER   \n", "AAAA 10 NAME|BBBB 2570 OTHER")]
    [InlineData("AAAA\r\nNAME    \r\n\r\nBBBB\0\rOTHER   \r\n", "AAAA 3338 NAME|BBBB 13 OTHER")]
    [InlineData("AAAA\0\n\nBBBB\0\r\nCCCC\0\u0001X\n", "AAAA 10 |BBBB 13 |CCCC 1 X")]
    [InlineData("AAAA\0\u0001EIGHT888\nBBBB\0\nEIGHT888\n", "AAAA 1 EIGHT888|BBBB 10 EIGHT888")]
    [InlineData("AAAA\0\nEIGHT888\nBBBB\0\u0001EIGHT888\n\u001A", "AAAA 10 EIGHT888|BBBB 1 EIGHT888")]
    [InlineData("AAAA\0\nBBBB\0\u0001LONGNAME\n", "AAAA 32 |BBBB 1 LONGNAME")]
    [InlineData(
        "AAAA\0\u0001X\r\nBBBB\0\r\nCCCC\0\u0001LONGNAME\r\nDDDD\0\r\n",
        "AAAA 1 X|BBBB 32 |CCCC 1 LONGNAME|DDDD 32 "
    )]
    [InlineData("AAAA\0\u0001X\n    \nCCCC\0\u0001LONGNAME\n", "AAAA 1 X|CCCC 1 LONGNAME")]
    [InlineData("AAAA\0\u0001X\n    \r\nCCCC\0\u0001LONGNAME\n", "AAAA 1 X|CCCC 1 LONGNAME")]
    [InlineData("AAAA\0\n\r\n\r\nCCCC\0\u0001LONGNAME\r\n", "AAAA 10 |CCCC 1 LONGNAME")]
    public void A_line_end_byte_in_a_binary_field_is_data_unless_the_line_was_trimmed_there(
        string file,
        string expected
    ) =>
        string.Join(
                "|",
                CcfFile
                    .ReadAll(new MemoryStream(Bytes.Of(file)), Tags)
                    .Select(tag => $"{tag.Id} {tag.Number} {tag.Name}")
            )
            .Should()
            .Be(expected);

    [Fact]
    public void Two_trimmed_lines_that_add_up_to_one_record_are_never_taken_for_it()
    {
        const string Lines = "AAAA\0\nBBBB\0\u0001XY\n";
        Outcome.Of(Lines, Tags).ShouldFail(CcfCode.InvalidFraming, "two trimmed");
        Outcome.Of("CCCC\0\u0001X\n" + Lines, Tags).ShouldFail(CcfCode.InvalidFraming, "two trimmed");

        static string Control(string id, int count) =>
            $"{id}G123TAG   TAG   03/02/2603/03/2601:15:420014{count:00000000}0001\n";
        Outcome.Of(Control("HDR", 2) + Lines + Control("TRL", 2), Tags).ShouldFail(CcfCode.CountMismatch);
        Outcome.Of(Control("HDR", 1) + "AAAA\0\n" + Control("TRL", 1), Tags).ShouldBe(["Id=AAAA|Name=|Number=32"]);
    }

    [Fact]
    public void A_byte_that_every_record_has_in_a_binary_field_is_not_taken_for_the_line_end() =>
        Gen.Select(
                Gen.OneOfConst(0x0A, 0x0D, 0x15, 0x25, 0x85, 0x0D0A, 0x0A00),
                Gen.OneOfConst(SimpleFile.FoundFramings),
                Gen.OneOfConst(CcfEncoding.Ascii, CcfEncoding.Ebcdic037),
                Gen.OneOfConst(1, 2, 40)
            )
            .ForAll(500, input =>
            {
                Tag[] tags =
                [
                    .. Enumerable.Repeat(
                        new Tag
                        {
                            Id = "AB12",
                            Number = input.Item1,
                            Name = "SMITH",
                        },
                        input.Item4
                    ),
                ];
                byte[] bytes = CcfFile.ToBytes(
                    Tags,
                    tags,
                    null,
                    new()
                    {
                        Envelope = CcfEnvelope.None,
                        Framing = input.Item2,
                        Encoding = input.Item3,
                    }
                );
                Assert.Equal(tags, CcfFile.ReadAll(new MemoryStream(bytes), Tags));
            });

    [Fact]
    public void Only_the_binary_fields_of_the_record_at_hand_count()
    {
        CcfFile
            .ReadAll(new MemoryStream(Bytes.Of("M\nM x\nDT\n\n26061\0\u0001\r\nM y\n")), EntryLayout.Instance)
            .Select(entry => $"{entry.Memo}{entry.Counter}/{entry.Fee * 100:0}")
            .Should()
            .Equal("0/", "x0/", "2570/-10", "y0/");

        SimpleFile file = new("APIBAL", Count: 4);
        Outcome.Of("586A2L788\0\0\n", Layouts.Apibal).Failure.Should().NotBeNull();
        file.Read(texts => texts[1] = texts[1].Overwrite(12, "\n")).ShouldBe(file.Expected);
        file.Read(texts => texts[4] = texts[4].Overwrite(12, "\n"))
            .Failure.Should()
            .NotBeNull("the sub-account of an RRG record is text");
    }

    [Fact]
    public void A_layout_that_accepts_anything_is_still_cut_in_the_right_places()
    {
        string lines = string.Concat(
            Enumerable.Range(0, 50).Select(i => i == 3 ? "TOOLONG\0\u0001NAME NAME\n" : $"{i:0000}\0\u0001NAME    \n")
        );
        Outcome.Of(lines, Tags).ShouldFail(CcfCode.WrongRecordLength);
    }

    [Theory]
    [InlineData(CcfEnvelope.None, 0)]
    [InlineData(CcfEnvelope.Cf2Ftp, 5)]
    [InlineData(CcfEnvelope.Cf2Ftp, 5000)]
    [InlineData(CcfEnvelope.Ccf, 1)]
    public void A_text_mode_transfer_of_packed_numbers_is_refused(CcfEnvelope envelope, int unaffectedRecords)
    {
        // Zero packs to bytes that translation leaves alone, and 123.45 does not.
        Balance[] records =
        [
            .. Enumerable.Repeat(default(Balance), unaffectedRecords),
            new() { Amount = envelope == CcfEnvelope.Ccf ? 0 : 123.45m },
        ];
        byte[] ebcdic = CcfFile.ToBytes(
            BalanceLayout.Instance,
            records,
            options: new()
            {
                Envelope = envelope,
                Encoding = CcfEncoding.Ebcdic037,
                Framing = CcfFraming.Fixed,
            }
        );
        Outcome outcome = Outcome.Of(
            Bytes.Ebcdic.GetString(ebcdic),
            BalanceLayout.Instance,
            new() { MaxRejectedRecords = 9999 }
        );
        outcome.ShouldFail(CcfCode.TranslatedFile, "binary mode");
        outcome.Records.Should().HaveCount(unaffectedRecords > 1000 ? unaffectedRecords : 0);
    }

    [Fact]
    public void A_bad_packed_number_is_a_reject_unless_translating_back_mends_it()
    {
        byte[] ascii = CcfFile.ToBytes(BalanceLayout.Instance, new Balance[3000]);
        int amount = (2900 * 81) + 6;
        ascii[amount] = 0xFF;
        Outcome.Of(ascii, BalanceLayout.Instance).ShouldFail(CcfCode.InvalidNumber, "Amount");

        // 0x6B is what 0x92 becomes, and the sign is unchanged.
        ascii[amount] = 0x6B;
        Outcome.Of(ascii, BalanceLayout.Instance).ShouldFail(CcfCode.TranslatedFile);
        (ascii[amount], ascii[amount + 5]) = (0, 0x0E);
        Outcome.Of(ascii, BalanceLayout.Instance).Records.Should().HaveCount(3000);
    }

    [Fact]
    public void A_translated_number_that_still_decodes_is_refused_by_its_odd_sign()
    {
        // 0x5C, which is +5, becomes 0x2A, which is +2.
        byte[] ebcdic = CcfFile.ToBytes(
            BalanceLayout.Instance,
            [new() { Small = 5 }],
            options: new() { Encoding = CcfEncoding.Ebcdic037, Framing = CcfFraming.Fixed }
        );
        Outcome.Of(Bytes.Ebcdic.GetString(ebcdic), BalanceLayout.Instance).ShouldFail(CcfCode.TranslatedFile);
        Outcome
            .Of(
                [.. Encoding.UTF8.GetPreamble(), .. CcfFile.ToBytes(BalanceLayout.Instance, [default])],
                BalanceLayout.Instance
            )
            .ShouldFail(CcfCode.TranslatedFile, "byte order mark");
    }
}

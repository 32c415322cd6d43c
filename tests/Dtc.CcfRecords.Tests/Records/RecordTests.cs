namespace Dtc.CcfRecords.Tests;

public class RecordTests
{
    private const string Issue = "  037833100               E0000010000000002501";

    [Fact]
    public void A_record_is_read_from_bytes_or_a_string()
    {
        DtfrdiRecord expected = new()
        {
            Cusip = "037833100",
            IsEligible = true,
            MinimumQuantity = 1000,
            IncrementQuantity = 250,
            IsSubjectToMinimumAuthorizedAmount = true,
        };
        Layouts.Dtfrdi.Read(Issue + "  ").Should().Be(expected);
        Layouts.Dtfrdi.Read(Bytes.Ebcdic.GetBytes(Issue), CcfEncoding.Ebcdic037).Should().Be(expected);
        Layouts.Dtfrdi.WriteString(expected).Should().Be(Issue);
    }

    [Theory]
    [InlineData(1000, 250, 1500, true)]
    [InlineData(1000, 250, 1100, false)]
    [InlineData(1000, 250, 750, false)]
    [InlineData(1000, 0, 1000.5, true)]
    public void A_quantity_is_the_minimum_plus_whole_steps(long minimum, long step, double quantity, bool isAllowed) =>
        new DtfrdiRecord { MinimumQuantity = minimum, IncrementQuantity = step }
            .AllowsQuantity((decimal)quantity)
            .Should()
            .Be(isAllowed);

    [Theory]
    [InlineData(
        27,
        "X",
        CcfCode.InvalidCode,
        "DTFRDI record, IsEligible (position 27): \"X\" is not a flag (\"E\" or \"N\")."
    )]
    [InlineData(
        28,
        "\u001B",
        CcfCode.InvalidNumber,
        "DTFRDI record, MinimumQuantity (position 28): \"\\x1B00001000\" is not a number (9 digits)."
    )]
    [InlineData(3, "\u20AC", CcfCode.InvalidCharacter, "DTFRDI record, Cusip (position 3): the character U+20AC*")]
    [InlineData(1, "\u20AC", CcfCode.InvalidCharacter, "DTFRDI record (position 1): *")]
    [InlineData(47, "X", CcfCode.WrongRecordLength, "DTFRDI record (position 47): \"X\" follows the 46 bytes*")]
    public void A_bad_string_names_its_place(int position, string text, CcfCode code, string message)
    {
        CcfDiagnostic bad = Assert
            .Throws<CcfFormatException>(() => Layouts.Dtfrdi.Read((Issue + " ").Overwrite(position, text)))
            .Diagnostic;
        (bad.Code, bad.Offset, bad.Severity).Should().Be((code, position - 1, CcfSeverity.Error));
        bad.ToString().Should().Match($"{code}: {message}");
    }

    [Fact]
    public void A_short_span_is_of_the_wrong_length_and_the_first_bad_field_is_named()
    {
        Assert
            .Throws<CcfFormatException>(() => Layouts.Dtfrdi.Read(new byte[45], CcfEncoding.Ascii))
            .Diagnostic.Code.Should()
            .Be(CcfCode.WrongRecordLength);
        Layouts
            .Dtfrdi.TryRead(
                Bytes.Of(Issue.Overwrite(30, "?").Overwrite(40, "?")),
                CcfEncoding.Ascii,
                out DtfrdiRecord value,
                out RecordError error
            )
            .Should()
            .BeFalse();
        (value, error)
            .Should()
            .Be((default(DtfrdiRecord), new RecordError(CcfCode.InvalidNumber, "MinimumQuantity", 28)));
    }

    [Fact]
    public void A_reader_that_is_no_layout_gets_the_extensions_too()
    {
        Assert
            .Throws<CcfFormatException>(() => new Refuser().Read("x"))
            .Message.Should()
            .Be("Int32 record, Own (position 1): the record cannot be read (InvalidCode).");
        Assert
            .Throws<CcfFormatException>(() => new Refuser().Read("\u20AC"))
            .Diagnostic.Code.Should()
            .Be(CcfCode.InvalidCharacter);
    }

    [Fact]
    public void TryRead_never_throws_on_any_bytes()
    {
        RecordLayout[] layouts =
        [
            .. Layouts.All,
            Layouts.CcfHeader,
            Layouts.Cf2Ndm,
            Layouts.Cf2Ftp,
            Layouts.CcfII,
            BalanceLayout.Instance,
            EntryLayout.Instance,
        ];
        Gen.Select(
                Gen.OneOf(
                    Gen.Byte.Array[0, 220],
                    Gen.OneOfConst<byte>(0, 0x20, 0x30, 0x31, 0x39, 0x40, 0xF0, 0xF1, 0xF9, 0xFF).Array[200],
                    Gen.Byte[0x30, 0x33].Array[200]
                ),
                Gen.Int[0, 3]
            )
            .ForAll(3000, input =>
            {
                foreach (RecordLayout layout in layouts)
                {
                    CcfEncoding encoding = CcfEncoding.All[input.Item2];
                    Assert.Equal(
                        RecordDecoder.Decode(layout.Schema, input.Item1, encoding),
                        layout.Apply(new TypedError(input.Item1, encoding))
                    );
                }
            });
    }

    [Fact]
    public void TryRead_allocates_nothing_for_a_bad_record()
    {
        byte[] bad = Bytes.Of(new string('x', 200));
        RecordLayout[] layouts = [.. Layouts.All, BalanceLayout.Instance];
        TypedError read = new(bad, CcfEncoding.Ascii);
        Allocations
            .Of(() =>
            {
                foreach (RecordLayout layout in layouts)
                {
                    Assert.False(layout.Apply(read).Code == CcfCode.None);
                }
            })
            .Should()
            .Be(0);
    }

    [Fact]
    public void Control_records_are_read_by_their_layouts()
    {
        ControlRecord trailer = Layouts.CcfII.Read(
            "TLRG123DTFRDXDTFRDI2026030203/03/2601:15:42004600000012                   999999"
        );
        Outcome
            .Spell(trailer)
            .Should()
            .Be(
                "BlockCount=null|CreationDate=2026-03-02|DataTypeCreated=DTFRDI|DataTypeRequested=DTFRDX|EightyByteRecordCount=null|"
                    + "LoadTime=01:15:42|RecordCount=12|RecordId=TLR|RecordLength=46|SequenceNumber=999999|SignOnId=G123|SpoolDate=2026-03-03"
            );

        const string Identity = "BDSDEPBDSDEP03/02/2603/03/2601:15:42";
        ControlRecord binary = Layouts.CcfHeader.Read(Identity + "\0\u00C8\0\0\0\u0001\0\0\u0001\0"),
            characters = Layouts.CcfHeader.Read(Identity + "0000010012");
        (binary.RecordLength, binary.BlockCount, binary.RecordCount, characters.RecordLength, characters.RecordCount)
            .Should()
            .Be((200, 1, 256, null, 12));
        Assert
            .Throws<CcfFormatException>(() =>
                Layouts.CcfHeader.Read(Identity + "\0\u00C8\0\0\0\u0001\u00FF\u00FF\u00FF\u00FF")
            )
            .Diagnostic.Field.Should()
            .Be("RecordCount");
    }

    [Fact]
    public void Layouts_are_found_by_name_in_any_case()
    {
        Layouts
            .All.Select(layout => $"{layout} {layout.RecordLength}")
            .Should()
            .Equal(
                "DTFLGD 100",
                "DTFPXY 80",
                "DTFRDI 46",
                "DEPOTF 175",
                "BDSDEP 200",
                "APIBAL 120",
                "SLRBLC 65",
                "FFSBST 158",
                "DTFPART 837",
                "PARTPO 240",
                "SLRADJ 207"
            );
        (Layouts.Find("dtfrdi"), Layouts.Find("Cf2Ftp")).Should().Be((Layouts.Dtfrdi, null));
        (Layouts.Dtfrdi.Description, Layouts.Apibal.Fields[1].ToString(), Layouts.CcfHeader.Columns[4].DataType)
            .Should()
            .Be(("Issues with restricted denominations", "filler (10/1, binary filler)", typeof(TimeSpan)));
    }

    [Fact]
    public void Inspect_marks_every_bad_field_and_decodes_the_rest()
    {
        IReadOnlyList<FieldReading> readings = Layouts.Dtfrdi.Inspect(
            Bytes.Of(Issue.Overwrite(27, "?").Substring(0, 45)),
            CcfEncoding.Ascii
        );
        readings
            .Select(reading => reading.Problem is null ? reading.Value : "bad")
            .Should()
            .Equal("037833100", "bad", 1000L, 250L, "bad");

        Layouts
            .Dtflgd.Inspect(Bytes.Of(SimpleFile.Record("DTFLGD").Overwrite(9, "7")), CcfEncoding.Ascii)
            .Select(reading => reading.Field.Position)
            .Should()
            .Equal(1, 9, 10, 19, 41);
        Layouts
            .Dtflgd.Inspect(Bytes.Of(SimpleFile.Record("DTFLGD")), CcfEncoding.Ascii)
            .Select(reading => reading.Field.Position)
            .Should()
            .Equal(1, 9, 10, 19, 41, 47, 53, 81, 90);
        Layouts.Bdsdep.Inspect(Bytes.Of(SimpleFile.Record("BDSDEP")), CcfEncoding.Ascii)[0].Value.Should().BeNull();
    }

    [Fact]
    public void Inspecting_EBCDIC_goes_on_past_a_bad_field()
    {
        byte[] record = Bytes.Ebcdic.GetBytes(Issue.Overwrite(33, "X"));
        Dictionary<string, object?> values = Layouts
            .Dtfrdi.Inspect(record, CcfEncoding.Ebcdic037)
            .Where(reading => reading.Value is not null)
            .ToDictionary(reading => reading.Field.Name, reading => reading.Value);
        values
            .Should()
            .NotContainKey("MinimumQuantity")
            .And.Contain("IncrementQuantity", 250L)
            .And.Contain("Cusip", "037833100");
    }

    private sealed class Refuser : IRecordReader<int>
    {
        public int RecordLength => 1;

        public bool TryRead(ReadOnlySpan<byte> record, CcfEncoding encoding, out int value, out RecordError error)
        {
            (value, error) = (0, new(CcfCode.InvalidCode, "Own", 1));
            return false;
        }
    }
}

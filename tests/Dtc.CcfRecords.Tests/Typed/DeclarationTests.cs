namespace Dtc.CcfRecords.Tests;

public class DeclarationTests
{
    private enum Tiny : byte
    {
        One = 1,
        Twelve = 12,
    }

    private enum Medium : short
    {
        One = 1,
    }

    private enum Wide : long
    {
        One = 1,
    }

    [Theory]
    [InlineData("overlap", "B (3/2, text) overlaps A (1/3, text)")]
    [InlineData("past the end", "A (59/3, text) ends past the record's 60 bytes")]
    [InlineData("position 0", "A (0/3, text) needs a position")]
    [InlineData("length 0", "A (1/0, text) needs a position")]
    [InlineData("int digits", "Int (1/10, digits) has more digits than an int holds")]
    [InlineData("long digits", "Long (1/19, signed) has more digits than a long holds")]
    [InlineData("decimal digits", "Decimal (1/29, digits V2) has more digits than a decimal holds")]
    [InlineData("packed digits", "Int (1/6, packed) has more digits than an int holds")]
    [InlineData("unsigned binary", "Int (1/4, unsigned binary) has more digits than an int holds")]
    [InlineData("binary", "Int (1/5, binary) has more digits than an int holds")]
    [InlineData("nine bytes", "Decimal (1/9, binary) is longer than the 8 bytes")]
    [InlineData("scale", "Decimal (1/5, digits V29) needs a scale")]
    [InlineData("repeated name", "a (5/2, text) repeats the name")]
    [InlineData("no name", "has no name that a column could have")]
    [InlineData(
        "long text",
        "A (1/41, text) is longer than the 40 bytes that a FixedText holds; make the property a string"
    )]
    [InlineData("long cusip", "Cusip (1/10, cusip) is longer")]
    [InlineData("long participant", "Id (1/9, participant) is longer")]
    [InlineData("date length", "Date (1/6, date ccyymmdd) must be 8 bytes long")]
    [InlineData("date format", "has no known date format")]
    [InlineData("enum digits", "Tiny (1/3, code) has more digits than its enum holds")]
    [InlineData("enum member", "Tiny (1/1, code) lists a value that does not fit it")]
    [InlineData("same flag", "Flag (1/1, flag) lists a value twice")]
    [InlineData("no types", "A (1/1, type) lists no value")]
    [InlineData("blank in types", "A (1/2, type) lists a type that has blanks")]
    [InlineData("two types", "B (2/1, type) is a second record type")]
    [InlineData("late condition", "B (1/2, text if A=X) depends on A")]
    [InlineData("padded condition", "needs a value for its condition")]
    [InlineData("moving condition", "is the condition of another field")]
    [InlineData("other kind", "Int (2/2, packed) shares its name with Int (2/2, digits)")]
    [InlineData("swapped", "B (1/2, text) must be assigned, unchanged, to the same property")]
    [InlineData("divided", "Decimal (1/5, digits) must be assigned, unchanged")]
    [InlineData("multiplied", "Int (1/5, digits) must be assigned, unchanged")]
    [InlineData("prefixed", "A (1/5, text) must be assigned, unchanged")]
    [InlineData("type not assigned", "A (1/1, type) must be assigned")]
    [InlineData("undeclared branch", "Int is declared only for some values")]
    [InlineData("time length", "must be 8 bytes long")]
    [InlineData("foreign condition", "needs a value for its condition")]
    [InlineData("numeric condition", "depends on Int")]
    [InlineData("only filler", "declares no field")]
    public void A_mistake_fails_when_the_layout_is_made_and_names_the_field(string mistake, string message) =>
        Assert
            .Throws<InvalidOperationException>(() => new Mistaken(mistake))
            .Message.Should()
            .Contain("layout WRONG")
            .And.Contain(message);

    [Fact]
    public void A_layout_needs_a_name_and_a_possible_length()
    {
        Assert.Throws<ArgumentException>(() => new Mistaken("", name: " "));
        Assert.Throws<ArgumentOutOfRangeException>(() => new Mistaken("", length: 32_761));
        Assert.Throws<ArgumentOutOfRangeException>(() => new Mistaken("", length: 0));
    }

    [Fact]
    public void Every_overload_reads_and_writes_its_literal_bytes()
    {
        byte[] record =
        [
            .. Bytes.Of("1J2K3L4M5N6O0000000000000000000780001000000001LONGER KIND"),
            .. Bytes.Hex("1D 2C 3D 4C 5D 6C FF FE FD FC FB FA"),
        ];
        Numbers numbers = new EveryNumber().Read(record, CcfEncoding.Ascii);
        numbers
            .Should()
            .Be(
                new Numbers(
                    -11,
                    -22,
                    -3.3m,
                    -44,
                    -55,
                    -6.6m,
                    7.8m,
                    Tiny.One,
                    Medium.One,
                    Wide.One,
                    "LONGER KIND",
                    -1,
                    2,
                    -0.3m,
                    4,
                    -5,
                    0.6m,
                    -1,
                    -2,
                    -0.3m,
                    252,
                    251,
                    25.0m
                ) with
                {
                    Tiny = 0,
                }
            );

        byte[] written = new byte[record.Length];
        new EveryNumber().Write(numbers, written, CcfEncoding.Ascii);
        written.Should().Equal(record);
    }

    [Theory]
    [InlineData(1, "1-", "SignedInt")]
    [InlineData(3, "-2", "SignedLong")]
    [InlineData(5, "3-", "SignedDecimal")]
    [InlineData(33, "A", "Huge")]
    [InlineData(47, "LONGER KINE", "Kind")]
    [InlineData(47, "LONGER KIN\u00FF", "Kind")]
    [InlineData(58, "\u0011", "PackedInt")]
    [InlineData(60, "\u00AC", "PackedDecimal")]
    public void Every_kind_of_number_refuses_what_is_none(int position, string text, string field)
    {
        string record =
            "1J2K3L4M5N6O0000000000000000000780001000000001LONGER KIND"
            + Bytes.Text(Bytes.Hex("1D 2C 3D 4C 5D 6C FF FE FD FC FB FA"));
        Assert
            .Throws<CcfFormatException>(() => new EveryNumber().Read(record.Overwrite(position, text)))
            .Diagnostic.Field.Should()
            .Be(field);
    }

    [Fact]
    public void A_packed_value_beyond_its_type_is_an_error_and_is_not_written()
    {
        byte[] record = new byte[80];
        BalanceLayout.Instance.Write(default, record, CcfEncoding.Ebcdic037);
        Bytes.Hex("92 23 37 20 36 85 47 75 80 8C").CopyTo(record, 12);
        Assert
            .Throws<CcfFormatException>(() => BalanceLayout.Instance.Read(record, CcfEncoding.Ebcdic037))
            .Message.Should()
            .Contain("Units")
            .And.Contain("hex 92 23");
        record[21] = 0x8D;
        BalanceLayout.Instance.Read(record, CcfEncoding.Ebcdic037).Units.Should().Be(long.MinValue);
        record[21] = 0x9D;
        Assert.Throws<CcfFormatException>(() => BalanceLayout.Instance.Read(record, CcfEncoding.Ebcdic037));
    }

    [Fact]
    public void Record_types_share_one_table()
    {
        EntryLayout
            .Instance.Fields.Select(field => $"{field} {string.Join("+", field.RecordTypes)}")
            .Should()
            .Equal(
                "Kind (1/2, type) ",
                "Memo (3/60, text) M",
                "Counter (3/2, unsigned binary) DT",
                "Day (5/5, date yyddd) DT",
                "Fee (10/3, packed? V2) DT"
            );
        EntryLayout
            .Instance.Columns.Select(c => (c.ToString(), c.DataType, c.IsNullable, c.MaxLength ?? c.Precision))
            .Should()
            .Equal(
                ("Kind", typeof(string), false, 2),
                ("Memo", typeof(string), false, 60),
                ("Counter", typeof(int), true, 5),
                ("Day", typeof(DateTime), true, null),
                ("Fee", typeof(decimal), true, 5)
            );
        BalanceLayout
            .Instance.Columns.Select(column => column.Precision)
            .Should()
            .Equal(null, 11, 19, 3, 5, 10, 19, 10, 9, 29, null);

        string memo = new string('x', 45) + " end";
        EntryLayout.Instance.Read("M " + memo).Should().Be(new Entry { Kind = "M", Memo = memo });
        EntryLayout
            .Instance.Read("DT\u0001\u000226061")
            .Should()
            .Be(
                new Entry
                {
                    Kind = "DT",
                    Counter = 258,
                    Day = new(2026, 3, 2),
                }
            );
        Assert
            .Throws<CcfFormatException>(() => EntryLayout.Instance.Read("D"))
            .Diagnostic.Code.Should()
            .Be(CcfCode.UnknownRecordType);
    }

    private record struct Numbers(
        int SignedInt,
        long SignedLong,
        decimal SignedDecimal,
        int? MaybeInt,
        long? MaybeLong,
        decimal? MaybeDecimal,
        decimal Huge,
        Tiny Tiny,
        Medium Medium,
        Wide Wide,
        FixedText Kind,
        int PackedInt,
        long PackedLong,
        decimal PackedDecimal,
        int? MaybePackedInt,
        long? MaybePackedLong,
        decimal? MaybePackedDecimal,
        int BinaryInt,
        long BinaryLong,
        decimal BinaryDecimal,
        int UnsignedInt,
        long UnsignedLong,
        decimal UnsignedDecimal
    );

    private record struct Anything(
        FixedText A,
        FixedText B,
        int Int,
        long Long,
        decimal Decimal,
        DateTime? Date,
        Tiny Tiny,
        bool Flag,
        Cusip Cusip,
        ParticipantId Id
    );

    private sealed class EveryNumber() : RecordLayout<Numbers>("EVERY", 69)
    {
        protected override void Map<TMode>(ref FieldMap<TMode> f, ref Numbers r)
        {
            r.SignedInt = f.SignedDigits(1, 2, r.SignedInt);
            r.SignedLong = f.SignedDigits(3, 2, r.SignedLong);
            r.SignedDecimal = f.SignedDigits(5, 2, 1, r.SignedDecimal);
            r.MaybeInt = f.SignedDigits(7, 2, r.MaybeInt);
            r.MaybeLong = f.SignedDigits(9, 2, r.MaybeLong);
            r.MaybeDecimal = f.SignedDigits(11, 2, 1, r.MaybeDecimal);
            r.Huge = f.Digits(13, 21, 1, r.Huge);
            r.Tiny = f.Code(34, 2, r.Tiny);
            r.Medium = f.Code(36, 2, r.Medium);
            r.Wide = f.Code(38, 9, r.Wide);
            r.Kind = f.RecordType(47, 11, "LONGER KIND", r.Kind);
            r.PackedInt = f.Packed(58, 1, r.PackedInt);
            r.PackedLong = f.Packed(59, 1, r.PackedLong);
            r.PackedDecimal = f.Packed(60, 1, 1, r.PackedDecimal);
            r.MaybePackedInt = f.Packed(61, 1, r.MaybePackedInt);
            r.MaybePackedLong = f.Packed(62, 1, r.MaybePackedLong);
            r.MaybePackedDecimal = f.Packed(63, 1, 1, r.MaybePackedDecimal);
            r.BinaryInt = f.Binary(64, 1, r.BinaryInt);
            r.BinaryLong = f.Binary(65, 1, r.BinaryLong);
            r.BinaryDecimal = f.Binary(66, 1, 1, r.BinaryDecimal);
            r.UnsignedInt = f.UnsignedBinary(67, 1, r.UnsignedInt);
            r.UnsignedLong = f.UnsignedBinary(68, 1, r.UnsignedLong);
            r.UnsignedDecimal = f.UnsignedBinary(69, 1, 1, r.UnsignedDecimal);
        }
    }

    private sealed class Mistaken(string mistake, string name = "WRONG", int length = 60)
        : RecordLayout<Anything>(name, length)
    {
        protected override void Map<TMode>(ref FieldMap<TMode> f, ref Anything r)
        {
            f.BinaryFiller(58, 1);
            _ = mistake switch
            {
                "overlap" => (r.A = f.Text(1, 3, r.A), r.B = f.Text(3, 2, r.B)),
                "past the end" => r.A = f.Text(59, 3, r.A),
                "position 0" => r.A = f.Text(0, 3, r.A),
                "length 0" => r.A = f.Text(1, 0, r.A),
                "int digits" => r.Int = f.Digits(1, 10, r.Int),
                "long digits" => r.Long = f.SignedDigits(1, 19, r.Long),
                "decimal digits" => r.Decimal = f.Digits(1, 29, 2, r.Decimal),
                "packed digits" => r.Int = f.Packed(1, 6, r.Int),
                "unsigned binary" => r.Int = f.UnsignedBinary(1, 4, r.Int),
                "binary" => r.Int = f.Binary(1, 5, r.Int),
                "nine bytes" => r.Decimal = f.Binary(1, 9, 0, r.Decimal),
                "scale" => r.Decimal = f.Digits(1, 5, 29, r.Decimal),
                "repeated name" => (r.A = f.Text(1, 2, r.A), r.B = f.Text(5, 2, r.B, "a")),
                "no name" => r.A = f.Text(1, 2, r.A, null),
                "long text" => r.A = f.Text(1, 41, r.A),
                "long cusip" => r.Cusip = f.Cusip(1, 10, r.Cusip),
                "long participant" => r.Id = f.Participant(1, 9, r.Id),
                "date length" => r.Date = f.Date(1, 6, DateFormat.Ccyymmdd, r.Date),
                "date format" => r.Date = f.Date(1, 6, 0, r.Date),
                "enum digits" => r.Tiny = f.Code(1, 3, r.Tiny),
                "enum member" => r.Tiny = f.Code(1, 1, r.Tiny),
                "same flag" => r.Flag = f.Flag(1, 'Y', 'Y', r.Flag),
                "no types" => r.A = f.RecordType(1, 1, null, r.A),
                "blank in types" => r.A = f.RecordType(1, 2, "H, D", r.A),
                "two types" => (r.A = f.RecordType(1, 1, "H", r.A), r.B = f.RecordType(2, 1, "H", r.B)),
                "late condition" => (r.B = f.TextIf(1, 2, r.A, "X", r.B), r.A = f.Text(3, 1, r.A)),
                "padded condition" => (r.A = f.Text(3, 2, r.A), r.B = f.TextIf(1, 2, r.A, "X ", r.B)),
                "moving condition" => (
                    r.Tiny = f.RecordType(1, 2, r.Tiny),
                    r.A = f.Text(r.Tiny == Tiny.One ? 3 : 4, 1, r.A),
                    r.B = f.TextIf(5, 2, r.A, "X", r.B)
                ),
                "other kind" => (
                    r.A = f.RecordType(1, 1, "H,D", r.A),
                    r.Int = r.A == "H" ? f.Digits(2, 2, r.Int) : f.Packed(2, 2, r.Int)
                ),
                "swapped" => (r.A = f.Text(1, 2, r.B), r.B = f.Text(3, 2, r.A)),
                "divided" => r.Decimal = f.Digits(1, 5, 0, r.Decimal) / 100,
                "multiplied" => r.Int = f.Digits(1, 5, r.Int) * 100,
                "prefixed" => r.A = "X" + f.Text(1, 5, r.A).ToString(),
                "type not assigned" => (f.RecordType(1, 1, "H", r.A), r.B = f.Text(2, 1, r.B)),
                "undeclared branch" => (r.Flag = f.Flag(1, 'Y', 'N', r.Flag)) ? r.Int = f.Digits(2, 2, r.Int) : 0,
                "time length" => f.Time(1, 6, default, "Time"),
                "foreign condition" => (r.A = f.Text(3, 2, r.A), r.B = f.TextIf(1, 2, r.A, "\u20AC", r.B)),
                "numeric condition" => (
                    r.Int = f.Digits(3, 2, r.Int),
                    r.B = f.TextIf(1, 2, default, "1", r.B, conditionName: "Int")
                ),
                _ => (object)0,
            };
        }
    }
}

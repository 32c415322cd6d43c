using System.Text;
using Bank.Files;

namespace Dtc.CcfRecords.EndToEndTests.ClassManual;

/// <summary>
/// The code that docs/classes.md shows, and the rows of its table for FileHelpers. <see cref="ManualTests"/> holds the
/// page and the code together.
/// </summary>
public class ClassExamples : Workspace
{
    private const string Apple = "037833100001234N20260302A,B   \n";

    [Fact]
    public void Classes_from_a_layout_file_have_the_given_names_and_their_headers()
    {
        string path = Repository.Path("samples", "layouts", "ach.dat");
        List<string> lines = [];

        foreach (Payments.Entry entry in Payments.ReadAll(path).OfType<Payments.Entry>())
        {
            lines.Add($"{entry.BatchHeader?.CompanyId} pays {entry.Receiver}");
        }

        lines.Should().HaveCount(6).And.StartWith("2035398721 pays DBH209489186");
    }

    [Fact]
    public void ReadAll_fills_properties_through_a_converter_and_WriteAll_gives_the_file_again()
    {
        string path = In("positions.dat");
        File.WriteAllText(path, Apple);

        IReadOnlyList<Position> positions = Position.ReadAll(path);
        Position.WriteAll(In("copy.dat"), positions);

        positions[0].Cusip.Should().Be("037833100");
        positions[0].AsOf.Should().Be(new DateOnly(2026, 3, 2));
        positions[0].Tags.Should().Equal("A", "B");
        File.ReadAllText(In("copy.dat")).Should().Be(Apple);
    }

    [Fact]
    public void Write_and_Read_take_one_record_at_a_time()
    {
        string path = In("positions.dat");
        WriteOne(path, new() { Cusip = "037833100", Quantity = -123.45m });
        decimal total = 0;

        using CcfFileReader file = CcfFile.Open(path, Position.Layout);
        foreach (Position position in Position.Read(file))
        {
            total += position.Quantity;
        }

        total.Should().Be(-123.45m);
        File.ReadAllText(path).Should().Be("037833100001234N00000000      \n");
    }

    [Fact]
    public void Text_is_trimmed_a_kind_gives_the_date_and_Count_an_array_and_the_rest_is_left_out()
    {
        Coupon coupon = Coupon.ReadAll(StreamOf(" AB  030226xx0712\n")).Single();

        coupon.Name.Should().Be(" AB");
        coupon.Paid.Should().Be(new DateTime(2026, 3, 2));
        coupon.Months.Should().Equal(7, 12);
        coupon.Remark.Should().Be("not in the file");
    }

    [Fact]
    public void An_empty_field_is_null_in_a_nullable_property()
    {
        Blanks record = Blanks.ReadAll(StreamOf("X             \n")).Single();

        record.Should().Be(new Blanks("X", null, null, null));
    }

    [Fact]
    public void Several_types_make_one_file() =>
        TradeLine.ReadAll(StreamOf("DBONDS\nT00120\n")).Should().Equal(new Desk("BONDS"), new Trade(120));

    [Fact]
    public void Options_save_the_bad_records_and_continue()
    {
        List<CcfCode> codes = [];
        CcfReadOptions options = new() { MaxRejectedRecords = 1, OnRejected = (error, _) => codes.Add(error.Code) };

        Position.ReadAll(StreamOf(Apple + Apple.Replace("0302", "0230") + Apple), options).Should().HaveCount(2);

        codes.Should().Equal(CcfCode.InvalidDate);
    }

    private static MemoryStream StreamOf(string text) => new(Encoding.ASCII.GetBytes(text));

    private static void WriteOne(string path, Position position)
    {
        using CcfFileWriter writer = CcfFile.Create(path, Position.Layout);
        Position.Write(writer, position);
        writer.Complete();
    }
}

[CcfRecord("POSITION", 30)]
public partial class Position
{
    [CcfField(1, 9, "cusip")]
    public string Cusip { get; set; } = "";

    [CcfField(10, 7, "S9(5)V99")]
    public decimal Quantity { get; set; }

    [CcfField(17, 8)]
    public DateOnly? AsOf { get; set; }

    [CcfField(25, 6, Converter = typeof(TagsConverter))]
    public string[] Tags { get; set; } = [];
}

public class TagsConverter : ICcfConverter<string, string[]>
{
    public string[] Read(string value) => value.Split(',', StringSplitOptions.RemoveEmptyEntries);

    public string Write(string[] value) => string.Join(",", value);
}

[CcfRecord("TRADES", 6, Order = "Desk Trade*")]
[CcfRecordType(typeof(Desk), "D")]
[CcfRecordType(typeof(Trade), "T")]
public abstract partial record TradeLine;

public record Desk([property: CcfField(2, 5)] string Name) : TradeLine;

public record Trade([property: CcfField(2, 5)] int Shares) : TradeLine;

[CcfRecord("COUPON", 17)]
public partial class Coupon
{
    [CcfField(1, 5)]
    public string Name { get; set; } = "";

    [CcfField(6, 6, "date mmddyy")]
    public DateTime Paid { get; set; }

    [CcfField(14, 2, Count = 2)]
    public int[] Months { get; set; } = [];

    public string Remark { get; set; } = "not in the file";
}

[CcfRecord("OPTIONAL", 14)]
public partial record Blanks(
    [property: CcfField(1, 1)] string Name,
    [property: CcfField(2, 2)] int? Count,
    [property: CcfField(4, 3, "digits? V2")] decimal? Rate,
    [property: CcfField(7, 8)] DateOnly? Day
);

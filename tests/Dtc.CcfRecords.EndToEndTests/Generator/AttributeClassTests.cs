using System.Globalization;

namespace Dtc.CcfRecords.EndToEndTests.Generator;

/// <summary>The classes here get their methods from the generator when the tests are built.</summary>
public partial class AttributeClassTests
{
    private enum Side
    {
        Ask = 'A',
        Bid = 'B',
    }

    private enum State : byte
    {
        Open = 1,
        Closed = 2,
    }

    [Fact]
    public void Every_type_of_property_is_read_and_written()
    {
        string text = "ab 12345678125251Y2B202603022026-03-0409301015591234\n";

        Plain record = Plain.ReadAll(StreamOf(text)).Single();

        record
            .Should()
            .BeEquivalentTo(
                new
                {
                    Text = "ab",
                    A = 1,
                    B = 2,
                    C = 3,
                    D = 4,
                    E = 5,
                    F = 6,
                    G = 7,
                    H = 8,
                    Amount = 1.2m,
                    Rate = 5.2,
                    Ratio = 5.1f,
                    IsOpen = true,
                    State = State.Closed,
                    Side = Side.Bid,
                    Day = new DateOnly(2026, 3, 2),
                    Date = new DateTime(2026, 3, 4),
                    Time = new TimeOnly(9, 30),
                    Span = new TimeSpan(10, 15, 59),
                    Array = (int[])[1, 2],
                    List = (string[])["3", "4"],
                }
            );
        Written(stream => Plain.WriteAll(stream, [record])).Should().Be(text);
    }

    [Fact]
    public void A_code_page_is_known_at_build_time_and_a_float_is_never_infinite()
    {
        static MemoryStream Record(string rate) => new(Convert.FromHexString("A4A4" + rate));

        Foreign.ReadAll(Record("3FF8000000000000")).Single().Should().Be(new Foreign("\u4E2D", 1.5f));
        Assert
            .Throws<CcfFormatException>(() => Foreign.ReadAll(Record("7E37E43C8800759C")))
            .Diagnostic.Code.Should()
            .Be(CcfCode.ConversionFailed);
    }

    [Fact]
    public void Nullable_properties_hold_blank_fields()
    {
        string text = $"{"", 26}5\n12320260302093010:15:59Y24 \n";

        IReadOnlyList<Optional> records = Optional.ReadAll(StreamOf(text));

        records[0].Should().BeEquivalentTo(new Optional(null, null, null, null, null, null, null, [null, 5]));
        records[1]
            .Should()
            .BeEquivalentTo(
                new Optional(1, 2.3m, new(2026, 3, 2), new(9, 30), new(10, 15, 59), true, State.Closed, [4, null])
            );
        Optional
            .ReadAll(StreamOf(Written(stream => Optional.WriteAll(stream, records))))
            .Should()
            .BeEquivalentTo(records);
    }

    [Fact]
    public async Task Several_classes_make_one_file_and_stream_asynchronously()
    {
        const string Text = "H7  \nD012\nD003\n";
        await using CcfFileReader file = await CcfFile.OpenAsync(StreamOf(Text), Line.Layout);
        List<Line> lines = await Line.ReadAsync(file).ToListAsync();

        lines.Should().Equal(new Head(7), new Detail(12), new Detail(3));
        (await Line.ReadAllAsync(StreamOf(Text))).Should().Equal(lines);
        using MemoryStream stream = new();
        await using CcfFileWriter writer = CcfFile.Create(stream, Line.Layout);
        foreach (Line line in lines)
        {
            await Line.WriteAsync(writer, line);
        }

        writer.Complete();
        Encoding.ASCII.GetString(stream.ToArray()).Should().Be(Text);
        Assert
            .Throws<CcfFormatException>(() => Line.ReadAll(StreamOf("D012\n")))
            .Diagnostic.Code.Should()
            .Be(CcfCode.RecordOutOfOrder);
    }

    [Theory]
    [InlineData("001zzz", "Mask", 10)]
    [InlineData("3000ff", "Small", 7)]
    public void A_value_that_its_property_cannot_take_rejects_the_record(string bad, string field, long offset)
    {
        string text = $"0010ff\n{bad}\n002010\n";
        List<string> rejected = [];
        CcfReadOptions options = new()
        {
            MaxRejectedRecords = 1,
            OnRejected = (error, bytes) => rejected.Add($"{error.Record} {Encoding.ASCII.GetString(bytes)}"),
        };

        CcfDiagnostic error = Assert.Throws<CcfFormatException>(() => Converted.ReadAll(StreamOf(text))).Diagnostic;
        IReadOnlyList<Converted> good = Converted.ReadAll(StreamOf(text), options);

        (error.Record, error.Field, error.Offset).Should().Be((2, field, offset));
        error.Message.Should().NotContain("zzz");
        rejected.Should().Equal($"2 {bad}");
        good.Should().Equal(new Converted(1, 255), new Converted(2, 16));
        Written(stream => Converted.WriteAll(stream, good)).Should().Be("0010ff\n002010\n");
        Assert.Throws<CcfFormatException>(() => Converted.ReadAll(StreamOf(text + text), options));
    }

    [Fact]
    public void Rejections_by_converters_and_by_the_library_share_one_limit()
    {
        const string Text = "001zzz\n0x10ff\n002010\n";
        using CcfFileReader file = CcfFile.Open(StreamOf(Text), Converted.Layout, new() { MaxRejectedRecords = 2 });

        Converted.Read(file).Should().Equal(new Converted(2, 16));
        file.RejectedCount.Should().Be(2);
        Assert.Throws<CcfFormatException>(() => Converted.ReadAll(StreamOf(Text), new() { MaxRejectedRecords = 1 }));
        Assert.Throws<CcfFormatException>(() => Converted.ReadAll(StreamOf(Text))).Diagnostic.Record.Should().Be(1);
    }

    [Fact]
    public async Task Values_are_written_and_batches_are_read_asynchronously()
    {
        using MemoryStream stream = new();
        await using CcfFileWriter writer = CcfFile.Create(stream, Converted.Layout);
        await writer.WriteValuesAsync([7, "abc"]);
        writer.Complete();
        await using CcfFileReader file = await CcfFile.OpenAsync(new MemoryStream(stream.ToArray()), Converted.Layout);

        Encoding.ASCII.GetString(stream.ToArray()).Should().Be("007abc\n");
        (await file.ReadBatchesAsync().Select(batch => batch.Count).ToListAsync()).Should().Equal(1);
        Converted.Layout.GetOrdinal("Mask").Should().Be(1);
        Record.Exception(() => Converted.Layout.GetOrdinal("Nothing")).Message.Should().Contain("Nothing");
    }

    private static MemoryStream StreamOf(string text) => new(Encoding.ASCII.GetBytes(text));

    private static string Written(Action<Stream> write)
    {
        using MemoryStream stream = new();
        write(stream);
        return Encoding.ASCII.GetString(stream.ToArray());
    }

    [CcfRecord("PLAIN", 52)]
    private sealed partial class Plain
    {
        [CcfField(1, 3)]
        public required string Text { get; init; }

        [CcfField(4, 1)]
        public sbyte A { get; init; }

        [CcfField(5, 1)]
        public byte B { get; set; }

        [CcfField(6, 1)]
        public short C { get; set; }

        [CcfField(7, 1)]
        public ushort D { get; set; }

        [CcfField(8, 1)]
        public int E { get; private set; }

        [CcfField(9, 1)]
        public uint F { get; set; }

        [CcfField(10, 1)]
        public long G { get; set; }

        [CcfField(11, 1)]
        public ulong H { get; set; }

        [CcfField(12, 2, "9V9")]
        public decimal Amount { get; set; }

        [CcfField(14, 2, "9V9")]
        public double Rate { get; set; }

        [CcfField(16, 2, "9V9")]
        public float Ratio { get; set; }

        [CcfField(18, 1)]
        public bool IsOpen { get; set; }

        [CcfField(19, 1)]
        public State State { get; set; }

        [CcfField(20, 1)]
        public Side Side { get; set; }

        [CcfField(21, 8)]
        public DateOnly Day { get; set; }

        [CcfField(29, 10)]
        public DateTime Date { get; set; }

        [CcfField(39, 4)]
        public TimeOnly Time { get; set; }

        [CcfField(43, 6)]
        public TimeSpan Span { get; set; }

        [CcfField(49, 1, Count = 2)]
        public int[] Array { get; set; }

        [CcfField(51, 1, Count = 2)]
        public IReadOnlyList<string> List { get; set; }
    }

    [CcfRecord("OPTIONAL", 27)]
    private sealed partial record Optional(
        [property: CcfField(1, 1)] short? Number,
        [property: CcfField(2, 2, "digits? V1")] decimal? Amount,
        [property: CcfField(4, 8)] DateOnly? Day,
        [property: CcfField(12, 4)] TimeOnly? Time,
        [property: CcfField(16, 8)] TimeSpan? Span,
        [property: CcfField(24, 1)] bool? IsOpen,
        [property: CcfField(25, 1)] State? State,
        [property: CcfField(26, 1, Count = 2)] int?[] Array
    );

    [CcfRecord("LINES", 4, Order = "Head Detail*")]
    [CcfRecordType(typeof(Head), "H")]
    [CcfRecordType(typeof(Detail), "D")]
    private abstract partial record Line;

    private sealed record Head([property: CcfField(2, 1)] int Cycle) : Line;

    private sealed record Detail([property: CcfField(2, 3)] int Amount) : Line;

    [CcfRecord("CONVERTED", 6)]
    private sealed partial record Converted(
        [property: CcfField(1, 3)] byte Small,
        [property: CcfField(4, 3, Converter = typeof(Hex), Confidential = true)] int Mask
    );

    private sealed class Hex : ICcfConverter<string, int>
    {
        public int Read(string value) => int.Parse(value, NumberStyles.HexNumber, CultureInfo.InvariantCulture);

        public string Write(int value) => value.ToString("x3", CultureInfo.InvariantCulture);
    }

    [CcfRecord("FOREIGN", 10)]
    private sealed partial record Foreign(
        [property: CcfField(1, 2, "text big5")] string Name,
        [property: CcfField(3, 8, "float ieee")] float Rate
    );
}

namespace Dtc.CcfRecords.Tests;

public class SenderEnvelopeTests
{
    private const string Header = "H20260302\n",
        First = "D037833100000000012005{N\n",
        Second = "D17275R102000000000250}Y\n",
        Trailer = "T000000020000000000011755{\n";

    private static readonly RecordLayout Layout = RecordLayout.FromJson(
        File.ReadAllText(Repository.Path("samples", "layouts", "custpos.json"))
    );

    [Theory]
    [InlineData(Header + First + Second + Trailer)]
    [InlineData(Header + First + Second + "T000000020000000000011755{")]
    [InlineData(Header + First + Second + Trailer + "\0\0\0\0")]
    public void Header_and_trailer_are_no_rows_and_give_their_values(string file)
    {
        CcfFile
            .Open(new MemoryStream(Bytes.Of(file)), Layout)
            .SenderHeader["AsOf"]
            .Should()
            .Be(new DateTime(2026, 3, 2));
        Table table = Table.Of(file, Layout);
        table.ShouldBe("Detail|037833100|1200.50|False", "Detail|17275R102|-25.00|True");
        table.File.SenderTrailer["QuantityTotal"].Should().Be(1175.50m);
        table.File.Diagnostics.Should().BeEmpty();
    }

    [Theory]
    [InlineData(Header + First + Second, CcfCode.MissingTrailer)]
    [InlineData(Header + First + Header + First + Second + Trailer, CcfCode.MissingTrailer)]
    [InlineData(Header + First + Trailer, CcfCode.CountMismatch)]
    [InlineData(Header + First + Second + Second + Trailer, CcfCode.CountMismatch)]
    [InlineData(Header + "D037833100000000012105{N\n" + Second + Trailer, CcfCode.TotalMismatch)]
    [InlineData(Header + "D037833100000000012105{?\n" + Second + Trailer, CcfCode.TotalMismatch)]
    [InlineData(First + Second + Trailer, CcfCode.InvalidHeader)]
    [InlineData(Trailer, CcfCode.InvalidHeader)]
    [InlineData("H20261302\n" + First + Second + Trailer, CcfCode.InvalidHeader)]
    [InlineData(Header + First + Second + "T00000002000000", CcfCode.InvalidHeader)]
    [InlineData(Header + First + Second + Trailer + First, CcfCode.DataAfterTrailer)]
    [InlineData(Header + First + Second + Trailer + Header + First + Second + Trailer, CcfCode.DataAfterTrailer)]
    public void A_damaged_file_is_refused(string file, CcfCode code) =>
        Table.Of(file, Layout, new() { MaxRejectedRecords = 9 }).Failure.Code.Should().Be(code);

    [Fact]
    public void A_rejected_record_counts_and_its_unreadable_number_is_no_wrong_total() =>
        Table
            .Of(Header + First.Overwrite(15, "x") + Second + Trailer, Layout, new() { MaxRejectedRecords = 1 })
            .ShouldBe("Detail|17275R102|-25.00|True");

    [Theory]
    [InlineData(CcfFraming.Lines)]
    [InlineData(CcfFraming.Fixed)]
    [InlineData(CcfFraming.Rdw)]
    [InlineData(CcfFraming.Blocked)]
    public void The_writer_fills_them_in_and_no_cut_of_its_file_reads_as_good(CcfFraming framing)
    {
        string[] lines = [Header, .. Enumerable.Repeat(First, 40), "T000000400000000000480200{\n"];
        byte[][] records = [.. lines.Select(line => Bytes.Of(line.TrimEnd().PadRight(40)))];
        byte[] Framed(Func<byte[], IEnumerable<byte>> frame, params byte[][] some) => [.. some.SelectMany(frame)];
        byte[] Block(params byte[][] some) => SimpleFile.BehindWord(Framed(SimpleFile.BehindWord, some));
        byte[] file = framing switch
        {
            CcfFraming.Lines => Framed(record => [.. record, 10], records),
            CcfFraming.Fixed => Framed(record => record, records),
            CcfFraming.Rdw => Framed(SimpleFile.BehindWord, records),
            _ => [.. Block(records[0]), .. Block([.. records.Skip(1).Take(40)]), .. Block(records[41])],
        };

        Table
            .Rewritten(file, Layout, new() { Framing = framing }, new() { CreationDate = new(2026, 3, 2) })
            .Should()
            .Equal(file);
        for (int length = 0; length < file.Length - 15; length++)
        {
            Table.Of([.. file.Take(length)], Layout).Failure.Should().NotBeNull($"the file is cut to {length} bytes");
        }
    }
}

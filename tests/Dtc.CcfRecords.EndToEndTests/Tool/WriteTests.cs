namespace Dtc.CcfRecords.EndToEndTests;

public class WriteTests : Workspace
{
    private const string Quantities = "InTransferQuantity,OutTransferQuantity";

    [Theory]
    [InlineData("clean/dtflgd-ccf-ebcdic", "--layout dtflgd --envelope ccf --encoding ebcdic037 --framing fixed")]
    [InlineData("clean/bdsdep-ccfii-ascii", "--layout bdsdep --envelope ccfii --sign-on G123")]
    [InlineData(
        "values/text-like-a-formula",
        "--layout depotf --encoding ebcdic037 --framing fixed --sign-on G0001234"
    )]
    [InlineData("more/apibal-cf2ftp-ebcdic", "--layout apibal --encoding ebcdic037 --framing fixed --sign-on G0001234")]
    public void What_convert_prints_is_written_back_byte_for_byte(string file, string options)
    {
        foreach (string table in new[] { "table.csv", "table.jsonl" })
        {
            Ccf("convert", Corpus(file), "-o", table).ShouldExit(0);
            Ccf([
                    "write",
                    table,
                    "-o",
                    "out.dat",
                    "--date",
                    "2026-03-02",
                    "--spool-date",
                    "2026-03-03",
                    "--time",
                    "01:15:42",
                    .. options.Split(' '),
                ])
                .ShouldExit(0)
                .Error.Should()
                .BeEmpty();
            File.ReadAllBytes(In("out.dat")).Should().Equal(File.ReadAllBytes(Corpus(file)));
        }
    }

    [Fact]
    public void Raw_text_is_not_taken_for_what_a_spreadsheet_made_of_it()
    {
        Save("in.csv", $"Cusip,DepositId,ParticipantReference,{Quantities}\n1234,'=1,1.23E+08,0,0\n");
        Ccf("write", "in.csv", "--layout", "depotf", "--raw-text", "-o", "out.dat").ShouldExit(0);
        File.ReadAllLines(In("out.dat"))[1][10..80].Should().Be($"{"1234", -30}{"1.23E+08", -30}{"'=1", -10}");
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("iso-8859-1")]
    public void A_csv_that_has_been_through_Excel_is_understood(string encoding)
    {
        const string Csv =
            "sep=;\r\n\r\ncusip;PARTICIPANT;Deposit Id;outtransferquantity;InTransferQuantity;InTransferDate;OutTransferDate;SecurityDescription;ParticipantReference;\r\n"
            + ";;;;;;;;;\r\n37833100;352;43496975;12,5;7;31.12.2026;2026-03-02 00:00:00;\"Soci\u00E9t\u00E9; \"\"A\"\"\";123;\r\n\r\n";
        Encoding saved = Encoding.GetEncoding(encoding);
        Ccf(
                "write",
                Save("in.csv", [.. saved.GetPreamble(), .. saved.GetBytes(Csv)]),
                "--layout",
                "depotf",
                "-o",
                "out.dat"
            )
            .ShouldExit(0)
            .Error.Should()
            .ContainAll("Cusip, DepositId", "CountryCode");
        CcfFile
            .ReadAll(In("out.dat"), Layouts.Depotf)
            .Should()
            .Equal(
                new DepotfRecord
                {
                    Cusip = "037833100",
                    Participant = "00000352",
                    DepositId = "0043496975",
                    OutTransferQuantity = 12.5m,
                    InTransferQuantity = 7,
                    InTransferDate = new(2026, 12, 31),
                    OutTransferDate = new(2026, 3, 2),
                    SecurityDescription = "Soci\u00E9t\u00E9; \"A\"",
                    ParticipantReference = "123",
                }
            );
    }

    [Theory]
    [InlineData(
        Quantities + ",InTransferDate\n1,1,03/04/26",
        "Line 2, column 3 (InTransferDate): \"03/04/26\" is ambiguous"
    )]
    [InlineData(
        Quantities + ",InTransferDate\n\n1,1,3/4/2026",
        "Line 3, column 3 (InTransferDate): \"3/4/2026\" is ambiguous: day or month"
    )]
    [InlineData(Quantities + ",InTransferDate\n1,1,2026-02-30", "is not a date")]
    [InlineData(
        Quantities + ",Cusip\n1,1,1.23E+08",
        "Line 2, column 3 (Cusip): \"1.23E+08\" is what a spreadsheet makes"
    )]
    [InlineData(Quantities + "\n1,1.23457E+10", "has been rounded")]
    [InlineData(Quantities + "\n1,\"1,234\"", "is ambiguous")]
    [InlineData("InTransferQuantity;OutTransferQuantity\n1;1.234", "is ambiguous")]
    [InlineData("InTransferQuantity;OutTransferQuantity\n1;2.915.347", "is not a number")]
    [InlineData(Quantities + "\n1,1.00000000000000000000000000000001", "is not a number")]
    [InlineData(
        Quantities + "\n1,0.000001",
        "Line 2: DEPOTF OutTransferQuantity: 0.000001 has more than 5 decimal places"
    )]
    [InlineData(Quantities + ",DepositId\n1,1", "there are 2 cells")]
    [InlineData(Quantities + ",DepositId\n1,1,a,b", "there are 4 cells")]
    [InlineData(Quantities + ",ParticipantReference\n1,1,5\" pipe\n2,2,6\" pipe", "quote")]
    [InlineData(Quantities + ",Colour\n", "no column \"Colour\"")]
    [InlineData(Quantities + ",cusip,CUSIP\n", "comes twice")]
    [InlineData(
        "{\"InTransferQuantity\":1,\"OutTransferQuantity\":1}\n{\"InTransferQ",
        "Line 2: this is not one whole JSON object"
    )]
    [InlineData("{\"InTransferQuantity\":1}", "OutTransferQuantity: null is not allowed")]
    [InlineData("{\"Cusip\":[]}", "holds an object or a list")]
    [InlineData("PK\u0003\u0004", "Save a workbook as CSV")]
    public void What_is_ambiguous_or_does_not_fit_is_refused_with_its_place(string table, string message)
    {
        Ccf("write", Save("in.txt", table), "--layout", "depotf", "-o", "out.dat")
            .ShouldExit(1)
            .Error.Should()
            .Contain(message);
        Files.Should().Equal("in.txt");
    }

    [Fact]
    public void Short_numbers_in_a_row_that_has_its_zeros_stay_as_they_are()
    {
        BdsdepRecord record = new()
        {
            Addressee = "352",
            BranchId = "12",
            UserReference = "1.000",
            Cusip = "12345678",
            ParticipantReference = "1E-5",
        };
        Ccf("convert", Save("in.dat", CcfFile.ToBytes(Layouts.Bdsdep, [record])), "-o", "in.csv").ShouldExit(0);
        Ccf("write", "in.csv", "--layout", "bdsdep", "-o", "out.dat")
            .ShouldExit(0)
            .Error.Should()
            .Contain("none were added");
        CcfFile.ReadAll(In("out.dat"), Layouts.Bdsdep).Should().Equal(record);
    }

    [Fact]
    public void Blanks_after_separators_and_marks_between_thousands_are_not_data()
    {
        string table = Save(
            "in.csv",
            "InTransferQuantity, OutTransferQuantity, ParticipantReference\n\"1,234.567\", \"1.234,5\", a\u00A0b\n"
        );
        Ccf("write", table, "--layout", "depotf", "-o", "out.dat")
            .ShouldExit(0)
            .Error.Should()
            .Contain("no-break spaces");
        CcfFile
            .ReadAll(In("out.dat"), Layouts.Depotf)
            .Should()
            .Equal(
                new DepotfRecord
                {
                    InTransferQuantity = 1234.567m,
                    OutTransferQuantity = 1234.5m,
                    ParticipantReference = "a\u00A0b",
                }
            );
        Ccf("write", Save("empty.jsonl", ""), "--layout", "depotf", "-o", "out.dat")
            .ShouldExit(0)
            .Error.Should()
            .Contain("no rows");
    }

    [Theory]
    [InlineData("mdy", 3)]
    [InlineData("dmy", 4)]
    public void The_order_of_a_date_can_be_named(string order, int month)
    {
        Run(
                ["dotnet", CcfPath, "write", "-", "--layout", "depotf", "-o", "out.dat", "--date-order", order],
                Encoding.ASCII.GetBytes(Quantities + ",InTransferDate\n1,1,3/4/2026")
            )
            .ShouldExit(0);
        CcfFile.ReadAll(In("out.dat"), Layouts.Depotf).Single().InTransferDate!.Value.Month.Should().Be(month);
    }
}

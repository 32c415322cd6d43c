using System.Diagnostics;
using System.IO.Compression;
using System.Text.Json.Nodes;
using ClosedXML.Excel;

namespace Dtc.CcfRecords.EndToEndTests;

public class ConvertTests : Workspace
{
    [FactWith(Needs.Linux)]
    public void The_output_is_the_same_on_one_core_on_many_and_with_no_vectors()
    {
        DepotfRecord[] twelve = [.. CcfFile.ReadAll(Corpus("clean/depotf-ccf-ascii"), Layouts.Depotf)];
        byte[] bytes = CcfFile.ToBytes(
            Layouts.Depotf,
            Enumerable.Range(0, 40_000).Select(i => twelve[i % 12] with { InTransferQuantity = i })
        );
        Array.ForEach([5, 20_000, 39_000], record => bytes[(176 * record) + 100] = (byte)'x');
        Save("big.dat", bytes);
        Script(
                """
                for setting in DOTNET_PROCESSOR_COUNT=1 DOTNET_PROCESSOR_COUNT=8 DOTNET_EnableHWIntrinsic=0; do
                  (export $setting; for to in csv jsonl; do ccf convert big.dat --to $to --max-rejected 3 2>&1; done; ccf validate big.dat --json || true) > $setting
                  cmp $setting DOTNET_PROCESSOR_COUNT=1
                done
                grep -c ',39998.00000,' DOTNET_PROCESSOR_COUNT=8
                """
            )
            .ShouldExit(0)
            .Lines.Should()
            .Equal("1");
    }

    private static readonly string Good = Corpus("clean/dtfrdi-cf2ftp-ebcdic");

    [Theory]
    [InlineData("DTFLGD", "clean/dtflgd-ccf-ebcdic")]
    [InlineData("BDSDEP", "clean/bdsdep-ccfii-ascii")]
    [InlineData("APIBAL", "more/apibal-ccf-ascii")]
    public void Json_lines_are_those_of_the_corpus(string function, string file) =>
        Ccf("convert", Corpus(file), "--to", "JSONL")
            .ShouldExit(0)
            .Lines.Should()
            .Equal(File.ReadAllLines(Records(function)));

    [Fact]
    public void Csv_comes_from_a_file_standard_input_or_gzip()
    {
        Result csv = Ccf("convert", Good).ShouldExit(0);
        csv.Lines.Should()
            .HaveCount(13)
            .And.StartWith([
                "Cusip,IsEligible,MinimumQuantity,IncrementQuantity,IsSubjectToMinimumAuthorizedAmount",
                "257MK1370,false,999999999,999999999,true",
            ]);
        Run(["dotnet", CcfPath, "convert", "-"], File.ReadAllBytes(Good)).Should().Be(csv);
        Run(["dotnet", CcfPath, "convert", "-"], Gzip(File.ReadAllBytes(Good))).Should().Be(csv);
        Ccf("convert", Corpus("clean/no-records-cf2")).ShouldExit(0).Lines.Should().ContainSingle();
    }

    [Fact]
    public void A_gzip_file_that_was_cut_is_bad_even_if_its_records_are_whole() =>
        Ccf(
                "convert",
                Save("cut.gz", Gzip(File.ReadAllBytes(Corpus("clean/dtfrdi-none-ascii")))[..^4]),
                "--layout",
                "dtfrdi"
            )
            .ShouldExit(1)
            .Error.Should()
            .Contain("gzip");

    [Fact]
    public void Only_another_archive_or_zeros_may_follow_a_gzip_archive()
    {
        byte[] plain = File.ReadAllBytes(Good),
            packed = Gzip(plain);
        Ccf("convert", Save("two.gz", [.. Gzip(plain[..99]), .. Gzip(plain[99..]), .. new byte[70_000]]))
            .ShouldExit(0)
            .Lines.Should()
            .HaveCount(13);
        foreach (byte[] rest in new[] { plain, packed[1..], [0, 0, 1], [1, 0, 0] })
        {
            Ccf("convert", Save("more.gz", [.. packed, .. rest]))
                .ShouldExit(1)
                .Error.Should()
                .Contain("goes on after its gzip");
        }
    }

    [Fact]
    public void Text_stays_text_in_csv()
    {
        string[] texts = ["=1+2", "-5", "'@x", "a,\"b\"", "caf\u00E9"];
        string file = Save(
            "in.dat",
            CcfFile.ToBytes(Layouts.Depotf, texts.Select(text => new DepotfRecord { DepositId = text }))
        );
        Ccf("convert", file)
            .Lines[1..]
            .Select(line => line[6..line.IndexOf(",,,0.0", StringComparison.Ordinal)])
            .Should()
            .Equal("'=1+2", "'-5", "''@x", "\"a,\"\"b\"\"\"", "caf\u00E9");
        Ccf("convert", file, "--raw-text").Lines[1].Should().StartWith(",,,,,,=1+2,");
    }

    [Fact]
    public void Dates_of_many_years_and_quantities_of_every_size_are_spelled_in_full()
    {
        DepotfRecord[] records =
        [
            .. Enumerable
                .Range(0, 10_000)
                .Select(i => new DepotfRecord
                {
                    InTransferDate = DateTime.MinValue.AddDays(i),
                    InTransferQuantity = i * (decimal)Math.Pow(10, (i % 13) - 5),
                }),
        ];
        Ccf("convert", Save("in.dat", CcfFile.ToBytes(Layouts.Depotf, records)))
            .Lines[1..]
            .Should()
            .Equal(
                records.Select(r =>
                    FormattableString.Invariant(
                        $",,,,,,,{r.InTransferDate:yyyy-MM-dd},,{r.InTransferQuantity:F5},0.00000,,"
                    )
                )
            );
    }

    [Fact]
    public void A_large_file_keeps_its_order_and_fails_on_a_late_fault()
    {
        byte[] bytes = CcfFile.ToBytes(
            Layouts.Dtfrdi,
            Enumerable.Range(0, 100_000).Select(i => new DtfrdiRecord { MinimumQuantity = i })
        );
        Ccf("convert", Save("in.dat", bytes))
            .ShouldExit(0)
            .Lines[1..]
            .Should()
            .Equal(Enumerable.Range(0, 100_000).Select(i => $",false,{i},0,false"));
        Ccf("convert", Save("cut.dat", bytes[..^64])).ShouldExit(1).Lines.Should().HaveCount(100_001);
    }

    [Fact]
    public void Output_appears_only_for_a_good_file_and_rejects_are_kept_either_way()
    {
        Save("out.csv", "old");
        Ccf(
                "convert",
                Corpus("bad-records/three-of-them"),
                "-o",
                "out.csv",
                "--max-rejected",
                "2",
                "--rejects",
                "rejects.jsonl"
            )
            .ShouldExit(1)
            .Error.Should()
            .Contain("record 10");
        (File.ReadAllText(In("out.csv")), File.ReadAllLines(In("rejects.jsonl")).Length).Should().Be(("old", 3));

        Ccf(
                "convert",
                Corpus("bad-records/february-30"),
                "-o",
                "out.jsonl",
                "--max-rejected",
                "1",
                "--rejects",
                "rejects.jsonl"
            )
            .ShouldExit(0)
            .Output.Should()
            .BeEmpty();
        File.ReadAllLines(In("out.jsonl")).Should().HaveCount(11).And.OnlyContain(line => line.StartsWith('{'));
        JsonNode reject = JsonNode.Parse(File.ReadAllText(In("rejects.jsonl")))!;
        ((string)reject["Code"], (int)reject["Record"], (string)reject["Hex"])
            .Should()
            .Be(
                ("InvalidDate", 3, Convert.ToHexString(File.ReadAllBytes(Corpus("bad-records/february-30")), 525, 175))
            );
        Files.Should().BeEquivalentTo("out.csv", "out.jsonl", "rejects.jsonl");
    }

    [Theory]
    [InlineData("no such file", "convert", "missing.dat")]
    [InlineData("it is a folder", "inspect", ".")]
    [InlineData("it is a folder", "convert", "in.dat", "-o", ".")]
    [InlineData("no such folder", "convert", "in.dat", "-o", "missing/out.csv")]
    [InlineData("Will not overwrite", "convert", "in.dat", "-o", "./in.dat")]
    [InlineData("Will not overwrite", "convert", "in.dat", "--rejects", "in.dat")]
    [InlineData("Will not overwrite", "convert", "in.dat", "--rejects", "out", "-o", "out")]
    [InlineData("one of csv, jsonl, xlsx", "convert", "in.dat", "--to", "pdf")]
    [InlineData("whole number", "convert", "in.dat", "--max-rejected", "-1")]
    [InlineData("YYYY-MM-DD", "validate", "in.dat", "--expect-date", "3/2/26")]
    [InlineData("no option --jsn", "validate", "in.dat", "--jsn")]
    [InlineData("no record 13", "inspect", "in.dat", "--record", "13")]
    [InlineData("no layout", "layouts", "NOSUCH")]
    [InlineData("--layout", "write", "in.dat", "-o", "out")]
    [InlineData("SignOnId", "write", "in.dat", "-o", "out", "--layout", "depotf", "--sign-on", "123456789")]
    [InlineData("--help", "frobnicate")]
    public void A_wrong_call_exits_with_2_and_changes_nothing(string message, params string[] call)
    {
        File.Copy(Good, In("in.dat"));
        Ccf(call).ShouldExit(2).Error.Should().Contain(message);
        Files.Should().Equal("in.dat");
        File.ReadAllBytes(In("in.dat")).Should().Equal(File.ReadAllBytes(Good));
    }

    [FactWith(Needs.Linux)]
    public void A_full_disk_a_closed_pipe_or_a_link_to_the_input_does_no_harm()
    {
        Save("in.dat", CcfFile.ToBytes(Layouts.Depotf, new DepotfRecord[50_000]));
        Result Shell(string script) => Run(["bash", "-c", script, CcfPath]);
        Shell("dotnet $0 convert in.dat -o /dev/full").ShouldExit(2).Error.Should().Contain("space");
        Shell("dotnet $0 convert in.dat --to xlsx > /dev/full").ShouldExit(2).Error.Should().Contain("space");
        Shell("ulimit -f 100; DOTNET_EnableWriteXorExecute=0 dotnet $0 convert in.dat -o out.csv").ShouldExit(2);
        Shell("dotnet $0 convert in.dat | head -1").ShouldExit(0).Error.Should().BeEmpty();
        Shell("ln -s in.dat link; dotnet $0 convert in.dat -o link").ShouldExit(2);
        Shell("dotnet $0 convert - -o in.dat < in.dat").ShouldExit(2);
        Shell("echo old > all; dotnet $0 convert in.dat -o /dev/stdout >> all; head -1 all")
            .Lines.Should()
            .Equal("old");
        Files.Should().BeEquivalentTo("in.dat", "link", "all");
    }

    [FactWith(Needs.Linux)]
    public void An_interrupted_run_leaves_no_partial_file()
    {
        using Process ccf = Start(["dotnet", CcfPath, "convert", "-", "-o", "out.csv"]);
        ccf.StandardInput.BaseStream.Write(CcfFile.ToBytes(Layouts.Depotf, new DepotfRecord[50_000]));
        WaitUntil(() => Files.Any(name => new FileInfo(In(name)).Length > 0));
        Run(["bash", "-c", $"kill -TERM {ccf.Id}"]);
        ccf.WaitForExit(TimeOut).Should().BeTrue();
        (ccf.StandardError.ReadToEnd(), Files.Count()).Should().Be(("", 0));
    }

    [FactWith(Needs.Linux)]
    public void A_run_that_is_interrupted_as_its_temporary_file_appears_leaves_nothing()
    {
        // The loop starts no program, so that the signal follows the file at once.
        Script(
                $"""
                shopt -s nullglob
                mkfifo input
                dotnet '{CcfPath}' convert - -o out.csv 0<> input &
                until files=(.ccf-*); [ -n "$files" ] || ! kill -0 $!; do :; done
                kill -TERM $!
                wait $! || true
                """
            )
            .ShouldExit(0);
        Files.Should().Equal("input");
    }

    [Fact]
    public void A_workbook_has_real_dates_and_numbers_and_text_that_stays_text()
    {
        DepotfRecord record = new()
        {
            Participant = "352",
            Cusip = "12345E108",
            SecurityDescription = " a\u0001_x0041_",
            ParticipantReference = "=1+2",
            InTransferDate = new(2026, 3, 2),
            OutTransferDate = new(1899, 1, 1),
            InTransferQuantity = 9_999_999_999.99999m,
            OutTransferQuantity = 99_999_999_999.99999m,
        };
        Ccf("convert", Save("in.dat", CcfFile.ToBytes(Layouts.Depotf, [record])), "-o", "out.XLSX").ShouldExit(0);

        using XLWorkbook workbook = new(In("out.XLSX"));
        IXLWorksheet sheet = workbook.Worksheet("DEPOTF");

        // This reader leaves the format's escapes in inline text, where spreadsheets undo them.
        sheet
            .Row(2)
            .Cells(1, 12)
            .Select(cell => cell.Value)
            .Should()
            .Equal(
                "00000352",
                Blank.Value,
                "12345E108",
                Blank.Value,
                " a_x0001__x005F_x0041_",
                "=1+2",
                Blank.Value,
                new DateTime(2026, 3, 2),
                "1899-01-01",
                9_999_999_999.99999,
                "99999999999.99999",
                Blank.Value
            );
        (sheet.Cell("A1").GetText(), sheet.Cell("F2").HasFormula, sheet.SheetView.SplitRow, sheet.AutoFilter.IsEnabled)
            .Should()
            .Be(("Participant", false, 1, true));
        sheet.Column(6).Width.Should().BeGreaterThan(30);
    }

    [Fact]
    public void A_further_sheet_begins_past_the_row_limit()
    {
        IEnumerable<byte> line = Encoding.ASCII.GetBytes(Layouts.Dtfrdi.WriteString(default) + "\n");
        Ccf(
                "convert",
                Save("in.dat", [.. Enumerable.Repeat(line, 1_048_577).SelectMany(bytes => bytes)]),
                "--layout",
                "dtfrdi",
                "-o",
                "out.xlsx"
            )
            .ShouldExit(0);

        using ZipArchive workbook = ZipFile.OpenRead(In("out.xlsx"));
        workbook
            .Entries.Where(entry => entry.FullName.StartsWith("xl/worksheets/sheet", StringComparison.Ordinal))
            .Select(entry =>
            {
                using System.Xml.XmlReader xml = System.Xml.XmlReader.Create(entry.Open());
                return Enumerable.Range(0, int.MaxValue).First(_ => !xml.ReadToFollowing("row"));
            })
            .Should()
            .Equal(1_048_576, 3);
    }

    private static byte[] Gzip(byte[] bytes)
    {
        using MemoryStream packed = new();
        using (GZipStream gzip = new(packed, CompressionLevel.Fastest))
        {
            gzip.Write(bytes);
        }

        return packed.ToArray();
    }
}

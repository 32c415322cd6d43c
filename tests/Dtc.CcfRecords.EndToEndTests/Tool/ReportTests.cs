using System.Text.Json.Nodes;

namespace Dtc.CcfRecords.EndToEndTests;

public class ReportTests : Workspace
{
    [Fact]
    public void Validate_prints_one_json_object_a_file()
    {
        File.Copy(Corpus("bad-records/february-30"), In("a.dat"));
        Save("empty.dat", "");
        Ccf("validate", "a.dat", "empty.dat", "--json")
            .ShouldExit(1)
            .Lines.Should()
            .SatisfyRespectively(
                line =>
                    line.Should()
                        .Be(
                            """
                            {"File":"a.dat","IsValid":false,"Layout":"DEPOTF","Encoding":"Ebcdic037","Framing":"Fixed","Envelope":"Cf2Ftp","Records":11,"Rejected":1,
                            "Headers":[{"SignOnId":"G0001234","DataTypeRequested":"DEPOTF","DataTypeCreated":"DEPOTF","CreationDate":"2026-03-02","SpoolDate":"2026-03-03",
                            "LoadTime":"01:15:42","RecordLength":175,"RecordCount":12,"BlockCount":null,"EightyByteRecordCount":1}],
                            "Controls":["header and trailer","record count"],"DetectsLostRecords":true,
                            "Diagnostics":[{"Severity":"Error","Code":"InvalidDate","Record":3,"Offset":605,"Field":"InTransferDate",
                            "Message":"DEPOTF record 3, InTransferDate (position 81, file offset 605): \"20260230\" is not a date (ccyymmdd)."}]}
                            """.ReplaceLineEndings("")
                        ),
                line =>
                    line.Should()
                        .StartWith(
                            """{"File":"empty.dat","IsValid":false,"Layout":null,"Encoding":null,"Framing":null,"Envelope":null,"Records":0,"Rejected":0,"Headers":[]"""
                        )
            );
    }

    [Theory]
    [InlineData("values/wrong-check-digit", "CusipCheckDigit")]
    [InlineData("values/unlisted-codes", "UnlistedCode")]
    [InlineData("envelopes/ccf-translated-dtflgd", "TranslatedHeader")]
    public void Warnings_leave_a_file_good(string file, string code) =>
        JsonNode.Parse(Ccf("validate", Corpus(file), "--json").ShouldExit(0).Output)!["Diagnostics"]!
            .AsArray()
            .Select(found => (string)found["Code"])
            .Distinct()
            .Should()
            .Equal(code);

    [Fact]
    public void A_code_is_listed_only_by_its_own_record_type()
    {
        Save(
            "layout.json",
            """
            { "Version": 1, "Name": "K", "RecordLength": 2, "Fields": [
              { "Name": "Type", "Position": 1, "Length": 1, "Kind": "type T else Other" },
              { "Name": "Side", "Position": 2, "Length": 1, "Kind": "letter B", "When": ["T"] },
              { "Name": "Side", "Position": 2, "Length": 1, "Kind": "letter R=Return", "When": ["Other"] } ] }
            """
        );
        Save("data.dat", "TB\nLR\nLB\n");
        string report = Ccf("validate", "data.dat", "--layout", "layout.json", "--json").ShouldExit(0).Output;
        report.Should().Contain("record 3, Side").And.NotContain("record 1, Side").And.NotContain("record 2, Side");
    }

    [Fact]
    public void A_file_that_cannot_be_opened_has_its_json_object_too() =>
        Ccf("validate", "missing.dat", Corpus("clean/depotf-ccf-ascii"), "--json")
            .ShouldExit(2)
            .Lines.Select(line => (bool)JsonNode.Parse(line)!["IsValid"])
            .Should()
            .Equal(false, true);

    [Theory]
    [InlineData("clean/depotf-ccf-ascii", 0, "GOOD: 12 records")]
    [InlineData("bad-files/no-trailer-lines", 1, "Fetch the file again")]
    [InlineData("bad-files/trailer-count", 1, "call DTC")]
    [InlineData("bad-files/web-page", 1, "HTML")]
    [InlineData("bad-files/rdw-of-two", 1, "is not a descriptor word")]
    [InlineData("bad-records/bad-flag", 1, "--record 7")]
    public void Validate_ends_with_a_verdict(string file, int status, string verdict) =>
        Ccf("validate", Corpus(file)).ShouldExit(status).Output.Should().Contain(verdict);

    [Fact]
    public void A_repeated_fault_is_one_entry_and_a_missing_file_does_not_stop_the_others()
    {
        Save("many.dat", string.Concat(Enumerable.Repeat("bad\n", 50_000)));
        Result result = Ccf("validate", "missing.dat", "many.dat", "--layout", "dtfrdi").ShouldExit(2);
        result
            .Lines.Should()
            .HaveCountLessThan(12)
            .And.Contain("Error InvalidCode in IsEligible, 50,000 times: records 1, 2, 3, 4, 5, ...");
    }

    [Fact]
    public void Inspect_says_what_it_can_of_a_file_that_fails()
    {
        Ccf("inspect", Corpus("bad-files/unknown-function"))
            .ShouldExit(1)
            .Output.Should()
            .ContainAll("Ebcdic037", "Cf2Ftp", "2026-03-02", "HDRG0001234", "UnknownLayout");
        Ccf("inspect", Corpus("bad-files/trailer-count"))
            .ShouldExit(1)
            .Output.Should()
            .ContainAll("29730M065", "170365767923.82461", "CountMismatch");
    }

    [Theory]
    [InlineData("bad-records/february-30", "3", @"81 +InTransferDate +F2F0F2F6F0F2F3F0 +\|20260230\| +<-- BAD")]
    [InlineData("bad-records/february-30", "4", @"81 +InTransferDate +F2F0F2F4F0F2F2F9 +\|20240229\| +2024-02-29")]
    [InlineData("bad-records/unknown-dtflgd-type", "7", @"9 +Status .*<-- BAD(.|\n)*\(unknown type\)")]
    [InlineData("bad-records/line-too-long", "4", @"176 +\(past the layout\)")]
    [InlineData("bad-files/cut-in-a-record", "5", @"129 +CertificateIssuanceDate +<-- MISSING")]
    public void Inspect_shows_a_record_field_by_field(string file, string record, string pattern) =>
        Ccf("inspect", Corpus(file), "--record", record).ShouldExit(1).Output.Should().MatchRegex(pattern);

    [Fact]
    public void Text_from_a_file_is_neither_markup_nor_an_escape()
    {
        string file = Save(
            "[bold].dat",
            CcfFile.ToBytes(
                Layouts.Depotf,
                [new DepotfRecord { Cusip = "[/]", SecurityDescription = "[/]\u001B[2J[red]x\u009B" }]
            )
        );
        foreach (
            string[] call in new string[][]
            {
                ["inspect", file],
                ["inspect", file, "--record", "1"],
                ["validate", file],
            }
        )
        {
            Ccf(call)
                .ShouldExit(0)
                .Output.Should()
                .Contain(call[0] == "inspect" ? @"[/]\x1B[2J" : "\"[/]\"")
                .And.NotContainAny("\u001B", "\u009B");
        }
    }

    [Fact]
    public void Layouts_are_listed_and_printed()
    {
        Ccf("layouts").ShouldExit(0).Output.Should().ContainAll(Layouts.All.Select(layout => layout.Name));
        Ccf("layouts", "dtflgd")
            .ShouldExit(0)
            .Output.Should()
            .MatchRegex(@"If RejectedByDtc or RejectedByTransferAgent:(.|\n)* 53 +28 +text +RejectionMessage");
        Ccf("layouts", "bdsdep", "--as", "sqlserver")
            .ShouldExit(0)
            .Output.Should()
            .ContainAll(
                "CREATE TABLE [BDSDEP]",
                "[IsTest] bit NOT NULL",
                "[ShareQuantity] numeric(15, 5) NOT NULL",
                "[ImageId] bigint NULL"
            );
        Ccf("--help")
            .ShouldExit(0)
            .Output.Should()
            .ContainAll("convert", "validate", "inspect", "layouts", "write", "Exit status");
    }
}

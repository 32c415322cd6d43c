using System.Text.Json.Nodes;

namespace Dtc.CcfRecords.EndToEndTests;

/// <summary>When something goes wrong, the tool names the right cause and leaves nothing misleading behind.</summary>
public class FailureTests : Workspace
{
    private static readonly string Good = Corpus("clean/dtfrdi-cf2ftp-ebcdic");

    [Fact]
    public void Test_data_gets_a_warning() =>
        Ccf("validate", Corpus("values/test-record"))
            .ShouldExit(0)
            .Output.Should()
            .Contain("Warning TestRecord in IsTest");

    [Fact]
    public void An_extension_must_not_promise_another_format()
    {
        Ccf("convert", Good, "-o", "x.json").ShouldExit(2).Error.Should().Contain(".jsonl");
        Ccf("convert", Good, "-o", "x.XLS").ShouldExit(2);
        Ccf("convert", Good, "-o", "x.txt").ShouldExit(0);
        Ccf("convert", Good, "-o", "told.json", "--to", "jsonl").ShouldExit(0);

        Files.Should().BeEquivalentTo("x.txt", "told.json");
        File.ReadAllText(In("x.txt")).Should().StartWith("Cusip,");
    }

    [Fact]
    public void The_rejects_file_is_todays_and_has_the_text_as_it_was()
    {
        string line = "  037833100 caf\u00E9          X0000010000000002501";
        Ccf("convert", Save("in.dat", line + "\n"), "--layout", "dtfrdi", "--rejects", "r.jsonl").ShouldExit(1);
        ((string)JsonNode.Parse(File.ReadAllText(In("r.jsonl")))["Text"]).Should().Be(line);

        foreach ((string input, int status) in new[] { ("missing.dat", 2), (Corpus("bad-files/web-page"), 1) })
        {
            Ccf("convert", input, "--rejects", Save("r.jsonl", "stale")).ShouldExit(status);
            File.ReadAllText(In("r.jsonl")).Should().BeEmpty();
        }
    }

    [Theory]
    [InlineData("", 0, "The input is empty")]
    [InlineData("Issues of Monday\nCusip,IsEligible\n", 0, "Line 1: the first row is no header")]
    [InlineData("Cusip\n1", 9_000_000, "Line 2: there is no line end")]
    public void Write_names_what_is_wrong_with_its_input(string start, int more, string message)
    {
        Ccf("write", Save("in.csv", start + new string('1', more)), "--layout", "dtfrdi", "-o", "out.dat")
            .ShouldExit(1)
            .Error.Should()
            .Contain(message);
        Files.Should().Equal("in.csv");
    }

    [Fact]
    public void Write_gives_the_line_of_a_quote_that_is_never_closed()
    {
        Save(
            "in.csv",
            "Cusip,IsEligible\n\"1,true\n" + string.Concat(Enumerable.Repeat("123456789,true\n", 2_000_000))
        );
        Ccf("write", "in.csv", "--layout", "dtfrdi", "-o", "out.dat")
            .ShouldExit(1)
            .Error.Should()
            .ContainAll("Line 2:", "quote");
    }

    [FactWith(Needs.Linux)]
    public void Limits_of_the_machine_are_not_blamed_on_the_file()
    {
        Save(
            "in.csv",
            "IsEligible,MinimumQuantity,IncrementQuantity,IsSubjectToMinimumAuthorizedAmount\n"
                + string.Concat(Enumerable.Repeat("1,1,1,1\n", 50_000))
        );
        File.Copy(Good, In("in.dat"));
        const string Small = "ulimit -f 100; DOTNET_EnableWriteXorExecute=0";

        Shell($"{Small} dotnet $0 write in.csv --layout dtfrdi -o out.dat")
            .ShouldExit(2)
            .Error.Should()
            .Contain("size")
            .And.NotContain("Line");
        Shell("dotnet $0 convert missing.dat 2> /dev/full").ShouldExit(2);
        Shell("ulimit -n 256; dotnet $0 validate $(yes in.dat | head -600)").ShouldExit(0);
        Shell("ulimit -n 256; dotnet $0 validate --json $(yes in.dat | head -600) > all").ShouldExit(0);
    }

    [FactWith(Needs.Linux)]
    public void Write_into_a_pipe_does_not_hold_the_file_in_memory()
    {
        const string Rows = "(echo InTransferQuantity,OutTransferQuantity; yes 1,1 | head -400000)";
        Shell($"{Rows} | DOTNET_GCHeapHardLimit=0x3000000 dotnet $0 write - --layout depotf -o - | wc -l")
            .ShouldExit(0)
            .Lines.Should()
            .Equal("400002");
    }

    [FactWith(Needs.Linux)]
    public void The_input_is_not_overwritten_in_shared_memory_either() =>
        Shell(
                $"f=$(mktemp -p /dev/shm); cp '{Good}' $f; dotnet $0 convert $f -o $f; s=$?; cmp $f '{Good}' || s=9; rm $f; exit $s"
            )
            .ShouldExit(2);

    [Fact]
    public void A_fault_of_the_tool_itself_has_a_status_of_its_own()
    {
        // An assembly that is missing from the installation is nothing that a call or a file can cause.
        foreach (
            string file in Directory
                .GetFiles(Path.GetDirectoryName(CcfPath))
                .Where(file => !file.Contains("SpreadCheetah", StringComparison.Ordinal))
        )
        {
            File.Copy(file, In(Path.GetFileName(file)));
        }

        File.WriteAllText(In("SpreadCheetah.dll"), "damaged");
        Result result = Run(["dotnet", "ccf.dll", "convert", Good, "-o", "out.xlsx"]);

        (result.Status, result.Error.Contains("fault of ccf itself", StringComparison.Ordinal)).Should().Be((70, true));
    }

    private Result Shell(string script) => Run(["bash", "-c", script, CcfPath]);
}

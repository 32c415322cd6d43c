namespace Dtc.CcfRecords.EndToEndTests;

public class SampleTests : Workspace
{
    [Fact]
    public void Quickstart_reads_every_function_or_the_file_that_it_is_given()
    {
        string[] quickstart = ["dotnet", Repository.Program("samples/Quickstart", "Quickstart")];
        Run(quickstart)
            .ShouldExit(0)
            .Output.Should()
            .ContainAll([
                .. Layouts.All.Select(layout => $"{layout.Name} of 2026-03-02: 12 records"),
                "Ascii",
                "Ebcdic037",
            ]);
        Run([.. quickstart, Corpus("forms/utf-16le")])
            .ShouldExit(0)
            .Lines.Should()
            .HaveCount(5)
            .And.Subject.Last()
            .Should()
            .EndWith("170365767923.82461");
        Run([.. quickstart, Corpus("bad-files/record-lost")]).ShouldExit(1).Error.Should().Contain("states 12 records");
    }

    [Fact]
    public void CustomLayout_reads_its_two_layouts() =>
        Run(["dotnet", Repository.Program("samples/CustomLayout", "CustomLayout")])
            .ShouldExit(0)
            .Lines.Should()
            .Equal("2026-03-02 037833100 1200 at 187.2500000 = 224700.00", "Account 21: -1234.56", "Account 21: RENT");

    [Fact]
    public void Reconcile_lists_the_breaks_and_refuses_a_batch_given_twice()
    {
        string[] reconcile = ["dotnet", Repository.Program("samples/Reconcile", "Reconcile")];
        Run(reconcile)
            .ShouldExit(1)
            .Output.Should()
            .MatchRegex(@"our reading[\s\S]*Break\n00000352 +17275R102 +500 +0 +475 +-25\n\nBreaks: 1\. .*DTFPDQ");

        (string balances, string batch) = (
            Repository.Path("samples", "data", "apibal.dat"),
            Repository.Path("samples", "data", "dtfpart.dat")
        );
        Run([.. reconcile, balances, balances, Save("none.dat", CcfFile.ToBytes(Layouts.Dtfpart, []))]).ShouldExit(0);
        Run([.. reconcile, balances, balances, batch, batch]).ShouldExit(2).Error.Should().Contain("twice");
    }

    [Theory]
    [InlineData("sqlite")]
    [InlineData("postgres")]
    public void The_tables_of_DTC_functions_stay_as_NightlyLoad_first_made_them(string dialect) =>
        File.ReadAllText(Repository.Path("tests", "Dtc.CcfRecords.EndToEndTests", "Samples", dialect + ".sql"))
            .Should()
            .Be(Ccf("layouts", "--as", dialect).Output);
}

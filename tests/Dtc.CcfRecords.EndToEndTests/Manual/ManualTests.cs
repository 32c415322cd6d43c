using System.Diagnostics.Metrics;
using System.Text.RegularExpressions;

namespace Dtc.CcfRecords.EndToEndTests;

/// <summary>The manual must say what the product does. A difference fails here, and nothing rewrites the pages.</summary>
public partial class ManualTests : Workspace
{
    public static TheoryData<string> Pages =>
        [
            "README.md",
            "CHANGELOG.md",
            "CONTRIBUTING.md",
            "SECURITY.md",
            .. Directory.GetFiles(Repository.Path("docs"), "*.md").Select(path => "docs/" + Path.GetFileName(path)),
        ];

    [Theory]
    [MemberData(nameof(Pages))]
    public void Code_is_taken_from_what_is_compiled_and_run_and_links_lead_somewhere(string page)
    {
        string[] sources =
        [
            .. Directory
                .GetFiles(Repository.Path("samples"), "*.cs", SearchOption.AllDirectories)
                .Concat(
                    Directory.GetFiles(
                        Repository.Path("tests", "Dtc.CcfRecords.EndToEndTests", "Manual"),
                        "*Examples.cs"
                    )
                )
                .Select(path => Squeezed(File.ReadAllText(path))),
        ];
        Assert.All(Blocks(page, "csharp"), code =>
            Assert.Contains(sources, source =>
                source.Contains(Squeezed(UsingDirective().Replace(code, "")), StringComparison.Ordinal)
            )
        );
        Assert.All(Link().Matches(Text(page)), link =>
            Assert.True(Path.Exists(Repository.Path(page, "..", link.Groups[1].Value)), link.Value)
        );
    }

    [Fact]
    public void The_output_shown_for_the_tool_is_real()
    {
        File.Copy(Repository.Path("samples", "data", "dtfrdi.dat"), In("issues.dat"));
        File.Copy(Corpus("bad-records/bad-flag"), In("bad.dat"));
        CopyLayoutSamples();
        string[] calls =
        [
            .. Pages
                .SelectMany<string, string>(page => Blocks(page, "console"))
                .SelectMany(block => block.Split("$ ccf ", StringSplitOptions.RemoveEmptyEntries)),
        ];

        calls
            .Should()
            .HaveCountGreaterThan(4)
            .And.AllSatisfy(call =>
            {
                string[] lines = call.Split('\n');
                Result result = Ccf([.. Argument().Matches(lines[0]).Select(argument => argument.Value.Trim('"'))]);

                // A line of three dots stands for lines that are left out.
                Squeezed(lines[0] + result.Output + result.Error)
                    .Should()
                    .Match(string.Concat(lines.Select(line => line == "..." ? "*" : Squeezed(line))));
            });
    }

    [Fact]
    public void The_layout_tables_are_those_of_the_declarations()
    {
        foreach (RecordLayout layout in Layouts.All)
        {
            string table =
                $"## {layout.Name}\n\n{layout.Description.TrimEnd('.')}. {layout.RecordLength} bytes.\n\n| Pos | Len | Kind | Name | Values |\n|---|---|---|---|---|\n"
                + string.Concat(
                    layout.Fields.Select(field =>
                        $"| {field.Position} | {field.Length} | {field.Format} | {field.Name} | {(field.RecordTypes.Count > 0 ? "Only in " + string.Join(", ", field.RecordTypes) : string.Join(", ", field.Codes.Select(code => $"`{code.Key}` {code.Value}".TrimEnd())))} |\n"
                    )
                )
                + "\n";
            Assert.True(
                Text("docs/layouts.md").Contains(table, StringComparison.Ordinal),
                $"docs/layouts.md must have:\n{table}"
            );
            Text("README.md").Should().Contain(layout.Name);
        }
    }

    [Fact]
    public void The_layouts_shown_are_the_samples()
    {
        Blocks("docs/copybooks.md", "cobol").Single().Should().Be(Text("samples/layouts/trade.cpy"));
        Blocks("docs/layout-files.md", "json").Single().Should().Be(Text("samples/layouts/custpos.json"));
        Blocks("docs/structure.md", "json").Single().Should().Be(Text("samples/layouts/holdings.json"));
    }

    [Theory]
    [InlineData("vb", "VisualBasic/Program.vb")]
    [InlineData("fsharp", "FSharp/Program.fs")]
    [InlineData("powershell", "PowerShell/Tool.ps1", "PowerShell/Library.ps1")]
    [InlineData("xml", "Framework/redirects.config")]
    public void The_examples_for_other_platforms_are_the_files_that_are_run(string language, params string[] files) =>
        Blocks("docs/platforms.md", language).Should().Equal(files.Select(file => Text("tests/PackageUsers/" + file)));

    [Theory]
    [InlineData("Microsoft.Extensions.Logging.Abstractions", "8.0.3")]
    [InlineData("System.Diagnostics.DiagnosticSource", "8.0.1")]
    [InlineData("System.Memory", "4.5.5")]
    [InlineData("System.Text.Json", "8.0.5")]
    public void The_lowest_versions_shown_are_those_asked_for(string package, string version)
    {
        Text("docs/platforms.md").Should().Contain($"| {package} | {version} |");
        Text("Directory.Packages.props").Should().Contain($"Include=\"{package}\" Version=\"{version}\"");
    }

    [FactWith(Needs.Sqlite)]
    public void A_copybook_leads_to_rows_in_a_database()
    {
        CopyLayoutSamples();
        Script(Blocks("docs/copybooks.md", "sh").Single())
            .ShouldExit(0)
            .Lines.Should()
            .Equal("2026-03-02|1200.50|", "2026-03-03||-1234.56");
    }

    [FactWith(Needs.Sqlite)]
    public void An_ACH_file_leads_to_linked_tables()
    {
        CopyLayoutSamples();
        Script(Blocks("docs/structure.md", "sh").Single())
            .ShouldExit(0)
            .Lines.Should()
            .EndWith([
                "NHZ634664235|851.11",
                "NHZ634664235|79625.50",
                "AJM626223253|546.94",
                "AJM626223253|42234.63",
                "AJM626223253|397.80",
                "AJM626223253|3564.48",
            ]);
    }

    [Fact]
    public void What_follows_a_table_moves_up_with_its_count()
    {
        File.WriteAllText(In("lots.json"), Blocks("docs/layout-files.md", "jsonc").Single());
        File.WriteAllText(In("lots.dat"), "2010020USD\n1030EUR\n");

        Ccf("convert", "lots.dat", "--layout", "lots.json")
            .ShouldExit(0)
            .Lines.Should()
            .Equal("LotCount,Lot_1,Lot_2,Currency", "2,10,20,USD", "1,30,,EUR");
    }

    [Fact]
    public void The_duration_gives_advice_on_buckets_in_seconds()
    {
        CcfFile.ReadAll(Repository.Path("samples", "data", "depotf.dat"), Layouts.Depotf);
        IReadOnlyList<double>? buckets = null;
        using MeterListener listener = new();
        listener.InstrumentPublished = (instrument, _) =>
        {
            if (instrument is Histogram<double> { Name: "ccf.duration" } duration)
            {
                buckets = duration.Advice?.HistogramBucketBoundaries;
            }
        };

        listener.Start();

        buckets.Should().StartWith(0.01).And.EndWith(3600);
    }

    [Fact]
    public void Every_diagnostic_code_is_explained() =>
        Text("docs/diagnostics.md")
            .Should()
            .ContainAll(Enum.GetNames<CcfCode>().Except(["None"]).Select(code => $"| `{code}` |"));

    [Fact]
    public void A_layout_of_ones_own_takes_under_40_lines() =>
        Blocks("docs/own-layouts.md", "csharp").Take(2).Sum(code => code.Count('\n')).Should().BeInRange(1, 39);

    private void CopyLayoutSamples() =>
        Array.ForEach(Directory.GetFiles(Repository.Path("samples", "layouts")), file =>
            File.Copy(file, In(Path.GetFileName(file)))
        );

    [GeneratedRegex("\"[^\"]*\"|\\S+")]
    private static partial Regex Argument();

    private static string Text(string page) => File.ReadAllText(Repository.Path(page));

    internal static IEnumerable<string> Blocks(string page, string language) =>
        Block()
            .Matches(Text(page))
            .Where(block => block.Groups[1].Value == language)
            .Select(block => block.Groups[2].Value);

    private static string Squeezed(string text) => string.Concat(text.Where(c => !char.IsWhiteSpace(c)));

    [GeneratedRegex(@"^```(\w*)\n(.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Block();

    [GeneratedRegex(@"^using [\w.]+;$", RegexOptions.Multiline)]
    private static partial Regex UsingDirective();

    [GeneratedRegex(@"\]\(([^)#:]+)(#[^)]*)?\)")]
    private static partial Regex Link();
}

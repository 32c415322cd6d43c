using System.Text.Json.Nodes;

namespace Dtc.CcfRecords.EndToEndTests;

public class NoticeTests
{
    private static readonly string Configuration = new DirectoryInfo(AppContext.BaseDirectory).Parent!.Name;

    [Fact]
    public void The_notices_list_exactly_the_packages_that_the_tool_ships()
    {
        JsonObject libraries = JsonNode.Parse(BesideTheTool("ccf.deps.json"))!["libraries"]!.AsObject();
        IEnumerable<string> shipped = libraries
            .Where(library => (string?)library.Value!["type"] == "package")
            .Select(library => library.Key.Split('/')[0]);

        Notices("Package: ").Should().NotBeEmpty().And.BeEquivalentTo(shipped);
    }

    [Fact]
    public void Each_licence_that_is_named_has_its_text() =>
        Notices("Text of ").Select(Licence).Should().BeEquivalentTo(Notices("Licence: ").Select(Licence).Distinct());

    [Fact]
    public void The_notices_of_the_runtime_are_beside_the_tool() =>
        BesideTheTool("THIRD-PARTY-NOTICES.dotnet.txt").Should().Contain(".NET Runtime");

    private static string Licence(string line) => line.Split(',')[0];

    private static IEnumerable<string> Notices(string label) =>
        BesideTheTool("THIRD-PARTY-NOTICES.txt")
            .Split('\n', StringSplitOptions.TrimEntries)
            .Where(line => line.StartsWith(label, StringComparison.Ordinal))
            .Select(line => line[label.Length..]);

    private static string BesideTheTool(string file) =>
        File.ReadAllText(Repository.Path("src", "Dtc.CcfRecords.Tool", "bin", Configuration, "net10.0", file));
}

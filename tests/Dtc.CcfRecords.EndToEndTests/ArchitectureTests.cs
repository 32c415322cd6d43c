using System.Text.RegularExpressions;

namespace Dtc.CcfRecords.EndToEndTests;

public partial class ArchitectureTests
{
    private static readonly string[] Folders = ["Codecs", "Values", "Diagnostics", "Layout", "Records", "Files", "Data"];

    [Fact]
    public void A_folder_uses_only_the_folders_before_it()
    {
        (int Rank, string Path, string Code)[] files =
        [
            .. Folders.SelectMany(
                (folder, rank) =>
                    Directory
                        .GetFiles(Repository.Path("src", "Dtc.CcfRecords", folder), "*.cs", SearchOption.AllDirectories)
                        .Select(path => (rank, path, CommentOrText().Replace(File.ReadAllText(path), "")))
            ),
        ];
        Dictionary<string, int> homes = files
            .SelectMany(file => Declaration().Matches(file.Code).Select(type => (Name: type.Groups[1].Value, file.Rank)))
            .GroupBy(type => type.Name)
            .ToDictionary(parts => parts.Key, parts => parts.Min(part => part.Rank));

        homes.Should().Contain("FixedText", 1).And.Contain("CcfDataReader", 6);
        Directory
            .GetDirectories(Repository.Path("src", "Dtc.CcfRecords"))
            .Select(Path.GetFileName)
            .Except(["bin", "obj"])
            .Should()
            .BeEquivalentTo(Folders);
        files
            .SelectMany(file =>
                Word()
                    .Matches(file.Code)
                    .Where(word => homes.GetValueOrDefault(word.Value) > file.Rank)
                    .Select(word => $"{Path.GetFileName(file.Path)} uses {word.Value}")
            )
            .Should()
            .BeEmpty();
    }

    [GeneratedRegex("""//.*|(?<!\$)"[^"\n]*"(?=[,;)\]])""")]
    private static partial Regex CommentOrText();

    [GeneratedRegex(@"^(?:public|internal) [a-z ]*(?:class|struct|enum|interface|record|delegate void) ([A-Z]\w*)", RegexOptions.Multiline)]
    private static partial Regex Declaration();

    [GeneratedRegex(@"(?<![.\w])[A-Z]\w*")]
    private static partial Regex Word();
}

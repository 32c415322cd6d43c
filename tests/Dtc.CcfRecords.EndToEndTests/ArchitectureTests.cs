using System.Text.RegularExpressions;

namespace Dtc.CcfRecords.EndToEndTests;

public partial class ArchitectureTests
{
    /// <summary>The architecture page lists each project's folders, those that others may use first.</summary>
    [Theory]
    [InlineData("Dtc.CcfRecords", "The library", "FixedText")]
    [InlineData("Dtc.CcfRecords.Tool", "The tool", "Screen")]
    public void A_folder_uses_only_the_folders_before_it(string project, string heading, string someType)
    {
        string root = Repository.Path("src", project),
            section =
                File.ReadAllText(Repository.Path("docs", "architecture.md"))
                    .Split($"\n## {heading}\n")[1]
                    .Split("\n## ")[0];
        List<string> folders = [.. FolderRow().Matches(section).Select(row => row.Groups[1].Value)];
        (string Folder, string Name, string Code)[] files =
        [
            .. Directory
                .GetFiles(root, "*.cs", SearchOption.AllDirectories)
                .Select(path =>
                    (Folder: Path.GetRelativePath(root, Path.GetDirectoryName(path)).Replace('\\', '/'), Path: path)
                )
                .Where(file => file.Folder.Split('/')[0] is not ("bin" or "obj" or "."))
                .Select(file =>
                    (file.Folder, Path.GetFileName(file.Path), CommentOrText().Replace(File.ReadAllText(file.Path), ""))
                ),
        ];
        ILookup<string, string> homes = files
            .SelectMany(
                file => Declaration().Matches(file.Code),
                (file, type) => (Name: type.Groups[1].Value, file.Folder)
            )
            .Distinct()
            .ToLookup(type => type.Name, type => type.Folder);

        files.Select(file => file.Folder).Distinct().Should().BeEquivalentTo(folders);
        homes[someType].Should().NotBeEmpty();
        homes
            .Where(home => home.Count() > 1)
            .Select(home => home.Key)
            .Should()
            .BeEmpty("a partial class in two folders hides a cycle");
        string.Join(
                "\n",
                files.SelectMany(file =>
                    Word()
                        .Matches(file.Code)
                        .Where(word =>
                            homes[word.Value].Any(home => folders.IndexOf(home) > folders.IndexOf(file.Folder))
                        )
                        .Select(word => $"{file.Name} uses {word.Value}")
                        .Distinct()
                )
            )
            .Should()
            .BeEmpty();
    }

    [GeneratedRegex(@"^\| `([\w/]+)` \|", RegexOptions.Multiline)]
    private static partial Regex FolderRow();

    // Of an interpolated string, only the text outside its braces is left out.
    [GeneratedRegex("""//.*|(?<!\$)"[^"\n]*"(?=[,;)\]\n])|\$"[^"{\n]*|\}[^"{\n]*(?=[{"])""")]
    private static partial Regex CommentOrText();

    [GeneratedRegex(
        @"^(?:public|internal) [a-z ]*(?:class|struct|enum|interface|record|delegate void) ([A-Z]\w*<?)",
        RegexOptions.Multiline
    )]
    private static partial Regex Declaration();

    [GeneratedRegex(@"(?<![.\w])[A-Z]\w*<?")]
    private static partial Regex Word();
}

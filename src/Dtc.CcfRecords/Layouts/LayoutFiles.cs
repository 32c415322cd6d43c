namespace Dtc.CcfRecords;

/// <summary>Reads layout files and copybooks from disk.</summary>
/// <param name="folder">The folder that a relative path is from.</param>
internal sealed class LayoutFiles(string folder) : ICopybookFiles
{
    private static readonly string[] MemberExtensions = ["", ".cpy", ".copy", ".cbl", ".cob", ".txt"];

    // Keeps a data file that is given as a layout from being read into memory.
    private const int MaxMebibytes = 16;

    public string Read(string path) => ReadText(Path.Combine(folder, path));

    /// <summary>Names are matched in any letter case, so that a copybook reads the same on every system.</summary>
    public string? ReadMember(string copybookPath, string member)
    {
        string ownPath = Path.GetFullPath(Path.Combine(folder, copybookPath));
        string[] paths =
        [
            .. Directory.GetFiles(Path.GetDirectoryName(ownPath)!).OrderBy(path => path, StringComparer.Ordinal),
        ];
        IEnumerable<string> found = MemberExtensions.SelectMany(extension =>
            paths.Where(path => Path.GetFileName(path).Equals(member + extension, StringComparison.OrdinalIgnoreCase))
        );
        return found.FirstOrDefault(path => path != ownPath) is { } first ? ReadText(first) : null;
    }

    public static string ReadText(string path)
    {
        using FileStream file = new(path, FileMode.Open, FileAccess.Read, FileShare.Read);
        using StreamReader reader = new(file);
        System.Text.StringBuilder text = new();
        char[] buffer = new char[16 * 1024];
        for (int count; (count = reader.Read(buffer, 0, buffer.Length)) > 0; )
        {
            if (text.Append(buffer, 0, count).Length > MaxMebibytes << 20)
            {
                throw new CcfLayoutException($"The file has more than {MaxMebibytes} MiB, so it is not a layout.");
            }
        }

        return text.ToString();
    }

    /// <summary>A layout file has the extension .json, or begins with a brace or a comment of JSON.</summary>
    public static bool IsLayoutFile(string path, string text) =>
        Path.GetExtension(path).Equals(".json", StringComparison.OrdinalIgnoreCase)
        || text.TrimStart() is ['{', ..] or ['/', '/' or '*', ..];
}

using System.Text;

namespace Dtc.CcfRecords;

/// <summary>Reads a layout file or a copybook, and the files that it refers to.</summary>
/// <param name="readText">Gives the text of a file, or null if there is none. It is null for the disk.</param>
/// <param name="folder">The folder that a relative path is from.</param>
internal sealed class LayoutFiles(Func<string, string?>? readText, string folder = "") : ICopybookFiles
{
    // Keeps a data file that is given as a layout from being read into memory.
    private const int MaxMebibytes = 16;

    private static readonly string[] MemberExtensions = ["", ".cpy", ".copy", ".cbl", ".cob", ".txt"];

    public static LayoutFiles OnDisk { get; } = new(readText: null);

    public LayoutSchema Compile(string path)
    {
        string text = Read(path);
        return IsLayoutFile(path, text)
            ? DefinitionCompiler.Compile(LayoutFileReader.Read(text), new LayoutFiles(readText, FolderOf(path)))
            : CopybookReader.Read(text, new() { File = path }, this);
    }

    public string Read(string path)
    {
        path = Combine(folder, path);
        return readText is null
            ? ReadFromDisk(path)
            : readText(path) ?? throw new FileNotFoundException($"There is no file {path}.", path);
    }

    /// <summary>
    /// On disk, names are matched in any letter case, so that a copybook reads the same on every system.
    /// </summary>
    public string? ReadMember(string copybookPath, string member)
    {
        string ownPath = Combine(folder, copybookPath);
        string ownFolder = FolderOf(ownPath);
        if (member.IndexOfAny(['/', '\\', ':']) >= 0)
        {
            return null;
        }

        // The copybook itself comes last, since ORDER.cbl may copy ORDER.cpy.
        IEnumerable<string> names = MemberExtensions
            .Select(extension => member + extension)
            .OrderBy(name => name.Equals(ownPath[ownFolder.Length..], StringComparison.OrdinalIgnoreCase));
        if (readText is not null)
        {
            return names.Select(name => readText(ownFolder + name)).FirstOrDefault(text => text is not null);
        }

        string[] paths =
        [
            .. Directory
                .GetFiles(ownFolder.Length == 0 ? "." : ownFolder)
                .OrderBy(path => path, StringComparer.Ordinal),
        ];
        IEnumerable<string> found = names.SelectMany(name =>
            paths.Where(path => Path.GetFileName(path).Equals(name, StringComparison.OrdinalIgnoreCase))
        );
        return found.FirstOrDefault() is { } first ? ReadFromDisk(first) : null;
    }

    /// <summary>The folder with its last separator, so that paths are joined the same way on every system.</summary>
    private static string FolderOf(string path) => path[..(path.LastIndexOfAny(['/', '\\']) + 1)];

    private static string Combine(string folder, string path) => Path.IsPathRooted(path) ? path : folder + path;

    private static string ReadFromDisk(string path)
    {
        using FileStream file = new(path, FileMode.Open, FileAccess.Read, FileShare.Read);
        using StreamReader reader = new(file);
        StringBuilder text = new();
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
    private static bool IsLayoutFile(string path, string text) =>
        Path.GetExtension(path).Equals(".json", StringComparison.OrdinalIgnoreCase)
        || text.TrimStart() is ['{', ..] or ['/', '/' or '*', ..];
}

using System.IO.Compression;

namespace Dtc.CcfRecords.Tool;

/// <summary>The input files of a command, given as files, folders or zip archives.</summary>
internal sealed class InputList(string[] names)
{
    /// <summary>
    /// The files on disk. A folder stands for its files, sorted by name, without hidden files and subfolders.
    /// </summary>
    public string[] Paths { get; } = [.. names.SelectMany(name => Directory.Exists(name) ? FilesIn(name) : [name])];

    public bool IsOneFile => names.Length == 1 && !Directory.Exists(names[0]) && !IsZip(names[0]);

    /// <summary>Opens the files in turn, and closes each when the next is requested.</summary>
    public IEnumerable<InputFile> Open()
    {
        IGrouping<string, string>? repeated = Paths
            .GroupBy(path => AtomicFile.RealPath(path))
            .FirstOrDefault(group => group.Count() > 1);
        if (repeated is not null)
        {
            throw new UsageException($"{repeated.First()} is given twice, so its records would count twice.");
        }

        foreach (InputFile input in Paths.SelectMany(OpenPath))
        {
            using (input)
            {
                yield return input;
            }
        }
    }

    private static IEnumerable<InputFile> OpenPath(string path) =>
        IsZip(path) ? OpenZipEntries(path) : [new InputFile(path)];

    private static bool IsZip(string path) =>
        Path.GetExtension(path).Equals(".zip", StringComparison.OrdinalIgnoreCase);

    private static bool IsVisibleFile(string path)
    {
        // The entry of a folder in a zip archive ends in a slash, so its file name is empty.
        string name = Path.GetFileName(path);
        return name.Length > 0 && !name.StartsWith('.');
    }

    private static string[] FilesIn(string folder)
    {
        EnumerationOptions options = new() { IgnoreInaccessible = false };
        string[] files =
        [
            .. Directory.EnumerateFiles(folder, "*", options).Where(IsVisibleFile).Order(StringComparer.Ordinal),
        ];
        if (files.Length == 0)
        {
            throw new UsageException($"Cannot open {folder}: it is a folder with no files.");
        }

        return files;
    }

    private static IEnumerable<InputFile> OpenZipEntries(string path)
    {
        using FileStream file = InputFile.Open(path);
        ZipArchiveEntry[] entries;
        try
        {
            ZipArchive archive = new(file);
            entries =
            [
                .. archive
                    .Entries.Where(entry => IsVisibleFile(entry.FullName))
                    .OrderBy(entry => entry.FullName, StringComparer.Ordinal),
            ];
        }
        catch (InvalidDataException)
        {
            throw ZipEntryStream.CreateDamagedException(path);
        }

        if (entries.Length == 0)
        {
            throw new FormatException($"{path} holds no file.");
        }

        foreach (ZipArchiveEntry entry in entries)
        {
            yield return new InputFile($"{path}/{entry.FullName}", new ZipEntryStream(entry));
        }
    }
}

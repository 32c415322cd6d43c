using System.IO.Compression;

namespace Dtc.CcfRecords.Tool;

/// <summary>The files that a call names: each by itself, or by its folder, or inside a zip archive.</summary>
internal sealed class InputList(string[] names)
{
    /// <summary>The files on disk, a folder's in the order of their names. Hidden files and folders within folders are left out.</summary>
    public string[] Paths { get; } = [.. names.SelectMany(name => Directory.Exists(name) ? FilesIn(name) : [name])];

    public bool IsOneFile => names is [var only] && !Directory.Exists(only) && !IsZip(only);

    /// <summary>Opens one after the other, and closes each when the next is asked for.</summary>
    public IEnumerable<InputFile> Open()
    {
        if (Paths.GroupBy(path => AtomicFile.RealPath(path)).FirstOrDefault(same => same.Count() > 1) is { } repeated)
        {
            throw new UsageException($"{repeated.First()} is given twice, so its records would count twice.");
        }

        foreach (InputFile input in Paths.SelectMany(path => IsZip(path) ? EntriesOf(path) : [new InputFile(path)]))
        {
            using (input)
            {
                yield return input;
            }
        }
    }

    private static bool IsZip(string path) =>
        Path.GetExtension(path).Equals(".zip", StringComparison.OrdinalIgnoreCase);

    private static bool IsHidden(string path) => Path.GetFileName(path) is [] or ['.', ..];

    private static string[] FilesIn(string folder) =>
        Directory
            .EnumerateFiles(folder, "*", new EnumerationOptions { IgnoreInaccessible = false })
            .Where(path => !IsHidden(path))
            .Order(StringComparer.Ordinal)
            .ToArray()
            is [_, ..] files
            ? files
            : throw new UsageException($"Cannot open {folder}: it is a folder with no files.");

    private static IEnumerable<InputFile> EntriesOf(string path)
    {
        using FileStream file = InputFile.Open(path);
        ZipArchiveEntry[] entries;
        try
        {
            entries =
            [
                .. new ZipArchive(file)
                    .Entries.Where(entry => !IsHidden(entry.FullName))
                    .OrderBy(entry => entry.FullName, StringComparer.Ordinal),
            ];
        }
        catch (InvalidDataException)
        {
            throw ZipEntryStream.Damaged(path);
        }

        foreach (
            ZipArchiveEntry entry in entries.Length > 0 ? entries : throw new FormatException($"{path} holds no file.")
        )
        {
            yield return new($"{path}/{entry.FullName}", new ZipEntryStream(entry));
        }
    }
}

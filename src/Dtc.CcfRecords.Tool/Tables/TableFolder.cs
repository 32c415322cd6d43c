namespace Dtc.CcfRecords.Tool;

/// <summary>Writes tables as the files of a folder. None appears until all are complete.</summary>
internal static class TableFolder
{
    private const int MaxNameLength = 100;

    public static void ThrowIfNoFolder(string? path, TableFormat format)
    {
        bool namesTableFile = TableFormat.All.Any(known =>
            known.Extensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase)
        );
        bool isFile = File.Exists(path) || (namesTableFile && !Directory.Exists(path));
        if (OutputFile.IsStandard(path) || string.IsNullOrWhiteSpace(path) || isFile)
        {
            throw new UsageException(
                $"--tables makes a {format} file for each record type. Give a folder with -o, and the format with --to."
            );
        }
    }

    public static void Write(
        string folder,
        RowTable[] tables,
        TableFormat format,
        Func<Stream, TableOutput> createOutput,
        string?[] otherPaths
    )
    {
        Create(folder);
        List<OutputFile> files = [];
        try
        {
            foreach ((RowTable table, string name) in tables.Zip(RowTable.SafeNames(tables, MaxNameLength)))
            {
                files.Add(new(Path.Combine(folder, name + format.Extensions[0]), otherPaths));
                format.WriteTables([table], createOutput(files[^1].Stream));
            }

            files.ForEach(file => file.Commit());
        }
        finally
        {
            files.ForEach(file => file.Dispose());
        }
    }

    private static void Create(string folder)
    {
        try
        {
            Directory.CreateDirectory(folder);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            throw new UsageException($"Cannot write {folder}: {exception.Message}");
        }
    }
}

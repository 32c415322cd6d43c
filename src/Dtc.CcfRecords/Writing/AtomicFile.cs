namespace Dtc.CcfRecords;

/// <summary>
/// A file that appears whole on <see cref="Commit"/>, and otherwise not at all. One that it replaces keeps its
/// permissions and the links that lead to it. The tool compiles this file in too.
/// </summary>
internal sealed class AtomicFile : IDisposable
{
    private readonly string _path;

    public AtomicFile(string path)
    {
        _path = RealPath(path);
        TemporaryPath = Path.Combine(Path.GetDirectoryName(_path) ?? _path, $".ccf-{Path.GetRandomFileName()}.tmp");
        Stream = new LimitedFileStream(TemporaryPath);
#if NET
        if (!OperatingSystem.IsWindows() && File.Exists(_path))
        {
            File.SetUnixFileMode(TemporaryPath, File.GetUnixFileMode(_path));
        }
#endif
    }

    public FileStream Stream { get; }

    public string TemporaryPath { get; }

    /// <summary>The full path with every symbolic link in it followed, as far as the runtime can.</summary>
    public static string RealPath(string path, int linksLeft = 40)
    {
        string full = Path.GetFullPath(path);
#if NET
        if (Path.GetDirectoryName(full) is { } parent)
        {
            string folder = RealPath(parent, linksLeft);
            FileInfo file = new(Path.Combine(folder, Path.GetFileName(full)));
            return linksLeft > 0 && file.LinkTarget is { } target
                ? RealPath(Path.Combine(folder, target), linksLeft - 1)
                : file.FullName;
        }
#endif
        return full;
    }

    public void Commit()
    {
        // Otherwise a power failure could leave the new name on a file with no contents.
        Stream.Flush(flushToDisk: true);
        Stream.Dispose();
        if (File.Exists(_path))
        {
            // On Windows this keeps the old file's access control list.
            File.Replace(TemporaryPath, _path, destinationBackupFileName: null);
        }
        else
        {
            File.Move(TemporaryPath, _path);
        }
    }

    public void Dispose()
    {
        Stream.Dispose();
        File.Delete(TemporaryPath);
    }

    /// <summary>The runtime reports a file that has reached its size limit as a bad argument, which callers would blame on a value.</summary>
    private sealed class LimitedFileStream(string path)
        : FileStream(path, FileMode.CreateNew, FileAccess.Write, FileShare.Delete, bufferSize: 1)
    {
        public override void Write(byte[] buffer, int offset, int count)
        {
            try
            {
                base.Write(buffer, offset, count);
            }
            catch (ArgumentOutOfRangeException tooLarge)
            {
                throw new IOException(
                    "The file has reached the greatest size that the disk or the user's limits allow.",
                    tooLarge
                );
            }
        }
    }
}

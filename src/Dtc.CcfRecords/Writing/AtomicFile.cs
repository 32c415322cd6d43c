namespace Dtc.CcfRecords;

/// <summary>
/// Writes to a temporary file, which <see cref="Commit"/> moves to the target path. If that replaces a file, its
/// permissions and the symbolic links to it are kept. This source file is also compiled into the tool.
/// </summary>
internal sealed class AtomicFile : IDisposable
{
    private readonly string _path;

    public AtomicFile(string path)
    {
        _path = RealPath(path);
        string folder = Path.GetDirectoryName(_path) ?? _path;
        TemporaryPath = Path.Combine(folder, $".ccf-{Path.GetRandomFileName()}.tmp");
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

    /// <summary>The full path, with symbolic links resolved if the runtime supports that.</summary>
    public static string RealPath(string path, int linksLeft = 40)
    {
        string full = Path.GetFullPath(path);
#if NET
        if (Path.GetDirectoryName(full) is { } parent)
        {
            string folder = RealPath(parent, linksLeft);
            FileInfo file = new(Path.Combine(folder, Path.GetFileName(full)));
            if (linksLeft > 0 && file.LinkTarget is { } target)
            {
                return RealPath(Path.Combine(folder, target), linksLeft - 1);
            }

            return file.FullName;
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

    /// <summary>
    /// Throws an IOException when the file reaches its size limit. The runtime throws an ArgumentOutOfRangeException,
    /// which callers would take for an invalid field value.
    /// </summary>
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

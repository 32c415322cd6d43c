using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Dtc.CcfRecords.Tool;

/// <summary>Standard output, or a file that is created atomically by <see cref="Commit"/>.</summary>
internal sealed class OutputFile : IDisposable
{
    // SIGXFSZ, which PosixSignal does not list.
    private const PosixSignal FileSizeLimitExceeded = (PosixSignal)25;

    private readonly AtomicFile? _file;

    // It is never disposed, since the signal may be handled only after the write has failed.
    private static PosixSignalRegistration? s_sizeLimit;

    /// <param name="path">Where to write; null or a dash is standard output.</param>
    /// <param name="otherPaths">The other files that the command uses, which must not be overwritten.</param>
    public OutputFile(string? path, params ReadOnlySpan<string?> otherPaths)
    {
        if (IsStandard(path))
        {
            Stream = StandardOutput();
            return;
        }

        try
        {
            if (OpenIfDevice(path!) is { } device)
            {
                Stream = device;
                return;
            }

            ThrowIfNotOverwritable(path!, otherPaths);
            _file = TemporaryFiles.Create(() => new AtomicFile(path!), file => file.TemporaryPath);
            Stream = _file.Stream;
            if (!OperatingSystem.IsWindows())
            {
                // With this signal ignored, a write past the file size limit fails instead of ending the process.
                s_sizeLimit ??= PosixSignalRegistration.Create(FileSizeLimitExceeded, signal => signal.Cancel = true);
            }
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or ArgumentException)
        {
            string reason = exception is DirectoryNotFoundException ? "there is no such folder." : exception.Message;
            throw new UsageException($"Cannot write {path}: {reason}");
        }
    }

    public Stream Stream { get; }

    public static bool IsStandard(string? path) => path is null or InputFile.StandardInput or "/dev/stdout";

    public static bool IsTerminal(string? path) => IsStandard(path) && !Console.IsOutputRedirected;

    public static Stream StandardOutput()
    {
        if (OperatingSystem.IsWindows() || !Console.IsOutputRedirected)
        {
            return Console.OpenStandardOutput();
        }

        // The console's stream ignores a closed pipe, so the command would go on to the end with no reader.
        FileStream stream = new(new SafeFileHandle(1, ownsHandle: false), FileAccess.Write, bufferSize: 1);
        bool isPipe = !stream.CanSeek;
        return isPipe ? stream : Console.OpenStandardOutput();
    }

    /// <summary>Gives the action a seekable stream. Output for a pipe is buffered in a temporary file.</summary>
    public void WriteSeekable(Action<Stream> write)
    {
        if (Stream.CanSeek)
        {
            write(Stream);
            return;
        }

        using FileStream temporary = TemporaryFiles.Create(CreateBufferFile, file => file.Name);
        write(temporary);
        temporary.Position = 0;
        temporary.CopyTo(Stream);
    }

    public void Commit()
    {
        _file?.Commit();
        Stream.Dispose();
    }

    public void Dispose()
    {
        Stream.Dispose();
        _file?.Dispose();
    }

    private static FileStream CreateBufferFile() =>
        new(
            Path.GetTempFileName(),
            FileMode.Open,
            FileAccess.ReadWrite,
            FileShare.Delete,
            bufferSize: 1,
            FileOptions.DeleteOnClose
        );

    private static void ThrowIfNotOverwritable(string path, ReadOnlySpan<string?> otherPaths)
    {
        string realPath = AtomicFile.RealPath(path);
        if (Directory.Exists(realPath))
        {
            throw new UsageException($"Cannot write {path}: it is a folder.");
        }

        StringComparison comparison = OperatingSystem.IsLinux()
            ? StringComparison.Ordinal
            : StringComparison.OrdinalIgnoreCase;
        foreach (string? other in otherPaths)
        {
            string? name = other == InputFile.StandardInput ? "/dev/stdin" : other;
            if (name is not null && AtomicFile.RealPath(name).Equals(realPath, comparison))
            {
                throw new UsageException(
                    $"Will not overwrite {path}: this call also uses that file as its input or its other output."
                );
            }
        }
    }

    /// <summary>Opens a pipe or a device such as /dev/null, which must be written to and never replaced.</summary>
    private static FileStream? OpenIfDevice(string path)
    {
        if (!File.Exists(path))
        {
            return null;
        }

        FileStream stream = new(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, bufferSize: 1);
        try
        {
            // Only an ordinary file has a length that can be set.
            if (stream.Length == 0)
            {
                stream.SetLength(0);
            }
        }
        catch (Exception exception) when (exception is IOException or NotSupportedException)
        {
            return stream;
        }

        stream.Dispose();
        return null;
    }
}

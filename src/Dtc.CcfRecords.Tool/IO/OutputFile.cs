using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Dtc.CcfRecords.Tool;

/// <summary>Standard output, or a file that appears whole on <see cref="Commit"/> and otherwise not at all.</summary>
internal sealed class OutputFile : IDisposable
{
    private const PosixSignal FileSizeLimitExceeded = (PosixSignal)25;

    private readonly AtomicFile? _file;
    private readonly Interruption? _interruption;

    // It is never disposed, since the signal may be handled only after the write has failed.
    private static PosixSignalRegistration? s_sizeLimit;

    /// <param name="path">Where to write; null or a dash is standard output.</param>
    /// <param name="others">The other files of the call, none of which may be overwritten.</param>
    public OutputFile(string? path, params ReadOnlySpan<string?> others)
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

            RefuseToOverwrite(path!, others);
            _file = new(path!);
            string temporary = _file.TemporaryPath;
            _interruption = new(() => File.Delete(temporary));
            Stream = _file.Stream;
            if (!OperatingSystem.IsWindows())
            {
                // Past a size limit, a write then fails as on a full disk, instead of ending the process.
                s_sizeLimit ??= PosixSignalRegistration.Create(FileSizeLimitExceeded, signal => signal.Cancel = true);
            }
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new UsageException(
                $"Cannot write {path}: {(exception is DirectoryNotFoundException ? "there is no such folder." : exception.Message)}"
            );
        }
    }

    public Stream Stream { get; }

    public static bool IsStandard(string? path) => path is null or InputFile.StandardInput or "/dev/stdout";

    public static bool IsTerminal(string? path) => IsStandard(path) && !Console.IsOutputRedirected;

    public static Stream StandardOutput()
    {
        // The console's own stream hides a closed pipe, and would go on through the whole file for nobody.
        FileStream? pipe =
            OperatingSystem.IsWindows() || !Console.IsOutputRedirected
                ? null
                : new(new SafeFileHandle(1, ownsHandle: false), FileAccess.Write, bufferSize: 1);
        return pipe is { CanSeek: false } ? pipe : Console.OpenStandardOutput();
    }

    /// <summary>Runs work that must be able to seek in its output. For a pipe, the output waits in a temporary file.</summary>
    public void WriteSeekable(Action<Stream> write)
    {
        if (Stream.CanSeek)
        {
            write(Stream);
            return;
        }

        using FileStream spool = new(
            Path.GetTempFileName(),
            FileMode.Open,
            FileAccess.ReadWrite,
            FileShare.Delete,
            1,
            FileOptions.DeleteOnClose
        );
        using Interruption interruption = new(() => File.Delete(spool.Name));
        write(spool);
        spool.Position = 0;
        spool.CopyTo(Stream);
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
        _interruption?.Dispose();
    }

    private static void RefuseToOverwrite(string path, ReadOnlySpan<string?> others)
    {
        string real = AtomicFile.RealPath(path);
        if (Directory.Exists(real))
        {
            throw new UsageException($"Cannot write {path}: it is a folder.");
        }

        foreach (string? other in others)
        {
            string? name = other == InputFile.StandardInput ? "/dev/stdin" : other;
            if (
                name is not null
                && AtomicFile
                    .RealPath(name)
                    .Equals(
                        real,
                        OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase
                    )
            )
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

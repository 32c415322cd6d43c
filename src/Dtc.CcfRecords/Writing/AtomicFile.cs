namespace Dtc.CcfRecords;

/// <summary>A file that appears whole on <see cref="Commit"/>, and otherwise not at all. The tool compiles this file in too.</summary>
internal sealed class AtomicFile : IDisposable
{
    private readonly string _path,
        _temporary;

    public AtomicFile(string path)
    {
        _path = Path.GetFullPath(path);
        _temporary = Path.Combine(Path.GetDirectoryName(_path) ?? _path, $".ccf-{Path.GetRandomFileName()}.tmp");
        Stream = new(_temporary, FileMode.CreateNew, FileAccess.Write, FileShare.Delete, bufferSize: 1);
    }

    public FileStream Stream { get; }

    public string TemporaryPath => _temporary;

    public void Commit()
    {
        Stream.Dispose();
        File.Move(_temporary, _path, overwrite: true);
    }

    public void Dispose()
    {
        Stream.Dispose();
        File.Delete(_temporary);
    }
}

namespace Dtc.CcfRecords;

/// <summary>Keeps chunks of bytes in a temporary file, or in memory if that file cannot be written.</summary>
/// <remarks>The file is created for the first chunk. Only this user can open it, and it is deleted at once.</remarks>
internal sealed class SpillFile : IDisposable
{
    private FileStream? _file;
    private long _length;
    private bool _hasFailed;

    /// <summary>Takes the bytes of a buffer, and leaves it empty.</summary>
    public Chunk MoveFrom(MemoryStream buffer)
    {
        long offset = _length;
        byte[]? inMemory = TryAppend(buffer) ? null : buffer.ToArray();
        Chunk chunk = new(offset, (int)buffer.Length, inMemory);
        buffer.SetLength(0);
        return chunk;
    }

    /// <summary>Copies a chunk into an array, from <paramref name="start"/> on.</summary>
    public void Read(Chunk chunk, byte[] destination, int start)
    {
        if (chunk.InMemory is not null)
        {
            chunk.InMemory.CopyTo(destination, start);
            return;
        }

        lock (_file!)
        {
            _file.Position = chunk.Offset;
            int total = 0;
            while (total < chunk.Length)
            {
                int count = _file.Read(destination, start + total, chunk.Length - total);
                if (count == 0)
                {
                    throw new EndOfStreamException("A temporary file is shorter than what was written to it.");
                }

                total += count;
            }
        }
    }

    /// <summary>Forgets every chunk, so that the next ones reuse the space.</summary>
    public void Clear() => _length = 0;

    public void Dispose() => _file?.Dispose();

    private bool TryAppend(MemoryStream buffer)
    {
        if (_hasFailed)
        {
            return false;
        }

        try
        {
            if (_file is null)
            {
                string path = Path.GetTempFileName();
                _file = new(path, FileMode.Open, FileAccess.ReadWrite, FileShare.Delete, bufferSize: 1);

                // The open file stays usable, and nothing is left behind if the process is killed.
                File.Delete(path);
            }

            _file.Position = _length;
            buffer.WriteTo(_file);
            _length += buffer.Length;
            return true;
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            _hasFailed = true;
            return false;
        }
    }

    /// <summary>Where a chunk is: at an offset of the file, unless it is in memory.</summary>
    public readonly record struct Chunk(long Offset, int Length, byte[]? InMemory);
}

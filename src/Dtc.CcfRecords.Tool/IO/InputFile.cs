namespace Dtc.CcfRecords.Tool;

/// <summary>
/// A file or standard input, decompressed if it is gzip. It keeps a copy of its first bytes, because a pipe cannot
/// be read twice.
/// </summary>
internal sealed class InputFile : ReadOnlyStream
{
    public const string StandardInput = "-";
    private const int MaxFirstBytes = 256 * 1024;
    private const long LargeFileLength = 32 * 1024 * 1024;
    private const long LargeGzipLength = LargeFileLength / 8;

    private readonly Stream _raw;
    private readonly Stream _content;
    private readonly long? _rawLength;
    private readonly MemoryStream _firstBytes = new();
    private ReadOnlyMemory<byte> _peeked;

    public InputFile(string path)
        : this(path, path == StandardInput ? Console.OpenStandardInput() : Open(path)) { }

    public InputFile(string name, Stream raw)
    {
        Name = name;
        _raw = raw;
        _rawLength = raw.CanSeek ? raw.Length : null;

        byte[] buffer = new byte[GzipInput.BytesToRecognize];
        int bytesRead = raw.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false);
        byte[] peeked = buffer[..bytesRead];
        IsGzip = GzipInput.Begins(peeked);
        if (IsGzip)
        {
            _content = new GzipInput(peeked, raw);
        }
        else
        {
            _content = raw;
            _peeked = peeked;
        }
    }

    public string Name { get; }

    public bool IsGzip { get; }

    /// <summary>Whether the file is large enough for a progress bar.</summary>
    public bool IsLarge => _rawLength >= (IsGzip ? LargeGzipLength : LargeFileLength);

    /// <summary>Called after each read with the fraction of the file that has been read.</summary>
    public Action<double>? OnProgress { get; set; }

    /// <summary>The first bytes that have been read.</summary>
    public byte[] FirstBytes => _firstBytes.ToArray();

    public static FileStream Open(string path)
    {
        try
        {
            return new(path, FileMode.Open, FileAccess.Read, FileShare.Read, bufferSize: 1, FileOptions.SequentialScan);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or ArgumentException)
        {
            if (Directory.Exists(path))
            {
                throw new UsageException($"Cannot open {path}: it is a folder.");
            }

            string reason = File.Exists(path) ? exception.Message : "there is no such file.";
            throw new UsageException($"Cannot open {path}: {reason}");
        }
    }

    /// <summary>Returns the next bytes, and leaves them to be read.</summary>
    public byte[] Peek()
    {
        byte[] more = new byte[MaxFirstBytes];
        int count = _content.ReadAtLeast(more, more.Length, throwOnEndOfStream: false);
        byte[] bytes = [.. _peeked.Span, .. more.AsSpan(0, count)];
        _peeked = bytes;
        return bytes;
    }

    public override int Read(byte[] buffer, int offset, int count)
    {
        int read;
        if (_peeked.IsEmpty)
        {
            read = _content.Read(buffer, offset, count);
        }
        else
        {
            read = Math.Min(count, _peeked.Length);
            _peeked[..read].CopyTo(buffer.AsMemory(offset));
            _peeked = _peeked[read..];
        }

        int bytesToKeep = (int)Math.Min(read, MaxFirstBytes - _firstBytes.Length);
        _firstBytes.Write(buffer, offset, bytesToKeep);
        OnProgress?.Invoke((double)_raw.Position / _rawLength.GetValueOrDefault(1));
        return read;
    }

    protected override void Dispose(bool disposing)
    {
        _content.Dispose();
        _raw.Dispose();
        base.Dispose(disposing);
    }
}

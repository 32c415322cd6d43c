namespace Dtc.CcfRecords.Tool;

/// <summary>A file or standard input, unpacked if it is gzip. It keeps its first bytes, so that they can be looked at again.</summary>
internal sealed class InputFile : ReadOnlyStream
{
    public const string StandardInput = "-";
    private const int KeptLength = 256 * 1024;
    private const long LongLength = 32 << 20;

    private readonly Stream _raw,
        _content;
    private readonly long? _rawLength;
    private readonly MemoryStream _start = new();
    private ReadOnlyMemory<byte> _peeked;

    public InputFile(string path)
        : this(path, path == StandardInput ? Console.OpenStandardInput() : Open(path)) { }

    public InputFile(string name, Stream raw)
    {
        (Name, _raw, _rawLength) = (name, raw, raw.CanSeek ? raw.Length : null);
        byte[] first = new byte[GzipInput.BytesToRecognize];
        first = first[..raw.ReadAtLeast(first, first.Length, throwOnEndOfStream: false)];
        IsGzip = GzipInput.Begins(first);
        (_content, _peeked) = IsGzip ? (new GzipInput(first, raw), []) : (raw, first);
    }

    public string Name { get; }

    public bool IsGzip { get; }

    public bool IsLong => _rawLength >= (IsGzip ? LongLength / 8 : LongLength);

    /// <summary>Hears what share of the file has been read.</summary>
    public Action<double>? OnProgress { get; set; }

    /// <summary>The first bytes that have been read.</summary>
    public byte[] Start => _start.ToArray();

    public static FileStream Open(string path)
    {
        try
        {
            return new(path, FileMode.Open, FileAccess.Read, FileShare.Read, bufferSize: 1, FileOptions.SequentialScan);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or ArgumentException)
        {
            string reason = File.Exists(path) ? exception.Message : "there is no such file.";
            throw new UsageException($"Cannot open {path}: {(Directory.Exists(path) ? "it is a folder." : reason)}");
        }
    }

    public override int Read(byte[] buffer, int offset, int count)
    {
        int read = _peeked.IsEmpty ? _content.Read(buffer, offset, count) : Math.Min(count, _peeked.Length);
        if (!_peeked.IsEmpty)
        {
            _peeked[..read].CopyTo(buffer.AsMemory(offset));
            _peeked = _peeked[read..];
        }

        _start.Write(buffer, offset, (int)Math.Min(read, KeptLength - _start.Length));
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

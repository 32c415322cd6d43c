using System.IO.Compression;

namespace Dtc.CcfRecords.Tool;

/// <summary>A file or standard input, unpacked if it is gzip. It keeps its first bytes, so that they can be looked at again.</summary>
internal sealed class InputFile : ReadOnlyStream
{
    public const string StandardInput = "-";

    private const int KeptLength = 256 * 1024;
    private const long LongLength = 32 << 20;

    private readonly Stream _raw,
        _content;
    private readonly PeekedStream _peeked;
    private readonly long? _rawLength;
    private readonly MemoryStream _start = new();

    public InputFile(string path)
    {
        Name = path;
        _raw = path == StandardInput ? Console.OpenStandardInput() : Open(path);
        _rawLength = _raw.CanSeek ? _raw.Length : null;
        _peeked = new(_raw, 3);
        IsGzip = _peeked.SplitsBeforeZeros = _peeked.Start is [0x1F, 0x8B, 8];
        _content = IsGzip ? new GZipStream(_peeked, CompressionMode.Decompress) : _peeked;
    }

    public string Name { get; }

    public bool IsGzip { get; }

    public bool IsLong => _rawLength >= (IsGzip ? LongLength / 8 : LongLength);

    /// <summary>Hears what share of the file has been read.</summary>
    public Action<double>? OnProgress { get; set; }

    /// <summary>The first bytes that have been read.</summary>
    public byte[] Start => _start.ToArray();

    public override int Read(Span<byte> buffer)
    {
        try
        {
            int count = _content.Read(buffer);
            _start.Write(buffer[..(int)Math.Min(count, KeptLength - _start.Length)]);
            OnProgress?.Invoke((double)_raw.Position / _rawLength.GetValueOrDefault(1));

            // GZipStream stops with no word at anything that is not a further archive.
            return count == 0 && !IsOnlyZerosLeft(buffer)
                ? throw Bad(
                    CcfCode.DataAfterTrailer,
                    "The file goes on after its gzip archive with something that is not one. It was appended to, or is damaged."
                )
                : count;
        }
        catch (InvalidDataException)
        {
            throw Bad(
                CcfCode.TruncatedRecord,
                "The gzip archive is incomplete or damaged. The transfer was probably cut short, or made in text mode."
            );
        }
    }

    protected override void Dispose(bool disposing)
    {
        _content.Dispose();
        _raw.Dispose();
        base.Dispose(disposing);
    }

    /// <summary>Tapes and some transfers fill the last block of an archive with zeros.</summary>
    private bool IsOnlyZerosLeft(Span<byte> buffer)
    {
        while (IsGzip && _peeked.IsInZeros && _peeked.Read(buffer) > 0) { }

        return _peeked.IsInZeros;
    }

    private static CcfFormatException Bad(CcfCode code, string message) => new(new(CcfSeverity.Error, code, message));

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
}

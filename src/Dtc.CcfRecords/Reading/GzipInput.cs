using System.Diagnostics.CodeAnalysis;
using System.IO.Compression;

namespace Dtc.CcfRecords;

/// <summary>
/// Decompresses gzip, and throws if the archive is truncated or followed by other data. <see cref="GZipStream"/> ends
/// silently in both cases, so this class watches how far it reads in a <see cref="GzipSource"/>. Zeros may follow the
/// archive, because tapes pad their last block. The tool compiles this file too.
/// </summary>
[SuppressMessage(
    "Performance",
    "CA1844",
    Justification = "netstandard2.0 has no such overloads, and a Task costs little next to decompression."
)]
internal sealed class GzipInput : ReadOnlyStream
{
    public const int BytesToRecognize = 9;

    private readonly GzipSource _source;
    private readonly GZipStream _gzip;
#if !NET
    private long _decompressedLength;
#endif

    public GzipInput(byte[] start, Stream rest)
    {
        _source = new(start, rest);
        _gzip = new(_source, CompressionMode.Decompress);
    }

    // A record's binary filler may begin like gzip, so the compression level in the ninth byte is checked too.
    public static bool Begins(ReadOnlySpan<byte> bytes) =>
        bytes is [0x1F, 0x8B, 8, ..] && (bytes.Length < BytesToRecognize || bytes[8] is 0 or 2 or 4);

    public override int Read(byte[] buffer, int offset, int count) =>
        ReadCore(new(buffer, offset, count), isAsync: false, default).GetAwaiter().GetResult();

    public override Task<int> ReadAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken) =>
        ReadCore(new(buffer, offset, count), isAsync: true, cancellationToken);

    protected override void Dispose(bool disposing)
    {
        _gzip.Dispose();
        base.Dispose(disposing);
    }

    private static CcfFormatException Error(CcfCode code, string message) => new(new(CcfSeverity.Error, code, message));

    private static CcfFormatException Damaged() =>
        Error(
            CcfCode.TruncatedRecord,
            "The gzip archive is incomplete or damaged. The transfer was probably cut short, or made in text mode."
        );

    private static CcfFormatException DataAfterArchive() =>
        Error(
            CcfCode.DataAfterTrailer,
            "The file goes on after its gzip archive with something that cannot be unpacked. "
                + "It was appended to, or is damaged."
        );

    // Sync and async reads share this method. If isAsync is false, it completes synchronously.
    private async Task<int> ReadCore(ArraySegment<byte> buffer, bool isAsync, CancellationToken cancellationToken)
    {
        ValueTask<int> ReadFrom(Stream stream) =>
            isAsync
                ? stream.ReadAsync(buffer.AsMemory(), cancellationToken)
                : new(stream.Read(buffer.Array!, buffer.Offset, buffer.Count));

        int count;
        try
        {
            count = await ReadFrom(_gzip).ConfigureAwait(false);
#if !NET
            _decompressedLength += count;
#endif
        }
        catch (InvalidDataException)
        {
            throw Damaged();
        }
#if !NET
        catch (IOException error) when (error.Message.StartsWith("Corrupted data", StringComparison.Ordinal))
        {
            // Mono's decompressor has no exception type of its own.
            throw Damaged();
        }
#endif

        // A complete archive ignores the zeros that the source appends. Output from them, or another read, means that
        // it was truncated.
        int allowedReadsAtEnd = count > 0 ? 0 : 1;
        if (_source.ReadsAtEnd > allowedReadsAtEnd)
        {
            throw Damaged();
        }

        if (count > 0)
        {
            return count;
        }

        // The archive has ended, and the rest of the file must be zeros.
        if (!StoppedAtEndOfArchive())
        {
            throw DataAfterArchive();
        }

        while (await ReadFrom(_source).ConfigureAwait(false) > 0)
        {
            if (!_source.LastReadWasZeros)
            {
                throw DataAfterArchive();
            }
        }

        return 0;
    }

#if NET
    private bool StoppedAtEndOfArchive() => _source.LastReadWasZeros;
#else
    // .NET Framework decompresses only the first of several joined archives, and reads no further. An archive ends with
    // its decompressed length, so only zeros may follow that length in the bytes that were read.
    private bool StoppedAtEndOfArchive()
    {
        long length = _decompressedLength;
        if (length == 0)
        {
            return true;
        }

        ReadOnlySpan<byte> lengthBytes =
        [
            (byte)length,
            (byte)(length >> 8),
            (byte)(length >> 16),
            (byte)(length >> 24),
        ];
        ReadOnlySpan<byte> tail = [.. _source.Tail, 0, 0, 0, 0];
        int index = tail.IndexOf(lengthBytes);
        return index >= 0 && tail[(index + lengthBytes.Length)..].IndexOfAnyExcept((byte)0) < 0;
    }
#endif
}

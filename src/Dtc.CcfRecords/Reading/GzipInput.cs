using System.Diagnostics.CodeAnalysis;
using System.IO.Compression;

namespace Dtc.CcfRecords;

/// <summary>
/// Unpacks gzip. <see cref="GZipStream"/> ends with no word where an archive is cut short or other bytes follow it, and this
/// fails there. Zeros may follow, as tapes fill their last block. The tool compiles this file in too.
/// </summary>
[SuppressMessage(
    "Performance",
    "CA1844",
    Justification = "netstandard2.0 has no such overloads, and unpacking outweighs the task."
)]
internal sealed class GzipInput : ReadOnlyStream
{
    public const int BytesToRecognize = 9;

    private readonly GzipSource _source;
    private readonly GZipStream _gzip;
#if !NET
    private long _length;
#endif

    public GzipInput(byte[] start, Stream rest) => _gzip = new(_source = new(start, rest), CompressionMode.Decompress);

    // A record's binary filler may begin as gzip does, so the ninth byte, the compression level, must be one of gzip's too.
    public static bool Begins(ReadOnlySpan<byte> bytes) =>
        bytes is [0x1F, 0x8B, 8, ..] && (bytes.Length < BytesToRecognize || bytes[8] is 0 or 2 or 4);

    public override int Read(byte[] buffer, int offset, int count) =>
        Read(new(buffer, offset, count), isAsync: false, default).GetAwaiter().GetResult();

    public override Task<int> ReadAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken) =>
        Read(new(buffer, offset, count), isAsync: true, cancellationToken);

    protected override void Dispose(bool disposing)
    {
        _gzip.Dispose();
        base.Dispose(disposing);
    }

    private static CcfFormatException Bad(CcfCode code, string message) => new(new(CcfSeverity.Error, code, message));

    private static CcfFormatException Damaged() =>
        Bad(
            CcfCode.TruncatedRecord,
            "The gzip archive is incomplete or damaged. The transfer was probably cut short, or made in text mode."
        );

    // One body serves both ways of calling: with isAsync false, nothing in it ever waits.
    private async Task<int> Read(ArraySegment<byte> room, bool isAsync, CancellationToken cancellationToken)
    {
        ValueTask<int> ReadFrom(Stream stream) =>
            isAsync
                ? stream.ReadAsync(room.AsMemory(), cancellationToken)
                : new(stream.Read(room.Array!, room.Offset, room.Count));
        int count;
        try
        {
            count = await ReadFrom(_gzip).ConfigureAwait(false);
#if !NET
            _length += count;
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

        // A whole archive makes nothing of the added zeros, and asks for no more.
        if (_source.ReadsAtEnd > (count > 0 ? 0 : 1))
        {
            throw Damaged();
        }

        if (count == 0)
        {
            bool isClean = StoppedAtItsEnd();
            while (isClean && await ReadFrom(_source).ConfigureAwait(false) > 0)
            {
                isClean = _source.IsInZeros;
            }

            return isClean
                ? 0
                : throw Bad(
                    CcfCode.DataAfterTrailer,
                    "The file goes on after its gzip archive with something that cannot be unpacked. It was appended to, or is damaged."
                );
        }

        return count;
    }

#if NET
    private bool StoppedAtItsEnd() => _source.IsInZeros;
#else
    // .NET Framework unpacks only the first of joined archives, and reads no further. So its length must be the last thing read.
    private bool StoppedAtItsEnd()
    {
        ReadOnlySpan<byte> tail = [.. _source.Tail, 0, 0, 0, 0];
        int index = tail.IndexOf([(byte)_length, (byte)(_length >> 8), (byte)(_length >> 16), (byte)(_length >> 24)]);
        return _length == 0 || (index >= 0 && tail[(index + 4)..].IndexOfAnyExcept((byte)0) < 0);
    }
#endif
}

using System.Diagnostics.CodeAnalysis;

namespace Dtc.CcfRecords;

/// <summary>
/// The compressed bytes that a <see cref="GzipInput"/> reads. Zeros at the end of a read are held back and returned by
/// the next read, and more zeros are appended to the stream. So the decompressor's last read of a complete archive is
/// always all zeros, whereas it reads past them if the archive is truncated.
/// </summary>
/// <param name="start">The bytes that have been taken from the stream already.</param>
/// <param name="rest">The stream.</param>
[SuppressMessage(
    "Performance",
    "CA1844",
    Justification = "netstandard2.0 has no such overloads, and a Task costs little next to decompression."
)]
internal sealed class GzipSource(byte[] start, Stream rest) : ReadOnlyStream
{
    private const int AppendedZeros = 16;

    // Bytes to return before the stream is read again: first the start, and later zeros.
    private ReadOnlyMemory<byte> _pending = start;

    /// <summary>Whether the last read returned only zeros, or nothing at all.</summary>
    public bool LastReadWasZeros { get; private set; }

    /// <summary>How many reads have found the stream at its end. The first returns the appended zeros.</summary>
    public int ReadsAtEnd { get; private set; }

#if !NET
    /// <summary>The last read that was not all zeros, with a few bytes before and after it.</summary>
    public List<byte> Tail { get; } = [];
#endif

    private bool MustReadStream => _pending.IsEmpty && ReadsAtEnd == 0;

    public override int Read(byte[] buffer, int offset, int count)
    {
        Span<byte> destination = buffer.AsSpan(offset, count);
        int bytesRead = MustReadStream ? rest.Read(buffer, offset, count) : 0;
        return CompleteRead(destination, bytesRead);
    }

    public override async Task<int> ReadAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken)
    {
        int bytesRead = 0;
        if (MustReadStream)
        {
            bytesRead = await rest.ReadAsync(buffer.AsMemory(offset, count), cancellationToken).ConfigureAwait(false);
        }

        return CompleteRead(buffer.AsSpan(offset, count), bytesRead);
    }

    /// <summary>Returns how many bytes the caller gets. If the stream gave none, they are pending ones.</summary>
    private int CompleteRead(Span<byte> buffer, int bytesRead)
    {
        int count;
        if (bytesRead > 0)
        {
            count = HoldBackTrailingZeros(buffer[..bytesRead]);
            _pending = new byte[bytesRead - count];
        }
        else
        {
            if (_pending.IsEmpty)
            {
                _pending = new byte[ReadsAtEnd == 0 ? AppendedZeros : 0];
                ReadsAtEnd++;
            }

            int available = Math.Min(buffer.Length, _pending.Length);
            _pending.Span[..available].CopyTo(buffer);
            count = HoldBackTrailingZeros(buffer[..available]);
            _pending = _pending[count..];
        }

#if !NET
        UpdateTail(buffer[..count]);
#endif
        return count;
    }

    /// <summary>The length of the bytes without their trailing zeros, or their full length if all are zeros.</summary>
    private int HoldBackTrailingZeros(ReadOnlySpan<byte> bytes)
    {
        int length = bytes.Length;
        while (length > 0 && bytes[length - 1] == 0)
        {
            length--;
        }

        LastReadWasZeros = length == 0;
        return LastReadWasZeros ? bytes.Length : length;
    }

#if !NET
    private void UpdateTail(ReadOnlySpan<byte> bytes)
    {
        // The checksum and the length at the end of an archive may be split between reads.
        const int GzipTrailerLength = 8;
        const int MaxTailLength = 1 << 20;
        if (!LastReadWasZeros)
        {
            Tail.RemoveRange(0, Math.Max(0, Tail.Count - GzipTrailerLength));
            Tail.AddRange(bytes.ToArray());
        }
        else if (Tail.Count < MaxTailLength)
        {
            Tail.AddRange(bytes[..Math.Min(bytes.Length, GzipTrailerLength)].ToArray());
        }
    }
#endif
}

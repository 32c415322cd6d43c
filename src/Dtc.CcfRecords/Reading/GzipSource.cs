using System.Diagnostics.CodeAnalysis;

namespace Dtc.CcfRecords;

/// <summary>
/// The packed bytes under a <see cref="GzipInput"/>. It hands out zeros in reads of their own, and adds some at the end, so
/// that where the decompressor stops shows whether the archive was whole.
/// </summary>
/// <param name="start">The bytes that have been taken from the stream already.</param>
/// <param name="rest">The stream.</param>
[SuppressMessage(
    "Performance",
    "CA1844",
    Justification = "netstandard2.0 has no such overloads, and unpacking outweighs the task."
)]
internal sealed class GzipSource(byte[] start, Stream rest) : ReadOnlyStream
{
    private const int AddedZeros = 16;
    private ReadOnlyMemory<byte> _unread = start;

    /// <summary>Whether the last read gave nothing but zeros, or nothing at all.</summary>
    public bool IsInZeros { get; private set; }

    /// <summary>How many reads have found the stream at its end. The first gets the added zeros.</summary>
    public int ReadsAtEnd { get; private set; }

#if !NET
    /// <summary>The last read that held more than zeros, with a few bytes on either side.</summary>
    public List<byte> Tail { get; } = [];
#endif

    public override int Read(byte[] buffer, int offset, int count) =>
        HandOut(
            buffer.AsSpan(offset, count),
            _unread.IsEmpty && ReadsAtEnd == 0 ? rest.Read(buffer, offset, count) : 0
        );

    public override async Task<int> ReadAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken)
    {
        int read =
            _unread.IsEmpty && ReadsAtEnd == 0
                ? await rest.ReadAsync(buffer.AsMemory(offset, count), cancellationToken).ConfigureAwait(false)
                : 0;
        return HandOut(buffer.AsSpan(offset, count), read);
    }

    private int HandOut(Span<byte> buffer, int read)
    {
        if (read == 0 && _unread.IsEmpty)
        {
            _unread = new byte[ReadsAtEnd++ == 0 ? AddedZeros : 0];
        }

        int count = read > 0 ? read : Math.Min(buffer.Length, _unread.Length);
        _unread.Span[..(read > 0 ? 0 : count)].CopyTo(buffer);
        int data = count;
        while (data > 0 && buffer[data - 1] == 0)
        {
            data--;
        }

        IsInZeros = data == 0;
        int given = IsInZeros ? count : data;
        _unread = read > 0 ? new byte[count - given] : _unread[given..];
#if !NET
        Tail.RemoveRange(0, IsInZeros ? 0 : Math.Max(0, Tail.Count - 8));
        Tail.AddRange(buffer[..(IsInZeros ? Math.Min(given, Tail.Count < 1 << 20 ? 8 : 0) : given)].ToArray());
#endif
        return given;
    }
}

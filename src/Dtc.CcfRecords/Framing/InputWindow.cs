using System.Buffers;

namespace Dtc.CcfRecords;

/// <summary>
/// A sliding buffer of the bytes that were read from the stream but not yet consumed, with one byte per character.
/// <para>
/// The stream is read into <see cref="GetFreeSpace"/>, and <see cref="Commit"/> adds the new bytes. When the buffer is
/// nearly full, the unread bytes move to its start, so an index is valid only until the next fill. If the file has a
/// byte order mark, the stream is read into <see cref="Unicode"/> instead, and <see cref="TryFill"/> converts from
/// there.
/// </para>
/// </summary>
internal sealed class InputWindow
{
    public const int DefaultCapacity = 256 * 1024;

    private readonly ArrayPool<byte>? _pool;
    private int _capacity;
    private long _discardedBytes;
    private bool _hasStreamEnded;

    /// <summary>An empty window, which grows only if a reader needs to see more than it holds.</summary>
    public InputWindow(ArrayPool<byte> pool, int capacity = DefaultCapacity)
    {
        _pool = pool;
        _capacity = capacity;
        Buffer = pool.Rent(capacity);
    }

    /// <summary>A window on bytes that are already in memory. It is never filled.</summary>
    public InputWindow(ArraySegment<byte> bytes, bool isAtEnd)
    {
        Buffer = bytes.Array!;
        Start = bytes.Offset;
        End = bytes.Offset + bytes.Count;
        _hasStreamEnded = isAtEnd;
    }

    public byte[] Buffer { get; private set; }

    /// <summary>The buffer doubles each time it is compacted, until it has at least this capacity.</summary>
    public int WantedCapacity { get; set; }

    /// <summary>The index in <see cref="Buffer"/> of the first unread byte.</summary>
    public int Start { get; private set; }

    /// <summary>The index in <see cref="Buffer"/> after the last unread byte.</summary>
    public int End { get; private set; }

    public ReadOnlySpan<byte> Bytes => new(Buffer, Start, End - Start);

    /// <summary>Whether the file ends with <see cref="Bytes"/>.</summary>
    public bool IsAtEnd => _hasStreamEnded && Unicode is not { HasPending: true };

    /// <summary>The converter to Latin-1, if the file began with a byte order mark.</summary>
    public UnicodeInput? Unicode { get; private set; }

    public void Consume(int count) => Start += count;

    public void Clear()
    {
        Start = 0;
        End = 0;
        _hasStreamEnded = false;
    }

    /// <summary>The file offset of the byte at this index of <see cref="Buffer"/>.</summary>
    public long OffsetOf(int index) => Unicode?.OffsetOf(Buffer, index) ?? (_discardedBytes + index);

    /// <summary>Converts pending Unicode input. Returns false if there is none, so the stream must be read.</summary>
    public bool TryFill()
    {
        if (Unicode is not { HasPending: true })
        {
            return false;
        }

        EnsureFreeSpace();
        End = Unicode.AppendLatin1(Buffer, End, _capacity);
        return true;
    }

    /// <summary>The space to read the stream into. Call <see cref="Commit"/> afterwards.</summary>
    public ArraySegment<byte> GetFreeSpace()
    {
        if (Unicode is not null)
        {
            return new(Unicode.Buffer);
        }

        EnsureFreeSpace();
        return new(Buffer, End, _capacity - End);
    }

    /// <summary>Adds the bytes that were read from the stream. A count of zero means that it has ended.</summary>
    public void Commit(int count)
    {
        _hasStreamEnded = count == 0;
        if (Unicode is null)
        {
            End += count;
        }
        else
        {
            Unicode.Commit(count);
        }
    }

    /// <summary>
    /// If the bytes begin with a byte order mark, hands them to a converter and empties the window, which must then be
    /// filled again.
    /// </summary>
    public void SkipByteOrderMark()
    {
        Unicode = UnicodeInput.TryCreate(Buffer, End, _hasStreamEnded);
        if (Unicode is not null)
        {
            Buffer = _pool!.Rent(_capacity);
            End = 0;
        }
    }

    /// <summary>Returns the buffers to the pool. A second call does nothing.</summary>
    public void Release()
    {
        foreach (byte[]? buffer in new[] { Buffer, Unicode?.Buffer })
        {
            if (buffer is { Length: > 0 })
            {
                _pool!.Return(buffer);
            }
        }

        Buffer = [];
        Start = 0;
        End = 0;
        Unicode = null;
    }

    /// <summary>If at most an eighth of the buffer is free, drops the consumed bytes and grows if needed.</summary>
    private void EnsureFreeSpace()
    {
        if (_capacity - End > _capacity / 8)
        {
            return;
        }

        byte[] oldBuffer = Buffer;
        Unicode?.Discard(oldBuffer, Start);
        int unreadLength = End - Start;
        if (unreadLength > _capacity / 2 || _capacity < WantedCapacity)
        {
            _capacity *= 2;
            Buffer = _pool!.Rent(_capacity);
        }

        oldBuffer.AsSpan(Start, unreadLength).CopyTo(Buffer);
        _discardedBytes += Start;
        Start = 0;
        End = unreadLength;
        if (oldBuffer != Buffer)
        {
            _pool!.Return(oldBuffer);
        }
    }
}

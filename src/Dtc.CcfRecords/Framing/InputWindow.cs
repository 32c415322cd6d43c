using System.Buffers;

namespace Dtc.CcfRecords;

/// <summary>The bytes that have arrived and are not yet used, one byte a character.</summary>
internal sealed class InputWindow
{
    public const int DefaultCapacity = 256 * 1024;

    private readonly ArrayPool<byte>? _pool;
    private int _capacity;
    private long _discarded;
    private bool _hasStreamEnded;

    /// <summary>An empty window, which grows only if a reader needs to see more than it holds.</summary>
    public InputWindow(ArrayPool<byte> pool, int capacity = DefaultCapacity) =>
        (_pool, _capacity, Buffer) = (pool, capacity, pool.Rent(capacity));

    /// <summary>A window on bytes that are all at hand, which is never filled.</summary>
    public InputWindow(ArraySegment<byte> bytes, bool isAtEnd) =>
        (Buffer, Start, End, _hasStreamEnded) = (bytes.Array!, bytes.Offset, bytes.Offset + bytes.Count, isAtEnd);

    public byte[] Buffer { get; private set; }

    /// <summary>The window doubles each time that it makes room, until it holds this.</summary>
    public int WantedCapacity { get; set; }

    public int Start { get; private set; }

    public int End { get; private set; }

    public ReadOnlySpan<byte> Bytes => new(Buffer, Start, End - Start);

    /// <summary>Whether the file ends with <see cref="Bytes"/>.</summary>
    public bool IsAtEnd => _hasStreamEnded && Unicode is not { HasPending: true };

    /// <summary>What narrows the file, if it began with a byte order mark.</summary>
    public UnicodeInput? Unicode { get; private set; }

    public void Consume(int count) => Start += count;

    public void Clear() => (Start, End, _hasStreamEnded) = (0, 0, false);

    /// <summary>Where in the file the byte at this index of <see cref="Buffer"/> stands.</summary>
    public long OffsetOf(int index) => Unicode?.OffsetOf(Buffer, index) ?? (_discarded + index);

    /// <summary>Adds bytes without reading the stream, if that can be done.</summary>
    public bool TryFill()
    {
        if (Unicode is not { HasPending: true })
        {
            return false;
        }

        MakeRoom();
        End = Unicode.Narrow(Buffer, End, _capacity);
        return true;
    }

    /// <summary>Where the stream's next bytes go. <see cref="Commit"/> must follow.</summary>
    public ArraySegment<byte> GetRoom()
    {
        if (Unicode is not null)
        {
            return new(Unicode.Buffer);
        }

        MakeRoom();
        return new(Buffer, End, _capacity - End);
    }

    /// <summary>Takes the result of a read from the stream, where zero is its end.</summary>
    public void Commit(int count)
    {
        _hasStreamEnded = count == 0;
        End += Unicode is null ? count : 0;
        Unicode?.Commit(count);
    }

    /// <summary>If the bytes begin with a byte order mark, shows the text behind it from now on. The window must then be filled again.</summary>
    public void SkipByteOrderMark()
    {
        Unicode = UnicodeInput.TryCreate(Buffer, End, _hasStreamEnded);
        if (Unicode is not null)
        {
            (Buffer, End) = (_pool!.Rent(_capacity), 0);
        }
    }

    /// <summary>Gives the buffers back, once.</summary>
    public void Release()
    {
        foreach (byte[]? buffer in new[] { Buffer, Unicode?.Buffer })
        {
            if (buffer is { Length: > 0 })
            {
                _pool!.Return(buffer);
            }
        }

        (Buffer, Start, End, Unicode) = ([], 0, 0, null);
    }

    private void MakeRoom()
    {
        if (_capacity - End > _capacity / 8)
        {
            return;
        }

        byte[] old = Buffer;
        Unicode?.Discard(old, Start);
        if (End - Start > _capacity / 2 || _capacity < WantedCapacity)
        {
            Buffer = _pool!.Rent(_capacity *= 2);
        }

        old.AsSpan(Start, End - Start).CopyTo(Buffer);
        (_discarded, Start, End) = (_discarded + Start, 0, End - Start);
        if (old != Buffer)
        {
            _pool!.Return(old);
        }
    }
}

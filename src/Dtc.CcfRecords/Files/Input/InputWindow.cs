using System.Buffers;

namespace Dtc.CcfRecords;

/// <summary>
/// The bytes that have arrived and are not yet used. It shows exactly as many as are asked for, or fewer only at the
/// end of the file, so nothing that reads from it can depend on how the stream delivers them.
/// </summary>
internal sealed class InputWindow(ArrayPool<byte> pool)
{
    /// <summary>The most that can be asked for.</summary>
    public const int MaxReach = 128 * 1024;

    private const int Capacity = 4 * MaxReach;
    private const int SmallestRead = MaxReach / 2;

    private byte[] _buffer = pool.Rent(Capacity);
    private int _start,
        _end;
    private long _discarded;
    private bool _streamEnded;
    private Utf16Input? _utf16;

    /// <summary>Whether the file began with a byte order mark. The window then shows UTF-8.</summary>
    public bool IsUnicode { get; private set; }

    /// <summary>Shows the next <paramref name="reach"/> bytes, or returns false if the stream must be read first.</summary>
    [MethodImpl(AggressiveInlining)]
    public bool TryPeek(int reach, out ReadOnlySpan<byte> ahead)
    {
        bool ready = _end - _start >= reach || CanDoWithoutReading(reach);
        ahead = Peek(reach);
        return ready;
    }

    [MethodImpl(AggressiveInlining)]
    public ReadOnlySpan<byte> Peek(int reach) => new(_buffer, _start, Math.Min(reach, _end - _start));

    public void Consume(int count) => _start += count;

    /// <summary>Shows bytes that are known to be at hand.</summary>
    [MethodImpl(AggressiveInlining)]
    public ReadOnlySpan<byte> Slice(int index, int length) => new(_buffer, _start + index, length);

    /// <summary>Where in the file the byte at this index of the window stands.</summary>
    public long OffsetOf(int index) => (_discarded + _start + index) * (_utf16 is null ? 1 : sizeof(char));

    /// <summary>Where the stream's next bytes go. <see cref="Commit"/> must follow.</summary>
    public ArraySegment<byte> GetRoom() => _utf16?.GetRoom() ?? MakeRoom();

    /// <summary>Takes the result of a read from the stream, where zero is its end.</summary>
    public void Commit(int count)
    {
        _streamEnded = count == 0;
        if (_utf16 is null)
        {
            _end += count;
        }
        else
        {
            _utf16.Commit(count);
        }
    }

    /// <summary>Skips a byte order mark, and from there on shows UTF-16 as UTF-8.</summary>
    public void SkipByteOrderMark()
    {
        ReadOnlySpan<byte> start = Peek(MaxReach);
        if (start.StartsWith(Utf8Text.Mark))
        {
            IsUnicode = true;
            Consume(Utf8Text.Mark.Length);
        }
        else if (Utf16Input.Find(start) is { } encoding)
        {
            IsUnicode = true;
            _utf16 = new(encoding, _buffer, sizeof(char), _end, _streamEnded);
            (_buffer, _start, _end, _discarded) = (pool.Rent(Capacity), 0, 0, 1);
        }
    }

    /// <summary>Gives the buffers back, once.</summary>
    public void Release()
    {
        if (_buffer.Length > 0)
        {
            pool.Return(_buffer);
        }

        if (_utf16 is not null)
        {
            pool.Return(_utf16.Buffer);
        }

        (_buffer, _start, _end, _utf16) = ([], 0, 0, null);
    }

    private bool CanDoWithoutReading(int reach)
    {
        while (_end - _start < reach && _utf16 is { HasPending: true })
        {
            int count = _utf16.ConvertInto(MakeRoom());
            _end += count;
        }

        return _end - _start >= reach || _streamEnded;
    }

    private ArraySegment<byte> MakeRoom()
    {
        if (Capacity - _end < SmallestRead)
        {
            _buffer.AsSpan(_start, _end - _start).CopyTo(_buffer);
            (_discarded, _start, _end) = (_discarded + _start, 0, _end - _start);
        }

        return new(_buffer, _end, Capacity - _end);
    }
}

using System.Text;

namespace Dtc.CcfRecords;

/// <summary>A character beyond Latin-1, and the index of the question mark that stands for it.</summary>
internal readonly record struct ForeignCharacter(int Index, int CodePoint);

/// <summary>Narrows a file that has a byte order mark to one Latin-1 byte a character, so that positions count as in any other.</summary>
internal sealed class UnicodeInput
{
    private const int ChunkLength = 8 * 1024;
    private const char ByteOrderMark = '\uFEFF';

    private readonly Decoder _decoder;
    private readonly bool _isUtf8;
    private readonly char[] _chars = new char[ChunkLength + 4];
    private readonly List<ForeignCharacter> _foreign = [];

    // The marks of files that were joined on are dropped, but they count for offsets.
    private readonly List<int> _marks = [];
    private int _start,
        _end,
        _charStart,
        _charEnd;
    private bool _mustFlush;
    private (int Index, long Offset) _lastOffset;

    private UnicodeInput(Encoding encoding, byte[] buffer, int end, bool isAtEnd)
    {
        (_decoder, _isUtf8, Buffer) = (encoding.GetDecoder(), encoding is UTF8Encoding, buffer);
        (_start, _end, _mustFlush) = (encoding.GetPreamble().Length, end, isAtEnd);
        _lastOffset = (0, _start);
    }

    /// <summary>Where the stream's bytes go.</summary>
    public byte[] Buffer { get; }

    public bool HasPending => _charStart < _charEnd || _start < _end || _mustFlush;

    /// <summary>Takes over a buffer if it begins with a mark. A binary field can look like the mark of UTF-16, so that needs text behind it.</summary>
    public static UnicodeInput? TryCreate(byte[] buffer, int length, bool isAtEnd)
    {
        Encoding? encoding = buffer.AsSpan(0, length) switch
        {
            [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
            [0xFF, 0xFE, .. var rest] when LooksLikeUtf16(rest, highByte: 1) => Encoding.Unicode,
            [0xFE, 0xFF, .. var rest] when LooksLikeUtf16(rest, highByte: 0) => Encoding.BigEndianUnicode,
            _ => null,
        };
        return encoding is null ? null : new(encoding, buffer, length, isAtEnd);
    }

    /// <summary>Whether the first characters are mostly Latin-1 when read as UTF-16.</summary>
    public static bool LooksLikeUtf16(ReadOnlySpan<byte> bytes, int highByte)
    {
        int units = Math.Min(bytes.Length / 2, 32),
            latin1 = 0,
            lowValues = 0;
        for (int i = 0; i < units; i++)
        {
            latin1 += bytes[(2 * i) + highByte] == 0 ? 1 : 0;
            lowValues += bytes[(2 * i) + 1 - highByte] == 0 ? 1 : 0;
        }

        return 4 * latin1 >= 3 * units && 3 * lowValues <= 2 * units;
    }

    public void Commit(int count) => (_start, _end, _mustFlush) = (0, count, count == 0);

    /// <summary>Appends some of the pending characters to a window, and returns its new end.</summary>
    public int Narrow(byte[] window, int end, int capacity)
    {
        if (_charStart == _charEnd)
        {
            int count = Math.Min(ChunkLength, _end - _start);
            (_charStart, _charEnd) = (0, _decoder.GetChars(Buffer, _start, count, _chars, 0, flush: count == 0));
            _start += count;
            _mustFlush &= count > 0;
        }

        while (_charStart < _charEnd && end < capacity)
        {
            int character = _chars[_charStart++];
            if (character == ByteOrderMark)
            {
                _marks.Add(end);
                continue;
            }

            if (character > CcfEncoding.LastCharacter)
            {
                bool isPair = char.IsHighSurrogate((char)character);
                _foreign.Add(new(end, isPair ? char.ConvertToUtf32((char)character, _chars[_charStart++]) : character));
                character = '?';
            }

            window[end++] = (byte)character;
        }

        return end;
    }

    /// <summary>The first character beyond Latin-1 from this index of the window on.</summary>
    public ForeignCharacter? NextForeign(int index)
    {
        int next = IndexOfNextForeign(index);
        return next < _foreign.Count ? _foreign[next] : null;
    }

    /// <summary>The text of a part of the window as UTF-8, with the characters that were replaced.</summary>
    public byte[] ToUtf8(byte[] window, int start, int length)
    {
        StringBuilder text = new();
        for (int i = start; i < start + length; i++)
        {
            text.Append(char.ConvertFromUtf32(CodePointAt(window, i)));
        }

        return Encoding.UTF8.GetBytes(text.ToString());
    }

    /// <summary>Where in the file a character of the window stands. Counting goes on from the last call.</summary>
    public long OffsetOf(byte[] window, int index)
    {
        (int from, long offset) = _lastOffset;
        for (int i = Math.Min(from, index); i < Math.Max(from, index); i++)
        {
            offset += (index > from ? 1 : -1) * WidthOf(CodePointAt(window, i));
        }

        _lastOffset = (index, offset);
        return offset + (WidthOf(ByteOrderMark) * (long)_marks.Count(mark => mark <= index));
    }

    /// <summary>Notes that the first characters of the window are dropped.</summary>
    public void Discard(byte[] window, int count)
    {
        _lastOffset = (0, OffsetOf(window, count));
        _marks.RemoveAll(mark => mark <= count);
        _foreign.RemoveRange(0, IndexOfNextForeign(count));
        for (int i = 0; i < _marks.Count; i++)
        {
            _marks[i] -= count;
        }

        for (int i = 0; i < _foreign.Count; i++)
        {
            _foreign[i] = _foreign[i] with { Index = _foreign[i].Index - count };
        }
    }

    private int CodePointAt(byte[] window, int index) =>
        window[index] == '?' && NextForeign(index) is { } foreign && foreign.Index == index
            ? foreign.CodePoint
            : window[index];

    private int WidthOf(int codePoint) =>
        codePoint switch
        {
            > char.MaxValue => 4,
            < 0x80 when _isUtf8 => 1,
            >= 0x800 when _isUtf8 => 3,
            _ => 2,
        };

    private int IndexOfNextForeign(int index)
    {
        int found = _foreign.BinarySearch(new(index, 0), ByIndex);
        return found < 0 ? ~found : found;
    }

    private static Comparer<ForeignCharacter> ByIndex { get; } =
        Comparer<ForeignCharacter>.Create((a, b) => a.Index.CompareTo(b.Index));
}

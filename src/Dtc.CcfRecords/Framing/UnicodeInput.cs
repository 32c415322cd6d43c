using System.Text;

namespace Dtc.CcfRecords;

/// <summary>A character outside Latin-1, and the index in the window of the question mark that replaces it.</summary>
internal readonly record struct ReplacedCharacter(int Index, int CodePoint);

/// <summary>
/// Converts a UTF-8 or UTF-16 file that has a byte order mark to Latin-1, so that one byte is one position.
/// <para>
/// Bytes go from the stream to <see cref="Buffer"/>, are decoded a chunk at a time, and are appended to the
/// <see cref="InputWindow"/>. A character outside Latin-1 becomes a question mark, and a further byte order mark is
/// dropped. Both are remembered by their index in the window, so errors can show the original text and file offset.
/// </para>
/// </summary>
internal sealed class UnicodeInput
{
    private const int ChunkLength = 8 * 1024;
    private const char ByteOrderMark = '\uFEFF';

    private readonly Decoder _decoder;
    private readonly bool _isUtf8;
    private readonly char[] _chars = new char[ChunkLength + 4];
    private readonly List<ReplacedCharacter> _replaced = [];

    // The indexes in the window at which the byte order marks of appended files were dropped.
    private readonly List<int> _byteOrderMarks = [];

    // The part of Buffer that is not yet decoded.
    private int _byteStart;
    private int _byteEnd;

    // The part of _chars that is not yet in the window.
    private int _charStart;
    private int _charEnd;

    // The stream has ended, but the decoder may still hold an incomplete character.
    private bool _mustFlush;

    // An index in the window and its file offset, not counting the marks in _byteOrderMarks.
    private (int Index, long Offset) _lastOffset;

    private UnicodeInput(Encoding encoding, byte[] buffer, int end, bool isAtEnd)
    {
        _decoder = encoding.GetDecoder();
        _isUtf8 = encoding is UTF8Encoding;
        Buffer = buffer;
        _byteStart = encoding.GetPreamble().Length;
        _byteEnd = end;
        _mustFlush = isAtEnd;
        _lastOffset = (0, _byteStart);
    }

    /// <summary>The buffer that the stream is read into.</summary>
    public byte[] Buffer { get; }

    /// <summary>Whether there is input to convert before the stream is read again.</summary>
    public bool HasPending => _charStart < _charEnd || _byteStart < _byteEnd || _mustFlush;

    /// <summary>Takes ownership of a buffer that begins with a byte order mark. Otherwise returns null.</summary>
    public static UnicodeInput? TryCreate(byte[] buffer, int length, bool isAtEnd)
    {
        // A binary field can look like the UTF-16 mark, so that mark counts only if text follows it.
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
    /// <param name="bytes">The bytes after any byte order mark.</param>
    /// <param name="highByte">The index of the high byte in a character: 0 for big-endian, 1 for little-endian.</param>
    public static bool LooksLikeUtf16(ReadOnlySpan<byte> bytes, int highByte)
    {
        int lowByte = 1 - highByte;
        int charCount = Math.Min(bytes.Length / 2, 32);
        int zeroHighBytes = 0;
        int zeroLowBytes = 0;
        for (int i = 0; i < charCount; i++)
        {
            zeroHighBytes += bytes[(2 * i) + highByte] == 0 ? 1 : 0;
            zeroLowBytes += bytes[(2 * i) + lowByte] == 0 ? 1 : 0;
        }

        // Low-values also have zero high bytes, but they are not text.
        bool isMostlyLatin1 = 4 * zeroHighBytes >= 3 * charCount;
        bool isMostlyLowValues = 3 * zeroLowBytes > 2 * charCount;
        return isMostlyLatin1 && !isMostlyLowValues;
    }

    /// <summary>Accepts the bytes that were read into <see cref="Buffer"/>. Zero means that the stream ended.</summary>
    public void Commit(int count)
    {
        _byteStart = 0;
        _byteEnd = count;
        _mustFlush = count == 0;
    }

    /// <summary>Appends up to one chunk of the pending characters to a window, and returns its new end.</summary>
    public int AppendLatin1(byte[] window, int end, int capacity)
    {
        if (_charStart == _charEnd)
        {
            int count = Math.Min(ChunkLength, _byteEnd - _byteStart);
            _charEnd = _decoder.GetChars(Buffer, _byteStart, count, _chars, 0, flush: count == 0);
            _charStart = 0;
            _byteStart += count;
            if (count == 0)
            {
                _mustFlush = false;
            }
        }

        while (_charStart < _charEnd && end < capacity)
        {
            int character = _chars[_charStart++];
            if (character == ByteOrderMark)
            {
                _byteOrderMarks.Add(end);
                continue;
            }

            if (character > CcfEncoding.LastCharacter)
            {
                if (char.IsHighSurrogate((char)character))
                {
                    char lowSurrogate = _chars[_charStart++];
                    character = char.ConvertToUtf32((char)character, lowSurrogate);
                }

                _replaced.Add(new ReplacedCharacter(end, character));
                character = '?';
            }

            window[end++] = (byte)character;
        }

        return end;
    }

    /// <summary>The first replaced character at or after this index of the window.</summary>
    public ReplacedCharacter? NextReplaced(int index)
    {
        int next = IndexOfNextReplaced(index);
        return next < _replaced.Count ? _replaced[next] : null;
    }

    /// <summary>A part of the window as UTF-8, with the replaced characters restored.</summary>
    public byte[] ToUtf8(byte[] window, int start, int length)
    {
        StringBuilder text = new();
        for (int i = start; i < start + length; i++)
        {
            text.Append(char.ConvertFromUtf32(CodePointAt(window, i)));
        }

        return Encoding.UTF8.GetBytes(text.ToString());
    }

    /// <summary>The file offset of the character at this index of the window.</summary>
    public long OffsetOf(byte[] window, int index)
    {
        // Characters differ in width, so count forwards or backwards from the result of the previous call.
        (int lastIndex, long offset) = _lastOffset;
        int direction = index > lastIndex ? 1 : -1;
        int start = Math.Min(lastIndex, index);
        int end = Math.Max(lastIndex, index);
        for (int i = start; i < end; i++)
        {
            offset += direction * ByteCountOf(CodePointAt(window, i));
        }

        _lastOffset = (index, offset);
        long droppedMarks = _byteOrderMarks.Count(mark => mark <= index);
        return offset + (droppedMarks * ByteCountOf(ByteOrderMark));
    }

    /// <summary>Adjusts the remembered indexes before the window drops its first characters.</summary>
    public void Discard(byte[] window, int count)
    {
        _lastOffset = (0, OffsetOf(window, count));
        _byteOrderMarks.RemoveAll(mark => mark <= count);
        _replaced.RemoveRange(0, IndexOfNextReplaced(count));
        for (int i = 0; i < _byteOrderMarks.Count; i++)
        {
            _byteOrderMarks[i] -= count;
        }

        for (int i = 0; i < _replaced.Count; i++)
        {
            _replaced[i] = _replaced[i] with { Index = _replaced[i].Index - count };
        }
    }

    private int CodePointAt(byte[] window, int index)
    {
        if (window[index] == '?' && NextReplaced(index) is { } replaced && replaced.Index == index)
        {
            return replaced.CodePoint;
        }

        return window[index];
    }

    /// <summary>The number of bytes that a character takes in the file.</summary>
    private int ByteCountOf(int codePoint) =>
        codePoint switch
        {
            > char.MaxValue => 4,
            < 0x80 when _isUtf8 => 1,
            >= 0x800 when _isUtf8 => 3,
            _ => 2,
        };

    private int IndexOfNextReplaced(int index)
    {
        int found = _replaced.BinarySearch(new(index, 0), ByIndex);
        return found < 0 ? ~found : found;
    }

    private static Comparer<ReplacedCharacter> ByIndex { get; } =
        Comparer<ReplacedCharacter>.Create((a, b) => a.Index.CompareTo(b.Index));
}

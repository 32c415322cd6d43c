using System.Text;

namespace Dtc.CcfRecords;

/// <summary>Holds UTF-16 bytes as they arrive and hands them on as UTF-8, so that the rest knows only one kind of Unicode.</summary>
internal sealed class Utf16Input(Encoding encoding, byte[] buffer, int start, int end, bool streamEnded)
{
    // Converted at a time. As UTF-8 this is at most half as much again, and the window always has room for that.
    private const int Chunk = 8 * 1024;

    private readonly Decoder _decoder = encoding.GetDecoder();
    private readonly Encoder _encoder = Encoding.UTF8.GetEncoder();
    private readonly char[] _chars = new char[encoding.GetMaxCharCount(Chunk)];
    private int _start = start,
        _end = end;
    private bool _mustFlush = streamEnded;

    public byte[] Buffer => buffer;

    public bool HasPending => _start < _end || _mustFlush;

    /// <summary>The byte order, if the bytes begin with a mark and go on like text. A binary field can look like the mark alone.</summary>
    public static Encoding? Find(ReadOnlySpan<byte> bytes) =>
        bytes switch
        {
            [0xFF, 0xFE, .. var rest] when IsMostlyLatin1(rest, highByte: 1) => Encoding.Unicode,
            [0xFE, 0xFF, .. var rest] when IsMostlyLatin1(rest, highByte: 0) => Encoding.BigEndianUnicode,
            _ => null,
        };

    public static bool IsMostlyLatin1(ReadOnlySpan<byte> bytes, int highByte)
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

    public ArraySegment<byte> GetRoom() => new(buffer);

    public void Commit(int count) => (_start, _end, _mustFlush) = (0, count, count == 0);

    public int ConvertInto(ArraySegment<byte> room)
    {
        int taken = Math.Min(Chunk, _end - _start);
        bool flush = taken == 0;
        int chars = _decoder.GetChars(buffer, _start, taken, _chars, 0, flush);
        _start += taken;
        _mustFlush &= !flush;
        return _encoder.GetBytes(_chars, 0, chars, room.Array!, room.Offset, flush);
    }
}

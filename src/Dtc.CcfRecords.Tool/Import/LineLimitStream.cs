namespace Dtc.CcfRecords.Tool;

/// <summary>Refuses a line that no record could need, before a reader has collected all of it in memory.</summary>
internal sealed class LineLimitStream(Stream input) : ReadOnlyStream
{
    private const int MaxLineLength = 8 << 20;

    private int _line = 1,
        _length;

    public override int Read(byte[] buffer, int offset, int count)
    {
        Span<byte> bytes = buffer.AsSpan(offset, input.Read(buffer, offset, count));
        int lineEnd = bytes.LastIndexOfAny((byte)'\n', (byte)'\r');
        _length = lineEnd < 0 ? _length + bytes.Length : bytes.Length - lineEnd - 1;
        _line += bytes.Count((byte)'\n');
        return _length <= MaxLineLength
            ? bytes.Length
            : throw TextRows.Problem(
                _line,
                $"there is no line end within {MaxLineLength >> 20} MiB. This is probably neither CSV nor JSON Lines."
            );
    }
}

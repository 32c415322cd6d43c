namespace Dtc.CcfRecords.Tool;

/// <summary>Throws on a line that is too long for any record, before a reader has buffered all of it.</summary>
internal sealed class LineLimitStream(Stream input) : ReadOnlyStream
{
    private const int MaxLineMebibytes = 8;
    private const int MaxLineLength = MaxLineMebibytes * 1024 * 1024;

    private int _lineNumber = 1;
    private int _lineLength;

    public override int Read(byte[] buffer, int offset, int count)
    {
        int bytesRead = input.Read(buffer, offset, count);
        Span<byte> bytes = buffer.AsSpan(offset, bytesRead);
        int lastLineEnd = bytes.LastIndexOfAny((byte)'\n', (byte)'\r');
        _lineLength = lastLineEnd < 0 ? _lineLength + bytesRead : bytesRead - lastLineEnd - 1;
        _lineNumber += bytes.Count((byte)'\n');
        if (_lineLength > MaxLineLength)
        {
            throw TextRows.Error(
                _lineNumber,
                $"there is no line end within {MaxLineMebibytes} MiB. This is probably neither CSV nor JSON Lines."
            );
        }

        return bytesRead;
    }
}

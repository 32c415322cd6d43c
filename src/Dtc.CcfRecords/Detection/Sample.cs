namespace Dtc.CcfRecords;

/// <summary>The first bytes of a file, from which its form is found.</summary>
/// <param name="Segment">As many as <see cref="MaxLength"/>, or the whole of a shorter file.</param>
/// <param name="Offset">Where they begin in the file.</param>
/// <param name="HasByteOrderMark">Whether the file began with one, so that the bytes are its text as Latin-1.</param>
internal sealed record Sample(ArraySegment<byte> Segment, long Offset, bool HasByteOrderMark)
{
    public const int MaxLength = 128 * 1024;

    public ReadOnlySpan<byte> Bytes => Segment;

    public bool IsWholeFile { get; private init; } = Segment.Count < MaxLength;

    public bool IsEmpty(CcfEncoding encoding) =>
        IsWholeFile && encoding.IsBlank(LineEnds.WithoutEndMark(Bytes[LineEnds.BlankLinesAt(Bytes, encoding)..]));

    /// <summary>ASCII and EBCDIC, the one first whose digits, blanks and line ends are the more common.</summary>
    public CcfEncoding[] LikelyEncodings()
    {
        int leadOfEbcdic = 0;
        foreach (byte b in Bytes[..Math.Min(Bytes.Length, 4096)])
        {
            leadOfEbcdic +=
                Weight(CcfEncoding.Ebcdic037.ToChar(b))
                - Weight((char)b)
                + (b is LineEnds.EbcdicNewLine or LineEnds.EbcdicLf ? 1 : 0);
        }

        return leadOfEbcdic > 0
            ? [CcfEncoding.Ebcdic037, CcfEncoding.Ascii]
            : [CcfEncoding.Ascii, CcfEncoding.Ebcdic037];
    }

    /// <summary>The sample without its first bytes.</summary>
    public Sample Skip(int count) =>
        this with
        {
            Segment = new(Segment.Array!, Segment.Offset + count, Segment.Count - count),
            Offset = Offset + count,
        };

    public InputWindow OpenWindow() => new(Segment, IsWholeFile);

    public static bool IsUsual(char c) => c is ' ' or (>= '0' and <= '9') or (>= 'A' and <= 'Z');

    private static int Weight(char c) => IsUsual(c) ? 2 : 0;
}

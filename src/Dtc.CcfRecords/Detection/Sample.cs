namespace Dtc.CcfRecords;

/// <summary>The first bytes of a file, from which its form is found.</summary>
/// <param name="Segment">The bytes: <see cref="MaxLength"/>, or the whole of a shorter file.</param>
/// <param name="Offset">Where they begin in the file.</param>
/// <param name="HasByteOrderMark">Whether the file began with one. The bytes are then its text in Latin-1.</param>
internal sealed record Sample(ArraySegment<byte> Segment, long Offset, bool HasByteOrderMark)
{
    public const int MaxLength = 128 * 1024;
    private const int BytesToGuessEncoding = 4096;

    public ReadOnlySpan<byte> Bytes => Segment;

    public bool IsWholeFile { get; private init; } = Segment.Count < MaxLength;

    /// <summary>Whether the file has nothing but blank lines, blanks and an end-of-file mark.</summary>
    public bool IsEmpty(CcfEncoding encoding)
    {
        if (!IsWholeFile)
        {
            return false;
        }

        ReadOnlySpan<byte> afterBlankLines = Bytes[LineEnds.BlankLinesAt(Bytes, encoding)..];
        return encoding.IsBlank(LineEnds.WithoutEndMark(afterBlankLines));
    }

    /// <summary>ASCII and EBCDIC, beginning with the one in which more of the bytes look like text.</summary>
    public CcfEncoding[] LikelyEncodings()
    {
        if (LooksLikeUtf8())
        {
            return [CcfEncoding.Ascii];
        }

        TextScore ascii = default;
        TextScore ebcdic = default;
        foreach (byte b in Bytes[..Math.Min(Bytes.Length, BytesToGuessEncoding)])
        {
            ascii = ascii.Add(b, CcfEncoding.Ascii);
            ebcdic = ebcdic.Add(
                b is LineEnds.EbcdicNewLine or LineEnds.EbcdicLf ? CcfEncoding.Ebcdic037.Blank : b,
                CcfEncoding.Ebcdic037
            );
        }

        return ebcdic.Points > ascii.Points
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

    /// <summary>
    /// The bytes of UTF-8's accents are letters in EBCDIC, so the text score cannot be trusted with them.
    /// </summary>
    private bool LooksLikeUtf8()
    {
        ReadOnlySpan<byte> start = Bytes[..Math.Min(Bytes.Length, BytesToGuessEncoding)];
        ReadOnlySpan<byte> whole = start[..(start.LastIndexOfAny((byte)' ', LineEnds.Lf) + 1)];
        return whole.IndexOf((byte)0) < 0 && !ByteSearch.IsAscii(whole) && Utf8Text.IsMultiByte(whole);
    }
}

namespace Dtc.CcfRecords;

/// <summary>The first bytes of a file, from which its form is found.</summary>
/// <param name="bytes">As many as <see cref="Length"/>, or the whole of a shorter file.</param>
/// <param name="offset">Where they begin in the file: after any byte order mark.</param>
/// <param name="isUnicode">Whether there was a byte order mark.</param>
internal readonly ref struct Sample(ReadOnlySpan<byte> bytes, long offset, bool isUnicode)
{
    public const int Length = InputWindow.MaxReach;

    public ReadOnlySpan<byte> Bytes { get; } = bytes;

    public long Offset => offset;

    public bool IsUnicode => isUnicode;

    public bool IsWholeFile => Bytes.Length < Length;

    public bool IsEmpty(CcfEncoding encoding) =>
        IsWholeFile && encoding.IsBlank(LineEnds.WithoutEndMark(Bytes[LineEnds.BlankLinesAt(Bytes, encoding)..]));

    /// <summary>ASCII and EBCDIC, the one first whose digits, blanks and line ends are the more common.</summary>
    public CcfEncoding[] LikelyEncodings()
    {
        int leadOfEbcdic = 0;
        foreach (byte b in Bytes[..Math.Min(Bytes.Length, 4096)])
        {
            leadOfEbcdic +=
                Weight(CcfEncoding.Ebcdic037.ToChar(b)) - Weight((char)b) + (b is LineEnds.EbcdicNewLine or LineEnds.EbcdicLf ? 1 : 0);
        }

        return leadOfEbcdic > 0 ? [CcfEncoding.Ebcdic037, CcfEncoding.Ascii] : [CcfEncoding.Ascii, CcfEncoding.Ebcdic037];
    }

    /// <summary>The framings that the first bytes leave open, those that need more evidence first.</summary>
    public CcfFraming[] PossibleFramings() =>
        IsUnicode || DescriptorFramer.ReadWord(Bytes) < 0 ? [CcfFraming.Lines, CcfFraming.Fixed]
        : DescriptorFramer.ReadWord(Bytes[DescriptorFramer.WordLength..]) < 0 ? [CcfFraming.Rdw, CcfFraming.Lines, CcfFraming.Fixed]
        : [CcfFraming.Blocked, CcfFraming.Rdw, CcfFraming.Lines, CcfFraming.Fixed];

    /// <summary>What a framer would be shown at this index, or false if that reaches past the sample into the rest of the file.</summary>
    public bool TryPeek(int index, int reach, out ReadOnlySpan<byte> ahead)
    {
        ahead = Bytes.Slice(index, Math.Min(reach, Bytes.Length - index));
        return ahead.Length == reach || IsWholeFile;
    }

    private static int Weight(char c) => c is ' ' or (>= '0' and <= '9') or (>= 'A' and <= 'Z') ? 2 : 0;
}

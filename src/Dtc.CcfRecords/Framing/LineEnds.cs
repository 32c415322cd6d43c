namespace Dtc.CcfRecords;

/// <summary>The bytes that end lines and files.</summary>
internal static class LineEnds
{
    public const byte Cr = 0x0D;
    public const byte Lf = 0x0A;
    public const byte Nel = 0x85;
    public const byte EbcdicNewLine = 0x15;
    public const byte EbcdicLf = 0x25;

    /// <summary>Ctrl-Z, which DOS programs put at the very end of a text file.</summary>
    public const byte EndMark = 0x1A;

    private const byte Utf8NelFirstByte = 0xC2;

    private static readonly byte[] Utf8Nel = [Utf8NelFirstByte, Nel];
    private static readonly byte[][] AsciiLineEnds =
    [
        [Lf, Cr],
        [Lf],
        [Cr],
        Utf8Nel,
        [Nel],
    ];
    private static readonly byte[][] EbcdicLineEnds =
    [
        [EbcdicNewLine],
        [EbcdicLf],
        [Lf],
    ];

    /// <summary>The possible line ends. A CR just before any of them counts as part of it.</summary>
    public static byte[][] Kinds(CcfEncoding encoding) => encoding.IsEbcdic ? EbcdicLineEnds : AsciiLineEnds;

    /// <summary>A quick test that is true for the first byte of every line end.</summary>
    public static bool MayBegin(byte value) =>
        value is Lf or Cr or EbcdicNewLine or EbcdicLf or Nel or Utf8NelFirstByte;

    /// <summary>The length of the line end, of any kind, that the bytes begin with, or zero.</summary>
    public static int LengthAt(ReadOnlySpan<byte> bytes, CcfEncoding encoding)
    {
        int crLength = bytes is [Cr, ..] ? 1 : 0;
        foreach (byte[] lineEnd in Kinds(encoding))
        {
            // CR alone is the fallback below, and LF CR counts as two line ends here.
            if (lineEnd[^1] != Cr && bytes[crLength..].StartsWith(lineEnd))
            {
                return crLength + lineEnd.Length;
            }
        }

        return crLength;
    }

    /// <summary>The total length in bytes of the empty and blank lines that the bytes begin with.</summary>
    public static int BlankLinesAt(ReadOnlySpan<byte> bytes, CcfEncoding encoding)
    {
        int length = 0;
        while (true)
        {
            int blanks = bytes[length..].IndexOfAnyExcept(encoding.Blank);
            if (blanks < 0)
            {
                return length;
            }

            int lineEndLength = LengthAt(bytes[(length + blanks)..], encoding);
            if (lineEndLength == 0)
            {
                return length;
            }

            length += blanks + lineEndLength;
        }
    }

    public static ReadOnlySpan<byte> WithoutEndMark(ReadOnlySpan<byte> bytes) =>
        bytes is [.., EndMark] ? bytes[..^1] : bytes;
}

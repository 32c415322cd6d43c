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

    private static readonly byte[] Utf8Nel = [0xC2, Nel];
    private static readonly byte[][] InAscii =
    [
        [Lf, Cr],
        [Lf],
        [Cr],
        Utf8Nel,
        [Nel],
    ];
    private static readonly byte[][] InEbcdic =
    [
        [EbcdicNewLine],
        [EbcdicLf],
        [Lf],
    ];

    /// <summary>The kinds of line end. A CR before any of them belongs to it.</summary>
    public static byte[][] Kinds(CcfEncoding encoding) => encoding.IsEbcdic ? InEbcdic : InAscii;

    /// <summary>A quick test that is true for the first byte of every line end.</summary>
    public static bool MayBegin(byte b) => b is Lf or Cr or EbcdicNewLine or EbcdicLf or Nel or 0xC2;

    /// <summary>The length of the line end, of any kind, that the bytes begin with, or zero.</summary>
    public static int LengthAt(ReadOnlySpan<byte> bytes, CcfEncoding encoding)
    {
        int cr = bytes is [Cr, ..] ? 1 : 0;
        foreach (byte[] kind in Kinds(encoding))
        {
            if (kind[^1] != Cr && bytes[cr..].StartsWith(kind))
            {
                return cr + kind.Length;
            }
        }

        return cr;
    }

    /// <summary>The length of the empty and blank lines that the bytes begin with.</summary>
    public static int BlankLinesAt(ReadOnlySpan<byte> bytes, CcfEncoding encoding)
    {
        int length = 0;
        while (
            bytes[length..].IndexOfAnyExcept(encoding.Blank) is >= 0 and int blanks
            && LengthAt(bytes[(length + blanks)..], encoding) is > 0 and int lineEnd
        )
        {
            length += blanks + lineEnd;
        }

        return length;
    }

    public static ReadOnlySpan<byte> WithoutEndMark(ReadOnlySpan<byte> bytes) =>
        bytes is [.., EndMark] ? bytes[..^1] : bytes;
}

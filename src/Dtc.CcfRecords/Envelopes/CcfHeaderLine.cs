namespace Dtc.CcfRecords;

/// <summary>Finds where a CCF header ends in a file of lines. Its binary counts can look like line ends, like blanks, or like UTF-8.</summary>
internal static class CcfHeaderLine
{
    private static readonly int Length = EnvelopeShape.Ccf.Length;
    private static readonly int BlockCount = EnvelopeShape.Ccf.Field(nameof(ControlRecord.BlockCount)).Offset;
    private static readonly int RecordCount = EnvelopeShape.Ccf.Field(nameof(ControlRecord.RecordCount)).Offset;

    /// <summary>How many of the bytes, which begin with a header, are the header's own.</summary>
    public static int DataLength(ReadOnlySpan<byte> ahead, byte[] lineEnd, IRecordRules rules)
    {
        bool isUtf8 = IsUtf8(ahead, rules.Encoding, isCutOut: false);
        int whole = isUtf8 ? Utf8Text.LengthOf(ahead, Length) : Math.Min(Length, ahead.Length);

        // The last one or two bytes of a count may be blanks, and then trimming takes them.
        for (int trimmed = Length - 2; trimmed < Length; trimmed++)
        {
            int end = isUtf8 ? Utf8Text.LengthOf(ahead, trimmed) : Math.Min(trimmed, ahead.Length);
            if (IsTrimmedAt(ahead[end..], whole - end, lineEnd, rules))
            {
                return end;
            }
        }

        return whole;
    }

    /// <summary>Whether the header's binary bytes were widened to UTF-8. That pushes some of them to where none can be.</summary>
    /// <param name="header">The header.</param>
    /// <param name="encoding">The file's encoding.</param>
    /// <param name="isCutOut">Whether the bytes are the header alone, and do not run on into its line end.</param>
    public static bool IsUtf8(ReadOnlySpan<byte> header, CcfEncoding encoding, bool isCutOut)
    {
        if (
            encoding.IsEbcdic
            || header.Length <= RecordCount
            || !Utf8Text.IsMultiByte(header[..Utf8Text.LengthOf(header, Length)])
        )
        {
            return false;
        }

        bool runsOn =
            header.Length > Length
            && !(isCutOut ? header[Length] == encoding.Blank : IsLineEndOrBlank(header[Length..], encoding));
        return header[BlockCount] > 0x7F || header[RecordCount] > 0x7F || runsOn;
    }

    // 0x85 before the end of the line is the second half of a character.
    private static bool IsLineEndOrBlank(ReadOnlySpan<byte> rest, CcfEncoding encoding) =>
        rest[0] == encoding.Blank
        || (
            LineEnds.LengthAt(rest, encoding) > 0
            && (rest[0] != LineEnds.Nel || LineEnds.BlankLinesAt(rest[1..], encoding) == 0)
        );

    /// <param name="rest">The bytes from where the line might end.</param>
    /// <param name="missing">How many of them would be the header's if it does not.</param>
    /// <param name="lineEnd">What ends a line.</param>
    /// <param name="rules">What is known of the records.</param>
    private static bool IsTrimmedAt(ReadOnlySpan<byte> rest, int missing, byte[] lineEnd, IRecordRules rules)
    {
        int cr = rest is [LineEnds.Cr, ..] && lineEnd[0] != LineEnds.Cr ? 1 : 0;
        if (!rest[cr..].StartsWith(lineEnd))
        {
            return false;
        }

        // If a line end follows the whole header as well, the first one was part of the count.
        ReadOnlySpan<byte> next = rest[(cr + lineEnd.Length)..];
        if (missing >= cr + lineEnd.Length && LineEnds.BlankLinesAt(rest[missing..], rules.Encoding) > 0)
        {
            return false;
        }

        // A count of 13 before LF looks like CRLF. The next line shows whether the file is trimmed and has CRLF.
        int end = BinaryLines.EndOutsideBinary(next, lineEnd, rules);
        ReadOnlySpan<byte> line = end == next.Length ? [] : next[..end];
        return line.Length > cr && (cr == 0 || line[^1] == LineEnds.Cr) && line[^(1 + cr)] != rules.Encoding.Blank;
    }
}

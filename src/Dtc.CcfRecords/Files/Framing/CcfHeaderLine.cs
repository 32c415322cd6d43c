namespace Dtc.CcfRecords;

/// <summary>Finds where a CCF header ends in a file of lines. Its binary counts can look like line ends, like blanks, or like UTF-8.</summary>
internal static class CcfHeaderLine
{
    private static readonly int Length = EnvelopeShape.Ccf.Length;
    private static readonly int BlockCount = EnvelopeShape.Ccf.Field(nameof(ControlRecord.BlockCount)).Offset;
    private static readonly int RecordCount = EnvelopeShape.Ccf.Field(nameof(ControlRecord.RecordCount)).Offset;

    /// <summary>How many of the bytes, which begin with a header, are the header's own.</summary>
    public static int DataLength(ReadOnlySpan<byte> ahead, FileForm form, out bool isUtf8)
    {
        isUtf8 = form.IsUnicode || IsUnmarkedUtf8(ahead, form.Encoding);
        int LengthOf(ReadOnlySpan<byte> bytes, int characters, bool utf8) =>
            utf8 ? Utf8Text.LengthOf(bytes, characters) : Math.Min(characters, bytes.Length);

        // The last one or two bytes of a count may be blanks, and then trimming takes them.
        for (int trimmed = Length - 2; trimmed < Length; trimmed++)
        {
            int end = LengthOf(ahead, trimmed, isUtf8);
            if (IsTrimmedAt(ahead[end..], LengthOf(ahead, Length, isUtf8) - end, form))
            {
                return end;
            }
        }

        return LengthOf(ahead, Length, isUtf8);
    }

    /// <summary>Whether the header's binary bytes were widened to UTF-8. That pushes some of them to where none can be.</summary>
    public static bool IsUnmarkedUtf8(ReadOnlySpan<byte> ahead, CcfEncoding encoding) =>
        !encoding.IsEbcdic
        && ahead.Length > Length
        && Utf8Text.IsMultiByte(ahead[..Utf8Text.LengthOf(ahead, Length)])
        && (ahead[BlockCount] > 0x7F || ahead[RecordCount] > 0x7F || !IsLineEndOrBlank(ahead[Length..], encoding));

    // 0x85 before the end of the line is the second half of a character.
    private static bool IsLineEndOrBlank(ReadOnlySpan<byte> rest, CcfEncoding encoding) =>
        rest[0] == encoding.Blank
        || (LineEnds.LengthAt(rest, encoding) > 0 && (rest[0] != LineEnds.Nel || LineEnds.BlankLinesAt(rest[1..], encoding) == 0));

    /// <param name="rest">The bytes from where the line might end.</param>
    /// <param name="missing">How many of them would be the header's if it does not.</param>
    /// <param name="form">The file's form.</param>
    private static bool IsTrimmedAt(ReadOnlySpan<byte> rest, int missing, FileForm form)
    {
        int cr = rest is [LineEnds.Cr, ..] && form.LineEnd[0] != LineEnds.Cr ? 1 : 0;
        if (!rest[cr..].StartsWith(form.LineEnd))
        {
            return false;
        }

        // If a line end follows the whole header as well, the first one was part of the count.
        ReadOnlySpan<byte> next = rest[(cr + form.LineEnd.Length)..];
        if (missing >= cr + form.LineEnd.Length && LineEnds.BlankLinesAt(rest[missing..], form.Encoding) > 0)
        {
            return false;
        }

        // A count of 13 before LF looks like CRLF. The next line shows whether the file is trimmed and has CRLF.
        int lastByte = BinaryLines.EndOutsideBinary(next, form.LineEnd[^1], form);
        ReadOnlySpan<byte> line = lastByte == next.Length ? [] : next[..Math.Max(lastByte + 1 - form.LineEnd.Length, 0)];
        return line.Length > cr && (cr == 0 || line[^1] == LineEnds.Cr) && line[^(1 + cr)] != form.Encoding.Blank;
    }
}

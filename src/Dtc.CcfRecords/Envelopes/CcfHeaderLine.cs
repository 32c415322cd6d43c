namespace Dtc.CcfRecords;

/// <summary>Finds where a CCF header ends in a file of lines.</summary>
/// <remarks>
/// The header ends in binary counts, whose bytes can look like line ends, so a search for the line end is not enough.
/// The header has its fixed length, with two exceptions. Conversion to UTF-8 lengthens it by one byte for each byte
/// above 0x7F. Trimming shortens it if the last bytes of the record count happen to be blanks.
/// </remarks>
internal static class CcfHeaderLine
{
    private const int MaxTrimmedBytes = 2;

    private static readonly int HeaderLength = EnvelopeShape.Ccf.Length;
    private static readonly int BlockCountOffset = EnvelopeShape.Ccf.Field(nameof(ControlRecord.BlockCount)).Offset;
    private static readonly int RecordCountOffset = EnvelopeShape.Ccf.Field(nameof(ControlRecord.RecordCount)).Offset;

    /// <summary>The length in bytes of the header at the start of <paramref name="bytes"/>.</summary>
    public static int DataLength(ReadOnlySpan<byte> bytes, byte[] lineEnd, RecordRules rules)
    {
        bool isUtf8 = IsUtf8(bytes, rules.Encoding, isHeaderOnly: false);
        int fullLength = ByteCount(bytes, HeaderLength, isUtf8);
        for (int characters = HeaderLength - MaxTrimmedBytes; characters < HeaderLength; characters++)
        {
            int trimmedLength = ByteCount(bytes, characters, isUtf8);
            if (IsTrimmedAt(bytes[trimmedLength..], fullLength - trimmedLength, lineEnd, rules))
            {
                return trimmedLength;
            }
        }

        return fullLength;
    }

    /// <summary>Whether the header's binary bytes were converted to UTF-8.</summary>
    /// <param name="header">Bytes that begin with the header.</param>
    /// <param name="encoding">The file's encoding.</param>
    /// <param name="isHeaderOnly">Whether the bytes stop before the header's line end.</param>
    public static bool IsUtf8(ReadOnlySpan<byte> header, CcfEncoding encoding, bool isHeaderOnly)
    {
        if (encoding.IsEbcdic || header.Length <= RecordCountOffset)
        {
            return false;
        }

        if (!Utf8Text.IsMultiByte(header[..Utf8Text.LengthOf(header, HeaderLength)]))
        {
            return false;
        }

        // A count can be valid UTF-8 by chance, so look for bytes that the conversion has shifted to the right.
        // No real count is large enough to begin with a byte above 0x7F.
        bool hasShiftedCount = header[BlockCountOffset] > 0x7F || header[RecordCountOffset] > 0x7F;
        return hasShiftedCount || ExceedsHeaderLength(header, encoding, isHeaderOnly);
    }

    /// <summary>How many bytes the first <paramref name="characters"/> characters take.</summary>
    private static int ByteCount(ReadOnlySpan<byte> bytes, int characters, bool isUtf8) =>
        isUtf8 ? Utf8Text.LengthOf(bytes, characters) : Math.Min(characters, bytes.Length);

    /// <summary>Whether the header's fixed length is followed by something other than a blank or a line end.</summary>
    private static bool ExceedsHeaderLength(ReadOnlySpan<byte> header, CcfEncoding encoding, bool isHeaderOnly)
    {
        if (header.Length <= HeaderLength || header[HeaderLength] == encoding.Blank)
        {
            return false;
        }

        ReadOnlySpan<byte> rest = header[HeaderLength..];
        if (isHeaderOnly || LineEnds.LengthAt(rest, encoding) <= 0)
        {
            return true;
        }

        // If another line end follows 0x85, then 0x85 is the second byte of a UTF-8 character and not NEL.
        return rest[0] == LineEnds.Nel && LineEnds.BlankLinesAt(rest[1..], encoding) != 0;
    }

    /// <summary>
    /// Whether the header was trimmed, so that its line ends at the start of <paramref name="rest"/>.
    /// </summary>
    /// <param name="rest">The bytes from where the line might end.</param>
    /// <param name="trimmedBytes">How many of them belong to the header if it was not trimmed.</param>
    /// <param name="lineEnd">The bytes that end a line.</param>
    /// <param name="rules">What is known of the records.</param>
    private static bool IsTrimmedAt(ReadOnlySpan<byte> rest, int trimmedBytes, byte[] lineEnd, RecordRules rules)
    {
        bool hasCr = rest is [LineEnds.Cr, ..] && lineEnd[0] != LineEnds.Cr;
        int crLength = hasCr ? 1 : 0;
        if (!rest[crLength..].StartsWith(lineEnd))
        {
            return false;
        }

        // If a line end also follows the untrimmed header, the first one was part of the count.
        int lineEndLength = crLength + lineEnd.Length;
        if (trimmedBytes >= lineEndLength && LineEnds.BlankLinesAt(rest[trimmedBytes..], rules.Encoding) > 0)
        {
            return false;
        }

        // A count of 13 before LF looks like CRLF. The next line shows whether the file is trimmed and has CRLF.
        ReadOnlySpan<byte> following = rest[lineEndLength..];
        int nextLineLength = BinaryLines.EndOutsideBinary(following, lineEnd, rules);
        bool hasNextLine = nextLineLength != following.Length && nextLineLength > crLength;
        if (!hasNextLine)
        {
            return false;
        }

        ReadOnlySpan<byte> nextLine = following[..nextLineLength];
        bool hasSameLineEnd = !hasCr || nextLine[^1] == LineEnds.Cr;
        bool isNextLineTrimmed = nextLine[^(1 + crLength)] != rules.Encoding.Blank;
        return hasSameLineEnd && isNextLineTrimmed;
    }
}

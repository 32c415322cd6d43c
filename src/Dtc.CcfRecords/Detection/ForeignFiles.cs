using System.Text;

namespace Dtc.CcfRecords;

/// <summary>Recognizes by their first bytes the formats that often arrive in place of a DTC file.</summary>
internal static class ForeignFiles
{
    /// <summary>
    /// What the file is and what to do about it, as the rest of a sentence that begins "it is". Null if the format is
    /// not recognized.
    /// </summary>
    public static string? Describe(ReadOnlySpan<byte> bytes, bool isEncodingNamed) =>
        DescribeArchive(bytes) ?? DescribeDocument(bytes) ?? (isEncodingNamed ? null : DescribeWrongEncoding(bytes));

    private static string? DescribeArchive(ReadOnlySpan<byte> bytes)
    {
        if (bytes is [0x1F, 0x8B, ..])
        {
            return "a gzip archive inside another, or a damaged one. Decompress it first";
        }

        if (bytes is [(byte)'P', (byte)'K', 3 or 5, 4 or 6, ..])
        {
            return "a zip archive or an Excel workbook. Unpack the file from it first";
        }

        bool isBzip2 = bytes is [(byte)'B', (byte)'Z', (byte)'h', _, 0x31, 0x41, ..];
        bool isXz = bytes is [0xFD, (byte)'7', (byte)'z', ..];
        bool is7Zip = bytes is [(byte)'7', (byte)'z', 0xBC, 0xAF, ..];
        return isBzip2 || isXz || is7Zip ? "a compressed archive. Unpack it first" : null;
    }

    private static string? DescribeDocument(ReadOnlySpan<byte> bytes)
    {
        string text = CcfEncoding.Ascii.GetString(bytes[..Math.Min(bytes.Length, 512)]).TrimStart();
        bool StartsWith(string prefix) => text.StartsWith(prefix, StringComparison.OrdinalIgnoreCase);

        if (StartsWith("-----BEGIN PGP") || IsPgpPacket(bytes))
        {
            return "a PGP message. Decrypt it first";
        }

        if (StartsWith("<!doctype") || StartsWith("<html") || StartsWith("<head") || StartsWith("<body"))
        {
            return "an HTML page, probably an error or sign-in page that was saved in place of the file";
        }

        if (StartsWith("<?xml") || StartsWith("{\""))
        {
            return "an XML or JSON document, probably an error message that was saved in place of the file";
        }

        return StartsWith("%PDF") ? "a PDF document" : null;
    }

    private static string? DescribeWrongEncoding(ReadOnlySpan<byte> bytes)
    {
        if (bytes.Length >= 16 && (UnicodeInput.LooksLikeUtf16(bytes, 0) || UnicodeInput.LooksLikeUtf16(bytes, 1)))
        {
            return "UTF-16 with no byte order mark. Save it with one, or as Latin-1";
        }

        if (IsEbcdicConvertedToUtf8(bytes))
        {
            return "EBCDIC that was converted to UTF-8 as if it were text, as when a binary file is sent in text mode. "
                + "Have it sent in binary mode";
        }

        return null;
    }

    // A binary PGP message begins with a session key packet: a tag in the old or the new format, one or two bytes of
    // length, and a version (RFC 4880).
    private static bool IsPgpPacket(ReadOnlySpan<byte> bytes) =>
        bytes
            is [0x84, _, 3, ..]
                or [0x85, _, _, 3, ..]
                or [0x8C, _, 4, ..]
                or [0xC1, < 192, 3 or 6, ..]
                or [0xC1, >= 192, _, 3 or 6, ..]
                or [0xC3, < 64, 4 or 5 or 6, ..];

    // The conversion turns the EBCDIC digits into the characters U+00F0 to U+00F9, which are rare in real text.
    private static bool IsEbcdicConvertedToUtf8(ReadOnlySpan<byte> bytes)
    {
        string start = Encoding.UTF8.GetString(bytes[..Math.Min(bytes.Length, 200)].ToArray());
        int ebcdicDigits = start.Count(c => c <= CcfEncoding.LastCharacter && CcfEncoding.Ebcdic037.IsDigit((byte)c));
        return ebcdicDigits > 10;
    }
}

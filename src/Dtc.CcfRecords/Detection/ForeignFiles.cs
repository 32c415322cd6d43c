using System.Text;

namespace Dtc.CcfRecords;

/// <summary>Knows the things that turn up in place of a DTC file.</summary>
internal static class ForeignFiles
{
    /// <summary>What the file is and what to do about it, in words that follow "it is", or null if it is nothing known.</summary>
    public static string? Describe(ReadOnlySpan<byte> bytes)
    {
        string text = CcfEncoding.Ascii.GetString(bytes[..Math.Min(bytes.Length, 512)]).TrimStart();
        bool Begins(string start) => text.StartsWith(start, StringComparison.OrdinalIgnoreCase);

        return bytes switch
        {
            [0x1F, 0x8B, ..] => "a gzip archive inside another, or a damaged one. Decompress it first",
            [(byte)'P', (byte)'K', 3 or 5, 4 or 6, ..] =>
                "a zip archive or an Excel workbook. Unpack the file from it first",
            [(byte)'B', (byte)'Z', (byte)'h', _, 0x31, 0x41, ..]
            or [0xFD, (byte)'7', (byte)'z', ..]
            or [(byte)'7', (byte)'z', 0xBC, 0xAF, ..] => "a compressed archive. Unpack it first",
            _ when Begins("-----BEGIN PGP") || IsPgpPacket(bytes) => "a PGP message. Decrypt it first",
            _ when Begins("<!doctype") || Begins("<html") || Begins("<head") || Begins("<body") =>
                "an HTML page, probably an error or sign-in page that was saved in place of the file",
            _ when Begins("<?xml") || Begins("{\"") =>
                "an XML or JSON document, probably an error message that was saved in place of the file",
            _ when Begins("%PDF") => "a PDF document",
            { Length: >= 16 } when UnicodeInput.LooksLikeUtf16(bytes, 0) || UnicodeInput.LooksLikeUtf16(bytes, 1) =>
                "UTF-16 with no byte order mark. Save it with one, or as Latin-1",
            _ when IsWidenedEbcdic(bytes) =>
                "EBCDIC that was converted to UTF-8 as if it were text, as when a binary file is sent in text mode. Have it sent in binary mode",
            _ => null,
        };
    }

    // An encrypted session key, behind a packet header of the old or the new format, then its version (RFC 4880).
    private static bool IsPgpPacket(ReadOnlySpan<byte> bytes) =>
        bytes
            is [0x84, _, 3, ..]
                or [0x85, _, _, 3, ..]
                or [0x8C, _, 4, ..]
                or [0xC1, < 192, 3 or 6, ..]
                or [0xC1, >= 192, _, 3 or 6, ..]
                or [0xC3, < 64, 4 or 5 or 6, ..];

    private static bool IsWidenedEbcdic(ReadOnlySpan<byte> bytes)
    {
        string start = Encoding.UTF8.GetString(bytes[..Math.Min(bytes.Length, 200)].ToArray());
        return start.Count(c => c <= CcfEncoding.LastCharacter && CcfEncoding.Ebcdic037.IsDigit((byte)c)) > 10;
    }
}

namespace Dtc.CcfRecords;

/// <summary>Narrows UTF-8 to one Latin-1 byte per character, so that positions count as in any other file.</summary>
internal static class Utf8Text
{
    private const int Malformed = 0xFFFD;

    public static ReadOnlySpan<byte> ByteOrderMark => [0xEF, 0xBB, 0xBF];

    /// <summary>Whether the bytes are well-formed UTF-8 with at least one character beyond ASCII.</summary>
    public static bool IsMultiByte(ReadOnlySpan<byte> bytes)
    {
        bool found = false;
        while (!bytes.IsEmpty)
        {
            int length = Decode(bytes, out int character);
            if (length == 1 && character == Malformed)
            {
                return false;
            }

            found |= length > 1;
            bytes = bytes[length..];
        }

        return found;
    }

    /// <summary>
    /// Narrows as many characters as fit, and returns their number. A character outside Latin-1 becomes a question
    /// mark.
    /// </summary>
    /// <param name="utf8">The text.</param>
    /// <param name="latin1">The destination.</param>
    /// <param name="firstNonLatin1">The first character outside Latin-1. Its index is -1 if there is none.</param>
    public static int Narrow(ReadOnlySpan<byte> utf8, Span<byte> latin1, out (int Index, int CodePoint) firstNonLatin1)
    {
        firstNonLatin1 = (-1, 0);
        int count = 0;
        for (; count < latin1.Length && !utf8.IsEmpty; count++)
        {
            int length = Decode(utf8, out int character);
            utf8 = utf8[length..];
            latin1[count] = character <= CcfEncoding.LastCharacter ? (byte)character : (byte)'?';
            if (character > CcfEncoding.LastCharacter && firstNonLatin1.Index < 0)
            {
                firstNonLatin1 = (count, character);
            }
        }

        return count;
    }

    public static int CountCharacters(ReadOnlySpan<byte> utf8)
    {
        int count = 0;
        for (; !utf8.IsEmpty; count++)
        {
            int length = Decode(utf8, out _);
            utf8 = utf8[length..];
        }

        return count;
    }

    /// <summary>How many bytes the first <paramref name="characters"/> characters take.</summary>
    public static int LengthOf(ReadOnlySpan<byte> utf8, int characters)
    {
        int length = 0;
        for (; characters > 0 && length < utf8.Length; characters--)
        {
            length += Decode(utf8[length..], out _);
        }

        return length;
    }

    /// <summary>
    /// Decodes the first character and returns its length in bytes. A malformed byte counts as one character. Rune
    /// would do this, but netstandard2.0 lacks it.
    /// </summary>
    private static int Decode(ReadOnlySpan<byte> utf8, out int character)
    {
        character = utf8[0];
        if (character < 0x80)
        {
            return 1;
        }

        // A code point below the lowest for its length is an overlong encoding. An invalid lead byte always fails.
        (int length, int lowest) = character switch
        {
            < 0xC2 or > 0xF4 => (1, int.MaxValue),
            < 0xE0 => (2, 0x80),
            < 0xF0 => (3, 0x800),
            _ => (4, 0x10000),
        };
        character &= 0x7F >> length;
        for (int i = 1; i < length && character >= 0; i++)
        {
            bool isContinuation = i < utf8.Length && (utf8[i] & 0xC0) == 0x80;
            character = isContinuation ? (character << 6) | (utf8[i] & 0x3F) : -1;
        }

        if (character < lowest || character is (>= 0xD800 and <= 0xDFFF) or > 0x10FFFF)
        {
            character = Malformed;
            return 1;
        }

        return length;
    }
}

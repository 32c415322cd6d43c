namespace Dtc.CcfRecords;

/// <summary>The scalar rules for trimming and checking text fields. <c>VectorText</c> must agree with them.</summary>
internal static class TextCodec
{
    /// <summary>A field without its trailing blanks and low-values. A field of only high-values is empty.</summary>
    public static ReadOnlySpan<byte> Trim(ReadOnlySpan<byte> field, CcfEncoding encoding)
    {
#if NET
        int length = field.LastIndexOfAnyExcept(encoding.Blank, (byte)0) + 1;
#else
        int length = field.Length;
        while (length > 0 && (field[length - 1] == encoding.Blank || field[length - 1] == 0))
        {
            length--;
        }
#endif

        return encoding.IsHighValues(field) ? default : field[..length];
    }

    /// <summary>
    /// Whether an identifier contains a control character, not counting its padding. One that is padded on the left
    /// must not end in a low-value, because the lost digit would silently make it another number.
    /// </summary>
    public static bool HasControlCharacter(ReadOnlySpan<byte> field, CcfEncoding encoding, bool mayBePaddedLeft)
    {
        bool isLeadingPadding = mayBePaddedLeft;
        ReadOnlySpan<byte> trimmed = Trim(field, encoding);
        foreach (byte b in mayBePaddedLeft && !trimmed.IsEmpty ? field : trimmed)
        {
            isLeadingPadding &= b == 0 || b == encoding.Blank;
            if (!isLeadingPadding && char.IsControl(encoding.ToChar(b)))
            {
                return true;
            }
        }

        return false;
    }

    public static ReadOnlySpan<char> Trim(ReadOnlySpan<char> text) => text.TrimEnd(Padding);

    /// <summary>The characters that pad a text field.</summary>
    public static ReadOnlySpan<char> Padding => " \0".AsSpan();
}

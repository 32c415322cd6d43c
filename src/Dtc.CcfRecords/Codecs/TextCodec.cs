namespace Dtc.CcfRecords;

/// <summary>The rule for text fields, in scalar code. <c>VectorText</c> must agree with it.</summary>
internal static class TextCodec
{
    /// <summary>A field without its trailing blanks and low-values. All high-values is empty.</summary>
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

    /// <summary>Whether a control character stands between the padding on either side of an identifier.</summary>
    public static bool HasControlCharacter(ReadOnlySpan<byte> field, CcfEncoding encoding, bool mayBePaddedLeft)
    {
        foreach (byte b in Trim(field, encoding))
        {
            mayBePaddedLeft &= b == 0 || b == encoding.Blank;
            if (!mayBePaddedLeft && char.IsControl(encoding.ToChar(b)))
            {
                return true;
            }
        }

        return false;
    }

    public static ReadOnlySpan<char> Trim(ReadOnlySpan<char> text) => text.TrimEnd(Padding);

    /// <summary>The characters that fill up a text field.</summary>
    public static ReadOnlySpan<char> Padding => " \0".AsSpan();
}

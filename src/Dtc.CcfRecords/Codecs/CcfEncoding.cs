namespace Dtc.CcfRecords;

/// <summary>
/// The character set of a file. It has one byte per character. Each built-in encoding maps its 256 bytes one to one
/// onto Latin-1.
/// </summary>
[System.ComponentModel.TypeConverter(typeof(Converter))]
public sealed class CcfEncoding
{
    internal const char LastCharacter = '\u00FF';

    /// <summary>What a byte decodes to if its code page gives it no character.</summary>
    internal const char Undefined = '\uFFFD';

    private const int Latin1CodePage = 28591;

    private static readonly System.Collections.Concurrent.ConcurrentDictionary<int, CcfEncoding> OtherCodePages = new();

    private readonly char[] _toChar;
    private readonly byte[] _fromChar;

    private CcfEncoding(string name, byte[] toLatin1)
        : this(name, System.Text.Encoding.GetEncoding(Latin1CodePage).GetChars(toLatin1))
    {
        IsLatin1 = true;
#if NET
        Tables = new(toLatin1);
#endif
    }

    private CcfEncoding(string name, char[] toChar)
    {
        Name = name;
        _toChar = toChar;
        bool isAllLatin1 = Array.TrueForAll(toChar, c => c <= LastCharacter);
        _fromChar = new byte[isAllLatin1 ? LastCharacter + 1 : char.MaxValue + 1];

        // Filled backwards, so that the lowest byte wins if several decode to the same character.
        for (int b = toChar.Length - 1; b >= 0; b--)
        {
            _fromChar[toChar[b]] = (byte)b;
        }

        Blank = ToByte(' ');
        Zero = ToByte('0');
        IsEbcdic = Blank != ' ';
        EightZeros = IsEbcdic ? DigitGroups.EbcdicZeros : DigitGroups.AsciiZeros;
    }

    /// <summary>ASCII, with Latin-1 in its upper half. Files in UTF-8 and UTF-16 report this too.</summary>
    public static CcfEncoding Ascii { get; } = new(nameof(Ascii), CodePages.Latin1());

    /// <summary>
    /// EBCDIC code page 037 (US and Canada), which is assumed for an EBCDIC file unless the caller names another.
    /// </summary>
    public static CcfEncoding Ebcdic037 { get; } = new(nameof(Ebcdic037), CodePages.Ebcdic037());

    /// <summary>EBCDIC code page 500 (international).</summary>
    public static CcfEncoding Ebcdic500 { get; } = new(nameof(Ebcdic500), CodePages.Ebcdic500());

    /// <summary>EBCDIC code page 1047 (z/OS UNIX).</summary>
    public static CcfEncoding Ebcdic1047 { get; } = new(nameof(Ebcdic1047), CodePages.Ebcdic1047());

    /// <summary>Every built-in encoding.</summary>
    public static IReadOnlyList<CcfEncoding> All { get; } = [Ascii, Ebcdic037, Ebcdic500, Ebcdic1047];

    /// <summary>
    /// The name of the property that holds this encoding, such as <c>Ebcdic037</c>, or .NET's name for another code
    /// page.
    /// </summary>
    public string Name { get; }

    /// <summary>Whether this is one of the EBCDIC code pages.</summary>
    public bool IsEbcdic { get; }

    /// <summary>Whether this is a built-in encoding, so that every byte is a character of Latin-1.</summary>
    internal bool IsLatin1 { get; }

    internal string CharacterSet => IsLatin1 ? "Latin-1" : Name;

    internal byte Blank { get; }

    internal byte Zero { get; }

    internal ulong EightZeros { get; }

#if NET
    internal VectorText.Tables Tables { get; } = null!;
#endif

    /// <summary>
    /// Any single-byte code page, such as IBM273 or Windows-1252. Code pages 37, 500, 1047 and Latin-1 give the
    /// built-in encodings.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// It has several bytes per character, or its blank and digits are neither ASCII's nor EBCDIC's.
    /// </exception>
    public static CcfEncoding FromEncoding(System.Text.Encoding encoding)
    {
        ArgumentNullException.ThrowIfNull(encoding);
        return encoding.CodePage switch
        {
            Latin1CodePage => Ascii,
            37 => Ebcdic037,
            500 => Ebcdic500,
            1047 => Ebcdic1047,
            _ => OtherCodePages.GetOrAdd(encoding.CodePage, _ =>
                new(encoding.WebName, CodePages.CharactersOf(encoding))
            ),
        };
    }

    /// <summary>
    /// A built-in encoding by its name in any letter case, or a single-byte code page by a name such as <c>ibm273</c>,
    /// <c>IBM-1047</c>, <c>cp1140</c> or <c>windows-1252</c>. It returns null for any other name.
    /// </summary>
    public static CcfEncoding? Find(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        CcfEncoding? builtIn = All.FirstOrDefault(known =>
            known.Name.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase)
        );
        try
        {
            return builtIn ?? (EncodingNames.Find(name) is { } encoding ? FromEncoding(encoding) : null);
        }
        catch (ArgumentException)
        {
            return null;
        }
    }

    /// <summary>Decodes every byte. Nothing is trimmed.</summary>
    public string GetString(ReadOnlySpan<byte> bytes)
    {
        Span<char> chars = bytes.Length <= 256 ? stackalloc char[bytes.Length] : new char[bytes.Length];
        GetChars(bytes, chars);
        return chars.ToString();
    }

    /// <summary>Decodes every byte into <paramref name="chars"/>, and returns the number of characters.</summary>
    /// <exception cref="ArgumentException">The destination is too short.</exception>
    public int GetChars(ReadOnlySpan<byte> bytes, Span<char> chars)
    {
        RequireCapacity(bytes.Length, chars.Length, nameof(chars));
#if NET
        if (this == Ascii)
        {
            return System.Text.Encoding.Latin1.GetChars(bytes, chars);
        }
#endif

        for (int i = 0; i < bytes.Length; i++)
        {
            chars[i] = ToChar(bytes[i]);
        }

        return bytes.Length;
    }

    /// <summary>Encodes text, one byte per character.</summary>
    /// <exception cref="ArgumentException">A character is not in this encoding.</exception>
    public byte[] GetBytes(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        byte[] bytes = new byte[text.Length];
        GetBytes(text.AsSpan(), bytes);
        return bytes;
    }

    /// <summary>Encodes text into <paramref name="bytes"/>, and returns how many were written.</summary>
    /// <exception cref="ArgumentException">
    /// A character is not in this encoding, or the destination is too short.
    /// </exception>
    public int GetBytes(ReadOnlySpan<char> text, Span<byte> bytes)
    {
        RequireCapacity(text.Length, bytes.Length, nameof(bytes));
        int index = IndexOfMissingCharacter(text);
        if (index >= 0)
        {
            throw new ArgumentException(
                $"The character U+{(int)text[index]:X4} at index {index} lies beyond {CharacterSet}.",
                nameof(text)
            );
        }

        for (int i = 0; i < text.Length; i++)
        {
            bytes[i] = ToByte(text[i]);
        }

        return text.Length;
    }

    /// <inheritdoc cref="Name"/>
    public override string ToString() => Name;

    internal static int IndexBeyondLatin1(ReadOnlySpan<char> text)
    {
        for (int i = 0; i < text.Length; i++)
        {
            if (text[i] > LastCharacter)
            {
                return i;
            }
        }

        return -1;
    }

    [MethodImpl(AggressiveInlining)]
    internal char ToChar(byte value) =>
#if NET
        // The table has an entry for every byte, so the bounds check is skipped.
        Unsafe.Add(ref System.Runtime.InteropServices.MemoryMarshal.GetArrayDataReference(_toChar), value);
#else
        _toChar[value];
#endif

    /// <summary>Translates bytes whose characters are known to be Latin-1.</summary>
    internal void ToLatin1(ReadOnlySpan<byte> bytes, Span<byte> latin1)
    {
        int i = 0;
#if NET
        if (IsLatin1)
        {
            i = VectorText.Translate(bytes, latin1, this);
        }
#endif
        for (; i < bytes.Length; i++)
        {
            latin1[i] = (byte)ToChar(bytes[i]);
        }
    }

    /// <summary>Writes text if it fits and is all printable ASCII, which every built-in encoding has.</summary>
    [MethodImpl(AggressiveOptimization)]
    internal bool TryWritePrintable(ReadOnlySpan<byte> text, Span<byte> field)
    {
        if (text.Length > field.Length)
        {
            return false;
        }

        byte[] fromChar = _fromChar;

        // A character outside ' ' to '~' makes one of the two differences negative, which sets the sign bit.
        int outside = 0;
        for (int i = 0; i < text.Length; i++)
        {
            outside |= (text[i] - ' ') | ('~' - text[i]);
            field[i] = fromChar[text[i]];
        }

        return outside >= 0;
    }

    internal byte ToByte(char character) => _fromChar[character];

    /// <summary>The index of the first character that this encoding has no byte for, or -1.</summary>
    internal int IndexOfMissingCharacter(ReadOnlySpan<char> text)
    {
        for (int i = 0; i < text.Length; i++)
        {
            char character = text[i];
            if (character >= _fromChar.Length)
            {
                return i;
            }

            if (!IsLatin1 && (character == Undefined || ToChar(ToByte(character)) != character))
            {
                return i;
            }
        }

        return -1;
    }

    /// <summary>Whether the bytes are <paramref name="text"/>, followed by nothing but blanks.</summary>
    [MethodImpl(AggressiveInlining)]
    internal bool Matches(ReadOnlySpan<byte> bytes, string text)
    {
        for (int i = 0; i < text.Length; i++)
        {
            if (i >= bytes.Length || ToChar(bytes[i]) != text[i])
            {
                return false;
            }
        }

        return text.Length == bytes.Length || IsBlank(bytes[text.Length..]);
    }

    /// <summary>
    /// Fills <paramref name="record"/> with as many of the bytes as fit, and then with blanks. The two may overlap.
    /// </summary>
    internal void CopyPadded(ReadOnlySpan<byte> bytes, Span<byte> record)
    {
        int count = Math.Min(bytes.Length, record.Length);
        bytes[..count].CopyTo(record);
        record[count..].Fill(Blank);
    }

    internal bool IsDigit(byte value) => (byte)(value - Zero) <= 9;

    internal bool IsBlank(ReadOnlySpan<byte> bytes) => bytes.IndexOfAnyExcept(Blank) < 0;

    /// <summary>Whether a field is all blanks, all low-values or all high-values.</summary>
    internal bool IsAbsent(ReadOnlySpan<byte> field) =>
        IsBlank(field) || field.IndexOfAnyExcept((byte)0) < 0 || IsHighValues(field);

    // A text-mode transfer turns EBCDIC 0xFF into 0x9F.
    [MethodImpl(AggressiveInlining)]
    internal bool IsHighValue(byte value) => value == 0xFF || (value == 0x9F && IsLatin1 && !IsEbcdic);

    internal bool IsHighValues(ReadOnlySpan<byte> field)
    {
        foreach (byte b in field)
        {
            if (!IsHighValue(b))
            {
                return false;
            }
        }

        return true;
    }

    private static void RequireCapacity(int needed, int available, string parameter)
    {
        if (available < needed)
        {
            throw new ArgumentException(
                $"The destination has room for {available}, but {needed} are needed.",
                parameter
            );
        }
    }

    /// <summary>Lets configuration name an encoding. A binder would otherwise skip the setting with no error.</summary>
    internal sealed class Converter() : TextTypeConverter(Parse)
    {
        private static CcfEncoding? Parse(string name)
        {
            CcfEncoding? found = name.Length > 0 ? Find(name) : null;
            if (found is null && name.Length > 0)
            {
                throw new FormatException($"\"{name}\" is not one of {string.Join(", ", All)}.");
            }

            return found;
        }
    }
}

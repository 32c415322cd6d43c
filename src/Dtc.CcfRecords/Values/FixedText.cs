using System.Buffers.Binary;

namespace Dtc.CcfRecords;

/// <summary>
/// Up to 40 Latin-1 characters, held inline, so that reading them allocates nothing. The text never ends in a blank
/// or a low-value, and <c>default</c> equals <c>""</c>.
/// </summary>
public readonly partial struct FixedText
{
    /// <summary>The most characters that a value holds.</summary>
    public const int MaxLength = 40;

    // The characters in order, then zeros, so that equal texts have equal bits.
    private readonly TextBlock _first;
    private readonly TextBlock _second;
    private readonly ulong _lastEight;
    private readonly int _length;

    [MethodImpl(AggressiveInlining)]
    internal FixedText(int length, TextBlock first, TextBlock second = default, ulong lastEight = 0)
    {
        _first = first;
        _second = second;
        _lastEight = lastEight;
        _length = length;
    }

    /// <summary>The number of characters.</summary>
    public int Length => _length;

    /// <summary>Whether there are no characters.</summary>
    public bool IsEmpty => _length == 0;

    /// <summary>The first 16 characters.</summary>
    internal TextBlock First => _first;

    /// <summary>Takes text without its trailing blanks and low-values. Leading blanks stay.</summary>
    /// <exception cref="FormatException">The text is too long, or has a character beyond Latin-1.</exception>
    public static FixedText Parse(string text) =>
        TryParse(text, out FixedText value) ? value : throw TextValue.ParseError(text, nameof(FixedText), MaxLength);

    /// <summary>Like <see cref="Parse"/>, but returns false for text that does not fit.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, out FixedText value)
    {
        text = TextCodec.Trim(text);
        value = default;
        if (text.Length > MaxLength || CcfEncoding.IndexBeyondLatin1(text) >= 0)
        {
            return false;
        }

        Span<byte> latin1 = stackalloc byte[MaxLength];
        int length = CcfEncoding.Ascii.GetBytes(text, latin1);
        value = FromTrimmed(latin1[..length], CcfEncoding.Ascii);
        return true;
    }

    /// <inheritdoc/>
    public bool Equals(FixedText other) =>
        _first.Low == other._first.Low
        && _first.High == other._first.High
        && _second.Low == other._second.Low
        && _second.High == other._second.High
        && _lastEight == other._lastEight;

    /// <inheritdoc/>
    public override int GetHashCode()
    {
        const ulong Mixer = 0x9E3779B97F4A7C15;
        ulong hash = 0;
        ReadOnlySpan<ulong> parts = stackalloc[] { _first.Low, _first.High, _second.Low, _second.High, _lastEight };
        foreach (ulong part in parts)
        {
            hash = (hash ^ part) * Mixer;
            hash ^= hash >> 32;
        }

        return (int)hash;
    }

    /// <summary>Compares in ordinal order.</summary>
    public int CompareTo(FixedText other) =>
        Latin1(stackalloc byte[MaxLength]).SequenceCompareTo(other.Latin1(stackalloc byte[MaxLength]));

    /// <summary>
    /// Copies the characters without allocating. Returns false, and writes nothing, if they do not fit.
    /// </summary>
    public bool TryFormat(Span<char> destination, out int charsWritten)
    {
        bool fits = _length <= destination.Length;
        charsWritten = fits ? _length : 0;
        destination = destination[..charsWritten];
        _first.CopyTo(destination);
        if (destination.Length > TextBlock.Size)
        {
            _second.CopyTo(destination[TextBlock.Size..]);
        }

        if (destination.Length > 2 * TextBlock.Size)
        {
            new TextBlock(_lastEight).CopyTo(destination[(2 * TextBlock.Size)..]);
        }

        return fits;
    }

    /// <summary>The characters, as a new string.</summary>
    public override string ToString() => CcfEncoding.Ascii.GetString(Latin1(stackalloc byte[MaxLength]));

    /// <summary>
    /// Copies the text as Latin-1 into a buffer of <see cref="MaxLength"/> bytes, and returns the part in use.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    internal ReadOnlySpan<byte> Latin1(Span<byte> buffer)
    {
        BinaryPrimitives.WriteUInt64LittleEndian(buffer, _first.Low);
        BinaryPrimitives.WriteUInt64LittleEndian(buffer[8..], _first.High);
        BinaryPrimitives.WriteUInt64LittleEndian(buffer[16..], _second.Low);
        BinaryPrimitives.WriteUInt64LittleEndian(buffer[24..], _second.High);
        BinaryPrimitives.WriteUInt64LittleEndian(buffer[32..], _lastEight);
        return buffer[..Length];
    }

    /// <summary>
    /// Compares with a literal from a layout. That needs no normalising, so this is quicker than
    /// <see cref="Equals(string)"/>.
    /// </summary>
    internal bool Matches(ReadOnlySpan<char> literal)
    {
        if (literal.Length > sizeof(ulong))
        {
            return TryParse(literal, out FixedText parsed) && Equals(parsed);
        }

        ulong characters = 0;
        for (int i = 0; i < literal.Length; i++)
        {
            characters |= (ulong)literal[i] << (8 * i);
        }

        return _length == literal.Length && _first.Low == characters;
    }
}

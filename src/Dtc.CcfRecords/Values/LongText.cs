using System.Runtime.InteropServices;

namespace Dtc.CcfRecords;

/// <summary>Like <see cref="FixedText"/>, but for up to 255 characters. It takes 256 bytes.</summary>
public readonly partial struct LongText
{
    /// <inheritdoc cref="FixedText.MaxLength"/>
    public const int MaxLength = 255;

    private const int Size = MaxLength + 1;

    // The characters in order, then zeros, and the length in the last byte.
    private readonly Quarters<Quarters<TextBlock>> _bytes;

    private LongText(ReadOnlySpan<byte> bytes) => _bytes = MemoryMarshal.Read<Quarters<Quarters<TextBlock>>>(bytes);

    /// <inheritdoc cref="FixedText.Length"/>
    public int Length => Unsafe.Add(ref Unsafe.As<LongText, byte>(ref Unsafe.AsRef(in this)), MaxLength);

    /// <inheritdoc cref="FixedText.IsEmpty"/>
    public bool IsEmpty => Length == 0;

    /// <inheritdoc cref="FixedText.Parse"/>
    public static LongText Parse(string text) =>
        TryParse(text, out LongText value) ? value : throw TextValue.ParseError(text, nameof(LongText), MaxLength);

    /// <summary>Like <see cref="Parse"/>, but returns false for text that does not fit.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, out LongText value)
    {
        text = TextCodec.Trim(text);
        if (text.Length > MaxLength || CcfEncoding.IndexBeyondLatin1(text) >= 0)
        {
            value = default;
            return false;
        }

        Span<byte> bytes = stackalloc byte[Size];
        bytes[MaxLength] = (byte)CcfEncoding.Ascii.GetBytes(text, bytes);
        value = new(bytes);
        return true;
    }

    /// <inheritdoc/>
    public bool Equals(LongText other) => CompareTo(other) == 0;

    /// <inheritdoc/>
    public override int GetHashCode()
    {
        int hash = 0;
        foreach (byte character in Latin1(stackalloc byte[Size]))
        {
            hash = (hash * 31) + character;
        }

        return hash;
    }

    /// <inheritdoc cref="FixedText.CompareTo(FixedText)"/>
    public int CompareTo(LongText other) =>
        Latin1(stackalloc byte[Size]).SequenceCompareTo(other.Latin1(stackalloc byte[Size]));

    /// <inheritdoc cref="FixedText.TryFormat"/>
    public bool TryFormat(Span<char> destination, out int charsWritten)
    {
        bool fits = Length <= destination.Length;
        charsWritten = fits ? CcfEncoding.Ascii.GetChars(Latin1(stackalloc byte[Size]), destination) : 0;
        return fits;
    }

    /// <inheritdoc cref="FixedText.ToString"/>
    public override string ToString() => CcfEncoding.Ascii.GetString(Latin1(stackalloc byte[Size]));

    [MethodImpl(NoInlining)]
    internal static LongText Decode(ReadOnlySpan<byte> field, CcfEncoding encoding)
    {
        Span<byte> bytes = stackalloc byte[Size];
        field = TextCodec.Trim(field, encoding);
        encoding.ToLatin1(field, bytes);
        bytes[MaxLength] = (byte)field.Length;
        return new(bytes);
    }

    internal ReadOnlySpan<byte> Latin1(Span<byte> buffer)
    {
        // Slicing checks that the buffer is long enough for the unchecked write.
        Unsafe.WriteUnaligned(ref buffer[..Size][0], _bytes);
        return buffer[..Length];
    }

    // netstandard2.0 has no inline arrays.
    private readonly record struct Quarters<T>(T First, T Second, T Third, T Fourth)
        where T : struct;
}

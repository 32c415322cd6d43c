namespace Dtc.CcfRecords;

/// <summary>
/// A DTC participant's number, padded on the left with zeros to eight characters, so that <c>0352</c> from one file
/// equals <c>00000352</c> from another. <c>default</c> equals <c>""</c>.
/// </summary>
public readonly partial struct ParticipantId
{
    /// <summary>The length of every value but the empty one.</summary>
    public const int MaxLength = 8;

    private readonly ulong _characters;

    [MethodImpl(AggressiveInlining)]
    private ParticipantId(ulong characters) => _characters = characters;

    /// <inheritdoc cref="FixedText.Length"/>
    public int Length => IsEmpty ? 0 : MaxLength;

    /// <inheritdoc cref="FixedText.IsEmpty"/>
    public bool IsEmpty => _characters == 0;

    internal FixedText Text => new(Length, new(_characters));

    /// <summary>Trims text on both sides and pads it on the left with zeros. Blank text stays empty.</summary>
    /// <exception cref="FormatException">The text is too long, or has a character beyond Latin-1.</exception>
    public static ParticipantId Parse(string text) =>
        TryParse(text, out ParticipantId value)
            ? value
            : throw TextValue.ParseError(text, nameof(ParticipantId), MaxLength);

    /// <summary>Like <see cref="Parse"/>, but returns false for text that does not fit.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, out ParticipantId value)
    {
        text = text.TrimStart(TextCodec.Padding);
        bool fits = FixedText.TryParse(text, out FixedText parsed) && parsed.Length <= MaxLength;
        value = fits ? FromText(parsed) : default;
        return fits;
    }

    /// <inheritdoc/>
    public bool Equals(ParticipantId other) => _characters == other._characters;

    /// <inheritdoc/>
    public override int GetHashCode() => Text.GetHashCode();

    /// <inheritdoc cref="FixedText.CompareTo(FixedText)"/>
    public int CompareTo(ParticipantId other) => Text.CompareTo(other.Text);

    /// <inheritdoc cref="FixedText.TryFormat"/>
    public bool TryFormat(Span<char> destination, out int charsWritten) =>
        Text.TryFormat(destination, out charsWritten);

    /// <inheritdoc cref="FixedText.ToString"/>
    public override string ToString() => Text.ToString();

    [MethodImpl(AggressiveInlining)]
    internal static bool TryDecodeDigits(
        ReadOnlySpan<byte> record,
        int offset,
        int length,
        ulong eightZeros,
        out ParticipantId value
    )
    {
        ulong digits = DigitGroups.Load(record, offset, length, eightZeros);
        value = new(digits | DigitGroups.AsciiZeros);
        return DigitGroups.NonDigits(digits) == 0;
    }

    /// <summary>Normalises text of at most eight characters.</summary>
    internal static ParticipantId FromText(FixedText text)
    {
        ulong characters = text.First.Low;

        // Drop leading blanks and low-values. The first character is in the lowest byte.
        while (characters != 0 && (byte)characters is 0 or (byte)' ')
        {
            characters >>= 8;
        }

        // Insert leading zeros until there are eight characters.
        while (characters != 0 && characters >> 56 == 0)
        {
            characters = (characters << 8) | '0';
        }

        return new(characters);
    }
}

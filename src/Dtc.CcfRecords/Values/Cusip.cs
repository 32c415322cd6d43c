#if NET
using System.Runtime.Intrinsics;
#endif

namespace Dtc.CcfRecords;

/// <summary>
/// The nine-character identifier of a security, held inline. Any text that fits is accepted, since DTC also uses
/// identifiers of its own; see <see cref="HasValidCheckDigit"/>. <c>default</c> equals <c>""</c>.
/// </summary>
public readonly partial struct Cusip
{
    /// <summary>The length of a whole CUSIP.</summary>
    public const int MaxLength = 9;

    private readonly ulong _firstEight;

    // The ninth character in the lowest byte, and the length above it. Two ulong fields can stay in registers.
    private readonly ulong _ninthAndLength;

    internal Cusip(FixedText text)
        : this(text.First.Low, (byte)text.First.High, text.Length) { }

    [MethodImpl(AggressiveInlining)]
    private Cusip(ulong firstEight, byte ninth, int length)
    {
        _firstEight = firstEight;
        _ninthAndLength = ((uint)length << 8) | ninth;
    }

    /// <inheritdoc cref="FixedText.Length"/>
    public int Length => (int)(_ninthAndLength >> 8);

    /// <inheritdoc cref="FixedText.IsEmpty"/>
    public bool IsEmpty => _ninthAndLength == 0;

    /// <summary>
    /// Whether the ninth character is the check digit of the first eight (modulus 10, double-add-double).
    /// </summary>
    public bool HasValidCheckDigit
    {
        [MethodImpl(AggressiveOptimization)]
        get
        {
            int sum = 0;
            for (int i = 0; i < MaxLength - 1; i++)
            {
                int value = CheckDigitValues.ByCharacter[(byte)(_firstEight >> (8 * i))];
                if (value < 0)
                {
                    return false;
                }

                // Every second value is doubled.
                value *= 1 + (i % 2);
                sum += (value / 10) + (value % 10);
            }

            int checkDigit = (10 - (sum % 10)) % 10;
            return (byte)_ninthAndLength == '0' + checkDigit;
        }
    }

    internal FixedText Text => new(Length, new(_firstEight, (byte)_ninthAndLength));

    /// <summary>Takes text without its trailing blanks and low-values. The check digit is not validated.</summary>
    /// <exception cref="FormatException">The text is too long, or has a character beyond Latin-1.</exception>
    public static Cusip Parse(string text) =>
        TryParse(text, out Cusip value) ? value : throw TextValue.ParseError(text, nameof(Cusip), MaxLength);

    /// <summary>Like <see cref="Parse"/>, but returns false for text that does not fit.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, out Cusip value)
    {
        bool fits = FixedText.TryParse(text, out FixedText parsed) && parsed.Length <= MaxLength;
        value = fits ? new(parsed) : default;
        return fits;
    }

    /// <inheritdoc/>
    public bool Equals(Cusip other) => _firstEight == other._firstEight && _ninthAndLength == other._ninthAndLength;

    /// <inheritdoc/>
    public override int GetHashCode() => Text.GetHashCode();

    /// <inheritdoc cref="FixedText.CompareTo(FixedText)"/>
    public int CompareTo(Cusip other) => Text.CompareTo(other.Text);

    /// <inheritdoc cref="FixedText.TryFormat"/>
    public bool TryFormat(Span<char> destination, out int charsWritten) =>
        Text.TryFormat(destination, out charsWritten);

    /// <inheritdoc cref="FixedText.ToString"/>
    public override string ToString() => Text.ToString();

    [MethodImpl(AggressiveInlining)]
    internal static bool TryDecodeFast(
        ReadOnlySpan<byte> record,
        int offset,
        int length,
        CcfEncoding encoding,
        bool isEbcdic,
        out Cusip value
    )
    {
#if NET
        // Nine printable characters need no trimming and no further check.
        if (
            Vector128.IsHardwareAccelerated
            && BitConverter.IsLittleEndian
            && length == MaxLength
            && offset + VectorText.Size <= record.Length
        )
        {
            Vector128<byte> text = VectorText.Load(record, offset, encoding, isEbcdic, out uint unhandled);

            // Subtract the lowest allowed byte, so that one unsigned comparison checks both bounds.
            unhandled |= Vector128
                .GreaterThan(text - Vector128.Create((byte)'!'), Vector128.Create((byte)('~' - '!')))
                .ExtractMostSignificantBits();
            value = new(text.AsUInt64().ToScalar(), text.GetElement(MaxLength - 1), MaxLength);
            return (unhandled & ((1 << MaxLength) - 1)) == 0;
        }
#endif
        value = default;
        return false;
    }

    // A nested class, so that the table is built only when a check digit is first needed.
    private static class CheckDigitValues
    {
        public static readonly int[] ByCharacter = Array.ConvertAll(CodePages.Latin1(), c =>
            "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ*@#".IndexOf((char)c)
        );
    }
}

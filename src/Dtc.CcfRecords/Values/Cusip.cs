#if NET
using System.Runtime.Intrinsics;
#endif

namespace Dtc.CcfRecords;

/// <summary>
/// The nine-character identifier of a security, held inline. Any text that fits is accepted, since DTC also uses
/// numbers of its own making; see <see cref="HasValidCheckDigit"/>. <c>default</c> equals <c>""</c>.
/// </summary>
public readonly partial struct Cusip
{
    /// <summary>The length of a whole CUSIP.</summary>
    public const int MaxLength = 9;

    private readonly ulong _firstEight;

    // The length, above a byte that holds the ninth character. As two words, the value stays in registers.
    private readonly ulong _rest;

    internal Cusip(FixedText text)
        : this(text.First.Low, (byte)text.First.High, text.Length) { }

    [MethodImpl(AggressiveInlining)]
    private Cusip(ulong firstEight, byte ninth, int length)
    {
        _firstEight = firstEight;
        _rest = ((uint)length << 8) | ninth;
    }

    /// <inheritdoc cref="FixedText.Length"/>
    public int Length => (int)(_rest >> 8);

    /// <inheritdoc cref="FixedText.IsEmpty"/>
    public bool IsEmpty => _rest == 0;

    /// <summary>Whether the ninth character is the check digit of the first eight (modulus 10, double-add-double).</summary>
    public bool HasValidCheckDigit
    {
        [MethodImpl(AggressiveOptimization)]
        get
        {
            int sum = 0;
            for (int i = 0; i < MaxLength - 1; i++)
            {
                int value = CheckDigitValues.Of[(byte)(_firstEight >> (8 * i))];
                if (value < 0)
                {
                    return false;
                }

                value *= 1 + (i % 2);
                sum += (value / 10) + (value % 10);
            }

            return (byte)_rest == '0' + ((10 - (sum % 10)) % 10);
        }
    }

    internal FixedText Text => new(Length, new(_firstEight, (byte)_rest));

    /// <summary>Takes text without its trailing blanks and low-values. The check digit is not looked at.</summary>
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
    public bool Equals(Cusip other) => _firstEight == other._firstEight && _rest == other._rest;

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
    internal static bool TryDecodeUsual(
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
            Vector128<byte> text = VectorText.Load(record, offset, encoding, isEbcdic, out uint declined);
            declined |= Vector128
                .GreaterThan(text - Vector128.Create((byte)'!'), Vector128.Create((byte)('~' - '!')))
                .ExtractMostSignificantBits();
            value = new(text.AsUInt64().ToScalar(), text.GetElement(MaxLength - 1), MaxLength);
            return (declined & ((1 << MaxLength) - 1)) == 0;
        }
#endif
        value = default;
        return false;
    }

    // A class of its own, so that the table is made only if a check digit is asked for.
    private static class CheckDigitValues
    {
        public static readonly int[] Of = Array.ConvertAll(CodePages.Latin1(), c =>
            "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ*@#".IndexOf((char)c)
        );
    }
}

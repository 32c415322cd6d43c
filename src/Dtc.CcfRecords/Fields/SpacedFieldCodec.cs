using System.Globalization;

namespace Dtc.CcfRecords;

/// <summary>A number that is padded with blanks, with an optional leading or trailing sign.</summary>
/// <param name="format">The type, scale and optionality.</param>
/// <param name="hasPoint">Whether the decimal point is written, rather than implied.</param>
internal sealed class SpacedFieldCodec(NumberFormat format, bool hasPoint)
    : NumberFieldCodec(FieldKind.EditedNumber, format)
{
    // The value that decoding stores for any character that is not a digit.
    private const byte NotADigit = 10;

    protected override string Name => hasPoint ? "decimal" : "spaced";

    public override bool IsSigned => true;

    public override string Expected(int length) =>
        hasPoint && Scale > 0
            ? $"a number with a point and up to {MessageText.Count(Scale, "decimal place")}"
            : "a number (digits with any sign, and blanks around them)";

    protected override bool TryDecode(ReadOnlySpan<byte> field, CcfEncoding encoding, out decimal number)
    {
        Span<char> characters = stackalloc char[field.Length];
        encoding.GetChars(field, characters);
        ReadOnlySpan<char> text = ((ReadOnlySpan<char>)characters).TrimStart(' ');
        text = hasPoint ? text : text.TrimEnd(' ');
        bool negative = text is ['-', ..] or [.., '-'];
        text = text switch
        {
            // A number with both a leading plus and a trailing minus is invalid, so no digits are kept.
            ['+', ..] when negative => default,
            ['+' or '-', .. var rest] => rest.TrimStart(' '),
            [.. var rest, '+' or '-'] => rest,

            // A sender who writes a trailing minus leaves a blank there for a positive number.
            [.. var rest, ' '] when hasPoint && Scale > 0 && rest.Length > Scale && rest[^(Scale + 1)] == '.' => rest,
            _ => text,
        };

        int point = hasPoint && Scale > 0 ? text.IndexOf('.') : text.Length;
        int decimals = Math.Max(text.Length - point - 1, 0);
        int count = 0;
        Span<byte> digits = stackalloc byte[field.Length + Scale];
        for (int i = 0; i < text.Length; i++)
        {
            if (i != point)
            {
                digits[count++] = (byte)Math.Min((uint)(text[i] - '0'), NotADigit);
            }
        }

        number = 0;
        if (point < 0 || count == 0 || decimals > Scale || digits.IndexOf(NotADigit) >= 0)
        {
            return false;
        }

        // The rest of the buffer is zero, which supplies the decimal places that were not written.
        int missingDecimals = hasPoint ? Scale - decimals : 0;
        return DecimalDigits.TryJoin(digits[..(count + missingDecimals)], negative, Scale, out number);
    }

    protected override bool TryEncode(decimal number, Span<byte> field, CcfEncoding encoding)
    {
        string format = "F" + Scale.ToString(CultureInfo.InvariantCulture);
        string text = number.ToString(format, CultureInfo.InvariantCulture);
        if (!hasPoint)
        {
            text = text.Replace(".", "");
        }

        bool fits = decimal.Round(number, Scale) == number && text.Length <= field.Length;
        return fits && encoding.GetBytes(text.AsSpan(), field[^text.Length..]) > 0;
    }

    // The point may be the last byte, so all other bytes may be integer digits, with the decimal places on top.
    protected override int Digits(int length) => hasPoint && Scale > 0 ? length - 1 + Scale : length;

    protected override bool Fits(int length, int digits, int bytes) => length <= digits;
}

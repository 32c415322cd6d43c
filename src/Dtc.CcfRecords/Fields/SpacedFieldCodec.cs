using System.Globalization;

namespace Dtc.CcfRecords;

/// <summary>A number as people write it: at the right of its field, behind blanks, with any sign before or after it.</summary>
/// <param name="storage">The C# type.</param>
/// <param name="hasPoint">Whether the decimal point is written, rather than implied.</param>
internal sealed class SpacedFieldCodec(Storage storage, bool hasPoint)
    : NumberFieldCodec(FieldKind.EditedNumber, storage)
{
    public override bool IsPlain => false;

    protected override string Name => hasPoint ? "decimal" : "spaced";

    public override bool IsSigned => true;

    public override string Expected(int length) =>
        hasPoint && Scale > 0
            ? $"a number with a point and up to {MessageText.Count(Scale, "decimal place")}"
            : "a number (blanks, then digits with any sign)";

    protected override bool TryDecode(ReadOnlySpan<byte> field, CcfEncoding encoding, out decimal number)
    {
        Span<char> characters = stackalloc char[field.Length];
        encoding.GetChars(field, characters);
        ReadOnlySpan<char> text = ((ReadOnlySpan<char>)characters).TrimStart(' ');
        bool negative = text is ['-', ..] or [.., '-'];
        text = text switch
        {
            ['+' or '-', .. var rest] => negative == (text[0] == '-') ? rest.TrimStart(' ') : default,

            // A sender who puts the minus last leaves a blank there for plus.
            [.. var rest, '+' or '-'] => rest,
            [.. var rest, ' '] when hasPoint && Scale > 0 && rest.Length > Scale && rest[^(Scale + 1)] == '.' => rest,
            _ => text,
        };

        int point = hasPoint && Scale > 0 ? text.IndexOf('.') : text.Length;
        int decimals = Math.Max(text.Length - point - 1, 0),
            count = 0;
        Span<byte> digits = stackalloc byte[field.Length + Scale];
        for (int i = 0; i < text.Length; i++)
        {
            if (i != point)
            {
                digits[count++] = (byte)Math.Min((uint)(text[i] - '0'), 10);
            }
        }

        number = 0;
        return point >= 0
            && count > 0
            && decimals <= Scale
            && digits.IndexOf((byte)10) < 0
            && DecimalDigits.TryJoin(
                digits[..(count + (hasPoint ? Scale - decimals : 0))],
                negative,
                Scale,
                out number
            );
    }

    protected override bool TryEncode(decimal number, Span<byte> field, CcfEncoding encoding)
    {
        string text = number.ToString("F" + Scale.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
        text = hasPoint ? text : text.Replace(".", "");
        bool fits = decimal.Round(number, Scale) == number && text.Length <= field.Length;
        return fits && encoding.GetBytes(text.AsSpan(), field[^text.Length..]) > 0;
    }

    // A point with no digits after it leaves room for more before it.
    protected override int Digits(int length) => hasPoint && Scale > 0 ? length - 1 + Scale : length;

    protected override bool Fits(int length, int digits, int bytes) => length <= digits;
}

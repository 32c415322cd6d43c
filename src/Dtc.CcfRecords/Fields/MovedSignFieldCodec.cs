namespace Dtc.CcfRecords;

/// <summary>
/// A zoned number whose sign leads, or has a byte of its own, or both (COBOL <c>SIGN LEADING</c> and <c>SEPARATE</c>).
/// </summary>
internal sealed class MovedSignFieldCodec(NumberFormat format, bool isLeading, bool isSeparate)
    : NumberFieldCodec(FieldKind.SignedDigits, format)
{
    protected override string Name => "signed" + (isLeading ? " leading" : "") + (isSeparate ? " separate" : "");

    public override bool IsSigned => true;

    public override string? Check(int length) => Digits(length) < 1 ? "has no room for a digit" : base.Check(length);

    public override string Expected(int length)
    {
        string sign = "with any sign punched over the first";
        if (isSeparate)
        {
            sign = isLeading ? "after a + or -" : "before a + or -";
        }

        return $"a number ({MessageText.Count(Digits(length), "digit")}, {sign})";
    }

    public override string Picture(int length)
    {
        string position = isLeading ? "LEADING" : "TRAILING";
        string separate = isSeparate ? " SEPARATE" : "";
        return $"{NumericPicture(Digits(length))} {position}{separate}";
    }

    protected override bool TryDecode(ReadOnlySpan<byte> field, CcfEncoding encoding, out decimal number)
    {
        Span<byte> digits = stackalloc byte[field.Length];
        field.CopyTo(digits);
        bool hasSign;
        bool negative;
        if (isSeparate)
        {
            char sign = encoding.ToChar(isLeading ? field[0] : field[^1]);
            hasSign = sign is '+' or '-' or ' ';
            negative = sign == '-';
            digits = isLeading ? digits[1..] : digits[..^1];
        }
        else
        {
            hasSign = ZonedDecimal.TryReadLast(field[0], encoding, out int first, out negative);
            digits[0] = (byte)(encoding.Zero + first);
        }

        bool isValid = TryDecode(FieldKind.Digits, digits, encoding, Scale, out number) && hasSign;
        if (negative && number != 0)
        {
            number = -number;
        }

        return isValid;
    }

    protected override bool TryEncode(decimal number, Span<byte> field, CcfEncoding encoding)
    {
        int digitsStart = isSeparate && isLeading ? 1 : 0;
        Span<byte> digits = field.Slice(digitsStart, Digits(field.Length));
        if (!ZonedDecimal.TryEncode(Math.Abs(number), encoding, Scale, punchSign: false, digits))
        {
            return false;
        }

        bool negative = number < 0;
        int signIndex = isLeading ? 0 : field.Length - 1;
        if (isSeparate)
        {
            field[signIndex] = encoding.ToByte(negative ? '-' : '+');
        }
        else
        {
            field[signIndex] = ZonedDecimal.Punch(field[0] & 0xF, negative, encoding);
        }

        return true;
    }

    protected override int Digits(int length) => isSeparate ? length - 1 : length;
}

namespace Dtc.CcfRecords;

/// <summary>A zoned number whose sign leads, or has a byte of its own, or both (COBOL <c>SIGN LEADING</c> and <c>SEPARATE</c>).</summary>
internal sealed class MovedSignFieldCodec(NumberFormat format, bool isLeading, bool isSeparate)
    : NumberFieldCodec(FieldKind.SignedDigits, format)
{
    protected override string Name => "signed" + (isLeading ? " leading" : "") + (isSeparate ? " separate" : "");

    public override bool IsSigned => true;

    public override string? Check(int length) => Digits(length) < 1 ? "has no room for a digit" : base.Check(length);

    public override string Expected(int length) =>
        $"a number ({MessageText.Count(Digits(length), "digit")}, {(isSeparate ? $"{(isLeading ? "after" : "before")} a + or -" : "with any sign punched over the first")})";

    public override string Picture(int length) =>
        $"{Nines(Digits(length))} {(isLeading ? "LEADING" : "TRAILING")}{(isSeparate ? " SEPARATE" : "")}";

    protected override bool TryDecode(ReadOnlySpan<byte> field, CcfEncoding encoding, out decimal number)
    {
        Span<byte> digits = stackalloc byte[field.Length];
        field.CopyTo(digits);
        bool hasSign,
            negative;
        if (isSeparate)
        {
            char sign = encoding.ToChar(isLeading ? field[0] : field[^1]);
            (hasSign, negative) = (sign is '+' or '-', sign == '-');
            digits = isLeading ? digits[1..] : digits[..^1];
        }
        else
        {
            hasSign = ZonedDecimal.TryReadLast(field[0], encoding, out int first, out negative);
            digits[0] = (byte)(encoding.Zero + first);
        }

        bool isValid = TryDecode(FieldKind.Digits, digits, encoding, Scale, out number) && hasSign;
        number = negative && number != 0 ? -number : number;
        return isValid;
    }

    protected override bool TryEncode(decimal number, Span<byte> field, CcfEncoding encoding)
    {
        Span<byte> digits = field.Slice(isSeparate && isLeading ? 1 : 0, Digits(field.Length));
        if (!ZonedDecimal.TryEncode(Math.Abs(number), encoding, Scale, punchSign: false, digits))
        {
            return false;
        }

        field[isLeading ? 0 : ^1] = isSeparate
            ? encoding.ToByte(number < 0 ? '-' : '+')
            : ZonedDecimal.Punch(field[0] & 0xF, number < 0, encoding);
        return true;
    }

    protected override int Digits(int length) => isSeparate ? length - 1 : length;
}

namespace Dtc.CcfRecords;

/// <summary>Packed digits with no sign, two to a byte.</summary>
internal sealed class BcdFieldCodec(NumberFormat format) : NumberFieldCodec(FieldKind.Packed, format)
{
    public override bool IsBinary => true;

    public override bool NeedsVersion2 => true;

    public override bool TakesBlanksAsData => true;

    public override bool IsSigned => false;

    protected override string Name => "bcd";

    public override string Expected(int length) => "packed digits with no sign";

    public override string Picture(int length) => NumericPicture(Digits(length)) + " COMP-6";

    public override string? Encode(Cell cell, Span<byte> field, CcfEncoding encoding) =>
        base.Encode(cell, field, encoding) ?? RefuseIfReadAsNull(cell, field, encoding);

    protected override bool TryDecode(ReadOnlySpan<byte> field, CcfEncoding encoding, out decimal number)
    {
        number = 0;
        Span<byte> digits = stackalloc byte[Digits(field.Length)];
        for (int i = 0; i < digits.Length; i++)
        {
            byte pair = field[i / 2];
            digits[i] = (byte)(i % 2 == 0 ? pair >> 4 : pair & 0xF);
            if (digits[i] > 9)
            {
                return false;
            }
        }

        return DecimalDigits.TryJoin(digits, negative: false, Scale, out number);
    }

    protected override bool TryEncode(decimal number, Span<byte> field, CcfEncoding encoding)
    {
        Span<byte> digits = stackalloc byte[Digits(field.Length)];
        if (number < 0 || !DecimalDigits.TrySplit(number, Scale, digits))
        {
            return false;
        }

        for (int i = 0; i < field.Length; i++)
        {
            field[i] = (byte)((digits[2 * i] << 4) | digits[(2 * i) + 1]);
        }

        return true;
    }

    protected override int Digits(int length) => 2 * length;
}

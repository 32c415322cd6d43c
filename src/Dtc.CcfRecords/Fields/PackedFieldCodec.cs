namespace Dtc.CcfRecords;

/// <summary>
/// A packed number (COBOL <c>COMP-3</c>). An unsigned one is written with the sign F, and must not be negative.
/// </summary>
internal sealed class PackedFieldCodec(NumberFormat format, bool isSigned = true)
    : NumberFieldCodec(FieldKind.Packed, format, FastPath.Number)
{
    public override bool IsBinary => true;

    public override bool HasMapMethod => isSigned && ImpliedZeros == 0;

    protected override string Name => isSigned ? "packed" : "unsigned packed";

    public override bool IsSigned => isSigned;

    public override string Expected(int length) =>
        $"{(isSigned ? "a" : "an unsigned")} packed number that fits the field's type";

    public override string Picture(int length)
    {
        // A picture of 19 digits would be read back as a decimal.
        int digits = Storage == Storage.Int64 ? Math.Min(Digits(length), DigitGroups.MaxDigits) : Digits(length);
        return NumericPicture(digits) + " COMP-3";
    }

    protected override bool TryDecode(ReadOnlySpan<byte> field, CcfEncoding encoding, out decimal number) =>
        base.TryDecode(field, encoding, out number) && (isSigned || number >= 0);

    protected override bool TryEncode(decimal number, Span<byte> field, CcfEncoding encoding)
    {
        bool fits = (isSigned || number >= 0) && PackedDecimal.TryEncode(number, Scale, field);
        field[^1] |= (byte)(isSigned ? 0 : SignNibble.Unsigned);
        return fits;
    }

    protected override int Digits(int length) => PackedDecimal.DigitsIn(length);

    // An even number of digits is padded with a leading zero. A value that uses that digit is checked when read.
    protected override bool Fits(int length, int digits, int bytes) => Digits(length) - 1 <= digits;
}

namespace Dtc.CcfRecords;

/// <summary>A number with one digit a byte (COBOL <c>DISPLAY</c>), and any sign punched over its last digit.</summary>
internal sealed class ZonedFieldCodec(FieldKind kind, NumberFormat format)
    : NumberFieldCodec(kind, format, FastPath.Number)
{
    public override bool HasMapMethod => ImpliedZeros == 0;

    protected override string Name => IsSigned ? "signed" : "digits";

    public override bool IsSigned => Kind == FieldKind.SignedDigits;

    public override string Expected(int length)
    {
        string sign = IsSigned ? ", with any sign punched over the last" : "";
        return $"a number ({MessageText.Count(length, "digit")}{sign})";
    }

    public override string Picture(int length) => NumericPicture(length);

    protected override bool TryEncode(decimal number, Span<byte> field, CcfEncoding encoding) =>
        ZonedDecimal.TryEncode(number, encoding, Scale, punchSign: IsSigned, field);

    protected override int Digits(int length) => length;
}

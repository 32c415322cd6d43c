namespace Dtc.CcfRecords;

/// <summary>A packed number (COBOL <c>COMP-3</c>).</summary>
internal sealed class PackedFieldCodec(Storage storage) : NumberFieldCodec(FieldKind.Packed, storage)
{
    public override bool IsBinary => true;

    protected override string Name => "packed";

    protected override bool IsSigned => true;

    public override string Expected(int length) => "a packed number that fits the field's type";

    public override string Picture(int length) => Nines(Digits(length)) + " COMP-3";

    protected override bool TryEncode(decimal number, Span<byte> field, CcfEncoding encoding) => PackedDecimal.TryEncode(number, Scale, field);

    protected override int Digits(int length) => PackedDecimal.DigitsIn(length);

    // An even number of digits is packed behind a spare zero. A value that uses it is checked when read.
    protected override bool Fits(int length, int digits, int bytes) => Digits(length) - 1 <= digits;
}

namespace Dtc.CcfRecords;

/// <summary>A number of the CCF header, which is binary unless it is all digit characters.</summary>
internal sealed class HeaderNumberCodec() : FieldCodec(FieldKind.UnsignedBinary, Storage.Int32)
{
    private readonly BinaryFieldCodec _binary = new(FieldKind.UnsignedBinary, new(Storage.Int32));

    public override bool IsBinary => true;

    public override string Format => _binary.Format;

    public override int? Precision(int length) => _binary.Precision(length);

    public override string Expected(int length) => _binary.Expected(length);

    public override string Picture(int length) => _binary.Picture(length);

    public override CcfCode Decode(ReadOnlySpan<byte> field, CcfEncoding encoding, out FieldValue value)
    {
        long fromDigits = DigitGroups.Read(field, 0, field.Length, encoding.EightZeros);
        if (fromDigits >= 0)
        {
            // Two digits are too few for a record length, so the value is null.
            value = new(field.Length > 2 ? fromDigits : null);
            return CcfCode.None;
        }

        ulong number = BinaryInteger.ReadUnsigned(field);
        bool fits = number <= int.MaxValue;
        value = new(fits ? (long)number : null);
        return fits ? CcfCode.None : CcfCode.InvalidNumber;
    }

    public override string? Encode(Cell cell, Span<byte> field, CcfEncoding encoding) =>
        _binary.Encode(cell, field, encoding);
}

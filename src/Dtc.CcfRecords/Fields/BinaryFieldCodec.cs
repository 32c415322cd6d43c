namespace Dtc.CcfRecords;

/// <summary>A binary integer (COBOL <c>COMP</c>). Its high byte comes first, unless it is little-endian.</summary>
internal sealed class BinaryFieldCodec(FieldKind kind, NumberFormat format, bool isLittleEndian = false)
    // Blanks are a valid binary number, so the fast path could not tell that an optional field is absent.
    : NumberFieldCodec(kind, format, format.IsOptional || isLittleEndian ? FastPath.None : FastPath.Number)
{
    public override bool HasMapMethod => ImpliedZeros == 0 && !isLittleEndian;

    public override bool NeedsVersion2 => isLittleEndian;

    public override bool TakesBlanksAsData => true;

    public override bool IsBinary => true;

    protected override string Name => (IsSigned ? "binary" : "unsigned binary") + (isLittleEndian ? " little" : "");

    public override bool IsSigned => Kind == FieldKind.Binary;

    public override string? Check(int length) =>
        RequireAtMost(length, sizeof(long), "a binary integer has") ?? base.Check(length);

    // COBOL binary numbers have 2, 4 or 8 bytes, which hold 4, 9 or 18 digits.
    public override string Picture(int length) =>
        length is 2 or 4 or 8 && !isLittleEndian ? NumericPicture(9 * length / 4) + " COMP" : base.Picture(length);

    public override string? Encode(Cell cell, Span<byte> field, CcfEncoding encoding) =>
        base.Encode(cell, field, encoding) ?? RefuseIfReadAsNull(cell, field, encoding);

    protected override bool TryDecode(ReadOnlySpan<byte> field, CcfEncoding encoding, out decimal number)
    {
        Span<byte> highFirst = stackalloc byte[field.Length];
        field.CopyTo(highFirst);
        ReverseIfLittleEndian(highFirst);
        return TryDecode(Kind, highFirst, encoding, Scale, out number);
    }

    protected override bool TryEncode(decimal number, Span<byte> field, CcfEncoding encoding)
    {
        bool fits = TryEncodeHighFirst(number, field);
        ReverseIfLittleEndian(field);
        return fits;
    }

    private void ReverseIfLittleEndian(Span<byte> bytes)
    {
        if (isLittleEndian)
        {
            bytes.Reverse();
        }
    }

    private bool TryEncodeHighFirst(decimal number, Span<byte> field)
    {
        Span<byte> digits = stackalloc byte[DecimalDigits.MaxScale];
        if (!DecimalDigits.TrySplit(number, Scale, digits))
        {
            return false;
        }

        if (!DecimalDigits.TryJoin(digits, number < 0, 0, out decimal unscaled))
        {
            return false;
        }

        if (IsSigned)
        {
            bool fitsInt64 = unscaled is >= long.MinValue and <= long.MaxValue;
            return fitsInt64 && BinaryInteger.TryWriteSigned((long)unscaled, field);
        }

        bool fitsUInt64 = unscaled is >= 0 and <= ulong.MaxValue;
        return fitsUInt64 && BinaryInteger.TryWriteUnsigned((ulong)unscaled, field);
    }

    protected override int Digits(int length)
    {
        int signBits = IsSigned ? 1 : 0;
        int valueBits = (8 * length) - signBits;
        return (int)(valueBits * Math.Log10(2)) + 1;
    }

    protected override bool Fits(int length, int digits, int bytes) => IsSigned ? length <= bytes : length < bytes;
}

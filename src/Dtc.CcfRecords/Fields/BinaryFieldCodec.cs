namespace Dtc.CcfRecords;

/// <summary>A big-endian integer (COBOL <c>COMP</c>).</summary>
internal sealed class BinaryFieldCodec(FieldKind kind, NumberFormat format)
    // Blanks are a valid binary number, so the fast path could not tell that an optional field is absent.
    : NumberFieldCodec(kind, format, format.IsOptional ? FastPath.None : FastPath.Number)
{
    public override bool HasMapMethod => ImpliedZeros == 0;

    public override bool IsBinary => true;

    protected override string Name => IsSigned ? "binary" : "unsigned binary";

    public override bool IsSigned => Kind == FieldKind.Binary;

    public override string? Check(int length) =>
        RequireAtMost(length, sizeof(long), "a binary integer has") ?? base.Check(length);

    // COBOL has binary numbers of only these sizes, with 4, 9 and 18 digits.
    public override string Picture(int length) =>
        length is 2 or 4 or 8 ? Nines(9 * length / 4) + " COMP" : base.Picture(length);

    public override string? Encode(Cell cell, Span<byte> field, CcfEncoding encoding) =>
        base.Encode(cell, field, encoding)
        ?? (
            IsOptional && !cell.Value.IsNull && encoding.IsBlank(field) ? "is all blanks, which are read as null" : null
        );

    protected override bool TryEncode(decimal number, Span<byte> field, CcfEncoding encoding)
    {
        Span<byte> digits = stackalloc byte[DecimalDigits.MaxScale];
        if (
            !DecimalDigits.TrySplit(number, Scale, digits)
            || !DecimalDigits.TryJoin(digits, number < 0, 0, out decimal unscaled)
        )
        {
            return false;
        }

        return IsSigned
            ? unscaled is >= long.MinValue and <= long.MaxValue && BinaryInteger.TryWriteSigned((long)unscaled, field)
            : unscaled is >= 0 and <= ulong.MaxValue && BinaryInteger.TryWriteUnsigned((ulong)unscaled, field);
    }

    protected override int Digits(int length) => (int)(((8 * length) - (IsSigned ? 1 : 0)) * Math.Log10(2)) + 1;

    protected override bool Fits(int length, int digits, int bytes) => IsSigned ? length <= bytes : length < bytes;
}

namespace Dtc.CcfRecords;

/// <summary>Chooses the codec for each kind of number.</summary>
internal static class NumberCodec
{
    /// <summary>The most digits that a field of this kind and length can hold.</summary>
    public static int Precision(FieldKind kind, int length) =>
        kind switch
        {
            FieldKind.Packed => PackedDecimal.DigitsIn(length),
            FieldKind.Binary => (int)(((8 * length) - 1) * Math.Log10(2)) + 1,
            FieldKind.UnsignedBinary => (int)(8 * length * Math.Log10(2)) + 1,
            _ => length,
        };

    /// <summary>Decodes a whole number of any kind but plain digits, which the caller reads in line.</summary>
    public static bool TryDecode(FieldKind kind, ReadOnlySpan<byte> record, int offset, int length, CcfEncoding encoding, out long value)
    {
        ReadOnlySpan<byte> field = record.Slice(offset, length);
        switch (kind)
        {
            case FieldKind.SignedDigits:
                long leading = length == 1 ? 0 : DigitWords.Read(record, offset, length - 1, encoding.EightZeros);
                bool valid = ZonedDecimal.TryReadLast(field[^1], encoding, out int last, out bool negative) && leading >= 0;
                value = ((leading * 10) + last) * (negative ? -1 : 1);
                return valid;
            case FieldKind.Packed:
                bool fits = PackedDecimal.TryDecode(field, 0, out decimal packed) && packed is >= long.MinValue and <= long.MaxValue;
                value = fits ? (long)packed : 0;
                return fits;
            default:
                value = kind == FieldKind.Binary ? BinaryInteger.ReadSigned(field) : (long)BinaryInteger.ReadUnsigned(field);
                return true;
        }
    }

    public static bool TryDecode(FieldKind kind, ReadOnlySpan<byte> field, CcfEncoding encoding, int scale, out decimal value)
    {
        switch (kind)
        {
            case FieldKind.Packed:
                return PackedDecimal.TryDecode(field, scale, out value);
            case FieldKind.Binary:
                long signed = BinaryInteger.ReadSigned(field);
                value = DecimalDigits.FromMagnitude((ulong)(signed < 0 ? -signed : signed), signed < 0, scale);
                return true;
            case FieldKind.UnsignedBinary:
                value = DecimalDigits.FromMagnitude(BinaryInteger.ReadUnsigned(field), negative: false, scale);
                return true;
            default:
                return ZonedDecimal.TryDecode(field, encoding, scale, out value)
                    && (kind == FieldKind.SignedDigits || encoding.IsDigit(field[^1]));
        }
    }

    public static bool TryEncode(FieldKind kind, decimal value, int scale, CcfEncoding encoding, Span<byte> field) =>
        kind switch
        {
            FieldKind.Packed => PackedDecimal.TryEncode(value, scale, field),
            FieldKind.Binary => Unscaled(value, scale) is >= long.MinValue and <= long.MaxValue and decimal whole
                && BinaryInteger.TryWriteSigned((long)whole, field),
            FieldKind.UnsignedBinary => Unscaled(value, scale) is >= 0 and <= ulong.MaxValue and decimal whole
                && BinaryInteger.TryWriteUnsigned((ulong)whole, field),
            _ => ZonedDecimal.TryEncode(value, encoding, scale, punchSign: kind == FieldKind.SignedDigits, field),
        };

    private static decimal? Unscaled(decimal value, int scale)
    {
        Span<byte> digits = stackalloc byte[DecimalDigits.MaxScale];
        return DecimalDigits.TrySplit(value, scale, digits) && DecimalDigits.TryJoin(digits, value < 0, 0, out decimal whole)
            ? whole
            : null;
    }
}

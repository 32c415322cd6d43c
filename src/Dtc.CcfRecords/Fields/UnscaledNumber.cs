namespace Dtc.CcfRecords;

/// <summary>Reads the usual numbers as a long, without their decimal point. What it declines is left to the field's codec.</summary>
internal static class UnscaledNumber
{
    /// <summary>Kind and length are constants in a typed layout, so the branches on them fold away.</summary>
    [MethodImpl(AggressiveInlining)]
    public static bool TryRead(
        FieldKind kind,
        ReadOnlySpan<byte> record,
        int offset,
        int length,
        CcfEncoding encoding,
        ulong eightZeros,
        out long value
    )
    {
        if (kind == FieldKind.Digits)
        {
            value = length <= DigitWords.MaxDigits ? DigitWords.Read(record, offset, length, eightZeros) : -1;
            return value >= 0;
        }

        value = TryReadOther(kind, record, offset, length, encoding) ?? long.MinValue;
        return value != long.MinValue;
    }

    private static long? TryReadOther(FieldKind kind, ReadOnlySpan<byte> record, int offset, int length, CcfEncoding encoding)
    {
        if (kind != FieldKind.SignedDigits || length > DigitWords.MaxDigits)
        {
            return null;
        }

        long leading = length == 1 ? 0 : DigitWords.Read(record, offset, length - 1, encoding.EightZeros);
        bool isValid = ZonedDecimal.TryReadLast(record[offset + length - 1], encoding, out int last, out bool negative) && leading >= 0;
        return isValid ? ((leading * 10) + last) * (negative ? -1 : 1) : null;
    }
}

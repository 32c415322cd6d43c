namespace Dtc.CcfRecords;

/// <summary>Judges the length that a record has in the file against the length that its fields call for.</summary>
internal static class RecordLengthCheck
{
    /// <summary>Why a record must be rejected for its length, or null.</summary>
    /// <param name="text">The record at its length in the file.</param>
    /// <param name="padded">The same record, padded or cut to the record length.</param>
    /// <param name="rules">What is known about the records.</param>
    /// <param name="framing">What the framing is like.</param>
    /// <param name="commonLineLength">The length of nearly every line, if the lines are not trimmed.</param>
    public static RejectReason? Check(
        ReadOnlySpan<byte> text,
        ReadOnlySpan<byte> padded,
        RecordRules rules,
        FramingTraits framing,
        int? commonLineLength
    )
    {
        if (text.Length > padded.Length && !rules.Encoding.IsBlank(text[padded.Length..]))
        {
            return new RejectReason(RejectReasonKind.TextPastEnd, padded.Length);
        }

        // A trimmed line never ends in a blank, so a short line that does has lost bytes.
        bool hasLostBytes =
            text.Length < commonLineLength && text[^1] == rules.Encoding.Blank && !MayEndAt(padded, text.Length, rules);
        bool hasGainedBytes = text.Length > commonLineLength;
        if (hasLostBytes || hasGainedBytes)
        {
            return new RejectReason(RejectReasonKind.WrongLineLength, 0);
        }

        if (text.Length >= padded.Length || !framing.HasSeparators)
        {
            return null;
        }

        RecordShape shape = new(rules.Schema, padded, rules.Encoding, stackalloc int[rules.Schema.Tables.Length]);
        int usedLength = shape.Locate(rules.RecordLength);
        if (usedLength < text.Length && !rules.Encoding.IsAbsent(text[usedLength..]))
        {
            return new RejectReason(RejectReasonKind.WrongCount, usedLength);
        }

        // Blanks are valid bytes of a binary number, so padding would silently change its value.
        int truncated =
            framing.StatesLength && rules.Schema.HasBinaryNumbers
                ? IndexOfTruncatedNumber(shape, padded, text.Length, rules.Encoding)
                : -1;
        return truncated >= 0 ? new RejectReason(RejectReasonKind.TruncatedNumber, truncated) : null;
    }

    /// <summary>Whether this record's type or tables allow it to have this length without being trimmed.</summary>
    public static bool MayEndAt(ReadOnlySpan<byte> padded, int length, RecordRules rules)
    {
        RecordShape shape = new(rules.Schema, padded, rules.Encoding, stackalloc int[rules.Schema.Tables.Length]);
        int endOfFields = 0;
        foreach (LayoutField field in rules.Schema.HasFixedFields ? [] : shape.Fields)
        {
            int offset = shape.OffsetOf(field);
            if (offset >= 0)
            {
                endOfFields = Math.Max(endOfFields, offset + field.Length);
            }
        }

        return length == endOfFields || length == shape.Locate(rules.RecordLength);
    }

    /// <summary>The index of a binary number that extends past <paramref name="length"/>, or -1.</summary>
    private static int IndexOfTruncatedNumber(
        in RecordShape shape,
        ReadOnlySpan<byte> padded,
        int length,
        CcfEncoding encoding
    )
    {
        foreach (LayoutField field in shape.Fields)
        {
            int offset = field.Kind is FieldKind.Binary or FieldKind.UnsignedBinary ? shape.OffsetOf(field) : -1;
            if (offset < 0 || offset + field.Length <= length)
            {
                continue;
            }

            // A number that may be absent may be missing as a whole.
            if (!field.IsOptional || !encoding.IsBlank(padded.Slice(offset, field.Length)))
            {
                return offset;
            }
        }

        return -1;
    }
}

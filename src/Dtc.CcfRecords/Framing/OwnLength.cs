namespace Dtc.CcfRecords;

/// <summary>The lengths that one record may have by its type, alternatives and tables, without being trimmed.</summary>
internal static class OwnLength
{
    /// <summary>Of those lengths and the full one, the one that is nearest to <paramref name="length"/>.</summary>
    /// <param name="padded">The record, padded to the full length.</param>
    /// <param name="length">Its length in the file.</param>
    /// <param name="rules">What is known about the records.</param>
    public static int Nearest(ReadOnlySpan<byte> padded, int length, RecordRules rules)
    {
        LayoutSchema schema = rules.Schema;
        if (length >= rules.RecordLength || schema.HasFixedFields && schema.Copybook is not { Unused.Length: > 0 })
        {
            return rules.RecordLength;
        }

        int Nearer(int one, int other) => Math.Abs(other - length) < Math.Abs(one - length) ? other : one;

        RecordShape shape = new(schema, padded, rules.Encoding, stackalloc int[schema.Tables.Length]);
        int typeLength = rules.LengthOfType(padded);
        int nearest = Nearer(Nearer(typeLength, rules.RecordLength), shape.Locate(typeLength));
        if (schema.Copybook is null && schema.Types.Length == 0)
        {
            // Such a layout does not say how much filler follows the last field of a record type.
            bool hasVariants = schema.TypeField is not null || schema.Tables.Length == 0;
            return hasVariants && !rules.IsDtcFunction
                ? Nearer(nearest, Math.Max(length, EndOfFields(shape)))
                : nearest;
        }

        int end = schema.LengthOf(shape.TypeIndex);
        foreach (UnusedBytes unused in schema.Copybook?.Unused ?? [])
        {
            if (unused.End == end && shape.Has(unused))
            {
                end = unused.Offset;
                nearest = Nearer(nearest, shape.Locate(end));
            }
        }

        return nearest;
    }

    /// <summary>The length that its type, alternatives and counts give a record that has no separator.</summary>
    public static int Exact(LayoutSchema schema, in RecordShape shape, bool isDtcFunction)
    {
        // A type field gives its types no lengths, and the records of one of DTC's functions all have the full one.
        if (schema is { Copybook: null, TypeField: not null } && !isDtcFunction)
        {
            return EndOfFields(shape);
        }

        int end = schema.LengthOf(shape.TypeIndex);
        foreach (UnusedBytes unused in schema.Copybook?.Unused ?? [])
        {
            end = unused.End == end && shape.Has(unused) ? unused.Offset : end;
        }

        return shape.Locate(end);
    }

    /// <summary>
    /// Whether a record has one of its own lengths, or ends with its last field where those differ by record.
    /// </summary>
    public static bool MayEndAt(ReadOnlySpan<byte> padded, int length, RecordRules rules)
    {
        if (length == Nearest(padded, length, rules))
        {
            return true;
        }

        LayoutSchema schema = rules.Schema;
        return !schema.HasFixedFields
            && length == EndOfFields(new(schema, padded, rules.Encoding, stackalloc int[schema.Tables.Length]));
    }

    /// <summary>The index of a binary number that extends past <paramref name="length"/>, or -1.</summary>
    public static int IndexOfTruncatedNumber(ReadOnlySpan<byte> padded, int length, RecordRules rules)
    {
        RecordShape shape = new(rules.Schema, padded, rules.Encoding, stackalloc int[rules.Schema.Tables.Length]);
        foreach (LayoutField field in rules.Schema.HasBinaryBytes ? shape.Fields : [])
        {
            int offset = field.Codec.TakesBlanksAsData ? shape.OffsetOf(field) : -1;
            if (offset < 0 || offset + field.Length <= length)
            {
                continue;
            }

            // A number that may be absent may be missing as a whole.
            if (!field.IsOptional || !rules.Encoding.IsBlank(padded.Slice(offset, field.Length)))
            {
                return offset;
            }
        }

        return -1;
    }

    private static int EndOfFields(in RecordShape shape)
    {
        int end = 0;
        foreach (LayoutField field in shape.Fields)
        {
            int offset = shape.OffsetOf(field);
            if (offset >= 0)
            {
                end = Math.Max(end, offset + field.Length);
            }
        }

        return end;
    }
}

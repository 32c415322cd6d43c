namespace Dtc.CcfRecords;

/// <summary>Detects records that were damaged by a transfer in text mode.</summary>
/// <remarks>
/// Such a transfer translates every byte from EBCDIC, including those of packed and binary fields. That can leave a
/// packed number valid but wrong, often with a sign that a mainframe does not write. So a record that is invalid or
/// has a non-preferred sign is translated back. If it is then valid and has preferred signs, the transfer damaged it.
/// </remarks>
internal static class TextModeTransfer
{
    /// <summary>Translates the bytes back to EBCDIC code page 037, in place.</summary>
    public static void Undo(Span<byte> bytes)
    {
        foreach (ref byte b in bytes)
        {
            b = CcfEncoding.Ebcdic037.ToByte((char)b);
        }
    }

    public static bool CanDamage(LayoutSchema schema, CcfEncoding encoding) =>
        schema.HasBinaryNumbers && !encoding.IsEbcdic;

    /// <summary>
    /// Whether a record is invalid (<paramref name="isBad"/>) or has a non-preferred sign, but is valid with preferred
    /// signs once it is translated back.
    /// </summary>
    public static bool IsDamaged(LayoutSchema schema, ReadOnlySpan<byte> record, CcfEncoding encoding, bool isBad)
    {
        if (!CanDamage(schema, encoding))
        {
            return false;
        }

        if (!isBad && HasPreferredSigns(schema, record, encoding))
        {
            return false;
        }

        // Almost any translation turns a NaN into a valid number, so that is no evidence.
        if (
            isBad
            && schema.PackedFields.Length == 0
            && schema.Fields.Any(field => field.Codec is FloatFieldCodec { IsIeee: true })
        )
        {
            return false;
        }

        byte[] original = record.ToArray();
        Undo(original);
        return HasPreferredSigns(schema, original, CcfEncoding.Ebcdic037)
            && RecordDecoder.IsValid(schema, original, CcfEncoding.Ebcdic037);
    }

    public static CcfDiagnostic TranslatedFileError(RecordLayout layout, string evidence, long offset) =>
        CcfDiagnostic.Error(
            CcfCode.TranslatedFile,
            $"{layout.Name} has packed or binary numbers, but the file was translated as text: {evidence}. "
                + "That changes their values. Have it sent again in binary mode, not in text mode.",
            offset
        );

    public static CcfDiagnostic TranslatedRecordError(RecordLayout layout, long offset) =>
        TranslatedFileError(
            layout,
            $"the packed numbers of the record at file offset {offset} "
                + "make sense only when translated back to EBCDIC",
            offset
        );

    /// <summary>How many of the records come before the first that has a non-preferred sign.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static int CountPreferredSigns(LayoutSchema schema, RecordBlock records, CcfEncoding encoding)
    {
        // Without tables the fields have fixed offsets, so the faster check by column passes nearly every block.
        int count = schema.Tables.Length == 0 ? records.Count : 0;
        foreach (LayoutField field in schema.PackedFields)
        {
            count = CountPreferredSignsAt(field.End - 1, records.Slice(0, count));
        }

        // The rest are checked by record, which allows for tables, record types and absent values.
        while (count < records.Count && HasPreferredSigns(schema, records[count], encoding))
        {
            count++;
        }

        return count;
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static int CountPreferredSignsAt(int offset, RecordBlock records)
    {
        byte[] bytes = records.Buffer;
        int stride = records.Stride;
        int recordCount = records.Count;
        int count = 0;
        int signIndex = records.Start + offset;
        while (count < recordCount && SignNibble.IsPreferred(bytes[signIndex] & 0xF))
        {
            count++;
            signIndex += stride;
        }

        return count;
    }

    [MethodImpl(AggressiveOptimization)]
    private static bool HasPreferredSigns(LayoutSchema schema, ReadOnlySpan<byte> record, CcfEncoding encoding)
    {
        RecordShape shape = new(schema, record, encoding, stackalloc int[schema.Tables.Length]);
        LayoutField[] fields = schema.RecordTypes.Length == 0 ? schema.PackedFields : shape.Fields;
        foreach (LayoutField field in fields)
        {
            if (field.Codec is not PackedFieldCodec)
            {
                continue;
            }

            int offset = shape.OffsetOf(field);
            if (offset < 0 || SignNibble.IsPreferred(record[offset + field.Length - 1] & 0xF))
            {
                continue;
            }

            bool isAbsent = field.IsOptional && encoding.IsAbsent(record.Slice(offset, field.Length));
            if (!isAbsent)
            {
                return false;
            }
        }

        return true;
    }
}

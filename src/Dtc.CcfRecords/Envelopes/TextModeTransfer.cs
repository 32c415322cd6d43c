namespace Dtc.CcfRecords;

/// <summary>A transfer in text mode translates every byte from EBCDIC, also those of packed and binary fields.</summary>
internal static class TextModeTransfer
{
    public static void Undo(Span<byte> bytes)
    {
        foreach (ref byte b in bytes)
        {
            b = CcfEncoding.Ebcdic037.ToByte((char)b);
        }
    }

    public static bool CanDamage(LayoutSchema schema, CcfEncoding encoding) =>
        schema.HasBinaryNumbers && !encoding.IsEbcdic;

    /// <summary>Whether a record is bad or has odd signs as it stands, and is just as a mainframe writes it once translated back.</summary>
    public static bool Damaged(LayoutSchema schema, ReadOnlySpan<byte> record, CcfEncoding encoding, bool isBad)
    {
        if (!CanDamage(schema, encoding) || (!isBad && HasUsualSigns(schema, record, encoding)))
        {
            return false;
        }

        byte[] original = record.ToArray();
        Undo(original);
        return HasUsualSigns(schema, original, CcfEncoding.Ebcdic037)
            && RecordDecoder.IsValid(schema, original, CcfEncoding.Ebcdic037);
    }

    public static CcfDiagnostic Refusal(RecordLayout layout, string evidence, long offset) =>
        CcfDiagnostic.Error(
            CcfCode.TranslatedFile,
            $"{layout.Name} has packed or binary numbers, but the file was translated as text: {evidence}. That changes their values. "
                + "Have it sent again in binary mode, not in text mode.",
            offset
        );

    public static CcfDiagnostic RefusalOfRecord(RecordLayout layout, long offset) =>
        Refusal(
            layout,
            $"the packed numbers of the record at file offset {offset} make sense only when translated back to EBCDIC",
            offset
        );

    /// <summary>How many of the records come before the first that has an odd sign.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static int CountUsualSigns(LayoutSchema schema, RecordBlock records, CcfEncoding encoding)
    {
        // Where no field can move, nearly every block is cleared column by column.
        int count = schema.Tables.Length == 0 ? records.Count : 0;
        foreach (LayoutField field in schema.PackedFields)
        {
            count = CountUsualSignsAt(field.End - 1, records.Slice(0, count));
        }

        while (count < records.Count && HasUsualSigns(schema, records[count], encoding))
        {
            count++;
        }

        return count;
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static int CountUsualSignsAt(int offset, RecordBlock records)
    {
        (byte[] bytes, int stride, int most, int count) = (records.Buffer, records.Stride, records.Count, 0);
        for (int at = records.Start + offset; count < most && SignNibble.IsUsual(bytes[at] & 0xF); at += stride)
        {
            count++;
        }

        return count;
    }

    [MethodImpl(AggressiveOptimization)]
    private static bool HasUsualSigns(LayoutSchema schema, ReadOnlySpan<byte> record, CcfEncoding encoding)
    {
        RecordShape shape = new(schema, record, encoding, stackalloc int[schema.Tables.Length]);
        foreach (LayoutField field in schema.TypeField is null ? schema.PackedFields : shape.Fields)
        {
            int offset = field.Kind == FieldKind.Packed ? shape.OffsetOf(field) : -1;
            if (
                offset >= 0
                && !SignNibble.IsUsual(record[offset + field.Length - 1] & 0xF)
                && !(field.IsOptional && encoding.IsAbsent(record.Slice(offset, field.Length)))
            )
            {
                return false;
            }
        }

        return true;
    }
}

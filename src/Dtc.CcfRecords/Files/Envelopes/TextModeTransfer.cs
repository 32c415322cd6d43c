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

    public static bool CanDamage(RecordLayout layout, CcfEncoding encoding) => layout.Schema.HasBinaryNumbers && !encoding.IsEbcdic;

    /// <summary>Whether a record is bad or has odd signs as it stands, and is just as a mainframe writes it once translated back.</summary>
    public static bool Damaged(RecordLayout layout, ReadOnlySpan<byte> record, CcfEncoding encoding, bool isBad)
    {
        if (!CanDamage(layout, encoding) || (!isBad && HasUsualSigns(layout.Schema, record, encoding)))
        {
            return false;
        }

        byte[] original = record.ToArray();
        Undo(original);
        return HasUsualSigns(layout.Schema, original, CcfEncoding.Ebcdic037) && layout.Accepts(original, CcfEncoding.Ebcdic037, out _);
    }

    public static CcfDiagnostic Refusal(RecordLayout layout, string evidence, long offset) =>
        CcfDiagnostic.Error(
            CcfCode.TranslatedFile,
            $"{layout.Name} has packed or binary numbers, but the file was translated as text: {evidence}. That changes their values. "
                + "Have it sent again in binary mode, not in text mode.",
            offset
        );

    public static CcfDiagnostic RefusalOfRecord(RecordLayout layout, long offset) =>
        Refusal(layout, $"the packed numbers of the record at file offset {offset} make sense only when translated back to EBCDIC", offset);

    private static bool HasUsualSigns(LayoutSchema schema, ReadOnlySpan<byte> record, CcfEncoding encoding)
    {
        string? type = schema.TypeOf(record, encoding);
        for (int i = 0; i < schema.Fields.Count; i++)
        {
            LayoutField field = schema.Fields[i];
            if (
                field.Kind == FieldKind.Packed
                && (record[field.End - 1] & 0xF) is not (SignNibble.Plus or SignNibble.Minus or SignNibble.Unsigned)
                && field.BelongsTo(type)
                && !(field.IsOptional && encoding.IsAbsent(field.In(record)))
            )
            {
                return false;
            }
        }

        return true;
    }
}

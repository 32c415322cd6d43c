namespace Dtc.CcfRecords;

/// <summary>Decodes one record by its schema alone. It keeps no state.</summary>
internal static class RecordDecoder
{
    /// <summary>Checks a record, and puts its values into <paramref name="row"/> if that is given.</summary>
    /// <returns>The first bad field, or <c>default</c> if there is none.</returns>
    public static RecordError Decode(LayoutSchema schema, ReadOnlySpan<byte> record, CcfEncoding encoding, Row? row = null)
    {
        if (record.Length < schema.RecordLength)
        {
            return new(CcfCode.WrongRecordLength, null, record.Length + 1);
        }

        row?.Clear();
        RecordShape shape = new(schema, record, encoding);
        foreach (LayoutField field in shape.Fields)
        {
            int offset = shape.OffsetOf(field);
            if (offset >= 0 && DecodeField(field, record.Slice(offset, field.Length), encoding, row) is not CcfCode.None and var code)
            {
                return new(code, field.Name, offset + 1);
            }
        }

        return default;
    }

    public static bool IsValid(LayoutSchema schema, ReadOnlySpan<byte> record, CcfEncoding encoding) =>
        Decode(schema, record, encoding).Code == CcfCode.None;

    /// <summary>Reads every field of a record, good or bad. A short record is padded with blanks.</summary>
    public static List<FieldReading> Inspect(LayoutSchema schema, ReadOnlySpan<byte> record, CcfEncoding encoding)
    {
        byte[] padded = new byte[schema.RecordLength];
        encoding.CopyPadded(record, padded);
        RecordShape shape = new(schema, padded, encoding);
        Row row = new(schema);
        List<FieldReading> readings = [];
        foreach (LayoutField field in shape.Fields)
        {
            int offset = shape.OffsetOf(field);
            if (offset >= 0 && DecodeField(field, padded.AsSpan(offset, field.Length), encoding, row) != CcfCode.None)
            {
                string problem = RecordMessages.Finding(field, padded.AsSpan(offset, field.Length), encoding);
                readings.Add(new(field, null, MessageText.Escape(problem)));
            }
            else
            {
                readings.Add(new(field, field.Ordinal < 0 ? null : row.GetValue(field.Ordinal), null));
            }
        }

        return readings;
    }

    private static CcfCode DecodeField(LayoutField field, ReadOnlySpan<byte> bytes, CcfEncoding encoding, Row? row)
    {
        FieldCodec codec = field.Codec;
        CcfCode code = codec.Decode(bytes, encoding, out FieldValue value);
        if (code == CcfCode.None && row is not null && field.Ordinal >= 0)
        {
            Cell cell = row[field.Ordinal];
            cell.Value = value;
            if (codec.IsText)
            {
                cell.SetTextLength(codec.DecodeText(bytes, encoding, cell.GetTextBuffer(row.Columns[field.Ordinal].MaxLength!.Value)));
            }
        }

        return code;
    }
}

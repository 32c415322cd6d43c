namespace Dtc.CcfRecords;

/// <summary>Decodes one record by its schema alone. It keeps no state.</summary>
internal static class RecordDecoder
{
    /// <summary>Checks a record, and puts its values into <paramref name="row"/> if that is given.</summary>
    /// <returns>The first bad field, or <c>default</c> if there is none.</returns>
    public static RecordError Decode(
        LayoutSchema schema,
        ReadOnlySpan<byte> record,
        CcfEncoding encoding,
        Row? row = null
    )
    {
        if (record.Length < schema.RecordLength)
        {
            return new(CcfCode.WrongRecordLength, null, record.Length + 1);
        }

        row?.Clear();
        RecordShape shape = new(schema, record, encoding, stackalloc int[schema.Tables.Length]);
        foreach (LayoutField field in shape.Fields)
        {
            int offset = shape.OffsetOf(field);
            if (
                offset >= 0
                && field.Decode(
                    record.Slice(offset, field.Length),
                    encoding,
                    field.Ordinal < 0 ? null : row?[field.Ordinal]
                )
                    is not CcfCode.None
                        and var code
            )
            {
                return new(code, field.Name, offset + 1);
            }
        }

        return shape.TableWithBadCount?.CountField is { } count
            ? new(CcfCode.InvalidNumber, count.Name, Math.Max(shape.Locate(count.Offset), 0) + 1)
            : default;
    }

    public static bool IsValid(LayoutSchema schema, ReadOnlySpan<byte> record, CcfEncoding encoding) =>
        Decode(schema, record, encoding).Code == CcfCode.None;

    /// <summary>Reads every field that a record has, good or bad. A short record is padded with blanks.</summary>
    public static List<FieldReading> Inspect(LayoutSchema schema, ReadOnlySpan<byte> record, CcfEncoding encoding)
    {
        byte[] padded = new byte[schema.RecordLength];
        encoding.CopyPadded(record, padded);
        RecordShape shape = new(schema, padded, encoding, stackalloc int[schema.Tables.Length]);
        List<FieldReading> readings = [];
        foreach (LayoutField field in shape.Fields)
        {
            int offset = shape.OffsetOf(field);
            Cell cell = new();
            if (offset < 0)
            {
                readings.AddRange(field.IsTextOrFiller ? [new(field, field.Position, "", null)] : []);
            }
            else if (
                field.Decode(padded.AsSpan(offset, field.Length), encoding, cell) != CcfCode.None
                || field == shape.TableWithBadCount?.CountField
            )
            {
                readings.Add(
                    new(
                        field,
                        offset + 1,
                        null,
                        MessageText.Escape(
                            RecordMessages.Describe(
                                field,
                                padded.AsSpan(offset, field.Length),
                                encoding,
                                shape.TableWithBadCount
                            )
                        )
                    )
                );
            }
            else
            {
                readings.Add(new(field, offset + 1, cell.GetValue(field.Codec), null));
            }
        }

        return readings;
    }
}

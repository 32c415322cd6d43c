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
        if (schema.TypeColumnField is { } typeColumn)
        {
            if (shape.TypeName is null)
            {
                return new(
                    CcfCode.UnknownRecordType,
                    typeColumn.Name,
                    schema.Types.Min(type => type.FirstMatchOffset) + 1
                );
            }

            row?[typeColumn.Ordinal].SetText(shape.TypeName.AsSpan());
        }

        foreach (LayoutField field in shape.Fields)
        {
            int offset = shape.OffsetOf(field);
            if (offset < 0)
            {
                continue;
            }

            Cell? cell = field.Ordinal < 0 ? null : row?[field.Ordinal];
            CcfCode code = shape.Decode(field, offset, cell);
            if (code != CcfCode.None)
            {
                return new(code, field.Name, offset + 1);
            }
        }

        if (shape.TableWithBadCount?.CountField is { } countField)
        {
            int countOffset = Math.Max(shape.Locate(countField.Offset), 0);
            return new(CcfCode.InvalidNumber, countField.Name, countOffset + 1);
        }

        return default;
    }

    public static bool IsValid(LayoutSchema schema, ReadOnlySpan<byte> record, CcfEncoding encoding) =>
        Decode(schema, record, encoding).Code == CcfCode.None;

    /// <summary>Whether the record is valid, and has a binary field in which any bytes are a value.</summary>
    public static bool HoldsBinaryValue(LayoutSchema schema, ReadOnlySpan<byte> record, CcfEncoding encoding)
    {
        if (!schema.HasBinaryBytes || record.Length < schema.RecordLength || !IsValid(schema, record, encoding))
        {
            return false;
        }

        RecordShape shape = new(schema, record, encoding, stackalloc int[schema.Tables.Length]);
        foreach (LayoutField field in shape.Fields)
        {
            if (field is { Codec: { IsBinary: true, HasValue: true }, IsOptional: false } && shape.OffsetOf(field) >= 0)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Reads every field that a record has, good or bad. A short record is padded with blanks.</summary>
    public static List<FieldReading> Inspect(LayoutSchema schema, ReadOnlySpan<byte> record, CcfEncoding encoding)
    {
        byte[] padded = new byte[schema.RecordLength];
        encoding.CopyPadded(record, padded);
        RecordShape shape = new(schema, padded, encoding, stackalloc int[schema.Tables.Length]);
        List<FieldReading> readings = [];
        if (schema.TypeColumnField is { } typeColumn)
        {
            string? problem = shape.TypeName is null
                ? MessageText.Escape(RecordMessages.NoTypeFits(schema, padded, encoding))
                : null;
            readings.Add(new(typeColumn, typeColumn.Position, shape.TypeName, problem));
        }

        foreach (LayoutField field in shape.Fields)
        {
            int offset = shape.OffsetOf(field);
            if (offset >= 0)
            {
                readings.Add(InspectField(field, padded, offset, encoding, shape));
            }
            else if (field.IsTextOrFiller)
            {
                readings.Add(new FieldReading(field, field.Position, value: "", error: null));
            }
        }

        return readings;
    }

    private static FieldReading InspectField(
        LayoutField field,
        ReadOnlySpan<byte> record,
        int offset,
        CcfEncoding encoding,
        in RecordShape shape
    )
    {
        VariableTable? tableWithBadCount = shape.TableWithBadCount;
        ReadOnlySpan<byte> bytes = record.Slice(offset, field.Length);
        Cell cell = new();
        CcfCode code = shape.Decode(field, offset, cell);
        if (code != CcfCode.None || field == tableWithBadCount?.CountField)
        {
            string message = RecordMessages.Describe(field, bytes, encoding, tableWithBadCount);
            return new FieldReading(field, offset + 1, value: null, MessageText.Escape(message));
        }

        return new FieldReading(field, offset + 1, cell.GetValue(field.Codec), error: null);
    }
}

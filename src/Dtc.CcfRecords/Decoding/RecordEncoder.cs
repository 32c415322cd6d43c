namespace Dtc.CcfRecords;

/// <summary>Turns a row into the bytes of a record. Whatever would not read back equal is an exception that names the field.</summary>
internal static class RecordEncoder
{
    private static readonly Cell NoValue = new();

    public static void Encode(Row row, Span<byte> record, CcfEncoding encoding)
    {
        LayoutSchema schema = row.Schema;
        record.Fill(encoding.Blank);

        // The type is written first, since it chooses the other fields, and a field before those that depend on it.
        if (schema.TypeField is { } typeField)
        {
            EncodeField(row, typeField, record, encoding);
        }

        RecordShape shape = new(schema, record, encoding);
        foreach (LayoutField field in shape.Fields)
        {
            if (field.TextCondition is null)
            {
                EncodeField(row, field, record, encoding);
            }
        }

        foreach (LayoutField field in shape.Fields)
        {
            if (field.TextCondition is not { } condition)
            {
                continue;
            }

            if (shape.OffsetOf(field) >= 0)
            {
                EncodeField(row, field, record, encoding);
                continue;
            }

            record.Slice(field.Offset, field.Length).Clear();
            if (!row[field.Ordinal].IsZeroOrEmpty)
            {
                throw DoesNotFit(row, field, $"has no place unless {condition.FieldName} is {condition.Value}");
            }
        }

        if (shape.TypeIndex >= 0)
        {
            RefuseLostValues(row, shape.Fields, schema.RecordTypes[shape.TypeIndex]);
        }
    }

    public static ArgumentException DoesNotFit(LayoutSchema schema, LayoutField field, object? value, string reason) =>
        new(MessageText.Escape($"{schema.Name} {field.Name}: {MessageText.Value(value)} {reason}."));

    private static ArgumentException DoesNotFit(Row row, LayoutField field, string reason) =>
        DoesNotFit(row.Schema, field, field.Ordinal < 0 ? null : row[field.Ordinal].Value.Decimal ?? row.GetValue(field.Ordinal), reason);

    private static void EncodeField(Row row, LayoutField field, Span<byte> record, CcfEncoding encoding)
    {
        Cell cell = field.Ordinal < 0 ? NoValue : row[field.Ordinal];
        if (field.Codec.Encode(cell, record.Slice(field.Offset, field.Length), encoding) is { } reason)
        {
            throw DoesNotFit(row, field, reason);
        }
    }

    /// <summary>A value in a column that the record's type lacks would be dropped unseen.</summary>
    private static void RefuseLostValues(Row row, LayoutField[] written, string type)
    {
        Span<bool> isWritten = stackalloc bool[row.Columns.Length];
        foreach (LayoutField field in written)
        {
            if (field.Ordinal >= 0)
            {
                isWritten[field.Ordinal] = true;
            }
        }

        for (int i = 0; i < isWritten.Length; i++)
        {
            // Where null can be told from zero, zero is a value.
            LayoutField field = row.Columns[i].Field;
            bool canBeNull = field.IsOptional && field.Codec.Storage != Storage.Code;
            if (!isWritten[i] && (canBeNull ? !row[i].Value.IsNull : !row[i].IsZeroOrEmpty))
            {
                throw DoesNotFit(row, field, $"has no place in a record of type {type}");
            }
        }
    }
}

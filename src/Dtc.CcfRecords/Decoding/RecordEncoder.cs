namespace Dtc.CcfRecords;

/// <summary>Turns values into the bytes of a record. Whatever would not read back equal is an exception that names the field.</summary>
internal static class RecordEncoder
{
    private static readonly Cell NoValue = new();

    /// <summary>Fills <paramref name="record"/>, and returns how much of the layout's length its tables leave in use.</summary>
    public static int Encode(Row row, Span<byte> record, CcfEncoding encoding)
    {
        LayoutSchema schema = row.Schema;
        record.Fill(encoding.Blank);

        // The fields that choose the others are written first, so that the record's own bytes can say which it has.
        if (schema.TypeField is { } typeField)
        {
            EncodeField(row, typeField, typeField.Offset, record, encoding);
        }

        if (schema.HasVaryingFields || schema.HasBinaryBytes)
        {
            EncodeGivenValues(row, record, encoding);
        }

        RecordShape shape = new(schema, record, encoding, stackalloc int[schema.Tables.Length]);
        if (shape.TableWithBadCount is { } table)
        {
            throw DoesNotFit(row, table.CountField, $"is not a count from 0 to {table.MaxCount}");
        }

        string? type = shape.TypeIndex < 0 ? null : schema.RecordTypes[shape.TypeIndex];
        if (schema.SenderEnvelope?.IsControl(type) == true)
        {
            throw DoesNotFit(
                row,
                schema.TypeField!,
                "is the type of the header or trailer, which the writer adds itself"
            );
        }

        Span<bool> isWritten =
            stackalloc bool[
                type is null && !schema.HasVaryingFields && !schema.HasBinaryBytes ? 0 : row.Columns.Length
            ];
        foreach (LayoutField field in shape.Fields)
        {
            int offset = shape.OffsetOf(field);
            if (offset >= 0)
            {
                EncodeField(row, field, offset, record, encoding);
            }
            else if (field.TextCondition is not null)
            {
                record.Slice(field.Offset, field.Length).Clear();
            }

            if (offset >= 0 && (uint)field.Ordinal < (uint)isWritten.Length)
            {
                isWritten[field.Ordinal] = true;
            }
        }

        RefuseLostValues(row, isWritten, type);
        return shape.Locate(schema.RecordLength);
    }

    public static ArgumentException DoesNotFit(LayoutSchema schema, LayoutField field, object? value, string reason) =>
        new(
            MessageText.Escape(
                $"{schema.Name} {field.Name}: {(field.IsConfidential ? "the value" : MessageText.Value(value))} {reason}."
            )
        );

    private static ArgumentException DoesNotFit(Row row, LayoutField field, string reason) =>
        DoesNotFit(
            row.Schema,
            field,
            field.Ordinal < 0 ? null : row[field.Ordinal].Value.Decimal ?? row.GetValue(field.Ordinal),
            reason
        );

    private static void EncodeField(Row row, LayoutField field, int offset, Span<byte> record, CcfEncoding encoding)
    {
        Cell cell = field.Ordinal < 0 ? NoValue : row[field.Ordinal];
        if (field.Codec.Encode(cell, record.Slice(offset, field.Length), encoding) is { } reason)
        {
            throw DoesNotFit(row, field, reason);
        }
    }

    /// <summary>Writes each value that a condition or a table may depend on, whether or not the record turns out to have its field.</summary>
    private static void EncodeGivenValues(Row row, Span<byte> record, CcfEncoding encoding)
    {
        LayoutSchema schema = row.Schema;
        Span<int> scratch = stackalloc int[schema.Tables.Length];
        foreach (LayoutField field in schema.FieldsOf(schema.TypeIndexOf(record, encoding)))
        {
            if (field.IsDependedOn && (field.Condition is null || HasValue(row, field.Ordinal)))
            {
                scratch.Clear();
                if (new RecordShape(schema, record, encoding, scratch).Locate(field.Offset) is >= 0 and int offset)
                {
                    EncodeField(row, field, offset, record, encoding);
                }
            }
        }
    }

    /// <summary>A value in a column that the record lacks would be dropped unseen.</summary>
    private static void RefuseLostValues(Row row, ReadOnlySpan<bool> isWritten, string? type)
    {
        for (int i = 0; i < isWritten.Length; i++)
        {
            if (!isWritten[i] && HasValue(row, i))
            {
                LayoutField field = row.Columns[i].Field;
                string reason = field switch
                {
                    _ when !field.BelongsTo(type) => $"has no place in a record of type {type}",
                    { TextCondition: { } test } => $"has no place unless {test.FieldName} is {test.Value}",
                    { Condition: { } condition } =>
                        $"has no place in this record, since it stands only where this holds: {condition}",
                    _ => "has no place, since it lies past the count of its table",
                };
                throw DoesNotFit(row, field, reason);
            }
        }
    }

    /// <summary>Where null can be told from zero, zero is a value.</summary>
    private static bool HasValue(Row row, int ordinal) =>
        ordinal >= 0
        && (!row[ordinal].IsZeroOrEmpty || (row.Columns[ordinal].TellsZeroFromNull && !row[ordinal].Value.IsNull));
}

namespace Dtc.CcfRecords;

/// <summary>
/// Turns values into the bytes of a record. Every record is made here, unless the <c>Writing</c> mode of a typed
/// layout can make the same bytes faster. A value that would not read back equal is an exception that names its field.
/// </summary>
internal static class RecordEncoder
{
    /// <summary>Fills <paramref name="record"/>, and returns how much of the layout's length its tables leave in use.</summary>
    /// <exception cref="ArgumentException">A value does not fit its field.</exception>
    public static int Encode(LayoutSchema schema, IFieldValues values, Span<byte> record, CcfEncoding encoding)
    {
        record.Fill(encoding.Blank);
        EncodeDecidingFields(schema, values, record, encoding);
        RecordShape shape = new(schema, record, encoding, stackalloc int[schema.Tables.Length]);
        if (shape.TableWithBadCount is { } table)
        {
            throw DoesNotFit(
                schema,
                table.CountField,
                values.ValueOf(table.CountField),
                $"is not a count from 0 to {table.MaxCount}"
            );
        }

        foreach (LayoutField field in shape.Fields)
        {
            int offset = shape.OffsetOf(field);
            if (offset >= 0)
            {
                EncodeField(schema, values, field, record.Slice(offset, field.Length), encoding);
            }
            else if (field.IsTextOrFiller)
            {
                record.Slice(field.Offset, field.Length).Clear();
            }
        }

        return shape.Locate(schema.RecordLength);
    }

    /// <summary>Writes the record type and the fields that conditions and tables name, which decide what else the record has.</summary>
    public static void EncodeDecidingFields(
        LayoutSchema schema,
        IFieldValues values,
        Span<byte> record,
        CcfEncoding encoding
    )
    {
        if (schema.TypeField is { } typeField)
        {
            EncodeField(schema, values, typeField, record.Slice(typeField.Offset, typeField.Length), encoding);
        }

        if (!schema.HasVaryingFields)
        {
            return;
        }

        Span<int> scratch = stackalloc int[schema.Tables.Length];
        foreach (LayoutField field in schema.FieldsOf(schema.TypeIndexOf(record, encoding)))
        {
            if (!field.IsDependedOn || (field.IsAlternative && !values.HasValue(field)))
            {
                continue;
            }

            // A count that has just been written may move the fields after it.
            scratch.Clear();
            int offset = new RecordShape(schema, record, encoding, scratch).Locate(field.Offset);
            if (offset >= 0)
            {
                EncodeField(schema, values, field, record.Slice(offset, field.Length), encoding);
            }
        }
    }

    public static ArgumentException DoesNotFit(LayoutSchema schema, LayoutField field, object? value, string reason)
    {
        string shown = field.IsConfidential ? "the value" : MessageText.Value(value);
        return new(MessageText.Escape($"{schema.Name} {field.Name}: {shown} {reason}."));
    }

    public static ArgumentException DoesNotFit(LayoutSchema schema, LayoutField field, Cell cell, string reason) =>
        DoesNotFit(schema, field, cell.Value.Decimal ?? cell.GetValue(field.Codec), reason);

    private static void EncodeField(
        LayoutSchema schema,
        IFieldValues values,
        LayoutField field,
        Span<byte> bytes,
        CcfEncoding encoding
    )
    {
        Cell cell = values.ValueOf(field);
        bytes.Fill(encoding.Blank);
        if (field.Codec.Encode(cell, bytes, encoding) is { } reason)
        {
            throw DoesNotFit(schema, field, cell, reason);
        }
    }
}

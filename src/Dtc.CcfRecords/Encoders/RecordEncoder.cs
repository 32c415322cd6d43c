namespace Dtc.CcfRecords;

/// <summary>
/// Turns values into the bytes of a record. Every record is made here, unless the <c>Writing</c> mode of a typed
/// layout can make the same bytes faster. A value that would not round-trip causes an exception that
/// names its field.
/// </summary>
internal static class RecordEncoder
{
    /// <summary>Fills <paramref name="record"/>, and returns its length without the unused table elements.</summary>
    /// <exception cref="ArgumentException">A value does not fit its field.</exception>
    public static int Encode(LayoutSchema schema, IFieldValues values, Span<byte> record, CcfEncoding encoding)
    {
        record.Fill(encoding.Blank);
        EncodeDecidingFields(schema, values, record, encoding);
        RecordShape shape = new(schema, record, encoding, stackalloc int[schema.Tables.Length]);
        if (shape.TableWithBadCount is { } table)
        {
            Cell count = values.ValueOf(table.CountField);
            throw DoesNotFit(schema, table.CountField, count, $"is not a count from 0 to {table.MaxCount}");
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

    /// <summary>
    /// Writes the record type and the fields that conditions and tables depend on. These decide which other fields
    /// the record has.
    /// </summary>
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
        int typeIndex = schema.TypeIndexOf(record, encoding);
        foreach (LayoutField field in schema.FieldsOf(typeIndex))
        {
            if (!field.IsDependedOn || (field.IsAlternative && !values.HasValue(field)))
            {
                continue;
            }

            // A count that has just been written may move the fields after it.
            scratch.Clear();
            RecordShape shape = new(schema, record, encoding, scratch);
            int offset = shape.Locate(field.Offset);
            if (offset >= 0)
            {
                EncodeField(schema, values, field, record.Slice(offset, field.Length), encoding);
            }
        }
    }

    public static ArgumentException DoesNotFit(LayoutSchema schema, LayoutField field, object? value, string reason)
    {
        string shown =
            field.IsConfidential || SumsConfidentialField(schema, field) ? "the value" : MessageText.Value(value);
        return new(MessageText.Escape($"{schema.Name} {field.Name}: {shown} {reason}."));
    }

    public static ArgumentException DoesNotFit(LayoutSchema schema, LayoutField field, Cell cell, string reason) =>
        DoesNotFit(schema, field, cell.Value.Decimal ?? cell.GetValue(field.Codec), reason);

    private static bool SumsConfidentialField(LayoutSchema schema, LayoutField field) =>
        schema.SenderEnvelope is { } envelope
        && envelope.Totals.Any(total =>
            total.Field == field && schema.Options.Confidential.Contains(total.Summed ?? "")
        );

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
        string? reason = field.Codec.Encode(cell, bytes, encoding);
        if (reason is not null)
        {
            throw DoesNotFit(schema, field, cell, reason);
        }
    }
}

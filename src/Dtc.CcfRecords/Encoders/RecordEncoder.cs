namespace Dtc.CcfRecords;

/// <summary>
/// Turns values into the bytes of a record. Every record is made here, unless the <c>Writing</c> mode of a typed
/// layout can make the same bytes faster. A value that would not round-trip causes an exception that
/// names its field.
/// </summary>
internal static class RecordEncoder
{
    /// <summary>Fills <paramref name="record"/>, and returns its length without the unused table elements.</summary>
    /// <param name="schema">The schema for the record's place in the file.</param>
    /// <param name="values">The values.</param>
    /// <param name="record">Where the bytes go.</param>
    /// <param name="encoding">Their character set.</param>
    /// <param name="unfilled">If given, takes the fields that have no value and that the writer can fill in.</param>
    /// <exception cref="ArgumentException">A value does not fit its field.</exception>
    public static int Encode(
        LayoutSchema schema,
        IFieldValues values,
        Span<byte> record,
        CcfEncoding encoding,
        List<LayoutField>? unfilled = null
    )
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
            if (
                offset >= 0
                && unfilled is not null
                && schema.IsFilledByWriter(shape.TypeIndex, field)
                && values.ValueOf(field).IsEmpty
            )
            {
                unfilled.Add(field);
            }
            else if (offset >= 0 && !field.IsLinked)
            {
                EncodeField(schema, values, field, record.Slice(offset, field.Length), encoding);
            }
            else if (offset < 0 && field.IsTextOrFiller)
            {
                record.Slice(field.Offset, field.Length).Clear();
            }
        }

        // These come last, because they need the fields that hold their signs and decimal places.
        foreach (LayoutField field in schema.HasVaryingFields ? shape.Fields : [])
        {
            if (field.IsLinked && shape.OffsetOf(field) >= 0 && unfilled?.Contains(field) != true)
            {
                EncodeValue(schema, field, values.ValueOf(field), shape, record, encoding);
            }
        }

        ThrowIfOfOtherType(schema, values, record, encoding);
        return shape.Locate(schema.LengthOf(shape.TypeIndex));
    }

    /// <summary>Writes one value into a record whose other fields are in place.</summary>
    /// <exception cref="ArgumentException">
    /// The value does not fit its field, its sign or its decimal places.
    /// </exception>
    public static void EncodeValue(
        LayoutSchema schema,
        LayoutField field,
        Cell cell,
        in RecordShape shape,
        Span<byte> record,
        CcfEncoding encoding
    )
    {
        Span<byte> bytes = record.Slice(shape.OffsetOf(field), field.Length);
        bytes.Fill(encoding.Blank);
        string? reason =
            field.IsLinked && cell.Value.Number is { } number
                ? EncodeLinked(field, number, shape, record, encoding)
                : field.Codec.Encode(cell, bytes, encoding);
        if (reason is not null)
        {
            throw DoesNotFit(schema, field, cell, reason);
        }
    }

    /// <summary>
    /// Makes a number's sign field agree with it, by the first value that the layout has for that sign.
    /// </summary>
    public static void EncodeSign(
        LayoutField field,
        decimal number,
        in RecordShape shape,
        Span<byte> record,
        CcfEncoding encoding
    )
    {
        if (number == 0 || shape.IsMet(field.Minus) == (number < 0))
        {
            return;
        }

        FieldTest[] minus = field.Minus!.Groups[0];
        LayoutField sign = minus[0].Field;
        Span<byte> bytes = record.Slice(shape.Locate(sign.Offset), sign.Length);
        IEnumerable<string> plus = sign.Codes.Select(code => code.Key).Except(minus.Select(test => test.Value));
        string text = number < 0 ? minus[0].Value : plus.FirstOrDefault() ?? "";
        bool isNumber = sign.Codec is NumberFieldCodec or NumericCodeFieldCodec;
        encoding.GetBytes((isNumber ? text.PadLeft(sign.Length, '0') : text.PadRight(sign.Length)).AsSpan(), bytes);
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
        values.Type?.WriteMatch(record, encoding);
        ThrowIfOfOtherType(schema, values, record, encoding);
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
        schema
            .Structure?.StepsByType.SelectMany(steps => steps)
            .Any(step => step.Check.IsConfidential && step.Stating.Contains(field)) == true;

    private static void ThrowIfOfOtherType(
        LayoutSchema schema,
        IFieldValues values,
        ReadOnlySpan<byte> record,
        CcfEncoding encoding
    )
    {
        if (values.Type is { } type && schema.TypeOf(record, encoding) is var found && found != type.Name)
        {
            string readAs = found is null ? "no listed type" : $"type {found}";
            throw new ArgumentException(
                $"This {schema.Name} record of type {type.Name} would be read as {readAs}, by its place or its values."
            );
        }
    }

    private static string? EncodeLinked(
        LayoutField field,
        decimal number,
        in RecordShape shape,
        Span<byte> record,
        CcfEncoding encoding
    )
    {
        NumberFieldCodec codec = (NumberFieldCodec)field.Codec;
        decimal stored = number;
        if (field.Minus is { } minus && number != 0)
        {
            LayoutField sign = minus.Groups[0][0].Field;
            if (number < 0 && encoding.IsBlank(record.Slice(shape.Locate(sign.Offset), sign.Length)))
            {
                EncodeSign(field, number, shape, record, encoding);
            }

            bool isMinus = shape.IsMet(minus);
            if (isMinus ? number > 0 : number < 0 && !codec.IsSigned)
            {
                return $"does not agree with its sign in {sign.Name}";
            }

            stored = isMinus ? -number : number;
        }

        if ((number == 0 ? 1 : shape.FactorOf(field)) is not { } factor)
        {
            return $"needs from 0 to {field.Scale} decimal places in {field.ScaleFieldName}";
        }

        stored /= factor;
        return field.ScaleField is not null && decimal.Round(stored, field.Scale) != stored
            ? $"has more decimal places than {field.ScaleFieldName} states"
            : codec.Encode(stored, record.Slice(shape.OffsetOf(field), field.Length), encoding, codec);
    }

    private static void EncodeField(
        LayoutSchema schema,
        IFieldValues values,
        LayoutField field,
        Span<byte> bytes,
        CcfEncoding encoding
    )
    {
        Cell cell = values.ValueOf(field);

        // A field that has the bytes of the type's Match needs no value, if that text makes it valid.
        if (
            cell.IsEmpty
            && values.Type?.MatchOverlaps(field) == true
            && field.Decode(bytes, encoding, cell: null) == CcfCode.None
        )
        {
            return;
        }

        bytes.Fill(encoding.Blank);
        string? reason = field.Codec.Encode(cell, bytes, encoding);
        if (reason is not null)
        {
            throw DoesNotFit(schema, field, cell, reason);
        }
    }
}

namespace Dtc.CcfRecords;

/// <summary>A row that a caller fills and then writes as a data record. None of its values may be dropped.</summary>
internal sealed class RowValues(Row row) : IFieldValues
{
    private readonly Cell _noValue = new();

    // By column, the name of a code whose number depends on the record type. It is null until one is given.
    private string?[]? _codeNames;

    public DeclaredType? Type { get; private set; }

    /// <summary>
    /// Takes one value for each column, of the type that <see cref="Row.GetValue"/> returns. A numeric column accepts
    /// any numeric type.
    /// </summary>
    /// <exception cref="ArgumentException">The number of values or the type of one is wrong.</exception>
    public void Set(IReadOnlyList<object?> values)
    {
        if (values.Count != row.Columns.Length)
        {
            throw new ArgumentException(
                $"{row.Schema.Name} has {row.Columns.Length} columns, and {values.Count} values were given.",
                nameof(values)
            );
        }

        _codeNames?.AsSpan().Clear();
        for (int i = 0; i < values.Count; i++)
        {
            LayoutColumn column = row.Columns[i];
            FieldCodec codec = column.Codec;
            if (column.DifferingCodes.Length > 0 && values[i] is string name)
            {
                _codeNames ??= new string?[values.Count];
                _codeNames[i] = name;
                codec = FindCodeList(column, name);
            }

            SetValue(column.Field, codec, values[i]);
        }

        Type = row.Schema.TypeColumnField is { } typeColumn ? FindType(typeColumn) : null;
    }

    /// <inheritdoc cref="RecordEncoder.Encode"/>
    public int Encode(LayoutSchema schema, Span<byte> record, CcfEncoding encoding, List<LayoutField>? unfilled = null)
    {
        if (schema.SenderEnvelope is { } envelope)
        {
            record.Fill(encoding.Blank);
            RecordEncoder.EncodeDecidingFields(schema, this, record, encoding);
            if (envelope.IsControl(schema.TypeOf(record, encoding)))
            {
                throw DoesNotFit(
                    schema.TypeField ?? schema.TypeColumnField!,
                    "is the type of the header or trailer, which the writer adds itself"
                );
            }
        }

        if (_codeNames is not null)
        {
            SetCodesOfRecordType(schema, _codeNames, record, encoding);
        }

        int length = RecordEncoder.Encode(schema, this, record, encoding, unfilled);
        if (!schema.HasFixedFields)
        {
            ThrowIfValuesDropped(schema, record, encoding);
        }

        return length;
    }

    /// <summary>Zero counts as a value only in a column that can tell it from null.</summary>
    public bool HasValue(LayoutField field)
    {
        Cell cell = ValueOf(field);
        if (!cell.IsZeroOrEmpty)
        {
            return true;
        }

        return !cell.Value.IsNull && row.Columns[field.Ordinal].TellsZeroFromNull;
    }

    public Cell ValueOf(LayoutField field) => field.Ordinal < 0 ? _noValue : row[field.Ordinal];

    private static string DescribeWhyAbsent(LayoutField field, string? type)
    {
        if (!field.BelongsTo(type))
        {
            return $"has no place in a record of type {type}";
        }

        if (field.Condition?.TextTest is { } test)
        {
            return $"has no place unless {test.FieldName} is {test.Value}";
        }

        return field.Condition is null
            ? "has no place, since it lies past the count of its table"
            : $"has no place in this record, since it stands only where this holds: {field.Condition}";
    }

    /// <summary>The first of a column's codecs that accepts a name, or its first codec if none does.</summary>
    private static FieldCodec FindCodeList(LayoutColumn column, string name)
    {
        foreach (CodeFieldCodec codec in column.DifferingCodes)
        {
            if (codec.TryParse(name, out _))
            {
                return codec;
            }
        }

        return column.Codec;
    }

    /// <summary>Looks the names of codes up again, in the lists of the record's own type.</summary>
    private void SetCodesOfRecordType(LayoutSchema schema, string?[] names, Span<byte> record, CcfEncoding encoding)
    {
        record.Fill(encoding.Blank);
        RecordEncoder.EncodeDecidingFields(schema, this, record, encoding);
        foreach (LayoutField field in schema.FieldsOf(schema.TypeIndexOf(record, encoding)))
        {
            if (field.Ordinal >= 0 && names[field.Ordinal] is { } name)
            {
                SetValue(field, field.Codec, name);
            }
        }
    }

    private void SetValue(LayoutField field, FieldCodec codec, object? value)
    {
        string? reason = row[field.Ordinal].SetValue(codec, value);
        if (reason is not null)
        {
            throw RecordEncoder.DoesNotFit(row.Schema, field, value, reason);
        }
    }

    private DeclaredType FindType(LayoutField typeColumn)
    {
        string name = ValueOf(typeColumn).Text.ToString();
        DeclaredType[] types = row.Schema.Types;
        DeclaredType? type = Array.Find(types, one => one.Name == name)
            ?? Array.Find(types, one => one.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
        if (name.Length == 0)
        {
            throw DoesNotFit(
                typeColumn,
                "names no record type. A file is written from every record (--rows '*'), not from a flat table"
            );
        }

        return type is { IsSkipped: false }
            ? type
            : throw DoesNotFit(typeColumn, RecordTypeFieldCodec.NotListed(typeColumn.Codes));
    }

    private void ThrowIfValuesDropped(LayoutSchema schema, ReadOnlySpan<byte> record, CcfEncoding encoding)
    {
        RecordShape shape = new(schema, record, encoding, stackalloc int[row.Schema.Tables.Length]);
        Span<bool> isWritten = stackalloc bool[row.Columns.Length];
        foreach (LayoutField field in shape.Fields)
        {
            if (field.Ordinal >= 0 && shape.OffsetOf(field) >= 0)
            {
                isWritten[field.Ordinal] = true;
            }
        }

        for (int i = 0; i < isWritten.Length; i++)
        {
            LayoutField field = row.Columns[i].Field;
            if (!isWritten[i] && field != schema.TypeColumnField && HasValue(field))
            {
                throw DoesNotFit(field, DescribeWhyAbsent(field, shape.TypeName));
            }
        }
    }

    private ArgumentException DoesNotFit(LayoutField field, string reason) =>
        _codeNames?[field.Ordinal] is { } name
            ? RecordEncoder.DoesNotFit(row.Schema, field, name, reason)
            : RecordEncoder.DoesNotFit(row.Schema, field, ValueOf(field), reason);
}

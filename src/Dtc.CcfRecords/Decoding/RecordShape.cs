namespace Dtc.CcfRecords;

/// <summary>Which fields one record has, and where they stand. The record may be cut short, or run on into the next.</summary>
internal readonly ref struct RecordShape
{
    private readonly ReadOnlySpan<byte> _record;
    private readonly CcfEncoding _encoding;
    private readonly VariableTable[] _tables;

    // For each table, the bytes at its end that this record lacks.
    private readonly Span<int> _unused;

    /// <param name="schema">The layout.</param>
    /// <param name="record">The record.</param>
    /// <param name="encoding">Its character set.</param>
    /// <param name="scratch">A zero for each of the layout's tables.</param>
    public RecordShape(LayoutSchema schema, ReadOnlySpan<byte> record, CcfEncoding encoding, Span<int> scratch)
    {
        _record = record;
        _unused = scratch;
        (_encoding, _tables) = (encoding, schema.Tables);
        TypeIndex = schema.TypeIndexOf(record, encoding);
        Fields = schema.FieldsOf(TypeIndex);
        for (int i = 0; i < _tables.Length; i++)
        {
            VariableTable table = _tables[i];
            if (Locate(table.Offset) >= 0 && IsMet(table.Condition))
            {
                int? count = CountOf(table);
                TableWithBadCount ??= count is null ? table : null;
                _unused[i] = (table.MaxCount - (count ?? 0)) * table.ElementLength;
            }
        }
    }

    /// <inheritdoc cref="LayoutSchema.TypeIndexOf"/>
    public int TypeIndex { get; }

    /// <summary>The fields of the record's type, in order of position.</summary>
    public LayoutField[] Fields { get; }

    /// <summary>The first table whose count is no number from zero to its maximum. It is taken to be empty.</summary>
    public VariableTable? TableWithBadCount { get; }

    /// <summary>Where one of <see cref="Fields"/> begins, or -1 if the record does not have it.</summary>
    [MethodImpl(AggressiveInlining)]
    public int OffsetOf(LayoutField field) =>
        field.Condition is null && _tables.Length == 0 ? field.Offset : OffsetOfVarying(field);

    /// <summary>Where a byte of the longest record stands in this one, or -1 if it lies in an element past a table's count.</summary>
    public int Locate(int offset)
    {
        int shift = 0;
        for (int i = 0; i < _tables.Length && _tables[i].Offset <= offset; i++)
        {
            if (offset >= _tables[i].End)
            {
                shift += _unused[i];
            }
            else if (offset >= _tables[i].End - _unused[i])
            {
                return -1;
            }
        }

        return offset - shift;
    }

    /// <summary>The named field that the byte at this index belongs to, if any.</summary>
    public LayoutField? FieldAt(int index)
    {
        foreach (LayoutField field in Fields)
        {
            if (Covers(field, index) && field.Name.Length > 0)
            {
                return field;
            }
        }

        return null;
    }

    /// <summary>Whether the byte at this index is packed or binary.</summary>
    public bool IsBinaryAt(int index)
    {
        foreach (LayoutField field in Fields)
        {
            if (field.MayBeBinary && Covers(field, index))
            {
                return field.Codec.IsBinary || OffsetOf(field) < 0;
            }
        }

        return false;
    }

    /// <summary>Whether the byte at this index belongs to the field, be that as text or as filler.</summary>
    private bool Covers(LayoutField field, int index)
    {
        int offset = Locate(field.Offset);
        bool isInPlace = offset >= 0 && index >= offset && index < offset + field.Length;
        return isInPlace && (!field.IsAlternative || IsMet(field.Condition?.WithoutTextTest));
    }

    private int OffsetOfVarying(LayoutField field) => IsMet(field.Condition) ? Locate(field.Offset) : -1;

    private int? CountOf(VariableTable table)
    {
        FieldValue value = default;
        bool isNumber =
            BytesOf(table.CountField) is { IsEmpty: false } bytes
            && table.CountField.Codec.Decode(bytes, _encoding, out value) == CcfCode.None;
        decimal count = value.Number ?? 0;
        return isNumber && count >= 0 && count <= table.MaxCount ? (int)count : null;
    }

    private bool IsMet(FieldCondition? condition)
    {
        foreach (FieldTest[] group in condition?.Groups ?? [])
        {
            bool isMet = false;
            foreach (FieldTest test in group)
            {
                // The tested field is read whatever its own condition, since a record's type often lies in one of the alternatives.
                isMet |= BytesOf(test.Field) is { IsEmpty: false } bytes
                    ? test.IsMetBy(bytes, _encoding)
                    : test.IsNegated;
            }

            if (!isMet)
            {
                return false;
            }
        }

        return true;
    }

    private ReadOnlySpan<byte> BytesOf(LayoutField field) =>
        Locate(field.Offset) is >= 0 and int offset && offset + field.Length <= _record.Length
            ? _record.Slice(offset, field.Length)
            : default;
}

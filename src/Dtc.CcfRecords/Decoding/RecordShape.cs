namespace Dtc.CcfRecords;

/// <summary>
/// Which fields one record has, and at which offsets. The bytes may be truncated, or continue into the next record.
/// </summary>
internal readonly ref struct RecordShape
{
    private readonly ReadOnlySpan<byte> _record;
    private readonly CcfEncoding _encoding;
    private readonly VariableTable[] _tables;
    private readonly LayoutSchema _schema;

    // For each table, the length of the elements past its count, which this record omits.
    private readonly Span<int> _unusedBytes;

    /// <param name="schema">The layout.</param>
    /// <param name="record">The record.</param>
    /// <param name="encoding">Its character set.</param>
    /// <param name="scratch">Room for a number for each of the layout's tables.</param>
    public RecordShape(LayoutSchema schema, ReadOnlySpan<byte> record, CcfEncoding encoding, Span<int> scratch)
        : this(schema, schema.TypeIndexOf(record, encoding), record, encoding, scratch) { }

    /// <summary>The shape of a record whose type is known.</summary>
    [MethodImpl(AggressiveInlining)]
    public RecordShape(
        LayoutSchema schema,
        int type,
        ReadOnlySpan<byte> record,
        CcfEncoding encoding,
        Span<int> scratch
    )
    {
        _record = record;
        _unusedBytes = scratch;
        _encoding = encoding;
        _schema = schema;
        _tables = schema.Tables;
        TypeIndex = type;
        TableWithBadCount = _tables.Length == 0 ? null : MeasureTables();
    }

    public ReadOnlySpan<byte> Bytes => _record;

    /// <summary>Fills in the unused bytes of each table, and returns the first whose count is bad.</summary>
    private VariableTable? MeasureTables()
    {
        VariableTable? withBadCount = null;
        _unusedBytes.Clear();
        for (int i = 0; i < _tables.Length; i++)
        {
            VariableTable table = _tables[i];
            bool isInType = table.RecordTypes.Count == 0 || table.RecordTypes.Contains(TypeName);
            if (isInType && Locate(table.Offset) >= 0 && IsMet(table.Condition))
            {
                int? count = NumberUpTo(table.MaxCount, table.CountField, whenNull: 0);
                if (count is null)
                {
                    withBadCount ??= table;
                }

                _unusedBytes[i] = (table.MaxCount - (count ?? 0)) * table.ElementLength;
            }
        }

        return withBadCount;
    }

    /// <inheritdoc cref="LayoutSchema.TypeIndexOf"/>
    public int TypeIndex { get; }

    /// <summary>The name of the record's type, or null if it has none.</summary>
    public string? TypeName => _schema.NameOfType(TypeIndex);

    /// <summary>The fields of the record's type, in order of position.</summary>
    public LayoutField[] Fields => _schema.FieldsOf(TypeIndex);

    /// <summary>The first table whose count is not a number from 0 to its maximum. It is treated as empty.</summary>
    public VariableTable? TableWithBadCount { get; }

    /// <summary>Where one of <see cref="Fields"/> begins, or -1 if the record does not have it.</summary>
    [MethodImpl(AggressiveInlining)]
    public int OffsetOf(LayoutField field) =>
        field.Condition is null && _tables.Length == 0 ? field.Offset : OffsetOfVarying(field);

    /// <summary>
    /// Converts an offset in the longest possible record to an offset in this one. Returns -1 if it is in an element
    /// past a table's count.
    /// </summary>
    public int Locate(int offset)
    {
        int shift = 0;
        for (int i = 0; i < _tables.Length && _tables[i].Offset <= offset; i++)
        {
            if (offset >= _tables[i].End)
            {
                shift += _tables[i].KeepsSize ? 0 : _unusedBytes[i];
            }
            else if (offset >= _tables[i].End - _unusedBytes[i])
            {
                return -1;
            }
        }

        return offset - shift;
    }

    /// <summary>
    /// Checks the field that begins at this offset, and puts its value into the cell if one is given.
    /// </summary>
    public CcfCode Decode(LayoutField field, int offset, Cell? cell)
    {
        if (!field.IsLinked)
        {
            return field.Decode(_record.Slice(offset, field.Length), _encoding, cell);
        }

        CcfCode code = DecodeValue(field, offset, out FieldValue value);
        cell?.Value = value;
        return code;
    }

    /// <summary>
    /// The fast path for a number without its decimal point. It declines whatever needs <see cref="DecodeValue"/>.
    /// </summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    public bool TryReadUnscaled(LayoutField field, int offset, out long number)
    {
        number = 0;
        return field.Codec.FastPath == FastPath.Number
            && !field.IsLinked
            && UnscaledNumber.TryRead(field.Kind, _record, offset, field.Length, _encoding.EightZeros, out number)
            && (number >= 0 || ((NumberFieldCodec)field.Codec).IsSigned);
    }

    /// <summary>
    /// Decodes a field that is not text, with the sign and the decimal places that other fields give it.
    /// </summary>
    public CcfCode DecodeValue(LayoutField field, int offset, out FieldValue value)
    {
        CcfCode code = field.Codec.Decode(_record.Slice(offset, field.Length), _encoding, out value);
        if (!field.IsLinked || value.Number is not { } number || number == 0)
        {
            return code;
        }

        if (FactorOf(field) is not { } factor || Math.Abs(number) > decimal.MaxValue / factor)
        {
            return CcfCode.InvalidNumber;
        }

        bool isNegative = field.Minus is not null && IsMet(field.Minus);
        number = (isNegative ? -Math.Abs(number) : number) * factor;
        value = value.Decimal is null ? new((long)number) : new(null, number);
        return code;
    }

    /// <summary>
    /// The power of ten by which a number is greater than its kind says, because its record states fewer decimal places.
    /// It is null if the record states none, or too many.
    /// </summary>
    public decimal? FactorOf(LayoutField field)
    {
        int? places = field.ScaleField is null ? field.Scale : NumberUpTo(field.Scale, field.ScaleField);
        decimal factor = 1;
        for (int missing = field.Scale - (places ?? 0); missing > 0; missing--)
        {
            factor *= 10;
        }

        return places is null ? null : factor;
    }

    /// <summary>Whether the record has the alternative that leaves these bytes unused.</summary>
    public bool Has(UnusedBytes unused) =>
        (unused.RecordType is null || unused.RecordType == TypeName) && IsMet(unused.Condition);

    /// <summary>Whether every field that a condition tests is valid.</summary>
    public bool CanTest(FieldCondition condition)
    {
        LayoutField? last = null;
        foreach (FieldTest[] group in condition.Groups)
        {
            foreach (FieldTest test in group)
            {
                bool isChecked = test.Field.Offset == last?.Offset;
                ReadOnlySpan<byte> bytes = isChecked ? default : BytesOf(test.Field);
                if (!bytes.IsEmpty && test.Field.Decode(bytes, _encoding, cell: null) != CcfCode.None)
                {
                    return false;
                }

                last = test.Field;
            }
        }

        return true;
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

    /// <summary>Whether the byte at this index belongs to the field, either as text or as filler.</summary>
    private bool Covers(LayoutField field, int index)
    {
        int offset = Locate(field.Offset);
        bool isInPlace = offset >= 0 && index >= offset && index < offset + field.Length;
        return isInPlace && (!field.IsAlternative || IsMet(field.Condition?.WithoutTextTest));
    }

    [MethodImpl(NoInlining)]
    private int OffsetOfVarying(LayoutField field) => IsMet(field.Condition) ? Locate(field.Offset) : -1;

    /// <summary>The value of a field, or null unless it is a number from 0 to <paramref name="max"/>.</summary>
    private int? NumberUpTo(int max, LayoutField field, int? whenNull = null)
    {
        ReadOnlySpan<byte> bytes = BytesOf(field);
        if (bytes.IsEmpty || field.Codec.Decode(bytes, _encoding, out FieldValue value) != CcfCode.None)
        {
            return null;
        }

        decimal? number = value.Number ?? whenNull;
        return number >= 0 && number <= max ? (int)number : null;
    }

    /// <summary>Whether the record meets a condition. Every record meets null.</summary>
    public bool IsMet(FieldCondition? condition)
    {
        foreach (FieldTest[] group in condition?.Groups ?? [])
        {
            bool isMet = false;
            foreach (FieldTest test in group)
            {
                // The tested field's own condition is ignored, because the record type is often inside an alternative.
                ReadOnlySpan<byte> bytes = BytesOf(test.Field);
                isMet |= bytes.IsEmpty ? test.IsNegated : test.IsMetBy(bytes, _encoding);
            }

            if (!isMet)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The field's bytes, or an empty span if the record does not contain all of them.</summary>
    private ReadOnlySpan<byte> BytesOf(LayoutField field)
    {
        int offset = Locate(field.Offset);
        bool isInRecord = offset >= 0 && offset + field.Length <= _record.Length;
        return isInRecord ? _record.Slice(offset, field.Length) : default;
    }
}

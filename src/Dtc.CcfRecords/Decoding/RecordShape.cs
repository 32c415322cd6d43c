namespace Dtc.CcfRecords;

/// <summary>Which fields one record has, and where they stand. The record may be cut short, or run on into the next.</summary>
internal readonly ref struct RecordShape
{
    private readonly ReadOnlySpan<byte> _record;
    private readonly CcfEncoding _encoding;

    public RecordShape(LayoutSchema schema, ReadOnlySpan<byte> record, CcfEncoding encoding)
    {
        _record = record;
        _encoding = encoding;
        TypeIndex = schema.TypeIndexOf(record, encoding);
        Fields = schema.FieldsOf(TypeIndex);
    }

    /// <inheritdoc cref="LayoutSchema.TypeIndexOf"/>
    public int TypeIndex { get; }

    /// <summary>The fields of the record's type, in order of position.</summary>
    public LayoutField[] Fields { get; }

    /// <summary>Where one of <see cref="Fields"/> begins, or -1 if its condition is not met.</summary>
    public int OffsetOf(LayoutField field) => field.TextCondition is null || IsMet(field.TextCondition) ? field.Offset : -1;

    /// <summary>The named field that the byte at this index belongs to, if any.</summary>
    public LayoutField? FieldAt(int index)
    {
        foreach (LayoutField field in Fields)
        {
            if (index >= field.Offset && index < field.End && field.Name.Length > 0)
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
            if (index >= field.Offset && index < field.End)
            {
                return field.Codec.IsBinary || OffsetOf(field) < 0;
            }
        }

        return false;
    }

    private bool IsMet(FieldCondition condition) =>
        condition.Field.End <= _record.Length && condition.IsMetBy(condition.Field.In(_record), _encoding);
}

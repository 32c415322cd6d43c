namespace Dtc.CcfRecords;

/// <summary>The fields and columns of a layout, and what can be told from them about a record's bytes.</summary>
internal sealed class LayoutSchema
{
    private readonly LayoutField[] _fields;
    private readonly LayoutField?[] _firstAt;
    private readonly LayoutField[] _mayBeBinary;

    /// <param name="name">The layout's name.</param>
    /// <param name="fields">Checked fields: those of the first record type by position, then what each further type adds.</param>
    public LayoutSchema(string name, LayoutField[] fields)
    {
        Name = name;
        _fields = fields;
        Fields = Array.AsReadOnly(fields);
        TypeField = Array.Find(fields, field => field.Kind == FieldKind.RecordType);
        _mayBeBinary = Array.FindAll(fields, field => field.IsBinary || field.Declaration.Condition is not null);
        HasBinaryNumbers = fields.Any(field => field.IsBinary && field.Kind != FieldKind.BinaryFiller);

        _firstAt = new LayoutField[fields.Max(field => field.Position) + 1];
        List<LayoutColumn> columns = [];
        foreach (LayoutField field in fields)
        {
            _firstAt[field.Position] ??= field;
            field.Condition = field.Declaration.Condition is null ? null : Array.Find(fields, other => other.Name == field.ConditionName);
            if (field.Ordinal < 0 && field.Declaration.Storage != Storage.None)
            {
                LayoutField[] shared = Array.FindAll(fields, other => other.Name == field.Name);
                Array.ForEach(shared, other => other.Ordinal = columns.Count);
                columns.Add(new(shared, RecordTypes.All(type => shared.Any(other => other.BelongsTo(type)))));
            }
        }

        Columns = columns.AsReadOnly();
    }

    public string Name { get; }

    public IReadOnlyList<LayoutField> Fields { get; }

    public IReadOnlyList<LayoutColumn> Columns { get; }

    public LayoutField? TypeField { get; }

    /// <summary>The names of the record types, or one null if the layout has none.</summary>
    public IEnumerable<string?> RecordTypes => TypeField?.Codes.Select(code => (string?)code.Value) ?? [null];

    /// <summary>Whether a record may hold packed or binary bytes, read or not.</summary>
    public bool HasBinaryBytes => _mayBeBinary.Length > 0;

    public bool HasBinaryNumbers { get; }

    /// <summary>The field that a line of the layout declares, or null if the line was not seen when the layout was made.</summary>
    [MethodImpl(AggressiveInlining)]
    public LayoutField? Find(int position, string? expression) =>
        (uint)position < (uint)_firstAt.Length
        && _firstAt[position] is { } first
        && ReferenceEquals(first.Declaration.Expression, expression)
            ? first
            : Search(position, expression);

    /// <summary>The named field at an index, in a record of the given type or else in every record.</summary>
    public LayoutField? FieldCovering(int index, string? recordType = null) =>
        Array.Find(_fields, field => field.Covers(index) && field.BelongsTo(recordType) && field.Name.Length > 0);

    /// <summary>The name of the record's type, or null if the layout has no types or this one is not listed.</summary>
    public string? TypeOf(ReadOnlySpan<byte> record, CcfEncoding encoding)
    {
        for (int i = 0; TypeField is not null && TypeField.End <= record.Length && i < TypeField.Codes.Count; i++)
        {
            if (encoding.Spells(TextCodec.Trim(TypeField.In(record), encoding), TypeField.Codes[i].Key))
            {
                return TypeField.Codes[i].Value;
            }
        }

        return null;
    }

    /// <summary>Whether the byte at <paramref name="index"/> lies in a packed or binary field of the record that the bytes begin with.</summary>
    public bool IsBinaryAt(ReadOnlySpan<byte> record, int index, CcfEncoding encoding)
    {
        foreach (LayoutField field in _mayBeBinary)
        {
            if (
                field.Covers(index)
                && (field.RecordTypes.Count == 0 || field.BelongsTo(TypeOf(record, encoding)))
                && (field.IsBinary || !IsText(field, record, encoding))
            )
            {
                return true;
            }
        }

        return false;
    }

    private LayoutField? Search(int position, string? expression)
    {
        foreach (LayoutField field in _fields)
        {
            if (field.Position == position && field.Declaration.Expression == expression)
            {
                return field;
            }
        }

        return null;
    }

    private static bool IsText(LayoutField conditional, ReadOnlySpan<byte> record, CcfEncoding encoding)
    {
        LayoutField condition = conditional.Condition!;
        return condition.End <= record.Length
            && encoding.Spells(TextCodec.Trim(condition.In(record), encoding), conditional.Declaration.Listed!);
    }
}

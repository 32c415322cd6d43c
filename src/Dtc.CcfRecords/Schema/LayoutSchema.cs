namespace Dtc.CcfRecords;

/// <summary>A layout as data: its fields, record types and columns. It does not change once it is made.</summary>
internal sealed class LayoutSchema
{
    private readonly LayoutField[][] _fieldsByType;

    /// <param name="name">The layout's name.</param>
    /// <param name="recordLength">The length of a record.</param>
    /// <param name="description">What the records are about.</param>
    /// <param name="fields">The fields, in the order that their columns are to have.</param>
    /// <param name="options">What the layout says beyond its fields.</param>
    /// <exception cref="SchemaException">The fields break a rule.</exception>
    public LayoutSchema(string name, int recordLength, string description, LayoutField[] fields, LayoutOptions options)
    {
        Options = options.Copy();
        (Name, RecordLength, Description, Fields) = (name, recordLength, description, Array.AsReadOnly(fields));
        TypeField = Array.Find(fields, field => field.Kind == FieldKind.RecordType);
        RecordTypes = TypeField is null ? [] : [.. TypeField.Codes.Select(code => code.Value)];
        SchemaRules.Check(fields, RecordTypes, recordLength);

        LayoutField[] byPosition = [.. fields.OrderBy(field => field.Position)];
        _fieldsByType = [.. RecordTypes.Prepend(null).Select(type => Array.FindAll(byPosition, field => field.BelongsTo(type)))];
        foreach (LayoutField field in fields)
        {
            field.TextCondition?.Field = fields.First(other => other.Name == field.TextCondition.FieldName);
            HasBinaryBytes |= field.Codec.IsBinary || field.TextCondition is not null;
            HasBinaryNumbers |= field.Codec.IsBinary && field.Kind != FieldKind.BinaryFiller;
        }

        Columns = ListColumns(fields).AsReadOnly();
    }

    public string Name { get; }

    public int RecordLength { get; }

    public string Description { get; }

    public LayoutOptions Options { get; }

    public IReadOnlyList<LayoutField> Fields { get; }

    public IReadOnlyList<LayoutColumn> Columns { get; }

    public LayoutField? TypeField { get; }

    /// <summary>The names of the record types, in the order of the type field's codes.</summary>
    public string[] RecordTypes { get; }

    /// <summary>Whether a record may hold packed or binary bytes, read or not.</summary>
    public bool HasBinaryBytes { get; }

    public bool HasBinaryNumbers { get; }

    /// <summary>The fields of a record type in order of position. For -1, these are the fields that every record has.</summary>
    public LayoutField[] FieldsOf(int typeIndex) => _fieldsByType[typeIndex + 1];

    /// <summary>The index of a record's type, or -1 if the layout has no types or this one is not listed.</summary>
    public int TypeIndexOf(ReadOnlySpan<byte> record, CcfEncoding encoding) =>
        TypeField is { } type && type.End <= record.Length ? RecordTypeFieldCodec.IndexOf(type.Codes, type.In(record), encoding) : -1;

    private List<LayoutColumn> ListColumns(LayoutField[] fields)
    {
        List<LayoutColumn> columns = [];
        foreach (IGrouping<string, LayoutField> shared in fields.Where(field => field.Codec.Storage != Storage.None).GroupBy(field => field.Name))
        {
            foreach (LayoutField field in shared)
            {
                field.Ordinal = columns.Count;
            }

            columns.Add(new([.. shared], isInEveryType: RecordTypes.All(type => shared.Any(field => field.BelongsTo(type)))));
        }

        return columns;
    }
}

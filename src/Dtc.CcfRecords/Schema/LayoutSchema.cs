namespace Dtc.CcfRecords;

/// <summary>
/// A layout as data: its fields, record types and columns. It checks what a front end declares, and keeps copies in
/// which every name is resolved. It is immutable.
/// </summary>
internal sealed class LayoutSchema
{
    public const string AnyDataType = "*";

    private readonly LayoutField[][] _fieldsByType;

    /// <param name="name">The layout's name.</param>
    /// <param name="recordLength">The length of the longest record.</param>
    /// <param name="description">What the records are about.</param>
    /// <param name="fields">The fields, in the order that their columns are to have.</param>
    /// <param name="options">The settings other than the fields.</param>
    /// <param name="tables">The tables of varying length.</param>
    /// <param name="copybook">What only a copybook says, if the layout comes from one.</param>
    /// <exception cref="SchemaException">The fields break a rule.</exception>
    public LayoutSchema(
        string name,
        int recordLength,
        string description,
        LayoutField[] fields,
        LayoutOptions options,
        VariableTable[]? tables = null,
        CopybookFacts? copybook = null
    )
    {
        Name = name;
        RecordLength = recordLength;
        Description = description;
        Options = options.Copy();
        DataTypes = Array.AsReadOnly(Options.DataTypes.DefaultIfEmpty(name).ToArray());

        LayoutField? declaredTypeField = Array.Find(fields, field => field.Kind == FieldKind.RecordType);
        Fallback = (declaredTypeField?.Codec as RecordTypeFieldCodec)?.Fallback;
        RecordTypes = TypesOf(declaredTypeField);
        SchemaRules.Check(fields, RecordTypes, recordLength);

        FieldResolver resolver = new(fields, tables ?? [], recordLength);
        if (SenderEnvelope.IsDeclaredIn(Options))
        {
            // HasColumn needs the envelope before the fields are resolved.
            SenderEnvelope = new(Options, fields, declaredTypeField, RecordTypes);
        }

        if (copybook is not null)
        {
            UnusedBytes[] unused = Array.ConvertAll(copybook.Unused, bytes =>
                bytes with
                {
                    Condition = resolver.Resolve(bytes.Condition, null),
                }
            );
            Copybook = copybook with { Unused = unused };
        }

        LayoutField[] resolved = resolver.ResolveFields(HasColumn, Options.Confidential);
        Fields = Array.AsReadOnly(resolved);
        Tables = resolver.ResolveTables(resolved);
        TypeField = Array.Find(resolved, field => field.Kind == FieldKind.RecordType);
        if (SenderEnvelope is not null)
        {
            // The envelope is created again so that its totals refer to the resolved fields.
            SenderEnvelope = new(Options, resolved, TypeField, RecordTypes);
        }

        Columns = ListColumns(resolved).AsReadOnly();
        SchemaRules.CheckOptions(Options, resolved, Columns);

        _fieldsByType = GroupByRecordType(resolved);
        PackedFields = Array.FindAll(resolved, field => field.Kind == FieldKind.Packed);
        HasBinaryBytes = Array.Exists(resolved, field => field.MayBeBinary);
        HasBinaryNumbers = Array.Exists(resolved, field =>
            field.Codec.IsBinary && field.Codec.HasValue && field.Condition?.IsNever != true
        );
        HasVaryingFields = Tables.Length > 0 || Array.Exists(resolved, field => field.Condition is not null);
        HasFixedFields = TypeField is null && !HasVaryingFields;
    }

    public string Name { get; }

    public int RecordLength { get; }

    public string Description { get; }

    public LayoutOptions Options { get; }

    public IReadOnlyList<string> DataTypes { get; }

    public IReadOnlyList<LayoutField> Fields { get; }

    public IReadOnlyList<LayoutColumn> Columns { get; }

    /// <summary>The tables in order of position. An enclosing table comes before those inside it.</summary>
    public VariableTable[] Tables { get; }

    /// <summary>Null unless the layout comes from a copybook.</summary>
    public CopybookFacts? Copybook { get; }

    /// <summary>What a message calls the layout.</summary>
    public string Noun => Copybook is null ? "layout" : "copybook";

    public LayoutField? TypeField { get; }

    /// <summary>
    /// The names of the record types, in the order of the type field's codes, and then any <see cref="Fallback"/>.
    /// </summary>
    public string[] RecordTypes { get; }

    /// <summary>The record type for codes that are not listed, or null if such codes are errors.</summary>
    public string? Fallback { get; }

    public SenderEnvelope? SenderEnvelope { get; }

    /// <summary>Whether a record may hold packed or binary bytes, including binary filler.</summary>
    public bool HasBinaryBytes { get; }

    public bool HasBinaryNumbers { get; }

    /// <summary>Whether conditions or tables decide which fields a record has.</summary>
    public bool HasVaryingFields { get; }

    /// <summary>Whether every record has every field.</summary>
    public bool HasFixedFields { get; }

    public LayoutField[] PackedFields { get; }

    public static string[] TypesOf(LayoutField? typeField)
    {
        if (typeField is null)
        {
            return [];
        }

        List<string> types = [.. typeField.Codes.Select(code => code.Value)];
        if (typeField.Codec is RecordTypeFieldCodec { Fallback: { } fallback })
        {
            types.Add(fallback);
        }

        return [.. types];
    }

    /// <summary>Whether a DTC header with this data type means this layout.</summary>
    public bool IsNamedBy(string dataType) => DataTypes.Contains(dataType) || DataTypes.Contains(AnyDataType);

    /// <summary>
    /// The fields of a record type in order of position. For -1, these are the fields that every record has.
    /// </summary>
    public LayoutField[] FieldsOf(int typeIndex) => _fieldsByType[typeIndex + 1];

    /// <summary>The index of a record's type, or -1 if the layout has no types or this one is not listed.</summary>
    public int TypeIndexOf(ReadOnlySpan<byte> record, CcfEncoding encoding)
    {
        if (TypeField is not { } type || type.End > record.Length)
        {
            return -1;
        }

        int index = RecordTypeFieldCodec.IndexOf(type.Codes, type.In(record), encoding);
        return index < 0 && Fallback is not null ? type.Codes.Count : index;
    }

    public string? TypeOf(ReadOnlySpan<byte> record, CcfEncoding encoding)
    {
        int index = TypeIndexOf(record, encoding);
        return index >= 0 ? RecordTypes[index] : null;
    }

    /// <summary>The fields that every record has, followed by the fields of each record type.</summary>
    private LayoutField[][] GroupByRecordType(LayoutField[] fields)
    {
        LayoutField[] byPosition = [.. fields.OrderBy(field => field.Position)];
        IEnumerable<string?> types = RecordTypes.Prepend(null);
        return [.. types.Select(type => Array.FindAll(byPosition, field => field.BelongsTo(type)))];
    }

    private bool HasColumn(LayoutField field) =>
        field.Codec.HasValue && SenderEnvelope?.IsOnlyInControls(field) != true;

    private List<LayoutColumn> ListColumns(LayoutField[] fields)
    {
        string[] dataRecordTypes = Array.FindAll(RecordTypes, type => SenderEnvelope?.IsControl(type) != true);
        List<LayoutColumn> columns = [];
        foreach (IGrouping<int, LayoutField> shared in fields.Where(HasColumn).GroupBy(field => field.Ordinal))
        {
            bool isInEveryType = dataRecordTypes.All(type => shared.Any(field => field.BelongsTo(type)));
            bool mayBeMissing = shared.Any(field => field.IsAlternative || IsInTable(field));
            columns.Add(new([.. shared], isInEveryType, mayBeMissing));
        }

        return columns;
    }

    private bool IsInTable(LayoutField field) =>
        Tables.Any(table => field.Offset >= table.Offset && field.Offset < table.End);
}

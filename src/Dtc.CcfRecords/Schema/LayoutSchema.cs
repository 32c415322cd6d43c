namespace Dtc.CcfRecords;

/// <summary>What a front end declares of a layout.</summary>
/// <param name="Name">The layout's name.</param>
/// <param name="RecordLength">The length of a record whose type has none of its own.</param>
/// <param name="Description">What the records are about.</param>
/// <param name="Fields">The fields, in the order that their columns are to have.</param>
/// <param name="Options">The settings that version 1 of the layout file has.</param>
internal sealed record SchemaDeclaration(
    string Name,
    int RecordLength,
    string Description,
    LayoutField[] Fields,
    LayoutOptions Options
)
{
    public VariableTable[] Tables { get; init; } = [];

    /// <summary>What only a copybook says, if the layout comes from one.</summary>
    public CopybookFacts? Copybook { get; init; }

    /// <summary>The keys that version 2 adds. Those of version 1 are not taken from here.</summary>
    public LayoutDefinition Additions { get; init; } = new() { Version = 1 };
}

/// <summary>
/// A layout as data: its fields, record types, columns and structure. It checks what a front end declares, and keeps
/// copies in which every name is resolved. It is immutable.
/// </summary>
internal sealed class LayoutSchema
{
    public const string AnyDataType = "*";
    public const string AllRows = "*";
    public const string TypeColumnName = "RecordType";

    private readonly LayoutField[][] _fieldsByType;
    private readonly bool[] _isSkipped;
    private readonly LayoutSchema[] _byPlace = [];
    private RecordPlace _place;

    /// <exception cref="SchemaException">The fields break a rule.</exception>
    public LayoutSchema(string name, int recordLength, string description, LayoutField[] fields, LayoutOptions options)
        : this(new(name, recordLength, description, fields, options)) { }

    /// <exception cref="SchemaException">The declaration breaks a rule.</exception>
    public LayoutSchema(SchemaDeclaration declared)
    {
        Declared = declared with { Options = declared.Options.Copy(), Additions = declared.Additions.Copy() };
        LayoutDefinition additions = Declared.Additions;
        DataTypes = Array.AsReadOnly(Options.DataTypes.DefaultIfEmpty(Name).ToArray());

        LayoutField? declaredTypeField = Array.Find(declared.Fields, field => field.Kind == FieldKind.RecordType);
        Types = [.. additions.Types.Select(type => new DeclaredType(type, declared.RecordLength))];
        RecordLength = Types.Length == 0 ? declared.RecordLength : Types.Max(type => type.Length);
        Fallback = (declaredTypeField?.Codec as RecordTypeFieldCodec)?.Fallback;
        RecordTypes = Types.Length > 0 ? Array.ConvertAll(Types, type => type.Name) : TypesOf(declaredTypeField);
        _isSkipped = new bool[TypeCount + 1];
        for (int type = 0; type < Types.Length; type++)
        {
            _isSkipped[type + 1] = Types[type].IsSkipped;
            HasSkippedTypes |= Types[type].IsSkipped;
            HasShortTypes |= Types[type].Length < RecordLength;
            Places |= Types[type].Place;
        }

        SchemaRules.Check(declared.Fields, RecordTypes, RecordLength, mayQualifyNames: additions.Version > 1);
        SchemaRules.CheckTypes(Types, declared.Fields);

        TypeColumnField = Types.Length > 0 ? CreateTypeColumnField() : null;
        TypeCodes = (TypeColumnField ?? declaredTypeField)?.Codes ?? [];
        FieldResolver resolver = new(declared.Fields, declared.Tables, RecordLength);
        if (declared.Copybook is { } copybook)
        {
            UnusedBytes[] unused = Array.ConvertAll(copybook.Unused, bytes =>
                bytes with
                {
                    Condition = resolver.Resolve(bytes.Condition, null),
                }
            );
            Copybook = copybook with { Unused = unused };
        }

        // A flat table takes fields from the sender's header, so that must have columns then.
        bool isFlat = additions.Rows is not (null or AllRows);
        SenderEnvelope? envelope = SenderEnvelope.IsDeclaredIn(Options)
            ? new(Options, declared.Fields, TypeCodes, RecordTypes)
            : null;
        HidesSenderControls = envelope is not null && !isFlat;
        bool HasColumn(LayoutField field) =>
            field.Codec.HasValue && !(HidesSenderControls && envelope!.IsOnlyInControls(field));

        LayoutField[] resolved = resolver.ResolveFields(
            HasColumn,
            Options.Confidential,
            firstOrdinal: Types.Length > 0 ? 1 : 0
        );
        Fields = Array.AsReadOnly(resolved);
        Tables = resolver.ResolveTables(resolved);
        TypeField = Array.Find(resolved, field => field.Kind == FieldKind.RecordType);
        SenderEnvelope = envelope is null ? null : new(Options, resolved, TypeCodes, RecordTypes);
        _fieldsByType = GroupByRecordType(resolved);

        PackedFields = Array.FindAll(resolved, field => field.Codec is PackedFieldCodec);
        HasBinaryBytes = Array.Exists(resolved, field => field.MayBeBinary);
        HasBinaryNumbers = Array.Exists(resolved, field =>
            field.Codec is { IsBinary: true, HasValue: true, IsText: false } && field.Condition?.IsNever != true
        );
        HasEncodedText = Array.Exists(resolved, field => field.Codec is EncodedTextFieldCodec);
        HasVaryingFields =
            Tables.Length > 0 || Array.Exists(resolved, field => field.Condition is not null || field.IsLinked);
        HasFixedFields = RecordTypes.Length == 0 && !HasVaryingFields;
        Encoding = additions.Encoding is null ? null : FindEncoding(additions);
        LengthFieldByType = additions.LengthField is null
            ? new LayoutField?[RecordTypes.Length + 1]
            : FindLengthFields(additions);

        bool hasStructure =
            additions is { Order: not null } or { Groups.Count: > 0 } or { Checks.Count: > 0 } or { Date: not null };
        if (hasStructure || isFlat || SenderEnvelope is not null || HasSkippedTypes)
        {
            Structure = new(this, additions);
        }

        Flat = isFlat ? new(this, Structure!, additions.Rows!, additions.LineOf("Rows")) : null;
        SchemaRules.CheckOptions(Options, resolved, name =>
            Columns.Concat(Flat?.Columns ?? []).Any(column => column.Name == name)
        );
        if (Places != RecordPlace.Middle)
        {
            _byPlace = new LayoutSchema[(int)(RecordPlace.First | RecordPlace.Last) + 1];
            for (int place = 0; place < _byPlace.Length; place++)
            {
                _byPlace[place] = (LayoutSchema)MemberwiseClone();
                _byPlace[place]._place = (RecordPlace)place;
            }
        }
    }

    /// <summary>What the schema was made from.</summary>
    public SchemaDeclaration Declared { get; }

    public string Name => Declared.Name;

    /// <summary>The length of the longest record.</summary>
    public int RecordLength { get; }

    public string Description => Declared.Description;

    public LayoutOptions Options => Declared.Options;

    public IReadOnlyList<string> DataTypes { get; }

    public IReadOnlyList<LayoutField> Fields { get; }

    /// <summary>
    /// The columns of the table in which every record is a row. Typed reading starts sooner without them.
    /// </summary>
    public IReadOnlyList<LayoutColumn> Columns => field ??= ListColumns([.. Fields]).AsReadOnly();

    /// <summary>The tables in order of position. An enclosing table comes before those inside it.</summary>
    public VariableTable[] Tables { get; }

    /// <summary>Null unless the layout comes from a copybook.</summary>
    public CopybookFacts? Copybook { get; }

    /// <summary>What a message calls the layout.</summary>
    public string Noun => Copybook is null ? "layout" : "copybook";

    /// <summary>The field of the kind <c>type</c>. A layout has that or <see cref="Types"/>, or neither.</summary>
    public LayoutField? TypeField { get; }

    /// <summary>The layout's <c>Types</c>.</summary>
    public DeclaredType[] Types { get; }

    /// <summary>With <see cref="Types"/>, a field of no bytes that stands for the first column.</summary>
    public LayoutField? TypeColumnField { get; }

    /// <summary>Each record type as the file spells it, with its name.</summary>
    public IReadOnlyList<KeyValuePair<string, string>> TypeCodes { get; }

    /// <summary>The name of the record type with each index. Several codes of a type field may have one name.</summary>
    public string[] RecordTypes { get; }

    /// <summary>
    /// The number of indexes that order and checks know. A layout with no types has one, for all its records.
    /// </summary>
    public int TypeCount => Math.Max(RecordTypes.Length, 1);

    /// <summary>The record type for codes that are not listed, or null if such codes are errors.</summary>
    public string? Fallback { get; }

    public SenderEnvelope? SenderEnvelope { get; }

    /// <summary>Whether the sender's header and trailer are neither rows nor numbered among the records.</summary>
    public bool HidesSenderControls { get; }

    /// <summary>Null if the layout has no order, checks, date, skipped types or flat table.</summary>
    public FileStructure? Structure { get; }

    /// <summary>The table that is read in place of <see cref="Columns"/>, if the layout names its rows.</summary>
    public FlatTable? Flat { get; }

    /// <summary>The encoding that the layout states, if any.</summary>
    public CcfEncoding? Encoding { get; }

    /// <summary>The framing that the layout states, if any.</summary>
    public CcfFraming? Framing =>
        Declared.Additions.Framing ?? (Declared.Additions.LengthField is null ? null : CcfFraming.Variable);

    /// <summary>
    /// The field that holds a record's length, for each of <see cref="FieldsOf"/>'s indexes plus one.
    /// </summary>
    public LayoutField?[] LengthFieldByType { get; }

    /// <summary>The places in the file that decide a record's type.</summary>
    public RecordPlace Places { get; }

    /// <summary>Whether a record may hold packed or binary bytes, including binary filler.</summary>
    public bool HasBinaryBytes { get; }

    public bool HasBinaryNumbers { get; }

    /// <summary>
    /// Whether a field has an encoding of its own, so that positions count bytes even in a file of UTF-8.
    /// </summary>
    public bool HasEncodedText { get; }

    /// <summary>Whether other fields decide which fields a record has, or what their values are.</summary>
    public bool HasVaryingFields { get; }

    /// <summary>Whether every record has every field.</summary>
    public bool HasFixedFields { get; }

    /// <summary>Whether one of <see cref="Types"/> is shorter than the longest.</summary>
    public bool HasShortTypes { get; }

    public bool HasSkippedTypes { get; }

    /// <summary>Whether a DTC envelope is looked for if the caller names none.</summary>
    public bool MayBeInDtcEnvelope => Declared.Additions.Version == 1 || Options.DataTypes.Count > 0;

    public LayoutField[] PackedFields { get; }

    public static string[] TypesOf(LayoutField? typeField)
    {
        List<string> types = [.. (typeField?.Codes ?? []).Select(code => code.Value)];
        if (typeField?.Codec is RecordTypeFieldCodec { Fallback: { } fallback })
        {
            types.Add(fallback);
        }

        return [.. types];
    }

    /// <summary>
    /// The same layout with the rows of a type or group, or with every record for <see cref="AllRows"/>.
    /// </summary>
    /// <exception cref="SchemaException">There is no such type or group.</exception>
    public LayoutSchema WithRows(string name)
    {
        LayoutDefinition additions = Declared.Additions.Copy();
        additions.Rows = name == AllRows ? null : name;
        additions.ForgetLines();
        return new(Declared with { Additions = additions });
    }

    /// <summary>The schema for a record at this place. It differs only in which type it finds.</summary>
    public LayoutSchema At(RecordPlace place) => _byPlace.Length == 0 ? this : _byPlace[(int)place];

    /// <summary>Whether a DTC header with this data type means this layout.</summary>
    public bool IsNamedBy(string dataType) =>
        DataTypes.Contains(dataType) || DataTypes.Contains(AnyDataType) || !MayBeInDtcEnvelope;

    /// <summary>
    /// The fields of a record type in order of position. For -1, these are the fields that every record has.
    /// </summary>
    public LayoutField[] FieldsOf(int typeIndex) => _fieldsByType[typeIndex + 1];

    /// <summary>Whether records of the type with this index have a field. See <see cref="TypeCount"/>.</summary>
    public bool HasField(int type, LayoutField field) => !IsSkipped(type) && field.BelongsTo(NameOfType(type));

    /// <summary>The index by which order and checks know a record's type. See <see cref="TypeCount"/>.</summary>
    public int StructureTypeOf(int typeIndex) => RecordTypes.Length == 0 ? 0 : typeIndex;

    /// <summary>Whether a writer can fill in a field of a record type: it belongs to a check, or holds the length.</summary>
    public bool IsFilledByWriter(int typeIndex, LayoutField field) =>
        Structure?.StatingFields.Contains((StructureTypeOf(typeIndex), field)) == true
        || LengthFieldByType[typeIndex + 1] == field;

    public bool IsSkipped(int typeIndex) => _isSkipped[typeIndex + 1];

    /// <summary>Whether a condition or a table's count can take the field from a record of its type.</summary>
    public bool MayBeMissing(LayoutField field) =>
        field.IsAlternative
        || Tables.Any(table =>
            field.Offset >= table.Offset
            && field.Offset < table.End
            && (table.RecordTypes.Count == 0 || table.RecordTypes.Any(field.BelongsTo))
        );

    /// <summary>
    /// Whether a wrong record type, alternative or count would put the bytes of a confidential field in this one's place.
    /// </summary>
    public bool MayHoldConfidentialBytes(LayoutField field)
    {
        bool mayMove = Array.Exists(Tables, table => table.Offset < field.End);
        return Fields.Any(other =>
            other.IsConfidential && (mayMove || (other.Offset < field.End && field.Offset < other.End))
        );
    }

    public string? NameOfType(int typeIndex) =>
        (uint)typeIndex < (uint)RecordTypes.Length ? RecordTypes[typeIndex] : null;

    /// <summary>The indexes of the record type that has this name or is spelled so.</summary>
    public int[] IndexesOfType(string name)
    {
        string? found = RecordTypes.Contains(name) ? name : RecordTypeFieldCodec.FindName(TypeCodes, name);
        return [.. Enumerable.Range(0, RecordTypes.Length).Where(type => RecordTypes[type] == found)];
    }

    /// <summary>The length that the layout gives a record of this type whose tables are full.</summary>
    public int LengthOf(int typeIndex) => typeIndex >= 0 && Types.Length > 0 ? Types[typeIndex].Length : RecordLength;

    /// <summary>The index of a record's type, or -1 if the layout has no types or none fits.</summary>
    public int TypeIndexOf(ReadOnlySpan<byte> record, CcfEncoding encoding)
    {
        if (TypeField is { } field)
        {
            if (field.End > record.Length)
            {
                return -1;
            }

            int index = RecordTypeFieldCodec.IndexOf(TypeCodes, field.In(record), encoding);
            return index < 0 && Fallback is not null ? TypeCodes.Count : index;
        }

        DeclaredType[] types = Types;
        for (int i = 0; i < types.Length; i++)
        {
            if (types[i].Fits(record, encoding, _place))
            {
                return i;
            }
        }

        return -1;
    }

    public string? TypeOf(ReadOnlySpan<byte> record, CcfEncoding encoding) => NameOfType(TypeIndexOf(record, encoding));

    /// <summary>The key by the names of the table's columns, or nothing if a flat table lacks one of them.</summary>
    public string[] ListKeyColumns()
    {
        IReadOnlyList<LayoutColumn> columns = Flat?.Columns ?? Columns;

        // Of the fields that share a name in a flat table, the last is nearest to the row's own record.
        string? ColumnOf(string name) =>
            (
                columns.FirstOrDefault(column => column.Name == name)
                ?? columns.LastOrDefault(column => column.Field.Name == name)
            )?.Name;

        string[] found = [.. Options.Key.Select(ColumnOf).OfType<string>()];
        return found.Length == Options.Key.Count ? found : [];
    }

    private static CcfEncoding? FindEncoding(LayoutDefinition additions)
    {
        CcfEncoding? encoding = CcfEncoding.Find(additions.Encoding!);
        SchemaRules.RequireAt(
            encoding is not null,
            additions.LineOf("Encoding"),
            $"has the Encoding {MessageText.Quote(additions.Encoding!)}, which is not ascii, "
                + "ebcdic037 or a single-byte code page. "
                + "UTF-8 needs no key, and a field may have the kind text NAME"
        );
        return encoding;
    }

    private LayoutField CreateTypeColumnField()
    {
        IEnumerable<KeyValuePair<string, string>> names = Types
            .Where(type => !type.IsSkipped)
            .Select(type => new KeyValuePair<string, string>(type.Name, type.Name));
        return new(TypeColumnName, position: 1, length: 0, new RecordTypeFieldCodec(Storage.String, names))
        {
            Ordinal = 0,
        };
    }

    private LayoutField?[] FindLengthFields(LayoutDefinition additions)
    {
        FieldReference reference = new(this, additions.LengthField!);
        LayoutField[] fields = reference.Fields;
        bool areNumbers = Array.TrueForAll(fields, field =>
            field is { Codec: NumberFieldCodec, Scale: 0, IsLinked: false }
        );
        SchemaRules.RequireAt(
            fields.Length > 0 && areNumbers,
            additions.LineOf("LengthField"),
            $"has no whole number {additions.LengthField} for its LengthField"
        );
        SchemaRules.RequireAt(
            additions.Framing is null or CcfFraming.Variable,
            additions.LineOf("LengthField"),
            "has a LengthField, which needs the Framing variable"
        );
        return [.. Enumerable.Range(-1, RecordTypes.Length + 1).Select(type => reference.In(type).FirstOrDefault())];
    }

    /// <summary>The fields that every record has, followed by the fields of each record type.</summary>
    private LayoutField[][] GroupByRecordType(LayoutField[] fields)
    {
        LayoutField[] byPosition = [.. fields.OrderBy(field => field.Position)];
        LayoutField[][] byType = new LayoutField[RecordTypes.Length + 1][];
        for (int type = -1; type < RecordTypes.Length; type++)
        {
            byType[type + 1] = Array.FindAll(byPosition, field => HasField(type, field));
        }

        return byType;
    }

    private List<LayoutColumn> ListColumns(LayoutField[] fields)
    {
        bool IsRow(int type) =>
            !IsSkipped(type) && !(HidesSenderControls && SenderEnvelope!.IsControl(RecordTypes[type]));

        string[] rowTypes = [.. Enumerable.Range(0, RecordTypes.Length).Where(IsRow).Select(type => RecordTypes[type])];
        List<LayoutColumn> columns = [];
        if (TypeColumnField is not null)
        {
            columns.Add(new(TypeColumnName, [TypeColumnField], isInEveryType: true, mayBeMissing: false));
        }

        IGrouping<int, LayoutField>[] byColumn =
        [
            .. fields.Where(field => field.Ordinal >= 0).GroupBy(field => field.Ordinal),
        ];
        ILookup<string, int> byName = byColumn.ToLookup(
            shared => shared.First().Name,
            shared => shared.Key,
            StringComparer.OrdinalIgnoreCase
        );
        foreach (IGrouping<int, LayoutField> shared in byColumn)
        {
            LayoutField first = shared.First();
            string name = byName[first.Name].Count() > 1 ? $"{first.RecordTypes[0]}.{first.Name}" : first.Name;
            bool isInEveryType = rowTypes.All(type => shared.Any(field => field.BelongsTo(type)));
            columns.Add(new(name, [.. shared], isInEveryType, shared.Any(MayBeMissing)));
        }

        return columns;
    }
}

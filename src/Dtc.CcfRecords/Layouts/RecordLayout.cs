namespace Dtc.CcfRecords;

/// <summary>
/// The base class of all layouts. Load one from a layout file or a copybook, or derive from
/// <see cref="RecordLayout{T}"/>.
/// </summary>
public abstract class RecordLayout
{
    private protected RecordLayout(string name, int recordLength, string description)
    {
        if (string.IsNullOrWhiteSpace(name))
        {
            throw new ArgumentException("A layout needs a name.", nameof(name));
        }

        ArgumentNullException.ThrowIfNull(description);
        Name = name;
        RecordLength = RecordLimits.RequireLength(recordLength, nameof(recordLength));
        Description = description;
        IsBuiltIn = this is not SchemaLayout && GetType().Assembly == typeof(RecordLayout).Assembly;
    }

    /// <summary>The layout's name, such as <c>DEPOTF</c>.</summary>
    public string Name { get; }

    /// <summary>What the records are about, in a few words.</summary>
    public string Description { get; }

    /// <summary>The length of a record in bytes.</summary>
    public int RecordLength { get; }

    /// <summary>
    /// Every declared field. A name can appear more than once if record types have it at different positions.
    /// </summary>
    public IReadOnlyList<LayoutField> Fields => Schema.Fields;

    /// <summary>
    /// The columns of the layout as a table: one for each field, or those of its <see cref="WithRows">flat table</see>.
    /// </summary>
    public IReadOnlyList<LayoutColumn> Columns => Schema.Flat?.Columns ?? Schema.Columns;

    /// <summary>
    /// The names of the record types that are rows when every record is one. It is empty if the layout has no types.
    /// </summary>
    public IReadOnlyList<string> RecordTypes =>
        field ??= Array.AsReadOnly(
            Schema
                .RecordTypes.Where(
                    (name, type) => !Schema.IsSkipped(type) && Schema.SenderEnvelope?.IsControl(name) != true
                )
                .Distinct()
                .ToArray()
        );

    /// <summary>
    /// The names that a DTC header may give this layout. The default is its own name. <c>*</c> matches any name.
    /// </summary>
    public IReadOnlyList<string> DataTypes => Schema.DataTypes;

    /// <summary>The names of the columns that identify a record. It is empty if the layout names none.</summary>
    public IReadOnlyList<string> Key => field ??= Array.AsReadOnly(Schema.ListKeyColumns());

    internal abstract LayoutSchema Schema { get; }

    /// <summary>Whether a file is written in one of DTC's envelopes when the caller names none.</summary>
    internal bool IsForDtc
    {
        get
        {
            if (Schema.SenderEnvelope is not null || !Schema.Options.UseDtcEnvelope)
            {
                return false;
            }

            bool fitsHeader = DataTypes[0] is { Length: <= 6 } and not LayoutSchema.AnyDataType;
            bool isTyped = this is not SchemaLayout || IsBuiltIn;
            bool listsDataTypes = Schema.Options.DataTypes.Count > 0;
            return fitsHeader && (isTyped || listsDataTypes);
        }
    }

    /// <summary>
    /// Whether the layout is built in, or lists the data types of its DTC header. DTC's habits apply only then.
    /// </summary>
    internal bool IsDtcFunction => IsBuiltIn || Schema.Options.DataTypes.Any(type => type != LayoutSchema.AnyDataType);

    internal bool IsBuiltIn { get; init; }

    /// <summary>The schema, verified to be safe for decoding values.</summary>
    /// <exception cref="InvalidOperationException">
    /// A typed layout's fields have changed since it was created, or its <c>Map</c> changes a value.
    /// </exception>
    internal virtual LayoutSchema VerifiedSchema => Schema;

    /// <summary>Reads the text of a layout file.</summary>
    /// <exception cref="CcfLayoutException">The text has an error.</exception>
    public static RecordLayout FromJson(string json)
    {
        ArgumentNullException.ThrowIfNull(json);
        return new SchemaLayout(DefinitionCompiler.Compile(LayoutFileReader.Read(json), files: null));
    }

    /// <summary>
    /// Reads a layout file or a copybook, and the files that it refers to, which are found from its folder.
    /// </summary>
    /// <exception cref="CcfLayoutException">The file has an error, or uses an unsupported feature.</exception>
    /// <exception cref="IOException">The file cannot be read.</exception>
    public static RecordLayout FromFile(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return new SchemaLayout(LayoutFiles.OnDisk.Compile(path));
    }

    /// <summary>
    /// Reads a layout file or a copybook, and the files that it refers to, from elsewhere than the disk.
    /// </summary>
    /// <param name="path">The name of the file, such as <c>ach.json</c>.</param>
    /// <param name="readText">
    /// Gives the text of that file and of each that it may refer to, or null if there is no such file.
    /// </param>
    /// <exception cref="CcfLayoutException">The file has an error, or uses an unsupported feature.</exception>
    /// <exception cref="IOException">There is no such file.</exception>
    public static RecordLayout FromFile(string path, Func<string, string?> readText)
    {
        ArgumentNullException.ThrowIfNull(path);
        ArgumentNullException.ThrowIfNull(readText);
        return new SchemaLayout(new LayoutFiles(readText).Compile(path));
    }

    /// <summary>The index in <see cref="Columns"/> of the column with this name, in any letter case.</summary>
    /// <exception cref="ArgumentException">The layout has no such column.</exception>
    public int GetOrdinal(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        return FindOrdinal(name) ?? throw new ArgumentException($"{Name} has no column {name}.", nameof(name));
    }

    internal int? FindOrdinal(string name)
    {
        IReadOnlyList<LayoutColumn> columns = Columns;
        for (int ordinal = 0; ordinal < columns.Count; ordinal++)
        {
            if (columns[ordinal].Name.Equals(name, StringComparison.OrdinalIgnoreCase))
            {
                return ordinal;
            }
        }

        return null;
    }

    /// <summary>
    /// Makes a layout from a definition, which is copied. A relative path of a copybook is from the current folder.
    /// </summary>
    /// <exception cref="CcfLayoutException">The definition has an error.</exception>
    public static RecordLayout Create(LayoutDefinition definition)
    {
        ArgumentNullException.ThrowIfNull(definition);
        return new SchemaLayout(DefinitionCompiler.Compile(definition, LayoutFiles.OnDisk));
    }

    /// <summary>
    /// The same layout as a flat table, with a row for each record of a type or for each group. In front come the fields
    /// of the records that stand before it in each enclosing group, such as the file's and the batch's header.
    /// </summary>
    /// <param name="name">A record type or a group, or <c>*</c> to make every record a row.</param>
    /// <exception cref="CcfLayoutException">The layout has no such type or group.</exception>
    public RecordLayout WithRows(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        if (name == LayoutSchema.AllRows && Schema.Flat is null)
        {
            return this;
        }

        try
        {
            return new SchemaLayout(VerifiedSchema.WithRows(name)) { IsBuiltIn = IsBuiltIn };
        }
        catch (SchemaException error)
        {
            throw new CcfLayoutException(error.Describe(Name));
        }
    }

    /// <summary>
    /// Reads the text of a COBOL copybook, in fixed or free format, with the sizes of IBM Enterprise COBOL.
    /// </summary>
    /// <exception cref="CcfLayoutException">
    /// The text or the options have an error or use an unsupported feature.
    /// </exception>
    public static RecordLayout FromCopybook(string copybook, CopybookOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(copybook);
        return new SchemaLayout(
            CopybookReader.Read(copybook, options ?? new(), options?.File is null ? null : LayoutFiles.OnDisk)
        );
    }

    /// <summary>
    /// Reads each field of a record, valid or not, for display. A short record is padded with blanks.
    /// </summary>
    /// <returns>
    /// The fields of the record's type in order of position, or only the shared ones if the type is not listed.
    /// </returns>
    public IReadOnlyList<FieldReading> Inspect(ReadOnlySpan<byte> record, CcfEncoding encoding)
    {
        ArgumentNullException.ThrowIfNull(encoding);
        return RecordDecoder.Inspect(VerifiedSchema, record, encoding);
    }

    /// <summary>The layout as a COBOL copybook, with <c>REDEFINES</c> for its record types. Lines end in LF.</summary>
    /// <exception cref="NotSupportedException">
    /// The layout has a table that depends on a count, a little-endian field or a decimal comma.
    /// </exception>
    public string ToCopybook() => new CopybookPrinter(RequireNoTables("a copybook")).Build();

    /// <summary>The layout as a layout file, which <see cref="FromJson"/> reads. Lines end in LF.</summary>
    public string ToJson() => LayoutFilePrinter.Print(ToDefinition());

    /// <summary>
    /// The layout as a new definition, of the lowest version that can hold it. A copybook's fields are written out.
    /// </summary>
    public LayoutDefinition ToDefinition() =>
        DefinitionPrinter.Print(Schema, Schema.Options.DataTypes.Count > 0 || IsForDtc);

    /// <summary>
    /// The source of a record struct and a <see cref="RecordLayout{T}"/> that read what this layout reads. Lines end in
    /// LF.
    /// </summary>
    /// <exception cref="NotSupportedException">
    /// C# cannot express the layout, such as one with a table that depends on a count. The message gives the cause.
    /// </exception>
    public string ToCSharp()
    {
        // A Map has no place for descriptions, and reads the same without them.
        LayoutDefinition definition = ToDefinition();
        foreach (FieldDefinition described in definition.Fields)
        {
            described.Description = null;
        }

        if (DefinitionPrinter.FirstKeyOfVersion2(definition) is { } key)
        {
            throw new NotSupportedException($"{Name} cannot be printed as C#: a Map cannot hold its {key}.");
        }

        return new CSharpPrinter(RequireNoTables("C#"), isTyped: this is not SchemaLayout).Build();
    }

    /// <summary>The CREATE TABLE statement for <see cref="Columns"/>. Lines end in LF.</summary>
    /// <exception cref="NotSupportedException">The database would refuse it. The message gives the cause.</exception>
    public string ToSql(SqlDialect dialect) => ToSql(dialect, sourceColumns: false);

    /// <inheritdoc cref="ToSql(SqlDialect)"/>
    /// <param name="dialect">The database.</param>
    /// <param name="sourceColumns">Whether to append <c>SourceFile</c> and <c>SourceDate</c>.</param>
    public string ToSql(SqlDialect dialect, bool sourceColumns) =>
        SqlPrinter.Print(Name, Columns.Select(SqlColumn.From), dialect, sourceColumns);

    /// <summary>A database table for each of <see cref="RecordTypes"/>, or one if the layout has no types.</summary>
    public IReadOnlyList<RecordTypeTable> GetRecordTypeTables()
    {
        RecordLayout all = WithRows(LayoutSchema.AllRows);
        return RecordTypeTable.ListFor(all.Schema, all.RecordTypes);
    }

    /// <inheritdoc cref="Name"/>
    public override string ToString() => Name;

    private LayoutSchema RequireNoTables(string outputFormat)
    {
        if (Schema.Tables.Length > 0)
        {
            throw new NotSupportedException(
                $"{Name} cannot be printed as {outputFormat}: "
                    + $"its positions depend on the count {Schema.Tables[0].CountName}. A layout file can hold it."
            );
        }

        return Schema;
    }
}

/// <summary>A layout that is only a schema, with no record type and no <c>Map</c>.</summary>
internal sealed class SchemaLayout(LayoutSchema schema)
    : RecordLayout(schema.Name, schema.RecordLength, schema.Description)
{
    internal override LayoutSchema Schema { get; } = schema;
}

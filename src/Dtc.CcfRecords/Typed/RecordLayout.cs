namespace Dtc.CcfRecords;

/// <summary>A layout, whatever its record type. To declare one, derive from <see cref="RecordLayout{T}"/>.</summary>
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
    }

    /// <summary>The name that a file's header gives for this layout, such as <c>DEPOTF</c>.</summary>
    public string Name { get; }

    /// <summary>What the records are about, in a few words.</summary>
    public string Description { get; }

    /// <summary>The length of a record in bytes.</summary>
    public int RecordLength { get; }

    /// <summary>Every declared field. A name can come more than once if record types hold it in different places.</summary>
    public IReadOnlyList<LayoutField> Fields => Schema.Fields;

    /// <summary>The columns of the layout as a table: one for each property.</summary>
    public IReadOnlyList<LayoutColumn> Columns => Schema.Columns;

    internal abstract LayoutSchema Schema { get; }

    /// <summary>The schema, for reading values by it.</summary>
    /// <exception cref="InvalidOperationException">A typed layout now declares other fields than when it was made.</exception>
    internal virtual LayoutSchema VerifiedSchema => Schema;

    /// <summary>Reads a record field by field, good or bad, to show a person what it holds. A short record is padded with blanks.</summary>
    /// <returns>The fields of the record's type in order of position, or only the shared ones if the type is not listed.</returns>
    public IReadOnlyList<FieldReading> Inspect(ReadOnlySpan<byte> record, CcfEncoding encoding)
    {
        ArgumentNullException.ThrowIfNull(encoding);
        return RecordDecoder.Inspect(VerifiedSchema, record, encoding);
    }

    /// <summary>The layout as a COBOL copybook, with <c>REDEFINES</c> for its record types. Lines end in LF.</summary>
    public string ToCopybook() => new CopybookPrinter(Schema).Build();

    /// <inheritdoc cref="Name"/>
    public override string ToString() => Name;

    /// <summary>Calls back with this layout's record type if it has one, which needs no reflection.</summary>
    internal virtual TResult Apply<TResult>(ILayoutFactory<TResult> factory) => factory.Create(this);
}

/// <summary>A layout that is only a schema, with no record type and no <c>Map</c>.</summary>
internal sealed class SchemaLayout(LayoutSchema schema) : RecordLayout(schema.Name, schema.RecordLength, schema.Description)
{
    internal override LayoutSchema Schema { get; } = schema;
}

/// <summary>Makes something that may be generic in a layout's record type. See <see cref="RecordLayout.Apply"/>.</summary>
internal interface ILayoutFactory<out TResult>
{
    TResult Create(RecordLayout layout);

    TResult CreateTyped<T>(RecordLayout<T> layout)
        where T : struct;
}

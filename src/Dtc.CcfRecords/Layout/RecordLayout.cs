namespace Dtc.CcfRecords;

/// <summary>A layout, whatever its record type. To declare one, derive from <see cref="RecordLayout{T}"/>.</summary>
public abstract class RecordLayout
{
    /// <summary>The mainframe's own limit.</summary>
    internal const int MaxRecordLength = 32_760;

    private protected RecordLayout(string name, int recordLength, string description)
    {
        if (string.IsNullOrWhiteSpace(name))
        {
            throw new ArgumentException("A layout needs a name.", nameof(name));
        }

        ArgumentNullException.ThrowIfNull(description);
        Name = name;
        RecordLength = RequireLength(recordLength, nameof(recordLength));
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

    /// <summary>Reads a record field by field, good or bad, to show a person what it holds. A short record is padded with blanks.</summary>
    /// <returns>The fields of the record's type in order of position, or only the shared ones if the type is not listed.</returns>
    public IReadOnlyList<FieldReading> Inspect(ReadOnlySpan<byte> record, CcfEncoding encoding)
    {
        ArgumentNullException.ThrowIfNull(encoding);
        byte[] padded = new byte[Math.Max(record.Length, RecordLength)];
        encoding.CopyPadded(record, padded);

        Row row = new(Schema);
        List<RecordError> errors = [];
        ReadLeniently(padded, encoding, row, errors);
        string? type = Schema.TypeOf(padded, encoding);
        return
        [
            .. Fields
                .Where(field => field.BelongsTo(type))
                .OrderBy(field => field.Position)
                .Select(field =>
                    errors.Any(error => error.Position == field.Position)
                        ? new FieldReading(field, null, MessageText.Escape(RecordMessages.Finding(field, padded, encoding)))
                        : new FieldReading(field, field.Ordinal < 0 ? null : row.GetValue(field.Ordinal), null)
                ),
        ];
    }

    /// <summary>The layout as a COBOL copybook, with <c>REDEFINES</c> for its record types. Lines end in LF.</summary>
    public string ToCopybook() => new Copybook(this).Build();

    /// <inheritdoc cref="Name"/>
    public override string ToString() => Name;

    internal static int RequireLength(int length, string parameter) =>
        length is >= 1 and <= MaxRecordLength
            ? length
            : throw new ArgumentOutOfRangeException(parameter, length, $"A record has 1 to {MaxRecordLength} bytes.");

    /// <summary>Whether the bytes begin with a good record.</summary>
    internal abstract bool Accepts(ReadOnlySpan<byte> record, CcfEncoding encoding, out RecordError error);

    internal abstract void ShowTo(LayoutDescriber describer);

    /// <summary>Puts one row's values into a new record, and takes them out again into the other.</summary>
    internal abstract void CopyThroughRecord(Row given, Row taken);

    /// <summary>Calls back with this layout's record type, which needs no reflection.</summary>
    internal abstract TResult Apply<TResult>(ITypedFactory<TResult> factory);

    private protected abstract void ReadLeniently(ReadOnlySpan<byte> record, CcfEncoding encoding, Row row, List<RecordError> errors);
}

/// <summary>Makes something that is generic in a layout's record type. See <see cref="RecordLayout.Apply"/>.</summary>
internal interface ITypedFactory<out TResult>
{
    TResult Create<T>(RecordLayout<T> layout)
        where T : struct;
}

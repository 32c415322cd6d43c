namespace Dtc.CcfRecords;

/// <summary>
/// The layout of one kind of record. Derive from it and override <see cref="Map"/>; reading, writing and the table
/// schema follow from that. Layouts are thread-safe: make one and keep it.
/// </summary>
/// <typeparam name="T">The record type.</typeparam>
public abstract class RecordLayout<T> : RecordLayout, IRecordReader<T>
    where T : struct
{
    // Bound once, because a call to a generic virtual method is looked up every time.
    private readonly Mapper<ReadingAscii> _readAscii;
    private readonly Mapper<ReadingEbcdic> _readEbcdic;
    private readonly Mapper<Visiting> _visit;

    /// <summary>Makes the layout and checks it. This runs <see cref="Map"/>, before the body of the derived constructor.</summary>
    /// <param name="name">The name that headers give for it. A header has room for six characters.</param>
    /// <param name="recordLength">The length of a record in bytes, filler included.</param>
    /// <param name="description">What the records are about.</param>
    /// <exception cref="InvalidOperationException">A field is declared wrongly. The message names it.</exception>
    protected RecordLayout(string name, int recordLength, string description = "")
        : base(name, recordLength, description)
    {
        _readAscii = Map;
        _readEbcdic = Map;
        _visit = Map;
        Schema = LayoutDescriber.Describe(this);
    }

    private delegate void Mapper<TMode>(ref FieldMap<TMode> fields, ref T record)
        where TMode : struct;

    internal sealed override LayoutSchema Schema { get; }

    /// <inheritdoc/>
    [MethodImpl(AggressiveInlining)]
    public bool TryRead(ReadOnlySpan<byte> record, CcfEncoding encoding, out T value, out RecordError error)
    {
        ArgumentNullException.ThrowIfNull(encoding);
        value = default;
        if (record.Length < RecordLength)
        {
            error = new(CcfCode.WrongRecordLength, null, record.Length + 1);
            return false;
        }

        error = default;
        if (
            encoding.IsEbcdic
                ? Read(_readEbcdic, record, encoding, null, ref value, ref error)
                : Read(_readAscii, record, encoding, null, ref value, ref error)
        )
        {
            return true;
        }

        value = default;
        return false;
    }

    /// <summary>Encodes one record into the first <see cref="RecordLayout.RecordLength"/> bytes of <paramref name="destination"/>.</summary>
    /// <exception cref="ArgumentException">A value does not fit its field, or the destination is too short. Nothing is written.</exception>
    public void Write(T record, Span<byte> destination, CcfEncoding encoding)
    {
        ArgumentNullException.ThrowIfNull(encoding);
        if (destination.Length < RecordLength)
        {
            throw new ArgumentException(
                $"A {Name} record needs {RecordLength} bytes, and the destination has {destination.Length}.",
                nameof(destination)
            );
        }

        Row row = new(Schema);
        CaptureAll(record, row);
        byte[] bytes = new byte[RecordLength];
        RowEncoder.Encode(row, bytes, encoding);
        bytes.CopyTo(destination);
    }

    /// <summary>Encodes one record as a line of text, with no line end.</summary>
    /// <exception cref="ArgumentException">A value does not fit its field.</exception>
    public string WriteString(T record)
    {
        byte[] bytes = new byte[RecordLength];
        Write(record, bytes, CcfEncoding.Ascii);
        return CcfEncoding.Ascii.GetString(bytes);
    }

    /// <summary>Puts the fields that the record's type has into the row.</summary>
    internal void Capture(T record, Row row)
    {
        if (row.Schema.TypeField is not null)
        {
            row.Clear();
        }

        Exchange(row, ref record);
    }

    /// <summary>Puts every property into the row, also those that the record's type lacks, so that none is dropped unseen.</summary>
    internal void CaptureAll(T record, Row row)
    {
        if (Schema.TypeField is { } typeField)
        {
            foreach (string? type in Schema.RecordTypes)
            {
                T copy = record;
                row.ForceType(type);
                Exchange(row, ref copy);
            }

            row[typeField.Ordinal].Overrides = false;
        }

        Exchange(row, ref record);
    }

    internal sealed override bool Accepts(ReadOnlySpan<byte> record, CcfEncoding encoding, out RecordError error) =>
        TryRead(record, encoding, out _, out error);

    internal sealed override void ShowTo(LayoutDescriber describer)
    {
        T record = default;
        FieldMap<Visiting> fields = new(describer);
        _visit(ref fields, ref record);
    }

    internal sealed override void CopyThroughRecord(Row given, Row taken)
    {
        T record = default;
        Exchange(given, ref record);
        Capture(record, taken);
    }

    internal sealed override TResult Apply<TResult>(ITypedFactory<TResult> factory) => factory.Create(this);

    /// <summary>
    /// Declares the fields, one line each: <c>r.LoanDate = f.Date(9, 5, DateFormat.Yyddd, r.LoanDate);</c>. Only the
    /// value of a <c>RecordType</c> field may choose which lines run.
    /// </summary>
    /// <typeparam name="TMode">Chosen by the library.</typeparam>
    /// <param name="f">The kinds of field.</param>
    /// <param name="r">The record.</param>
    protected abstract void Map<TMode>(ref FieldMap<TMode> f, ref T r)
        where TMode : struct;

    private protected sealed override void ReadLeniently(ReadOnlySpan<byte> record, CcfEncoding encoding, Row row, List<RecordError> errors)
    {
        T value = default;
        RecordError first = default;
        _ = encoding.IsEbcdic
            ? Read(_readEbcdic, record, encoding, errors, ref value, ref first)
            : Read(_readAscii, record, encoding, errors, ref value, ref first);
        row.ForceType(Schema.TypeOf(record, encoding) ?? Schema.RecordTypes.First());
        Exchange(row, ref value);
    }

    [MethodImpl(AggressiveInlining)]
    private void Exchange(Row row, ref T record)
    {
        FieldMap<Visiting> fields = new(row);
        _visit(ref fields, ref record);
    }

    [MethodImpl(AggressiveInlining)]
    private bool Read<TMode>(
        Mapper<TMode> map,
        ReadOnlySpan<byte> record,
        CcfEncoding encoding,
        List<RecordError>? allErrors,
        ref T value,
        ref RecordError error
    )
        where TMode : struct
    {
        FieldMap<TMode> fields = new(record, encoding, allErrors);
        map(ref fields, ref value);
        if (fields.FirstError.Code == CcfCode.None)
        {
            return true;
        }

        error = Named(fields.FirstError);
        return false;
    }

    [MethodImpl(NoInlining)]
    private RecordError Named(RecordError error) =>
        new(error.Code, Schema.Find(error.Position, error.Field)?.Name ?? error.Field, error.Position);
}

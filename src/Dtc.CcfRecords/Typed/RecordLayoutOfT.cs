namespace Dtc.CcfRecords;

/// <summary>
/// The layout of one kind of record. Derive from it and override <see cref="Map"/>; reading, writing and the table
/// schema follow from that. Layouts are thread-safe: make one and keep it.
/// </summary>
/// <typeparam name="T">The record type.</typeparam>
public abstract class RecordLayout<T> : RecordLayout, IRecordReader<T>, ITypedLayout
    where T : struct
{
    // Bound once, because a call to a generic virtual method is looked up every time.
    private readonly Mapper<ReadingAscii> _readAscii;
    private readonly Mapper<ReadingEbcdic> _readEbcdic;
    private readonly Mapper<Visiting> _visit;
    private readonly DeclaredFields _fields;
    private readonly bool _setsEveryProperty;
    private Mapper<ReadingCodePage>? _readCodePage;
    private Mapper<Writing>? _write;
    private RowBinding? _cachedBinding;
    private bool _isVerified;

    /// <summary>
    /// Makes the layout and checks it. This runs <see cref="Map"/>, before the body of the derived constructor.
    /// </summary>
    /// <param name="name">The layout's name, as it appears in headers. A header has room for six characters.</param>
    /// <param name="recordLength">The length of a record in bytes, filler included.</param>
    /// <param name="description">What the records are about.</param>
    /// <exception cref="InvalidOperationException">A field is declared wrongly. The message names it.</exception>
    protected RecordLayout(string name, int recordLength, string description = "")
        : this(name, recordLength, description, new()) { }

    /// <inheritdoc cref="RecordLayout{T}(string, int, string)"/>
    /// <param name="name">The layout's name.</param>
    /// <param name="recordLength">The length of a record in bytes, filler included.</param>
    /// <param name="description">What the records are about.</param>
    /// <param name="options">The layout's settings other than its fields. They are copied.</param>
    protected RecordLayout(string name, int recordLength, string description, LayoutOptions options)
        : base(name, recordLength, description)
    {
        ArgumentNullException.ThrowIfNull(options);
        _readAscii = Map;
        _readEbcdic = Map;
        _visit = Map;
        try
        {
            _fields = Describe(options);

            _setsEveryProperty = IsBuiltIn && _fields.Schema.HasFixedFields;
            if (!IsBuiltIn)
            {
                CheckAssignments();
            }
        }
        catch (SchemaException exception)
        {
            throw new InvalidOperationException(exception.Describe(name));
        }
    }

    private delegate void Mapper<TMode>(ref FieldMap<TMode> fields, ref T record)
        where TMode : struct;

    internal sealed override LayoutSchema Schema => _fields.Schema;

    internal sealed override LayoutSchema VerifiedSchema
    {
        get
        {
            if (!_isVerified)
            {
                ThrowIfFieldsChanged();
                ThrowIfValuesChanged();
                _isVerified = true;
            }

            return Schema;
        }
    }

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
        return TryReadFast(record, encoding, ref value) || TryReadBySchema(record, encoding, out value, out error);
    }

    /// <summary>
    /// Encodes one record into the first <see cref="RecordLayout.RecordLength"/> bytes of
    /// <paramref name="destination"/>.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// A value does not fit its field, or the destination is too short. Nothing is written.
    /// </exception>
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

        // If another thread is using the cached binding, this one creates its own.
        RowBinding binding = Interlocked.Exchange(ref _cachedBinding, null) ?? NewBinding(new byte[RecordLength]);
        Encode(ref record, binding, encoding);
        binding.Output.CopyTo(destination);
        _cachedBinding = binding;
    }

    /// <summary>Encodes one record as a line of text, with no line end.</summary>
    /// <exception cref="ArgumentException">A value does not fit its field.</exception>
    public string WriteString(T record)
    {
        byte[] bytes = new byte[RecordLength];
        Write(record, bytes, CcfEncoding.Ascii);
        return CcfEncoding.Ascii.GetString(bytes);
    }

    /// <summary>
    /// Decodes a whole record into <paramref name="value"/>, which may still hold the previous one. If this returns
    /// false, call <see cref="TryRead"/> for the record or its error.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    internal bool TryReadFast(ReadOnlySpan<byte> record, CcfEncoding encoding, ref T value)
    {
        if (!_setsEveryProperty)
        {
            value = default;
        }

        return encoding.IsLatin1
            && (
                encoding.IsEbcdic
                    ? TryMap(_readEbcdic, record, encoding, ref value)
                    : TryMap(_readAscii, record, encoding, ref value)
            );
    }

    internal void CheckAssignments() => AssignmentCheck.Run(_fields, CopyThroughRecord);

    internal RowBinding NewBinding(byte[] output) => new(_fields) { Output = output };

    /// <summary>Fills the binding's output.</summary>
    /// <exception cref="ArgumentException">A value does not fit its field.</exception>
    [MethodImpl(AggressiveOptimization)]
    internal void Encode(ref T record, RowBinding binding, CcfEncoding encoding)
    {
        // If the fields vary by record, only the schema can detect a value in a field that this record lacks.
        if (Schema.HasFixedFields && encoding.IsLatin1)
        {
            binding.Output.AsSpan().Fill(encoding.Blank);
            FieldMap<Writing> fields = new(binding, encoding, _fields);
            _write ??= Map;
            _write(ref fields, ref record);
            if (!fields.HasFailed)
            {
                return;
            }
        }

        CopyToRow(record, binding);
        binding.Values.Encode(Schema, binding.Output, encoding);
    }

    /// <summary>
    /// Copies every property into the row, including those of other record types, so that no value is dropped silently.
    /// </summary>
    private void CopyToRow(T record, RowBinding binding)
    {
        foreach (string type in Schema.RecordTypes)
        {
            T copy = record;
            binding.ForceType(type);
            Visit(new(binding), ref copy);
        }

        binding.ForceType(null);
        Visit(new(binding), ref record);
    }

    TResult ITypedLayout.Apply<TResult>(ILayoutFactory<TResult> factory) => factory.CreateTyped(this);

    /// <summary>
    /// Declares the fields, one line each: <c>r.LoanDate = f.Date(9, 5, DateFormat.Yyddd, r.LoanDate);</c>. Only the
    /// value of a <c>RecordType</c> field may choose which lines run.
    /// </summary>
    /// <typeparam name="TMode">Chosen by the library.</typeparam>
    /// <param name="f">Has a method for each kind of field.</param>
    /// <param name="r">The record.</param>
    protected abstract void Map<TMode>(ref FieldMap<TMode> f, ref T r)
        where TMode : struct;

    private DeclaredFields Describe(LayoutOptions options) =>
        LayoutDescriber.Describe(Name, RecordLength, Description, options, describer =>
        {
            T record = default;
            Visit(new(describer), ref record);
        });

    /// <summary>
    /// Runs <c>Map</c> again, because the body of a derived constructor may have changed what it declares.
    /// </summary>
    private void ThrowIfFieldsChanged()
    {
        IEnumerable<string> current = Describe(Schema.Options).Schema.Fields.Select(field => $"{field}");
        IEnumerable<string> original = Fields.Select(field => $"{field}");
        string? changed = current.Except(original).FirstOrDefault();
        if (changed is not null)
        {
            throw _fields.UndeclaredFieldError(changed);
        }
    }

    private void ThrowIfValuesChanged()
    {
        if (!IsBuiltIn && ValueChangeCheck.FindChanged(_fields, CopyThroughRecord) is { } field)
        {
            throw new InvalidOperationException(
                $"In the layout {Name}, Map changes the value of {field}. Data readers, batches and Inspect skip "
                    + "Map, and would give another value. Read typed records, or compute in a further property."
            );
        }
    }

    private void CopyThroughRecord(RowBinding input, RowBinding output)
    {
        T record = default;
        Visit(new(input), ref record);
        Visit(new(output), ref record);
    }

    private void Visit(FieldMap<Visiting> fields, ref T record) => _visit(ref fields, ref record);

    [MethodImpl(AggressiveInlining)]
    private bool TryMap<TMode>(Mapper<TMode> map, ReadOnlySpan<byte> record, CcfEncoding encoding, ref T value)
        where TMode : struct
    {
        FieldMap<TMode> fields = new(record, encoding, _fields);
        map(ref fields, ref value);
        return !fields.HasFailed;
    }

    /// <summary>
    /// The slow path. It finds the first bad field by the schema, because the lines of <c>Map</c> may be in any order.
    /// </summary>
    [MethodImpl(NoInlining)]
    private bool TryReadBySchema(ReadOnlySpan<byte> record, CcfEncoding encoding, out T value, out RecordError error)
    {
        value = default;
        error = RecordDecoder.Decode(Schema, record, encoding);
        if (error.Code != CcfCode.None)
        {
            return false;
        }

        _readCodePage ??= Map;
        if (TryMap(_readCodePage, record, encoding, ref value))
        {
            return true;
        }

        // Map and the schema disagree, so Map ran an undeclared line. This throws if it can name the field.
        ThrowIfFieldsChanged();
        value = default;
        error = new(CcfCode.UnknownRecordType, null, 1);
        return false;
    }
}

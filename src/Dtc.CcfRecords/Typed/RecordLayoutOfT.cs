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
    private RowBinding? _spareBinding;
    private bool _isVerified;

    /// <summary>Makes the layout and checks it. This runs <see cref="Map"/>, before the body of the derived constructor.</summary>
    /// <param name="name">The name that headers give for it. A header has room for six characters.</param>
    /// <param name="recordLength">The length of a record in bytes, filler included.</param>
    /// <param name="description">What the records are about.</param>
    /// <exception cref="InvalidOperationException">A field is declared wrongly. The message names it.</exception>
    protected RecordLayout(string name, int recordLength, string description = "")
        : this(name, recordLength, description, new()) { }

    /// <inheritdoc cref="RecordLayout{T}(string, int, string)"/>
    /// <param name="name">The layout's name.</param>
    /// <param name="recordLength">The length of a record in bytes, filler included.</param>
    /// <param name="description">What the records are about.</param>
    /// <param name="options">What the layout says beyond its fields. They are copied.</param>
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

            // The tests check the built-in layouts, which spares every process the time.
            bool isBuiltIn = GetType().Assembly == typeof(RecordLayout).Assembly;
            _setsEveryProperty = isBuiltIn && _fields.Schema.HasFixedFields;
            if (!isBuiltIn)
            {
                CheckAssignments();
            }
        }
        catch (SchemaException mistake)
        {
            throw new InvalidOperationException(mistake.Describe(name));
        }
    }

    private delegate void Mapper<TMode>(ref FieldMap<TMode> fields, ref T record)
        where TMode : struct;

    internal sealed override LayoutSchema Schema => _fields.Schema;

    internal sealed override LayoutSchema VerifiedSchema
    {
        get
        {
            // The body of a derived constructor may have changed what Map declares.
            if (
                !_isVerified
                && Describe(Schema.Options)
                    .Schema.Fields.Select(now => $"{now}")
                    .Except(Fields.Select(then => $"{then}"))
                    .FirstOrDefault()
                    is { } changed
            )
            {
                throw _fields.Undeclared(changed);
            }

            _isVerified = true;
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

        // A thread that finds the spare one in use makes its own.
        RowBinding binding = Interlocked.Exchange(ref _spareBinding, null) ?? NewBinding(new byte[RecordLength]);
        Encode(ref record, binding, encoding);
        binding.Output.CopyTo(destination);
        _spareBinding = binding;
    }

    /// <summary>Encodes one record as a line of text, with no line end.</summary>
    /// <exception cref="ArgumentException">A value does not fit its field.</exception>
    public string WriteString(T record)
    {
        byte[] bytes = new byte[RecordLength];
        Write(record, bytes, CcfEncoding.Ascii);
        return CcfEncoding.Ascii.GetString(bytes);
    }

    /// <summary>Decodes a whole record over the one before it. Where this returns false, <see cref="TryRead"/> has the answer.</summary>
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
        // Only the schema can tell whether a value stands in a field that the record lacks.
        if (Schema.HasFixedFields && encoding.IsLatin1)
        {
            binding.Output.AsSpan().Fill(encoding.Blank);
            FieldMap<Writing> fields = new(binding, encoding, _fields);
            (_write ??= Map)(ref fields, ref record);
            if (!fields.HasFailed)
            {
                return;
            }
        }

        CopyToRow(record, binding);
        binding.Values.Encode(binding.Output, encoding);
    }

    /// <summary>Puts every property into the row, also those that the record's type lacks, so that none is dropped unseen.</summary>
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
    /// <param name="f">The kinds of field.</param>
    /// <param name="r">The record.</param>
    protected abstract void Map<TMode>(ref FieldMap<TMode> f, ref T r)
        where TMode : struct;

    private DeclaredFields Describe(LayoutOptions options) =>
        LayoutDescriber.Describe(Name, RecordLength, Description, options, describer =>
        {
            T record = default;
            Visit(new(describer), ref record);
        });

    private void CopyThroughRecord(RowBinding given, RowBinding taken)
    {
        T record = default;
        Visit(new(given), ref record);
        Visit(new(taken), ref record);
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

    /// <summary>The lines of <c>Map</c> may stand in any order, so the schema says which bad field is the first.</summary>
    [MethodImpl(NoInlining)]
    private bool TryReadBySchema(ReadOnlySpan<byte> record, CcfEncoding encoding, out T value, out RecordError error)
    {
        value = default;
        error = RecordDecoder.Decode(Schema, record, encoding);
        if (error.Code == CcfCode.None && !TryMap(_readCodePage ??= Map, record, encoding, ref value))
        {
            // Map has run a line that it did not declare.
            _ = VerifiedSchema;
            (value, error) = (default, new(CcfCode.UnknownRecordType, null, 1));
        }

        return error.Code == CcfCode.None;
    }
}

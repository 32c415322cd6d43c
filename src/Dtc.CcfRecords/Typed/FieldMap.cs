namespace Dtc.CcfRecords;

/// <summary>
/// What a layout declares its fields with, one line each: <c>r.Quantity = f.Digits(47, 9, r.Quantity);</c>. The same
/// line reads, writes and describes the field.
/// </summary>
/// <remarks>
/// Positions count from 1, as guides print them. A field is named after the property that is passed as its value,
/// unless the last argument gives a name. Filler needs no line.
/// </remarks>
/// <typeparam name="TMode">Chosen by the library, so that the compiler makes a copy of the layout that only reads.</typeparam>
public ref partial struct FieldMap<TMode>
    where TMode : struct
{
    private readonly ReadOnlySpan<byte> _record;
    private readonly CcfEncoding _encoding;
    private readonly DeclaredFields _fields;
    private readonly RowBinding? _binding;
    private readonly LayoutDescriber? _describer;
    private readonly bool _hasFailed;

    [MethodImpl(AggressiveInlining)]
    internal FieldMap(ReadOnlySpan<byte> record, CcfEncoding encoding, DeclaredFields fields)
    {
        _record = record;
        _encoding = encoding;
        _fields = fields;
        _hasFailed = false;
    }

    internal FieldMap(RowBinding binding) => (_binding, _encoding, _fields) = (binding, null!, null!);

    internal FieldMap(RowBinding binding, CcfEncoding encoding, DeclaredFields fields) =>
        (_binding, _encoding, _fields) = (binding, encoding, fields);

    internal FieldMap(LayoutDescriber describer) => (_describer, _encoding, _fields) = (describer, null!, null!);

    /// <summary>Whether some field is bad. The schema then says which, and why.</summary>
    internal readonly bool HasFailed => _hasFailed;

    private readonly ulong EightZeros
    {
        [MethodImpl(AggressiveInlining)]
        get
        {
            if (typeof(TMode) == typeof(ReadingCodePage))
            {
                return _encoding.EightZeros;
            }

            return typeof(TMode) == typeof(ReadingEbcdic) ? DigitGroups.EbcdicZeros : DigitGroups.AsciiZeros;
        }
    }

    /// <summary>A date. All zeros, blanks, low-values or high-values are null.</summary>
    [MethodImpl(AggressiveInlining)]
    public DateTime? Date(
        int position,
        int length,
        DateFormat format,
        DateTime? value,
        [CallerArgumentExpression(nameof(value))] string? name = null
    )
    {
        if (typeof(TMode) == typeof(Visiting))
        {
            return VisitDate(position, length, format, value, name);
        }

        if (typeof(TMode) == typeof(Writing))
        {
            WriteDate(position, length, format, value, name);
            return value;
        }

        ulong word =
            length > sizeof(ulong) ? ulong.MaxValue : DigitGroups.Load(_record, position - 1, length, EightZeros);
        if (DateCodec.TryDecodeFast(word, format, out long ticks))
        {
            return DateCodec.ToDate(ticks);
        }

        return ReadUnusualDate(position, length, format, word);
    }

    /// <summary>A time of day in eight characters, as <c>hh:mm:ss</c>.</summary>
    public TimeSpan Time(
        int position,
        int length,
        TimeSpan value,
        [CallerArgumentExpression(nameof(value))] string? name = null
    )
    {
        if (typeof(TMode) == typeof(Visiting))
        {
            return new(
                (Bind(position, name) ?? Declare(position, length, new TimeFieldCodec(hasColons: true), name)).Copy(
                    value.Ticks
                )
            );
        }

        return typeof(TMode) == typeof(Writing)
            ? WriteByCodec(position, value, name)
            : new(ReadByCodec(position, name).Integer.GetValueOrDefault());
    }

    /// <summary>A time of day as <c>hhmmss</c>, or in eight characters as <c>hh:mm:ss</c>. All blanks, low-values or high-values are null.</summary>
    public TimeSpan? Time(
        int position,
        int length,
        TimeSpan? value,
        [CallerArgumentExpression(nameof(value))] string? name = null
    )
    {
        if (typeof(TMode) == typeof(Visiting))
        {
            return (
                Bind(position, name)
                ?? Declare(position, length, new TimeFieldCodec(length == 8) { IsOptional = true }, name)
            ).CopyAny(value);
        }

        return typeof(TMode) == typeof(Writing)
            ? WriteByCodec(position, value, name)
            : PropertyType<TimeSpan?>.FromValue(ReadByCodec(position, name));
    }

    /// <summary>Filler that holds packed or binary bytes, so that a line-end byte in it is data. It is written as low-values.</summary>
    [MethodImpl(AggressiveInlining)]
    public readonly void BinaryFiller(int position, int length)
    {
        if (typeof(TMode) == typeof(Visiting))
        {
            _describer?.Declare(position, length, new BinaryFillerCodec(), "");
        }
        else if (typeof(TMode) == typeof(Writing))
        {
            Output(position, length).Clear();
        }
    }

    [MethodImpl(NoInlining)]
    private DateTime? ReadUnusualDate(int position, int length, DateFormat format, ulong word)
    {
        if (word == 0 || _encoding.IsBlank(_record.Slice(position - 1, length)))
        {
            return null;
        }

        long ticks = DatePattern.Of(format)!.Decode(_record.Slice(position - 1, length), _encoding);
        if (ticks == DateCodec.Invalid)
        {
            FailUnlessAbsent(position, length, optional: true);
        }

        return ticks < 0 ? null : new(ticks);
    }

    private readonly DateTime? VisitDate(int position, int length, DateFormat format, DateTime? value, string? name) =>
        (Bind(position, name) ?? Declare(position, length, new DateFieldCodec(DatePattern.Of(format)), name)).Copy(
            value
        );

    /// <summary>Reads a field as the schema would, for the kinds that are too rare to be compiled in line.</summary>
    [MethodImpl(NoInlining)]
    private FieldValue ReadByCodec(int position, string? name)
    {
        LayoutField field = _fields.Find(position, name);
        if (field.Codec.Decode(field.In(_record), _encoding, out FieldValue value) != CcfCode.None)
        {
            Fail();
        }

        return value;
    }

    /// <summary>The line's cell, or null while the layout is being described. A codec is made only then, so that writing allocates nothing.</summary>
    private readonly CellBinding? Bind(int position, string? name) => _binding?.Bind(position, name);

    private readonly CellBinding Declare(int position, int length, FieldCodec codec, string? name) =>
        _describer!.Declare(position, length, codec, name);

    // Reading goes on past a fault, which spares every field a check for an earlier one. The text methods
    // are public and readonly, and can fail too, so the error is set through a reference.
    [MethodImpl(NoInlining)]
    private readonly void Fail() => Unsafe.AsRef(in _hasFailed) = true;

    [MethodImpl(NoInlining)]
    private void FailUnlessAbsent(int position, int length, bool optional)
    {
        if (!optional || !_encoding.IsAbsent(_record.Slice(position - 1, length)))
        {
            Fail();
        }
    }
}

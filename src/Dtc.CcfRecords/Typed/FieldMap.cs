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
    private readonly (CcfCode Code, int Position) _error;

    [MethodImpl(AggressiveInlining)]
    internal FieldMap(ReadOnlySpan<byte> record, CcfEncoding encoding, DeclaredFields fields)
    {
        _record = record;
        _encoding = encoding;
        _fields = fields;
        _error = default;
    }

    internal FieldMap(RowBinding binding) => (_binding, _encoding, _fields) = (binding, null!, null!);

    internal FieldMap(LayoutDescriber describer) => (_describer, _encoding, _fields) = (describer, null!, null!);

    internal readonly CcfCode ErrorCode => _error.Code;

    internal readonly int ErrorPosition => _error.Position;

    private readonly ulong EightZeros
    {
        [MethodImpl(AggressiveInlining)]
        get
        {
            if (typeof(TMode) == typeof(ReadingCodePage))
            {
                return _encoding.EightZeros;
            }

            return typeof(TMode) == typeof(ReadingEbcdic) ? DigitWords.EbcdicZeros : DigitWords.AsciiZeros;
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

        ulong word = length > sizeof(ulong) ? ulong.MaxValue : DigitWords.Load(_record, position - 1, length, EightZeros);
        if (!DateCodec.TryDecodeUsual(word, format, out long ticks) && (word == 0 || (ticks = ReadUnusualDate(position, length, format)) < 0))
        {
            return null;
        }

        return DateCodec.ToDate(ticks);
    }

    /// <summary>A time of day in eight characters, as <c>hh:mm:ss</c>.</summary>
    public TimeSpan Time(int position, int length, TimeSpan value, [CallerArgumentExpression(nameof(value))] string? name = null)
    {
        if (typeof(TMode) == typeof(Visiting))
        {
            return new((Bind(position, name) ?? Declare(position, length, new TimeFieldCodec(hasColons: true), name)).Copy(value.Ticks));
        }

        return new(ReadByCodec(position, name).Integer.GetValueOrDefault());
    }

    /// <summary>A time of day as <c>hhmmss</c>, or in eight characters as <c>hh:mm:ss</c>. All blanks, low-values or high-values are null.</summary>
    public TimeSpan? Time(int position, int length, TimeSpan? value, [CallerArgumentExpression(nameof(value))] string? name = null)
    {
        if (typeof(TMode) == typeof(Visiting))
        {
            return (Bind(position, name) ?? Declare(position, length, new TimeFieldCodec(length == 8) { IsOptional = true }, name)).CopyAny(value);
        }

        return PropertyType<TimeSpan?>.FromValue(ReadByCodec(position, name));
    }

    /// <summary>Filler that holds packed or binary bytes, so that a line-end byte in it is data. It is written as low-values.</summary>
    [MethodImpl(AggressiveInlining)]
    public readonly void BinaryFiller(int position, int length)
    {
        if (typeof(TMode) == typeof(Visiting))
        {
            _describer?.Declare(position, length, new BinaryFillerCodec(), "");
        }
    }

    [MethodImpl(NoInlining)]
    private long ReadUnusualDate(int position, int length, DateFormat format)
    {
        long ticks = DatePattern.Of(format)!.Decode(_record.Slice(position - 1, length), _encoding);
        if (ticks == DateCodec.Invalid)
        {
            FailUnlessAbsent(CcfCode.InvalidDate, position, length, optional: true);
        }

        return ticks;
    }

    private readonly DateTime? VisitDate(int position, int length, DateFormat format, DateTime? value, string? name) =>
        (Bind(position, name) ?? Declare(position, length, new DateFieldCodec(DatePattern.Of(format)), name)).Copy(value);

    /// <summary>Reads a field as the schema would, for the kinds that are too rare to be compiled in line.</summary>
    [MethodImpl(NoInlining)]
    private FieldValue ReadByCodec(int position, string? name)
    {
        LayoutField field = _fields.Find(position, name);
        if (field.Codec.Decode(field.In(_record), _encoding, out FieldValue value) is not CcfCode.None and var code)
        {
            Fail(code, position);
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
    private readonly void Fail(CcfCode code, int position) => Unsafe.AsRef(in _error) = (code, position);

    [MethodImpl(NoInlining)]
    private void FailUnlessAbsent(CcfCode code, int position, int length, bool optional)
    {
        if (!optional || !_encoding.IsAbsent(_record.Slice(position - 1, length)))
        {
            Fail(code, position);
        }
    }
}

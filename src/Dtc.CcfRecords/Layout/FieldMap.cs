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
    private readonly Row? _row;
    private readonly LayoutDescriber? _describer;
    private readonly List<RecordError>? _allErrors;
    private RecordError _firstError;

    [MethodImpl(AggressiveInlining)]
    internal FieldMap(ReadOnlySpan<byte> record, CcfEncoding encoding, List<RecordError>? allErrors)
    {
        _record = record;
        _encoding = encoding;
        _allErrors = allErrors;
    }

    internal FieldMap(Row row) => (_row, _encoding) = (row, null!);

    internal FieldMap(LayoutDescriber describer) => (_describer, _encoding) = (describer, null!);

    /// <summary>The first fault, with the caller's expression in place of the field's name.</summary>
    internal readonly RecordError FirstError => _firstError;

    private static ulong EightZeros
    {
        [MethodImpl(AggressiveInlining)]
        get => typeof(TMode) == typeof(ReadingEbcdic) ? DigitWords.EbcdicZeros : DigitWords.AsciiZeros;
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
            return Visit(FieldKind.Date, position, length, Storage.Date, name, optional: true, format: format).Exchange(value);
        }

        ulong word = DigitWords.Load(_record, position - 1, length, EightZeros);
        if (
            !DateCodec.TryDecodeUsual(word, format, out long ticks)
            && (word == 0 || (ticks = ReadUnusualDate(position, length, format, name)) < 0)
        )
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
            return new(Visit(FieldKind.Time, position, length, Storage.Time, name).Exchange(value.Ticks));
        }

        long ticks = DateCodec.DecodeTime(_record.Slice(position - 1, length), _encoding);
        if (ticks == DateCodec.Invalid)
        {
            Fail(CcfCode.InvalidDate, position, name);
        }

        return new(ticks);
    }

    /// <summary>Filler that holds packed or binary bytes, so that a line-end byte in it is data. It is written as low-values.</summary>
    [MethodImpl(AggressiveInlining)]
    public readonly void BinaryFiller(int position, int length)
    {
        if (typeof(TMode) == typeof(Visiting))
        {
            Visit(FieldKind.BinaryFiller, position, length, Storage.None, "");
        }
    }

    [MethodImpl(NoInlining)]
    private long ReadUnusualDate(int position, int length, DateFormat format, string? expression)
    {
        long ticks = DateCodec.Decode(_record.Slice(position - 1, length), format, _encoding);
        if (ticks == DateCodec.Invalid)
        {
            FailUnlessAbsent(CcfCode.InvalidDate, position, length, optional: true, expression);
        }

        return ticks;
    }

    // A row is visited for every record of a table, so the declaration is built only for the describer.
    [MethodImpl(AggressiveInlining)]
    private readonly Cell Visit(
        FieldKind kind,
        int position,
        int length,
        Storage storage,
        string? name,
        bool optional = false,
        int scale = 0,
        DateFormat format = default,
        char whenTrue = default,
        char whenFalse = default,
        CodeList? codes = null,
        string? listed = null,
        string? condition = null
    ) =>
        _row?.CellOf(position, name)
        ?? _describer!.Visit(
            new(kind, position, length, storage, name, optional, scale, format, whenTrue, whenFalse, codes, listed, condition)
        );

    // Reading goes on past a fault, which spares every field a check for an earlier one.
    [MethodImpl(NoInlining)]
    private void Fail(CcfCode code, int position, string? expression)
    {
        RecordError error = new(code, expression, position);
        _allErrors?.Add(error);
        if (_firstError.Code == CcfCode.None)
        {
            _firstError = error;
        }
    }

    [MethodImpl(NoInlining)]
    private void FailUnlessAbsent(CcfCode code, int position, int length, bool optional, string? expression)
    {
        if (!optional || !_encoding.IsAbsent(_record.Slice(position - 1, length)))
        {
            Fail(code, position, expression);
        }
    }
}

namespace Dtc.CcfRecords;

/// <summary>
/// Declares the fields of a layout, one line each: <c>r.Quantity = f.Digits(47, 9, r.Quantity);</c>. The same line
/// reads, writes and describes the field.
/// </summary>
/// <remarks>
/// Positions count from 1, as guides print them. A field is named after the property that is passed as its value,
/// unless the last argument gives a name. Filler needs no line.
/// </remarks>
/// <typeparam name="TMode">
/// Chosen by the library, so that the runtime compiles separate code for reading and for writing.
/// </typeparam>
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

    internal FieldMap(RowBinding binding)
    {
        _binding = binding;
        _encoding = null!;
        _fields = null!;
    }

    internal FieldMap(RowBinding binding, CcfEncoding encoding, DeclaredFields fields)
    {
        _binding = binding;
        _encoding = encoding;
        _fields = fields;
    }

    internal FieldMap(LayoutDescriber describer)
    {
        _describer = describer;
        _encoding = null!;
        _fields = null!;
    }

    /// <summary>
    /// Whether a field could not be read or written. The caller then uses the schema to find the error.
    /// </summary>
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

        ulong digitGroup =
            length > sizeof(ulong) ? ulong.MaxValue : DigitGroups.Load(_record, position - 1, length, EightZeros);
        if (DateCodec.TryDecodeFast(digitGroup, format, out long ticks))
        {
            return DateCodec.ToDate(ticks);
        }

        return ReadDateSlow(position, length, format, digitGroup);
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
            CellBinding cell = Bind(position, name)
                ?? Declare(position, length, new TimeFieldCodec(hasColons: true), name);
            return new TimeSpan(cell.Copy(value.Ticks));
        }

        if (typeof(TMode) == typeof(Writing))
        {
            return WriteByCodec(position, value, name);
        }

        return new TimeSpan(ReadByCodec(position, name).Integer.GetValueOrDefault());
    }

    /// <summary>
    /// A time of day as <c>hhmmss</c>, or in eight characters as <c>hh:mm:ss</c>. All blanks, low-values or high-values
    /// are null.
    /// </summary>
    public TimeSpan? Time(
        int position,
        int length,
        TimeSpan? value,
        [CallerArgumentExpression(nameof(value))] string? name = null
    )
    {
        if (typeof(TMode) == typeof(Visiting))
        {
            CellBinding cell = Bind(position, name)
                ?? Declare(position, length, new TimeFieldCodec(hasColons: length == 8) { IsOptional = true }, name);
            return cell.CopyAny(value);
        }

        if (typeof(TMode) == typeof(Writing))
        {
            return WriteByCodec(position, value, name);
        }

        return PropertyType<TimeSpan?>.FromValue(ReadByCodec(position, name));
    }

    /// <summary>
    /// Filler that holds packed or binary bytes, so that a line-end byte in it is data. It is written as low-values.
    /// </summary>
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
    private DateTime? ReadDateSlow(int position, int length, DateFormat format, ulong digitGroup)
    {
        if (digitGroup == 0 || _encoding.IsBlank(_record.Slice(position - 1, length)))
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

    private readonly DateTime? VisitDate(int position, int length, DateFormat format, DateTime? value, string? name)
    {
        CellBinding cell = Bind(position, name)
            ?? Declare(position, length, new DateFieldCodec(DatePattern.Of(format)), name);
        return cell.Copy(value);
    }

    /// <summary>
    /// Reads a field through its codec. This is for the kinds that are too rare to be worth inlining.
    /// </summary>
    [MethodImpl(NoInlining)]
    private FieldValue ReadByCodec(int position, string? name)
    {
        LayoutField field = _fields.Find(position, name, _record, _encoding);
        if (field.Codec.Decode(field.In(_record), _encoding, out FieldValue value) != CcfCode.None)
        {
            Fail();
        }

        return value;
    }

    /// <summary>
    /// Returns the field's cell, or null while the layout is being described. Callers create a codec only after null,
    /// so that writing allocates nothing.
    /// </summary>
    private readonly CellBinding? Bind(int position, string? name) => _binding?.Bind(position, name);

    private readonly CellBinding Declare(int position, int length, FieldCodec codec, string? name) =>
        _describer!.Declare(position, length, codec, name);

    // Reading continues after an error, so that no field has to check for an earlier one. The public text methods
    // are readonly and can fail too, so the flag is set through a reference.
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

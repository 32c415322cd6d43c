namespace Dtc.CcfRecords;

public ref partial struct FieldMap<TMode>
{
    /// <summary>An unsigned number (<c>PIC 9</c>). Anything but a digit is an error.</summary>
    [MethodImpl(AggressiveInlining)]
    public int Digits(
        int position,
        int length,
        int value,
        [CallerArgumentExpression(nameof(value))] string? name = null
    ) =>
        (int)Integer(FieldKind.Digits, position, length, sizeof(int), optional: false, value, name).GetValueOrDefault();

    /// <inheritdoc cref="Digits(int, int, int, string)"/>
    [MethodImpl(AggressiveInlining)]
    public long Digits(
        int position,
        int length,
        long value,
        [CallerArgumentExpression(nameof(value))] string? name = null
    ) => Integer(FieldKind.Digits, position, length, sizeof(long), optional: false, value, name).GetValueOrDefault();

    /// <summary>
    /// As <see cref="Digits(int, int, int, string)"/>, with <paramref name="scale"/> implied decimal places.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public decimal Digits(
        int position,
        int length,
        int scale,
        decimal value,
        [CallerArgumentExpression(nameof(value))] string? name = null
    ) => Scaled(FieldKind.Digits, position, length, scale, optional: false, value, name).GetValueOrDefault();

    /// <summary>
    /// As <see cref="Digits(int, int, int, string)"/>, but a field of all blanks, low-values or high-values is null.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public int? Digits(
        int position,
        int length,
        int? value,
        [CallerArgumentExpression(nameof(value))] string? name = null
    ) => (int?)Integer(FieldKind.Digits, position, length, sizeof(int), optional: true, value, name);

    /// <inheritdoc cref="Digits(int, int, int?, string)"/>
    [MethodImpl(AggressiveInlining)]
    public long? Digits(
        int position,
        int length,
        long? value,
        [CallerArgumentExpression(nameof(value))] string? name = null
    ) => Integer(FieldKind.Digits, position, length, sizeof(long), optional: true, value, name);

    /// <summary>
    /// As <see cref="Digits(int, int, int?, string)"/>, with <paramref name="scale"/> implied decimal places.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public decimal? Digits(
        int position,
        int length,
        int scale,
        decimal? value,
        [CallerArgumentExpression(nameof(value))] string? name = null
    ) => Scaled(FieldKind.Digits, position, length, scale, optional: true, value, name);

    /// <summary>A number whose sign, if it has one, is overpunched on its last digit (<c>PIC S9</c>).</summary>
    [MethodImpl(AggressiveInlining)]
    public int SignedDigits(
        int position,
        int length,
        int value,
        [CallerArgumentExpression(nameof(value))] string? name = null
    ) =>
        (int)
            Integer(FieldKind.SignedDigits, position, length, sizeof(int), optional: false, value, name)
                .GetValueOrDefault();

    /// <inheritdoc cref="SignedDigits(int, int, int, string)"/>
    [MethodImpl(AggressiveInlining)]
    public long SignedDigits(
        int position,
        int length,
        long value,
        [CallerArgumentExpression(nameof(value))] string? name = null
    ) =>
        Integer(FieldKind.SignedDigits, position, length, sizeof(long), optional: false, value, name)
            .GetValueOrDefault();

    /// <summary>
    /// As <see cref="SignedDigits(int, int, int, string)"/>, with <paramref name="scale"/> implied decimal places.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public decimal SignedDigits(
        int position,
        int length,
        int scale,
        decimal value,
        [CallerArgumentExpression(nameof(value))] string? name = null
    ) => Scaled(FieldKind.SignedDigits, position, length, scale, optional: false, value, name).GetValueOrDefault();

    /// <summary>
    /// As <see cref="SignedDigits(int, int, int, string)"/>, but a field of all blanks, low-values or high-values is
    /// null.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public int? SignedDigits(
        int position,
        int length,
        int? value,
        [CallerArgumentExpression(nameof(value))] string? name = null
    ) => (int?)Integer(FieldKind.SignedDigits, position, length, sizeof(int), optional: true, value, name);

    /// <inheritdoc cref="SignedDigits(int, int, int?, string)"/>
    [MethodImpl(AggressiveInlining)]
    public long? SignedDigits(
        int position,
        int length,
        long? value,
        [CallerArgumentExpression(nameof(value))] string? name = null
    ) => Integer(FieldKind.SignedDigits, position, length, sizeof(long), optional: true, value, name);

    /// <summary>
    /// As <see cref="SignedDigits(int, int, int?, string)"/>, with <paramref name="scale"/> implied decimal places.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public decimal? SignedDigits(
        int position,
        int length,
        int scale,
        decimal? value,
        [CallerArgumentExpression(nameof(value))] string? name = null
    ) => Scaled(FieldKind.SignedDigits, position, length, scale, optional: true, value, name);

    /// <summary>A packed number (<c>COMP-3</c>). Its length is in bytes.</summary>
    [MethodImpl(AggressiveInlining)]
    public int Packed(
        int position,
        int length,
        int value,
        [CallerArgumentExpression(nameof(value))] string? name = null
    ) =>
        (int)Integer(FieldKind.Packed, position, length, sizeof(int), optional: false, value, name).GetValueOrDefault();

    /// <inheritdoc cref="Packed(int, int, int, string)"/>
    [MethodImpl(AggressiveInlining)]
    public long Packed(
        int position,
        int length,
        long value,
        [CallerArgumentExpression(nameof(value))] string? name = null
    ) => Integer(FieldKind.Packed, position, length, sizeof(long), optional: false, value, name).GetValueOrDefault();

    /// <summary>
    /// As <see cref="Packed(int, int, int, string)"/>, with <paramref name="scale"/> implied decimal places.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public decimal Packed(
        int position,
        int length,
        int scale,
        decimal value,
        [CallerArgumentExpression(nameof(value))] string? name = null
    ) => Scaled(FieldKind.Packed, position, length, scale, optional: false, value, name).GetValueOrDefault();

    /// <summary>
    /// As <see cref="Packed(int, int, int, string)"/>, but a field of all blanks, low-values or high-values is null.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public int? Packed(
        int position,
        int length,
        int? value,
        [CallerArgumentExpression(nameof(value))] string? name = null
    ) => (int?)Integer(FieldKind.Packed, position, length, sizeof(int), optional: true, value, name);

    /// <inheritdoc cref="Packed(int, int, int?, string)"/>
    [MethodImpl(AggressiveInlining)]
    public long? Packed(
        int position,
        int length,
        long? value,
        [CallerArgumentExpression(nameof(value))] string? name = null
    ) => Integer(FieldKind.Packed, position, length, sizeof(long), optional: true, value, name);

    /// <summary>
    /// As <see cref="Packed(int, int, int?, string)"/>, with <paramref name="scale"/> implied decimal places.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public decimal? Packed(
        int position,
        int length,
        int scale,
        decimal? value,
        [CallerArgumentExpression(nameof(value))] string? name = null
    ) => Scaled(FieldKind.Packed, position, length, scale, optional: true, value, name);

    /// <summary>A big-endian two's complement integer (<c>PIC S9 COMP</c>). Its length is in bytes.</summary>
    [MethodImpl(AggressiveInlining)]
    public int Binary(
        int position,
        int length,
        int value,
        [CallerArgumentExpression(nameof(value))] string? name = null
    ) =>
        (int)Integer(FieldKind.Binary, position, length, sizeof(int), optional: false, value, name).GetValueOrDefault();

    /// <inheritdoc cref="Binary(int, int, int, string)"/>
    [MethodImpl(AggressiveInlining)]
    public long Binary(
        int position,
        int length,
        long value,
        [CallerArgumentExpression(nameof(value))] string? name = null
    ) => Integer(FieldKind.Binary, position, length, sizeof(long), optional: false, value, name).GetValueOrDefault();

    /// <summary>
    /// As <see cref="Binary(int, int, int, string)"/>, with <paramref name="scale"/> implied decimal places.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public decimal Binary(
        int position,
        int length,
        int scale,
        decimal value,
        [CallerArgumentExpression(nameof(value))] string? name = null
    ) => Scaled(FieldKind.Binary, position, length, scale, optional: false, value, name).GetValueOrDefault();

    /// <summary>A big-endian unsigned integer (<c>PIC 9 COMP</c>). Its length is in bytes.</summary>
    [MethodImpl(AggressiveInlining)]
    public int UnsignedBinary(
        int position,
        int length,
        int value,
        [CallerArgumentExpression(nameof(value))] string? name = null
    ) =>
        (int)
            Integer(FieldKind.UnsignedBinary, position, length, sizeof(int), optional: false, value, name)
                .GetValueOrDefault();

    /// <inheritdoc cref="UnsignedBinary(int, int, int, string)"/>
    [MethodImpl(AggressiveInlining)]
    public long UnsignedBinary(
        int position,
        int length,
        long value,
        [CallerArgumentExpression(nameof(value))] string? name = null
    ) =>
        Integer(FieldKind.UnsignedBinary, position, length, sizeof(long), optional: false, value, name)
            .GetValueOrDefault();

    /// <summary>
    /// As <see cref="UnsignedBinary(int, int, int, string)"/>, with <paramref name="scale"/> implied decimal places.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public decimal UnsignedBinary(
        int position,
        int length,
        int scale,
        decimal value,
        [CallerArgumentExpression(nameof(value))] string? name = null
    ) => Scaled(FieldKind.UnsignedBinary, position, length, scale, optional: false, value, name).GetValueOrDefault();

    /// <summary>
    /// As <see cref="Binary(int, int, int, string)"/>, but a field of all blanks is null. Low-values are zero.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public int? Binary(
        int position,
        int length,
        int? value,
        [CallerArgumentExpression(nameof(value))] string? name = null
    ) => (int?)Integer(FieldKind.Binary, position, length, sizeof(int), optional: true, value, name);

    /// <inheritdoc cref="Binary(int, int, int?, string)"/>
    [MethodImpl(AggressiveInlining)]
    public long? Binary(
        int position,
        int length,
        long? value,
        [CallerArgumentExpression(nameof(value))] string? name = null
    ) => Integer(FieldKind.Binary, position, length, sizeof(long), optional: true, value, name);

    /// <summary>
    /// As <see cref="Binary(int, int, int?, string)"/>, with <paramref name="scale"/> implied decimal places.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public decimal? Binary(
        int position,
        int length,
        int scale,
        decimal? value,
        [CallerArgumentExpression(nameof(value))] string? name = null
    ) => Scaled(FieldKind.Binary, position, length, scale, optional: true, value, name);

    /// <summary>
    /// As <see cref="UnsignedBinary(int, int, int, string)"/>, but a field of all blanks is null. Low-values are zero.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public int? UnsignedBinary(
        int position,
        int length,
        int? value,
        [CallerArgumentExpression(nameof(value))] string? name = null
    ) => (int?)Integer(FieldKind.UnsignedBinary, position, length, sizeof(int), optional: true, value, name);

    /// <inheritdoc cref="UnsignedBinary(int, int, int?, string)"/>
    [MethodImpl(AggressiveInlining)]
    public long? UnsignedBinary(
        int position,
        int length,
        long? value,
        [CallerArgumentExpression(nameof(value))] string? name = null
    ) => Integer(FieldKind.UnsignedBinary, position, length, sizeof(long), optional: true, value, name);

    /// <summary>
    /// As <see cref="UnsignedBinary(int, int, int?, string)"/>, with <paramref name="scale"/> implied decimal places.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public decimal? UnsignedBinary(
        int position,
        int length,
        int scale,
        decimal? value,
        [CallerArgumentExpression(nameof(value))] string? name = null
    ) => Scaled(FieldKind.UnsignedBinary, position, length, scale, optional: true, value, name);

    /// <inheritdoc cref="HeaderNumberCodec"/>
    internal int? HeaderNumber(
        int position,
        int length,
        int? value,
        [CallerArgumentExpression(nameof(value))] string? name = null
    )
    {
        if (typeof(TMode) == typeof(Visiting))
        {
            CellBinding cell = Bind(position, name) ?? Declare(position, length, new HeaderNumberCodec(), name);
            return cell.CopyAny(value);
        }

        if (typeof(TMode) == typeof(Writing))
        {
            return WriteByCodec(position, value, name);
        }

        return (int?)ReadByCodec(position, name).Integer;
    }

    [MethodImpl(AggressiveInlining)]
    private long? Integer(
        FieldKind kind,
        int position,
        int length,
        int propertySize,
        bool optional,
        long? value,
        string? name
    )
    {
        if (typeof(TMode) == typeof(Visiting))
        {
            return VisitNumber(kind, position, length, propertySize, 0, optional, name).Copy(value);
        }

        if (typeof(TMode) == typeof(Writing))
        {
            WriteInteger(kind, position, length, optional, value);
            return value;
        }

        // Blanks are also a valid binary number, so an optional binary field takes the slow path, which tests for them.
        if (
            (!optional || kind < FieldKind.Binary)
            && UnscaledNumber.TryRead(kind, _record, position - 1, length, EightZeros, out long number)
        )
        {
            return number;
        }

        return ReadIntegerSlow(kind, position, length, optional);
    }

    [MethodImpl(AggressiveInlining)]
    private decimal? Scaled(
        FieldKind kind,
        int position,
        int length,
        int scale,
        bool optional,
        decimal? value,
        string? name
    )
    {
        if (typeof(TMode) == typeof(Visiting))
        {
            return VisitNumber(kind, position, length, sizeof(decimal), scale, optional, name).Copy(value);
        }

        if (typeof(TMode) == typeof(Writing))
        {
            WriteScaled(kind, position, length, scale, optional, value);
            return value;
        }

        // Blanks are also a valid binary number, so an optional binary field takes the slow path, which tests for them.
        if (
            (!optional || kind < FieldKind.Binary)
            && UnscaledNumber.TryRead(kind, _record, position - 1, length, EightZeros, out long number)
        )
        {
            return DecimalDigits.FromUnscaled(number, scale, mayBeNegative: kind != FieldKind.Digits);
        }

        // Without Rebuild, the JIT would pass the fast path's result through memory too, instead of in registers.
        return ReadNumberSlow(kind, position, length, scale, optional) is { } decoded
            ? DecimalDigits.Rebuild(decoded)
            : null;
    }

    [MethodImpl(NoInlining)]
    private long? ReadIntegerSlow(FieldKind kind, int position, int length, bool optional)
    {
        decimal? number = ReadNumberSlow(kind, position, length, 0, optional);
        if (number is < long.MinValue or > long.MaxValue)
        {
            Fail();
            return null;
        }

        return (long?)number;
    }

    [MethodImpl(NoInlining)]
    private decimal? ReadNumberSlow(FieldKind kind, int position, int length, int scale, bool optional)
    {
        ReadOnlySpan<byte> field = _record.Slice(position - 1, length);
        if (optional && _encoding.IsBlank(field))
        {
            return null;
        }

        if (NumberFieldCodec.TryDecode(kind, field, _encoding, scale, out decimal number))
        {
            return number;
        }

        FailUnlessAbsent(position, length, optional);
        return null;
    }

    // The property's type is passed as its size, a constant, so that the inlined callers load no static field.
    private readonly CellBinding VisitNumber(
        FieldKind kind,
        int position,
        int length,
        int propertySize,
        int scale,
        bool optional,
        string? name
    )
    {
        Storage storage = propertySize switch
        {
            sizeof(int) => Storage.Int32,
            sizeof(long) => Storage.Int64,
            sizeof(decimal) => Storage.Decimal,
            _ => throw new ArgumentOutOfRangeException(nameof(propertySize)),
        };
        return Bind(position, name)
            ?? Declare(position, length, NumberFieldCodec.Of(kind, new(storage, scale, optional)), name);
    }
}

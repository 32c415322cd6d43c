namespace Dtc.CcfRecords;

public ref partial struct FieldMap<TMode>
{
    /// <summary>An unsigned number (<c>PIC 9</c>). Anything but a digit is an error.</summary>
    [MethodImpl(AggressiveInlining)]
    public int Digits(int position, int length, int value, [CallerArgumentExpression(nameof(value))] string? name = null) =>
        (int)Whole(FieldKind.Digits, position, length, Storage.Int32, optional: false, value, name).GetValueOrDefault();

    /// <inheritdoc cref="Digits(int, int, int, string)"/>
    [MethodImpl(AggressiveInlining)]
    public long Digits(int position, int length, long value, [CallerArgumentExpression(nameof(value))] string? name = null) =>
        Whole(FieldKind.Digits, position, length, Storage.Int64, optional: false, value, name).GetValueOrDefault();

    /// <summary>As <see cref="Digits(int, int, int, string)"/>, with <paramref name="scale"/> implied decimal places.</summary>
    [MethodImpl(AggressiveInlining)]
    public decimal Digits(
        int position,
        int length,
        int scale,
        decimal value,
        [CallerArgumentExpression(nameof(value))] string? name = null
    ) => Fraction(FieldKind.Digits, position, length, scale, optional: false, value, name).GetValueOrDefault();

    /// <summary>As <see cref="Digits(int, int, int, string)"/>, but a field of all blanks, low-values or high-values is null.</summary>
    [MethodImpl(AggressiveInlining)]
    public int? Digits(int position, int length, int? value, [CallerArgumentExpression(nameof(value))] string? name = null) =>
        (int?)Whole(FieldKind.Digits, position, length, Storage.Int32, optional: true, value, name);

    /// <inheritdoc cref="Digits(int, int, int?, string)"/>
    [MethodImpl(AggressiveInlining)]
    public long? Digits(int position, int length, long? value, [CallerArgumentExpression(nameof(value))] string? name = null) =>
        Whole(FieldKind.Digits, position, length, Storage.Int64, optional: true, value, name);

    /// <summary>As <see cref="Digits(int, int, int?, string)"/>, with <paramref name="scale"/> implied decimal places.</summary>
    [MethodImpl(AggressiveInlining)]
    public decimal? Digits(
        int position,
        int length,
        int scale,
        decimal? value,
        [CallerArgumentExpression(nameof(value))] string? name = null
    ) => Fraction(FieldKind.Digits, position, length, scale, optional: true, value, name);

    /// <summary>A number with any sign punched over its last digit (<c>PIC S9</c>).</summary>
    [MethodImpl(AggressiveInlining)]
    public int SignedDigits(int position, int length, int value, [CallerArgumentExpression(nameof(value))] string? name = null) =>
        (int)Whole(FieldKind.SignedDigits, position, length, Storage.Int32, optional: false, value, name).GetValueOrDefault();

    /// <inheritdoc cref="SignedDigits(int, int, int, string)"/>
    [MethodImpl(AggressiveInlining)]
    public long SignedDigits(int position, int length, long value, [CallerArgumentExpression(nameof(value))] string? name = null) =>
        Whole(FieldKind.SignedDigits, position, length, Storage.Int64, optional: false, value, name).GetValueOrDefault();

    /// <summary>As <see cref="SignedDigits(int, int, int, string)"/>, with <paramref name="scale"/> implied decimal places.</summary>
    [MethodImpl(AggressiveInlining)]
    public decimal SignedDigits(
        int position,
        int length,
        int scale,
        decimal value,
        [CallerArgumentExpression(nameof(value))] string? name = null
    ) => Fraction(FieldKind.SignedDigits, position, length, scale, optional: false, value, name).GetValueOrDefault();

    /// <summary>As <see cref="SignedDigits(int, int, int, string)"/>, but a field of all blanks, low-values or high-values is null.</summary>
    [MethodImpl(AggressiveInlining)]
    public int? SignedDigits(int position, int length, int? value, [CallerArgumentExpression(nameof(value))] string? name = null) =>
        (int?)Whole(FieldKind.SignedDigits, position, length, Storage.Int32, optional: true, value, name);

    /// <inheritdoc cref="SignedDigits(int, int, int?, string)"/>
    [MethodImpl(AggressiveInlining)]
    public long? SignedDigits(int position, int length, long? value, [CallerArgumentExpression(nameof(value))] string? name = null) =>
        Whole(FieldKind.SignedDigits, position, length, Storage.Int64, optional: true, value, name);

    /// <summary>As <see cref="SignedDigits(int, int, int?, string)"/>, with <paramref name="scale"/> implied decimal places.</summary>
    [MethodImpl(AggressiveInlining)]
    public decimal? SignedDigits(
        int position,
        int length,
        int scale,
        decimal? value,
        [CallerArgumentExpression(nameof(value))] string? name = null
    ) => Fraction(FieldKind.SignedDigits, position, length, scale, optional: true, value, name);

    /// <summary>A packed number (<c>COMP-3</c>). Its length is in bytes.</summary>
    [MethodImpl(AggressiveInlining)]
    public int Packed(int position, int length, int value, [CallerArgumentExpression(nameof(value))] string? name = null) =>
        (int)Whole(FieldKind.Packed, position, length, Storage.Int32, optional: false, value, name).GetValueOrDefault();

    /// <inheritdoc cref="Packed(int, int, int, string)"/>
    [MethodImpl(AggressiveInlining)]
    public long Packed(int position, int length, long value, [CallerArgumentExpression(nameof(value))] string? name = null) =>
        Whole(FieldKind.Packed, position, length, Storage.Int64, optional: false, value, name).GetValueOrDefault();

    /// <summary>As <see cref="Packed(int, int, int, string)"/>, with <paramref name="scale"/> implied decimal places.</summary>
    [MethodImpl(AggressiveInlining)]
    public decimal Packed(
        int position,
        int length,
        int scale,
        decimal value,
        [CallerArgumentExpression(nameof(value))] string? name = null
    ) => Fraction(FieldKind.Packed, position, length, scale, optional: false, value, name).GetValueOrDefault();

    /// <summary>As <see cref="Packed(int, int, int, string)"/>, but a field of all blanks, low-values or high-values is null.</summary>
    [MethodImpl(AggressiveInlining)]
    public int? Packed(int position, int length, int? value, [CallerArgumentExpression(nameof(value))] string? name = null) =>
        (int?)Whole(FieldKind.Packed, position, length, Storage.Int32, optional: true, value, name);

    /// <inheritdoc cref="Packed(int, int, int?, string)"/>
    [MethodImpl(AggressiveInlining)]
    public long? Packed(int position, int length, long? value, [CallerArgumentExpression(nameof(value))] string? name = null) =>
        Whole(FieldKind.Packed, position, length, Storage.Int64, optional: true, value, name);

    /// <summary>As <see cref="Packed(int, int, int?, string)"/>, with <paramref name="scale"/> implied decimal places.</summary>
    [MethodImpl(AggressiveInlining)]
    public decimal? Packed(
        int position,
        int length,
        int scale,
        decimal? value,
        [CallerArgumentExpression(nameof(value))] string? name = null
    ) => Fraction(FieldKind.Packed, position, length, scale, optional: true, value, name);

    /// <summary>A big-endian two's complement integer (<c>PIC S9 COMP</c>). Its length is in bytes.</summary>
    [MethodImpl(AggressiveInlining)]
    public int Binary(int position, int length, int value, [CallerArgumentExpression(nameof(value))] string? name = null) =>
        (int)Whole(FieldKind.Binary, position, length, Storage.Int32, optional: false, value, name).GetValueOrDefault();

    /// <inheritdoc cref="Binary(int, int, int, string)"/>
    [MethodImpl(AggressiveInlining)]
    public long Binary(int position, int length, long value, [CallerArgumentExpression(nameof(value))] string? name = null) =>
        Whole(FieldKind.Binary, position, length, Storage.Int64, optional: false, value, name).GetValueOrDefault();

    /// <summary>As <see cref="Binary(int, int, int, string)"/>, with <paramref name="scale"/> implied decimal places.</summary>
    [MethodImpl(AggressiveInlining)]
    public decimal Binary(
        int position,
        int length,
        int scale,
        decimal value,
        [CallerArgumentExpression(nameof(value))] string? name = null
    ) => Fraction(FieldKind.Binary, position, length, scale, optional: false, value, name).GetValueOrDefault();

    /// <summary>A big-endian unsigned integer (<c>PIC 9 COMP</c>). Its length is in bytes.</summary>
    [MethodImpl(AggressiveInlining)]
    public int UnsignedBinary(int position, int length, int value, [CallerArgumentExpression(nameof(value))] string? name = null) =>
        (int)Whole(FieldKind.UnsignedBinary, position, length, Storage.Int32, optional: false, value, name).GetValueOrDefault();

    /// <inheritdoc cref="UnsignedBinary(int, int, int, string)"/>
    [MethodImpl(AggressiveInlining)]
    public long UnsignedBinary(int position, int length, long value, [CallerArgumentExpression(nameof(value))] string? name = null) =>
        Whole(FieldKind.UnsignedBinary, position, length, Storage.Int64, optional: false, value, name).GetValueOrDefault();

    /// <summary>As <see cref="UnsignedBinary(int, int, int, string)"/>, with <paramref name="scale"/> implied decimal places.</summary>
    [MethodImpl(AggressiveInlining)]
    public decimal UnsignedBinary(
        int position,
        int length,
        int scale,
        decimal value,
        [CallerArgumentExpression(nameof(value))] string? name = null
    ) => Fraction(FieldKind.UnsignedBinary, position, length, scale, optional: false, value, name).GetValueOrDefault();

    /// <summary>A number of the CCF header, which is binary unless it is all digit characters. Two of those are too few to mean anything.</summary>
    internal int? HeaderNumber(int position, int length, int? value, [CallerArgumentExpression(nameof(value))] string? name = null)
    {
        if (typeof(TMode) != typeof(Visiting) && DigitWords.Read(_record, position - 1, length, EightZeros) is >= 0 and long characters)
        {
            return length > 2 ? (int)characters : null;
        }

        return (int?)Whole(FieldKind.UnsignedBinary, position, length, Storage.CheckedInt32, optional: false, value, name);
    }

    [MethodImpl(AggressiveInlining)]
    private long? Whole(FieldKind kind, int position, int length, Storage storage, bool optional, long? value, string? name)
    {
        if (typeof(TMode) == typeof(Visiting))
        {
            return Visit(kind, position, length, storage, name, optional).Exchange(value);
        }

        if (kind == FieldKind.Digits)
        {
            long digits = DigitWords.Read(_record, position - 1, length, EightZeros);
            if (digits >= 0)
            {
                return digits;
            }
        }
        else if (
            NumberCodec.TryDecode(kind, _record, position - 1, length, _encoding, out long number)
            && (storage != Storage.CheckedInt32 || number <= int.MaxValue)
        )
        {
            return number;
        }

        FailUnlessAbsent(CcfCode.InvalidNumber, position, length, optional, name);
        return null;
    }

    [MethodImpl(AggressiveInlining)]
    private decimal? Fraction(FieldKind kind, int position, int length, int scale, bool optional, decimal? value, string? name)
    {
        if (typeof(TMode) == typeof(Visiting))
        {
            return Visit(kind, position, length, Storage.Decimal, name, optional, scale).Exchange(value);
        }

        if (kind == FieldKind.Digits && length <= DigitWords.MaxDigits)
        {
            long digits = DigitWords.Read(_record, position - 1, length, EightZeros);
            if (digits >= 0)
            {
                return DecimalDigits.FromMagnitude((ulong)digits, negative: false, scale);
            }
        }
        else if (NumberCodec.TryDecode(kind, _record.Slice(position - 1, length), _encoding, scale, out decimal number))
        {
            return number;
        }

        FailUnlessAbsent(CcfCode.InvalidNumber, position, length, optional, name);
        return null;
    }
}

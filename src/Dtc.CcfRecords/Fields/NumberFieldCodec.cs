namespace Dtc.CcfRecords;

/// <summary>
/// The base of all number codecs. It handles the column's type, the scale, absent values and the error messages for a
/// value that does not fit.
/// </summary>
internal abstract class NumberFieldCodec : FieldCodec
{
    private const int DecimalPrecision = 28;
    private const int CobolPrecision = 38;
    private const int Int32Precision = 9;

    /// <summary>The size of a decimal's 96-bit integer part.</summary>
    private const int DecimalBytes = 12;

    private readonly bool _mayOverflow;

    protected NumberFieldCodec(FieldKind kind, NumberFormat format, FastPath fastPath = FastPath.None)
        : base(kind, format.Storage)
    {
        Scale = format.Scale;
        IsOptional = format.IsOptional;
        ImpliedZeros = format.ImpliedZeros;
        FastPath = ImpliedZeros == 0 ? fastPath : FastPath.None;
        _mayOverflow = format.MayOverflow;
    }

    /// <inheritdoc cref="NumberFormat.ImpliedZeros"/>
    public int ImpliedZeros { get; }

    /// <summary>Whether the <c>FieldMap</c> method for this kind can declare exactly this field.</summary>
    public virtual bool HasMapMethod => false;

    public override string Format
    {
        get
        {
            string scale = Scale > 0 ? $" V{Scale}" : "";
            string impliedZeros = ImpliedZeros > 0 ? $" P{ImpliedZeros}" : "";
            return Name + OptionalMark + scale + impliedZeros;
        }
    }

    protected abstract string Name { get; }

    public abstract bool IsSigned { get; }

    public static NumberFieldCodec Of(FieldKind kind, NumberFormat format) =>
        kind switch
        {
            FieldKind.Packed => new PackedFieldCodec(format),
            FieldKind.Binary or FieldKind.UnsignedBinary => new BinaryFieldCodec(kind, format),
            FieldKind.Digits or FieldKind.SignedDigits => new ZonedFieldCodec(kind, format),
            _ => throw new ArgumentOutOfRangeException(nameof(kind)),
        };

    /// <summary>Whether the C# type holds every value of a field of this length.</summary>
    public bool HoldsEveryValue(int length)
    {
        if (Storage == Storage.Decimal)
        {
            return Fits(length, DecimalPrecision, DecimalBytes);
        }

        bool fits =
            Storage == Storage.Int32
                ? Fits(length, Int32Precision, sizeof(int))
                : Fits(length, DigitGroups.MaxDigits, sizeof(long));
        return fits && Scale == 0 && ImpliedZeros == 0;
    }

    /// <summary>Decodes a number of one of the kinds that <see cref="Of"/> makes.</summary>
    public static bool TryDecode(
        FieldKind kind,
        ReadOnlySpan<byte> field,
        CcfEncoding encoding,
        int scale,
        out decimal number
    )
    {
        switch (kind)
        {
            case FieldKind.Packed:
                return PackedDecimal.TryDecode(field, scale, out number);
            case FieldKind.Binary:
                number = DecimalDigits.FromUnscaled(BinaryInteger.ReadSigned(field), scale);
                return true;
            case FieldKind.UnsignedBinary:
                number = DecimalDigits.FromMagnitude(BinaryInteger.ReadUnsigned(field), negative: false, scale);
                return true;
            default:
                return ZonedDecimal.TryDecode(field, encoding, scale, out number)
                    && (kind == FieldKind.SignedDigits || encoding.IsDigit(field[^1]));
        }
    }

    public override string? Check(int length)
    {
        if (Scale is < 0 or > DecimalDigits.MaxScale)
        {
            return $"needs a scale from 0 to {DecimalDigits.MaxScale}";
        }

        bool isCheckedWhenRead =
            _mayOverflow && Storage == Storage.Decimal && Fits(length, CobolPrecision, DecimalBytes);
        if (HoldsEveryValue(length) || isCheckedWhenRead)
        {
            return ImpliedZeros < DecimalPrecision ? null : "has more digits than a decimal holds";
        }

        string article = Storage == Storage.Int32 ? "an" : "a";
        return $"has more digits than {article} {Storage.CSharpName} holds";
    }

    public override int? Precision(int length) => Math.Max(Digits(length) + ImpliedZeros, Scale);

    public override CcfCode Decode(ReadOnlySpan<byte> field, CcfEncoding encoding, out FieldValue value)
    {
        value = default;
        if (
            FastPath == FastPath.Number
            && UnscaledNumber.TryRead(Kind, field, 0, field.Length, encoding.EightZeros, out long unscaled)
            && (unscaled >= 0 || IsSigned)
        )
        {
            value = Storage.FromColumnInteger(unscaled, Scale);
            return CcfCode.None;
        }

        if (IsOptional && encoding.IsBlank(field))
        {
            return CcfCode.None;
        }

        if (
            !TryDecode(field, encoding, out decimal number)
            || !TryMovePoint(ref number, ImpliedZeros)
            || !FitsStorage(number)
        )
        {
            return FailUnlessAbsent(CcfCode.InvalidNumber, field, encoding);
        }

        value = Storage == Storage.Decimal ? new(null, number) : new((long)number);
        return CcfCode.None;
    }

    public override string? Encode(Cell cell, Span<byte> field, CcfEncoding encoding) =>
        cell.Value.Number is { } number ? Encode(number, field, encoding, this) : EncodeNull();

    /// <summary>
    /// Encodes a number. Returns an error message that names the format of <paramref name="declared"/>, or null on
    /// success.
    /// </summary>
    public string? Encode(decimal number, Span<byte> field, CcfEncoding encoding, FieldCodec declared)
    {
        decimal stored = number;
        if (FitsStorage(number) && TryMovePoint(ref stored, -ImpliedZeros) && TryEncode(stored, field, encoding))
        {
            return null;
        }

        if (decimal.Round(number, Scale) != number)
        {
            return $"has more than {MessageText.Count(Scale, "decimal place")}";
        }

        if (ImpliedZeros > 0 && stored != decimal.Truncate(stored))
        {
            return $"does not end in the field's {MessageText.Count(ImpliedZeros, "implied zero")}";
        }

        return number < 0 && !IsSigned
            ? "is negative, and the field has no sign"
            : $"is too large for the field ({MessageText.Count(field.Length, "byte")}, {declared.Format})";
    }

    public override string Expected(int length) => "a number that fits the field's type";

    /// <summary>Decodes the number with its scale.</summary>
    protected virtual bool TryDecode(ReadOnlySpan<byte> field, CcfEncoding encoding, out decimal number) =>
        TryDecode(Kind, field, encoding, Scale, out number);

    protected abstract bool TryEncode(decimal number, Span<byte> field, CcfEncoding encoding);

    /// <summary>The most digits that a field of this length holds.</summary>
    protected abstract int Digits(int length);

    /// <summary>
    /// Whether a type with these numbers of digits and bytes is wide enough for a field of this length.
    /// </summary>
    protected virtual bool Fits(int length, int digits, int bytes) => Digits(length) <= digits;

    /// <summary>The picture for a number of digits at this field's scale, such as <c>S9(7)V9(2)</c>.</summary>
    protected string NumericPicture(int digits)
    {
        string sign = IsSigned ? "S" : "";
        if (Scale > digits)
        {
            return $"{sign}VP({Scale - digits})9({digits})";
        }

        string integerPart = digits > Scale ? $"9({digits - Scale})" : "";
        string fraction = Scale > 0 ? $"V9({Scale})" : "";
        string impliedZeros = ImpliedZeros > 0 ? $"P({ImpliedZeros})" : "";
        return sign + integerPart + fraction + impliedZeros;
    }

    /// <summary>Multiplies by ten to the power of <paramref name="places"/>. Returns false on overflow.</summary>
    private static bool TryMovePoint(ref decimal number, int places)
    {
        for (; places < 0; places++)
        {
            number /= 10;
        }

        for (; places > 0 && Math.Abs(number) <= decimal.MaxValue / 10; places--)
        {
            number *= 10;
        }

        return places == 0;
    }

    private bool FitsStorage(decimal number)
    {
        if (Storage == Storage.Int32)
        {
            return number is >= int.MinValue and <= int.MaxValue;
        }

        return Storage == Storage.Decimal || number is >= long.MinValue and <= long.MaxValue;
    }
}

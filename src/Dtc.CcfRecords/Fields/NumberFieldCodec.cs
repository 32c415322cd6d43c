namespace Dtc.CcfRecords;

/// <summary>What all numbers share: the column's type, the scale, absence, and the words for a value that does not fit.</summary>
internal abstract class NumberFieldCodec(FieldKind kind, Storage storage) : FieldCodec(kind, storage)
{
    private const int DecimalPrecision = 28,
        CobolPrecision = 38;

    private bool _mayOverflow;

    /// <summary>The zeros that are implied before the decimal point (COBOL <c>P</c>).</summary>
    public int ImpliedZeros { get; private set; }

    /// <summary>Whether the field's <see cref="FieldCodec.Kind"/> and scale say all there is to say of it.</summary>
    public virtual bool IsPlain => ImpliedZeros == 0;

    public override string Format =>
        Name + OptionalMark + (Scale > 0 ? $" V{Scale}" : "") + (ImpliedZeros > 0 ? $" P{ImpliedZeros}" : "");

    protected abstract string Name { get; }

    public abstract bool IsSigned { get; }

    /// <summary>Whether <see cref="UnscaledNumber"/> can read it. Blanks are a valid binary number, so it cannot tell that one is absent.</summary>
    public virtual bool IsUsual =>
        ImpliedZeros == 0
        && Kind != FieldKind.EditedNumber
        && !(IsOptional && Kind is FieldKind.Binary or FieldKind.UnsignedBinary);

    public static NumberFieldCodec Of(FieldKind kind, Storage storage, int scale = 0, bool optional = false)
    {
        NumberFieldCodec codec = kind switch
        {
            FieldKind.Packed => new PackedFieldCodec(storage),
            FieldKind.Binary or FieldKind.UnsignedBinary => new BinaryFieldCodec(kind, storage),
            _ => new ZonedFieldCodec(kind, storage),
        };
        (codec.Scale, codec.IsOptional) = (scale, optional);
        return codec;
    }

    /// <summary>Sets the details of a kind that was given by name. Such a field may be wider than a decimal, and its values are checked instead.</summary>
    public NumberFieldCodec With(int scale, int impliedZeros, bool optional)
    {
        (Scale, ImpliedZeros, IsOptional, _mayOverflow) = (scale, impliedZeros, optional, true);
        return this;
    }

    /// <summary>Whether the C# type holds every value of a field of this length.</summary>
    public bool HoldsEveryValue(int length) =>
        Storage switch
        {
            Storage.Int32 => Scale == 0 && ImpliedZeros == 0 && Fits(length, 9, sizeof(int)),
            Storage.Int64 => Scale == 0 && ImpliedZeros == 0 && Fits(length, DigitWords.MaxDigits, sizeof(long)),
            _ => Fits(length, DecimalPrecision, 12),
        };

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

        if (HoldsEveryValue(length) || (_mayOverflow && Storage == Storage.Decimal && Fits(length, CobolPrecision, 12)))
        {
            return ImpliedZeros < DecimalPrecision ? null : "has more digits than a decimal holds";
        }

        return $"has more digits than {Storage switch { Storage.Int32 => "an int", Storage.Int64 => "a long", _ => "a decimal" }} holds";
    }

    public override int? Precision(int length) => Math.Max(Digits(length) + ImpliedZeros, Scale);

    public override CcfCode Decode(ReadOnlySpan<byte> field, CcfEncoding encoding, out FieldValue value)
    {
        value = default;
        if (
            IsUsual
            && UnscaledNumber.TryRead(Kind, field, 0, field.Length, encoding.EightZeros, out long usual)
            && (usual >= 0 || IsSigned)
        )
        {
            value = Storage == Storage.Decimal ? new(null, DecimalDigits.FromUnscaled(usual, Scale)) : new(usual);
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

    /// <summary>Encodes a number, or says why it does not fit a field that was <paramref name="declared"/> so.</summary>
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

    /// <summary>Whether a type of so many digits and bytes is wide enough for a field of this length.</summary>
    protected virtual bool Fits(int length, int digits, int bytes) => Digits(length) <= digits;

    /// <summary>The picture of so many digits at this scale, such as <c>S9(7)V9(2)</c>.</summary>
    protected string Nines(int digits)
    {
        string sign = IsSigned ? "S" : "";
        if (Scale > digits)
        {
            return $"{sign}VP({Scale - digits})9({digits})";
        }

        return sign
            + (digits > Scale ? $"9({digits - Scale})" : "")
            + (Scale > 0 ? $"V9({Scale})" : "")
            + (ImpliedZeros > 0 ? $"P({ImpliedZeros})" : "");
    }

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

    private bool FitsStorage(decimal number) =>
        Storage switch
        {
            Storage.Int32 => number is >= int.MinValue and <= int.MaxValue,
            Storage.Int64 => number is >= long.MinValue and <= long.MaxValue,
            _ => true,
        };
}

namespace Dtc.CcfRecords;

/// <summary>
/// A calendar date, as characters or packed. All zeros, an absent field and any listed value are null.
/// </summary>
internal sealed class DateFieldCodec : FieldCodec
{
    private readonly DatePattern? _pattern;

    public DateFieldCodec(DatePattern? pattern, bool isPacked = false, string[]? nullValues = null)
        : base(FieldKind.Date, Storage.Date)
    {
        _pattern = pattern;
        IsPacked = isPacked;
        NullValues = nullValues ?? [];
        IsOptional = true;

        // The fast path does not check NullValues, so it is used only if none of them is a valid date.
        bool mayUseFastPath = pattern is not null && !isPacked && Array.TrueForAll(NullValues, IsNotValidDate);
        DateFormat? format = mayUseFastPath ? Pattern.Format : null;
        FastFormat = format ?? DateFormat.Iso;
        FastPath = IsFast(FastFormat) ? FastPath.Date : FastPath.None;
        ColumnFormat = !isPacked && IsFast(pattern?.Format) ? pattern!.Format : null;
    }

    public bool IsPacked { get; }

    /// <summary>The values that mean "no date". The first is written for null.</summary>
    public string[] NullValues { get; }

    /// <summary>The pattern's format, or null if it has none, the date is packed, or null values are listed.</summary>
    public DateFormat? PlainFormat => IsPacked || NullValues.Length > 0 ? null : _pattern?.Format;

    /// <summary>
    /// The format that the fast path decodes. If there is none, this is <see cref="DateFormat.Iso"/>, which the fast
    /// path always declines.
    /// </summary>
    public DateFormat FastFormat { get; }

    /// <summary>The format that the loop for a column decodes, or null if it cannot.</summary>
    public DateFormat? ColumnFormat { get; }

    /// <summary>The day numbers of the <see cref="NullValues"/> that are valid dates, such as 99991231.</summary>
    public long[] NullDays =>
        field ??= [
            .. NullValues.Select(TicksOf).Where(ticks => ticks >= 0).Select(ticks => ticks / TimeSpan.TicksPerDay),
        ];

    public bool HasDay => Pattern.HasDay;

    public override bool NeedsVersion2 => Pattern.NeedsVersion2;

    public override bool IsBinary => IsPacked;

    public override string Format
    {
        get
        {
            string format = $"{Name} {_pattern?.Text}";
            return NullValues.Length > 0 ? $"{format} null {string.Join(" ", NullValues)}" : format;
        }
    }

    private string Name => IsPacked ? "packed date" : "date";

    private DatePattern Pattern => _pattern!;

    public override string? Check(int length)
    {
        if (_pattern is null || (IsPacked && _pattern.HasSeparators))
        {
            return "has no known date format";
        }

        if (!NullValues.All(FitsPattern))
        {
            return $"lists a value for no date that is not spelled like {Pattern.Text}";
        }

        if (!IsPacked)
        {
            return RequireLength(length, Pattern.Text.Length);
        }

        int minLength = (Pattern.Text.Length / 2) + 1;
        return length >= minLength
            ? RequireAtMost(length, sizeof(long), "a packed date has")
            : RequireLength(length, minLength);
    }

    public override CcfCode Decode(ReadOnlySpan<byte> field, CcfEncoding encoding, out FieldValue value)
    {
        if (field.Length <= sizeof(ulong))
        {
            ulong digits = DigitGroups.Load(field, 0, field.Length, encoding.EightZeros);
            if (DateCodec.TryDecodeFast(digits, FastFormat, out long ticks))
            {
                value = new(ticks);
                return CcfCode.None;
            }
        }

        value = default;
        return encoding.IsBlank(field) ? CcfCode.None : DecodeSlow(field, encoding, out value);
    }

    private CcfCode DecodeSlow(ReadOnlySpan<byte> field, CcfEncoding encoding, out FieldValue value)
    {
        Span<byte> unpacked = stackalloc byte[Pattern.Text.Length];
        long ticks = DateCodec.Invalid;
        if (!IsPacked)
        {
            ticks = DecodeCharacters(field, encoding);
        }
        else if (
            PackedDecimal.TryDecode(field, 0, out decimal digits)
            && ZonedDecimal.TryEncode(digits, encoding, 0, punchSign: false, unpacked)
        )
        {
            ticks = DecodeCharacters(unpacked, encoding);
        }

        value = new(ticks >= 0 ? ticks : null);
        return ticks == DateCodec.Invalid ? FailUnlessAbsent(CcfCode.InvalidDate, field, encoding) : CcfCode.None;
    }

    public override string? Encode(Cell cell, Span<byte> field, CcfEncoding encoding)
    {
        DateTime? date = cell.Value.Integer is { } ticks ? new(ticks) : null;
        if (date?.TimeOfDay > TimeSpan.Zero)
        {
            return "has a time of day, which the field cannot hold";
        }

        (int first, int last) = Pattern.Years;
        if (date?.Year < first || date?.Year > last)
        {
            string digits = first == DateCodec.FirstShortYear ? "two" : "three";
            return $"lies outside the years that {digits} digits stand for ({first} to {last})";
        }

        if (!Pattern.HasDay && date?.Day > 1)
        {
            return "is not the first of its month, and the field holds no day";
        }

        Span<byte> characters = stackalloc byte[Pattern.Text.Length];
        Pattern.Encode(date, characters, encoding);
        if (date is null && NullValues.Length > 0)
        {
            encoding.GetBytes(NullValues[0].AsSpan(), characters);
        }
        else if (IsNullValue(characters, encoding))
        {
            return "is what this field holds for no date";
        }

        if (IsPacked)
        {
            ZonedDecimal.TryDecode(characters, encoding, 0, out decimal digits);
            PackedDecimal.TryEncode(digits, 0, field);
            return null;
        }

        characters.CopyTo(field);
        return null;
    }

    public override string Expected(int length) => $"a {Name} ({Pattern.Text})";

    public override string Picture(int length)
    {
        if (IsPacked)
        {
            return $"S9({PackedDecimal.DigitsIn(length)}) COMP-3";
        }

        return Pattern.HasSeparators ? base.Picture(length) : $"9({length})";
    }

    private bool FitsPattern(string value)
    {
        if (value.Length != Pattern.Text.Length)
        {
            return false;
        }

        return IsPacked ? value.All(c => c is >= '0' and <= '9') : value.All(c => c <= '~');
    }

    private static bool IsFast(DateFormat? format) => format is <= DateFormat.Mmddyy or DateFormat.Mmddccyy;

    private bool IsNotValidDate(string value) => value.Length == Pattern.Text.Length && TicksOf(value) < 0;

    private long TicksOf(string value) =>
        FitsPattern(value) ? Pattern.Decode(CcfEncoding.Ascii.GetBytes(value), CcfEncoding.Ascii) : DateCodec.Invalid;

    private long DecodeCharacters(ReadOnlySpan<byte> characters, CcfEncoding encoding) =>
        IsNullValue(characters, encoding) ? DateCodec.Zeros : Pattern.Decode(characters, encoding);

    private bool IsNullValue(ReadOnlySpan<byte> characters, CcfEncoding encoding)
    {
        foreach (string value in NullValues)
        {
            if (encoding.Matches(characters, value))
            {
                return true;
            }
        }

        return false;
    }
}

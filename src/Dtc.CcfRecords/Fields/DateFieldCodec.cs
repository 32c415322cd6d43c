namespace Dtc.CcfRecords;

/// <summary>A calendar date, as characters or packed. All zeros, an absent field and any listed value are null.</summary>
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

        // The fast path knows no value for "no date", so it must not find a valid date in one.
        bool hasFastFormat = pattern is not null && !isPacked && Array.TrueForAll(NullValues, IsNoDate);
        FastFormat = (hasFastFormat ? Pattern.Format : null) ?? DateFormat.Iso;
        FastPath = FastFormat is <= DateFormat.Mmddyy or DateFormat.Mmddccyy ? FastPath.Date : FastPath.None;
    }

    public bool IsPacked { get; }

    /// <summary>What the sender puts for "no date". The first is written for null.</summary>
    public string[] NullValues { get; }

    /// <summary>The format, if this is no more than a date of that format.</summary>
    public DateFormat? PlainFormat => IsPacked || NullValues.Length > 0 ? null : _pattern?.Format;

    /// <summary>The format that the fast path decodes. It is one that the fast path declines if there is none.</summary>
    public DateFormat FastFormat { get; }

    public override bool IsBinary => IsPacked;

    public override string Format =>
        $"{(IsPacked ? "packed " : "")}date {_pattern?.Text}{(NullValues.Length > 0 ? " null " : "")}{string.Join(" ", NullValues)}";

    private DatePattern Pattern => _pattern!;

    public override string? Check(int length)
    {
        if (_pattern is null || (IsPacked && _pattern.HasSeparators))
        {
            return "has no known date format";
        }

        if (
            NullValues.Any(value =>
                value.Length != Pattern.Text.Length || value.Any(c => IsPacked ? c is < '0' or > '9' : c > '~')
            )
        )
        {
            return $"lists a value for no date that is not spelled like {Pattern.Text}";
        }

        return IsPacked && length > Pattern.Text.Length / 2
            ? RequireAtMost(length, sizeof(long), "a packed date has")
            : RequireLength(length, IsPacked ? (Pattern.Text.Length / 2) + 1 : Pattern.Text.Length);
    }

    public override CcfCode Decode(ReadOnlySpan<byte> field, CcfEncoding encoding, out FieldValue value)
    {
        if (
            field.Length <= sizeof(ulong)
            && DateCodec.TryDecodeFast(
                DigitGroups.Load(field, 0, field.Length, encoding.EightZeros),
                FastFormat,
                out long ticks
            )
        )
        {
            value = new(ticks);
            return CcfCode.None;
        }

        value = default;
        return encoding.IsBlank(field) ? CcfCode.None : DecodeUnusual(field, encoding, out value);
    }

    private CcfCode DecodeUnusual(ReadOnlySpan<byte> field, CcfEncoding encoding, out FieldValue value)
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

        if (!Pattern.HasCentury && date?.Year is < DateCodec.FirstShortYear or > DateCodec.LastShortYear)
        {
            return $"lies outside the years that two digits stand for ({DateCodec.FirstShortYear} to {DateCodec.LastShortYear})";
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

    public override string Expected(int length) => $"a {(IsPacked ? "packed " : "")}date ({Pattern.Text})";

    public override string Picture(int length)
    {
        if (IsPacked)
        {
            return $"S9({PackedDecimal.DigitsIn(length)}) COMP-3";
        }

        return Pattern.HasSeparators ? base.Picture(length) : $"9({length})";
    }

    private bool IsNoDate(string value) =>
        value.Length == Pattern.Text.Length && Pattern.Decode(CcfEncoding.Ascii.GetBytes(value), CcfEncoding.Ascii) < 0;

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

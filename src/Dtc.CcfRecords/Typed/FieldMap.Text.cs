namespace Dtc.CcfRecords;

public ref partial struct FieldMap<TMode>
{
    /// <summary>
    /// Text of up to 40 characters. Trailing blanks and low-values are dropped, and all high-values is empty.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public readonly FixedText Text(
        int position,
        int length,
        FixedText value,
        [CallerArgumentExpression(nameof(value))] string? name = null
    )
    {
        if (typeof(TMode) == typeof(Visiting))
        {
            return VisitText(position, length, value, name);
        }

        if (typeof(TMode) == typeof(Writing))
        {
            WriteText(position, length, in value);
            return value;
        }

        if (typeof(TMode) == typeof(ReadingCodePage))
        {
            return FixedText.DecodeScalar(_record.Slice(position - 1, length), _encoding);
        }

        return FixedText.Decode(_record, position - 1, length, _encoding, typeof(TMode) == typeof(ReadingEbcdic));
    }

    /// <summary>
    /// Text of up to 255 characters. Trailing blanks and low-values are dropped, and all high-values is empty.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public readonly LongText Text(
        int position,
        int length,
        LongText value,
        [CallerArgumentExpression(nameof(value))] string? name = null
    )
    {
        if (typeof(TMode) == typeof(Visiting))
        {
            return (
                Bind(position, name)
                ?? Declare(position, length, new TextFieldCodec(Storage.InlineText, isLong: true), name)
            ).Copy(in value);
        }

        if (typeof(TMode) == typeof(Writing))
        {
            WriteText(position, length, value.Latin1(_binding!.Scratch));
            return value;
        }

        return LongText.Decode(_record.Slice(position - 1, length), _encoding);
    }

    /// <summary>Text of any length. This is the one kind of field that allocates when it is read.</summary>
    [MethodImpl(AggressiveInlining)]
    public readonly string Text(
        int position,
        int length,
        string? value,
        [CallerArgumentExpression(nameof(value))] string? name = null
    )
    {
        if (typeof(TMode) == typeof(Visiting))
        {
            return (Bind(position, name) ?? Declare(position, length, new TextFieldCodec(Storage.String), name)).Copy(
                value
            );
        }

        return typeof(TMode) == typeof(Writing)
            ? WriteByCodec(position, value ?? "", name)
            : _encoding.GetString(TextCodec.Trim(_record.Slice(position - 1, length), _encoding));
    }

    /// <summary>
    /// Text when <paramref name="condition"/>, a text field declared earlier, equals <paramref name="expected"/>.
    /// Otherwise the value is empty and the bytes are binary filler.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public readonly FixedText TextIf(
        int position,
        int length,
        FixedText condition,
        string expected,
        FixedText value,
        [CallerArgumentExpression(nameof(value))] string? name = null,
        [CallerArgumentExpression(nameof(condition))] string? conditionName = null
    )
    {
        if (typeof(TMode) == typeof(Visiting))
        {
            return VisitTextIf(position, length, conditionName, expected, value, name);
        }

        return condition.Matches(expected.AsSpan()) ? Text(position, length, value) : default;
    }

    /// <summary>A CUSIP, read as text. A wrong check digit is not an error, but a control character is.</summary>
    [MethodImpl(AggressiveInlining)]
    public readonly Cusip Cusip(
        int position,
        int length,
        Cusip value,
        [CallerArgumentExpression(nameof(value))] string? name = null
    )
    {
        if (typeof(TMode) == typeof(Visiting))
        {
            return VisitCusip(position, length, optional: false, value, name);
        }

        if (typeof(TMode) == typeof(Writing))
        {
            WriteText(position, length, value.Text);
            return value;
        }

        if (typeof(TMode) == typeof(ReadingCodePage))
        {
            return ReadCusipSlow(position, length);
        }

        if (
            CcfRecords.Cusip.TryDecodeFast(
                _record,
                position - 1,
                length,
                _encoding,
                typeof(TMode) == typeof(ReadingEbcdic),
                out Cusip cusip
            )
        )
        {
            return cusip;
        }

        return ReadCusipSlow(position, length);
    }

    /// <summary>A CUSIP that may be blank without a warning from <c>ccf validate</c>.</summary>
    [MethodImpl(AggressiveInlining)]
    public readonly Cusip OptionalCusip(
        int position,
        int length,
        Cusip value,
        [CallerArgumentExpression(nameof(value))] string? name = null
    ) =>
        typeof(TMode) == typeof(Visiting)
            ? VisitCusip(position, length, optional: true, value, name)
            : Cusip(position, length, value);

    /// <summary>A participant's number of up to eight characters.</summary>
    [MethodImpl(AggressiveInlining)]
    public readonly ParticipantId Participant(
        int position,
        int length,
        ParticipantId value,
        [CallerArgumentExpression(nameof(value))] string? name = null
    )
    {
        if (typeof(TMode) == typeof(Visiting))
        {
            return VisitParticipant(position, length, value, name);
        }

        if (typeof(TMode) == typeof(Writing))
        {
            WriteParticipant(position, length, value);
            return value;
        }

        if (ParticipantId.TryDecodeDigits(_record, position - 1, length, EightZeros, out ParticipantId digits))
        {
            return digits;
        }

        return ReadParticipantSlow(position, length);
    }

    [MethodImpl(NoInlining)]
    private readonly Cusip ReadCusipSlow(int position, int length) =>
        new(ReadIdentifier(position, length, mayBePaddedLeft: false));

    [MethodImpl(NoInlining)]
    private readonly ParticipantId ReadParticipantSlow(int position, int length) =>
        ParticipantId.FromText(ReadIdentifier(position, length, mayBePaddedLeft: true));

    private readonly FixedText ReadIdentifier(int position, int length, bool mayBePaddedLeft)
    {
        ReadOnlySpan<byte> field = _record.Slice(position - 1, length);
        if (_encoding.IsBlank(field))
        {
            return default;
        }

        if (TextCodec.HasControlCharacter(field, _encoding, mayBePaddedLeft))
        {
            Fail();
        }

        return FixedText.DecodeScalar(field, _encoding);
    }

    private readonly FixedText VisitText(int position, int length, FixedText value, string? name)
    {
        CellBinding cell = Bind(position, name)
            ?? Declare(position, length, new TextFieldCodec(Storage.InlineText), name);
        return cell.Copy(value);
    }

    private readonly FixedText VisitTextIf(
        int position,
        int length,
        string? conditionName,
        string expected,
        FixedText value,
        string? name
    )
    {
        if (Bind(position, name) is { } bound)
        {
            return bound.Copy(value);
        }

        TextFieldCodec codec = new(Storage.InlineText);
        FieldCondition condition = FieldCondition.ForText(DeclaredFields.NameIn(conditionName), expected);
        CellBinding declared = _describer!.Declare(position, length, codec, name, condition);
        _describer.RequireTestedFieldFirst();
        return declared.Copy(value);
    }

    private readonly Cusip VisitCusip(int position, int length, bool optional, Cusip value, string? name)
    {
        CellBinding cell = Bind(position, name)
            ?? Declare(position, length, new CusipFieldCodec { IsOptional = optional }, name);
        return new Cusip(cell.Copy(value.Text));
    }

    private readonly ParticipantId VisitParticipant(int position, int length, ParticipantId value, string? name)
    {
        CellBinding cell = Bind(position, name) ?? Declare(position, length, new ParticipantFieldCodec(), name);
        return ParticipantId.FromText(cell.Copy(value.Text));
    }
}

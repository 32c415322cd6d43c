namespace Dtc.CcfRecords;

public ref partial struct FieldMap<TMode>
{
    /// <summary>
    /// Digits that stand for the enum member with that number. A number that is not listed is kept as it is.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public TEnum Code<TEnum>(
        int position,
        int length,
        TEnum value,
        [CallerArgumentExpression(nameof(value))] string? name = null
    )
        where TEnum : struct, Enum =>
        typeof(TMode) != typeof(Visiting)
            ? MapCode(position, length, optional: false, value, name)
            : VisitCode(FieldKind.Code, position, length, optional: false, value, name);

    /// <summary>
    /// As <see cref="Code"/>, but a field of all blanks, low-values or high-values is the member numbered zero.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public TEnum OptionalCode<TEnum>(
        int position,
        int length,
        TEnum value,
        [CallerArgumentExpression(nameof(value))] string? name = null
    )
        where TEnum : struct, Enum =>
        typeof(TMode) != typeof(Visiting)
            ? MapCode(position, length, optional: true, value, name)
            : VisitCode(FieldKind.Code, position, length, optional: true, value, name);

    /// <summary>
    /// Digits that choose the rest of the layout: follow this line with <c>if</c> or <c>switch</c> on the value. A
    /// number that the enum does not list is an error. A layout has at most one record type.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public TEnum RecordType<TEnum>(
        int position,
        int length,
        TEnum value,
        [CallerArgumentExpression(nameof(value))] string? name = null
    )
        where TEnum : struct, Enum
    {
        if (typeof(TMode) == typeof(Visiting))
        {
            return VisitCode(FieldKind.RecordType, position, length, optional: false, value, name);
        }

        long number = DigitGroups.Read(_record, position - 1, length, EightZeros);
        if (!EnumCodes<TEnum>.IsListed(number))
        {
            Fail();
        }

        return EnumCodes<TEnum>.FromNumber(number);
    }

    /// <summary>
    /// Text that chooses the rest of the layout. <paramref name="types"/> lists its values, separated by commas:
    /// <c>"H,D,T"</c>.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public FixedText RecordType(
        int position,
        int length,
        string types,
        FixedText value,
        [CallerArgumentExpression(nameof(value))] string? name = null
    )
    {
        if (typeof(TMode) == typeof(Visiting))
        {
            return (Bind(position, name) ?? Declare(position, length, CreateTypeCodec(types), name)).Copy(value);
        }

        FixedText type = Text(position, length, value);
        if (!IsListed(type, types.AsSpan()))
        {
            Fail();
        }

        return type;
    }

    /// <summary>
    /// A field of one character, which is <paramref name="whenTrue"/> or <paramref name="whenFalse"/>.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public bool Flag(
        int position,
        char whenTrue,
        char whenFalse,
        bool value,
        [CallerArgumentExpression(nameof(value))] string? name = null
    )
    {
        if (typeof(TMode) == typeof(Visiting))
        {
            return (Bind(position, name) ?? Declare(position, 1, new FlagFieldCodec(whenTrue, whenFalse), name)).Copy(
                    value ? 1L : 0L
                ) != 0;
        }

        if (typeof(TMode) == typeof(Writing))
        {
            Output(position, 1)[0] = _encoding.ToByte(value ? whenTrue : whenFalse);
            FailUnless(whenTrue is >= ' ' and <= '~' && whenFalse is >= ' ' and <= '~');
            return value;
        }

        char found = _encoding.ToChar(_record[position - 1]);
        if (found != whenTrue & found != whenFalse)
        {
            Fail();
        }

        return found == whenTrue;
    }

    /// <summary>
    /// As <see cref="Flag(int, char, char, bool, string)"/>, but a blank, low-value or high-value is null.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public bool? Flag(
        int position,
        char whenTrue,
        char whenFalse,
        bool? value,
        [CallerArgumentExpression(nameof(value))] string? name = null
    )
    {
        if (typeof(TMode) == typeof(Visiting))
        {
            return (
                Bind(position, name)
                ?? Declare(position, 1, new FlagFieldCodec(whenTrue, whenFalse) { IsOptional = true }, name)
            ).CopyAny(value);
        }

        if (typeof(TMode) == typeof(Writing))
        {
            FailUnless(value is not null || (whenTrue != ' ' && whenFalse != ' '));
            return value is { } given ? Flag(position, whenTrue, whenFalse, given) : null;
        }

        char found = _encoding.ToChar(_record[position - 1]);
        bool isListed = found == whenTrue | found == whenFalse;
        if (!isListed & found != ' ')
        {
            FailUnlessAbsent(position, 1, optional: true);
        }

        return isListed ? found == whenTrue : null;
    }

    /// <summary>
    /// One character, which is the value of an enum member: <c>Made = 'M'</c>. A blank, low-value or high-value is
    /// zero, and a character that is not listed is kept as it is.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public readonly TEnum Letter<TEnum>(
        int position,
        TEnum value,
        [CallerArgumentExpression(nameof(value))] string? name = null
    )
        where TEnum : struct, Enum
    {
        if (typeof(TMode) == typeof(Visiting))
        {
            CellBinding cell = Bind(position, name)
                ?? Declare(position, 1, new LetterFieldCodec(EnumCodes<TEnum>.Members), name);
            return EnumCodes<TEnum>.FromNumber(cell.Copy(EnumCodes<TEnum>.ToNumber(value)));
        }

        if (typeof(TMode) == typeof(Writing))
        {
            long letter = EnumCodes<TEnum>.ToNumber(value);
            Output(position, 1)[0] = letter == 0 ? _encoding.Blank : _encoding.ToByte((char)(byte)letter);
            FailUnless(letter is 0 or (> ' ' and <= '~'));
            return value;
        }

        return EnumCodes<TEnum>.FromNumber(LetterFieldCodec.Read(_record[position - 1], _encoding));
    }

    /// <summary>Text that every record must hold. Pass a <c>const</c>, which names the field, or give a name.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Constant(
        int position,
        int length,
        string value,
        [CallerArgumentExpression(nameof(value))] string? name = null
    )
    {
        if (typeof(TMode) == typeof(Visiting))
        {
            _describer?.Declare(position, length, new ConstantFieldCodec(value), name);
        }
        else if (typeof(TMode) == typeof(Writing))
        {
            FailUnless(TextFieldCodec.EncodeText(value.AsSpan(), Output(position, length), _encoding) is null);
        }
        else if (!_encoding.Matches(_record.Slice(position - 1, length), value))
        {
            Fail();
        }
    }

    private static RecordTypeFieldCodec CreateTypeCodec(string? types)
    {
        string[] values = types?.Split(',') ?? [];
        return new(Storage.InlineText, values.Select(type => new KeyValuePair<string, string>(type, type)));
    }

    private static bool IsListed(FixedText type, ReadOnlySpan<char> types)
    {
        int comma = types.IndexOf(',');
        while (comma >= 0)
        {
            if (type.Matches(types[..comma]))
            {
                return true;
            }

            types = types[(comma + 1)..];
            comma = types.IndexOf(',');
        }

        return type.Matches(types);
    }

    [MethodImpl(AggressiveInlining)]
    private TEnum MapCode<TEnum>(int position, int length, bool optional, TEnum value, string? name)
        where TEnum : struct, Enum =>
        EnumCodes<TEnum>.FromNumber(
            Integer(FieldKind.Digits, position, length, sizeof(long), optional, EnumCodes<TEnum>.ToNumber(value), name)
                .GetValueOrDefault()
        );

    private readonly TEnum VisitCode<TEnum>(
        FieldKind kind,
        int position,
        int length,
        bool optional,
        TEnum value,
        string? name
    )
        where TEnum : struct, Enum
    {
        CellBinding cell = Bind(position, name) ?? Declare(position, length, CreateCodec(), name);
        long number = cell.Copy(EnumCodes<TEnum>.ToNumber(value));
        return EnumCodes<TEnum>.FromNumber(number);

        NumericCodeFieldCodec CreateCodec() =>
            new(kind, length, EnumCodes<TEnum>.Members, EnumCodes<TEnum>.MaxDigits) { IsOptional = optional };
    }
}

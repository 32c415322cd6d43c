namespace Dtc.CcfRecords;

public ref partial struct FieldMap<TMode>
{
    /// <summary>Text of up to 40 characters. Trailing blanks and low-values are dropped, and all high-values is empty.</summary>
    [MethodImpl(AggressiveInlining)]
    public readonly FixedText Text(
        int position,
        int length,
        FixedText value,
        [CallerArgumentExpression(nameof(value))] string? name = null
    ) =>
        typeof(TMode) != typeof(Visiting)
            ? FixedText.Decode(_record, position - 1, length, _encoding, typeof(TMode) == typeof(ReadingEbcdic))
            : Visit(FieldKind.Text, position, length, Storage.Text, name).Exchange(value);

    /// <summary>Text of any length. This is the one kind of field that allocates when it is read.</summary>
    [MethodImpl(AggressiveInlining)]
    public readonly string Text(int position, int length, string? value, [CallerArgumentExpression(nameof(value))] string? name = null) =>
        typeof(TMode) != typeof(Visiting)
            ? _encoding.GetString(TextCodec.Trim(_record.Slice(position - 1, length), _encoding))
            : Visit(FieldKind.Text, position, length, Storage.LongText, name).Exchange(value);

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
    ) =>
        typeof(TMode) == typeof(Visiting)
            ? Visit(FieldKind.Text, position, length, Storage.Text, name, condition: conditionName ?? "", listed: expected).Exchange(value)
        : condition.Spells(expected.AsSpan())
            ? FixedText.Decode(_record, position - 1, length, _encoding, typeof(TMode) == typeof(ReadingEbcdic))
        : default;

    /// <summary>A CUSIP, read as text. A wrong check digit is no error.</summary>
    [MethodImpl(AggressiveInlining)]
    public readonly Cusip Cusip(int position, int length, Cusip value, [CallerArgumentExpression(nameof(value))] string? name = null) =>
        typeof(TMode) != typeof(Visiting)
            ? CcfRecords.Cusip.Decode(_record, position - 1, length, _encoding, typeof(TMode) == typeof(ReadingEbcdic))
            : new(Visit(FieldKind.Cusip, position, length, Storage.Text, name).Exchange(value.Text));

    /// <summary>A participant's number of up to eight characters.</summary>
    [MethodImpl(AggressiveInlining)]
    public readonly ParticipantId Participant(
        int position,
        int length,
        ParticipantId value,
        [CallerArgumentExpression(nameof(value))] string? name = null
    ) =>
        typeof(TMode) != typeof(Visiting)
            ? ParticipantId.Decode(_record, position - 1, length, _encoding, EightZeros)
            : ParticipantId.FromText(Visit(FieldKind.Participant, position, length, Storage.Text, name).Exchange(value.Text));
}

namespace Dtc.CcfRecords;

/// <summary>A calendar date. All zeros, or an absent field, is null.</summary>
internal sealed class DateFieldCodec : FieldCodec
{
    private readonly DateFormat _format;

    public DateFieldCodec(DateFormat format)
        : base(FieldKind.Date, Storage.Date) => (_format, IsOptional) = (format, true);

    public override string Format => $"date {DateCodec.Picture(_format)}";

    public override string? Check(int length) =>
        Enum.IsDefined(_format) ? RequireLength(length, DateCodec.Picture(_format).Length) : "has no known date format";

    public override CcfCode Decode(ReadOnlySpan<byte> field, CcfEncoding encoding, out FieldValue value)
    {
        long ticks = DateCodec.Decode(field, _format, encoding);
        value = new(ticks >= 0 ? ticks : null);
        return ticks == DateCodec.Invalid ? FailUnlessAbsent(CcfCode.InvalidDate, field, encoding) : CcfCode.None;
    }

    public override string? Encode(Cell cell, Span<byte> field, CcfEncoding encoding)
    {
        long? ticks = cell.Value.Integer;
        if (DateCodec.Encode(ticks is null ? null : new DateTime(ticks.Value), _format) is { } text)
        {
            return TextFieldCodec.EncodeText(text.AsSpan(), field, encoding);
        }

        return ticks % TimeSpan.TicksPerDay != 0
            ? "has a time of day, which the field cannot hold"
            : $"lies outside the years that two digits stand for ({DateCodec.FirstShortYear} to {DateCodec.LastShortYear})";
    }

    public override string Expected(int length) => $"a date ({DateCodec.Picture(_format)})";

    public override string Picture(int length) => _format == DateFormat.MmddyyWithSlashes ? base.Picture(length) : $"9({length})";
}

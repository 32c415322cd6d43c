namespace Dtc.CcfRecords;

/// <summary>A time of day.</summary>
internal sealed class TimeFieldCodec() : FieldCodec(FieldKind.Time, Storage.Time)
{
    public override string Format => "time";

    public override string? Check(int length) => RequireLength(length, DateCodec.TimeLength);

    public override CcfCode Decode(ReadOnlySpan<byte> field, CcfEncoding encoding, out FieldValue value)
    {
        long ticks = DateCodec.DecodeTime(field, encoding);
        value = new(ticks >= 0 ? ticks : null);
        return ticks >= 0 ? CcfCode.None : FailUnlessAbsent(CcfCode.InvalidDate, field, encoding);
    }

    public override string? Encode(Cell cell, Span<byte> field, CcfEncoding encoding)
    {
        if (cell.Value.Integer is not { } ticks)
        {
            return EncodeNull();
        }

        return DateCodec.EncodeTime(new(ticks)) is { } text
            ? TextFieldCodec.EncodeText(text.AsSpan(), field, encoding)
            : "is not a time of day in whole seconds";
    }

    public override string Expected(int length) => "a time of day (hh:mm:ss)";
}

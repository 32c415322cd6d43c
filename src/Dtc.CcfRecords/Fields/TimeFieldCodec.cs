namespace Dtc.CcfRecords;

/// <summary>A time of day, as <c>hh:mm:ss</c> or <c>hhmmss</c>. Zeros are midnight.</summary>
internal sealed class TimeFieldCodec(bool hasColons) : FieldCodec(FieldKind.Time, Storage.Time)
{
    public override string Format => hasColons ? "time" + OptionalMark : "time hhmmss";

    private int Step => hasColons ? 3 : 2;

    public override string? Check(int length) => RequireLength(length, (2 * Step) + 2);

    public override CcfCode Decode(ReadOnlySpan<byte> field, CcfEncoding encoding, out FieldValue value)
    {
        // What is no number is -1, and so too large as unsigned.
        uint hours = (uint)DigitGroups.Read(field, 0, 2, encoding.EightZeros),
            minutes = (uint)DigitGroups.Read(field, Step, 2, encoding.EightZeros),
            seconds = (uint)DigitGroups.Read(field, 2 * Step, 2, encoding.EightZeros);
        bool isValid =
            hours < 24 && minutes < 60 && seconds < 60 && (!hasColons || DateCodec.IsSplitBy(':', field, encoding));
        value = new(isValid ? ((hours * 3600) + (minutes * 60) + seconds) * TimeSpan.TicksPerSecond : null);
        return isValid ? CcfCode.None : FailUnlessAbsent(CcfCode.InvalidDate, field, encoding);
    }

    public override string? Encode(Cell cell, Span<byte> field, CcfEncoding encoding)
    {
        if (cell.Value.Integer is not { } ticks)
        {
            return EncodeNull();
        }

        if (ticks is < 0 or >= TimeSpan.TicksPerDay || ticks % TimeSpan.TicksPerSecond != 0)
        {
            return "is not a time of day in whole seconds";
        }

        TimeSpan time = new(ticks);
        ReadOnlySpan<int> parts = stackalloc[] { time.Hours, time.Minutes, time.Seconds };
        field.Fill(encoding.ToByte(':'));
        for (int i = 0; i < parts.Length; i++)
        {
            (field[i * Step], field[(i * Step) + 1]) = (
                (byte)(encoding.Zero + (parts[i] / 10)),
                (byte)(encoding.Zero + (parts[i] % 10))
            );
        }

        return null;
    }

    public override string Expected(int length) => $"a time of day ({(hasColons ? "hh:mm:ss" : "hhmmss")})";

    public override string Picture(int length) => hasColons ? base.Picture(length) : $"9({length})";
}

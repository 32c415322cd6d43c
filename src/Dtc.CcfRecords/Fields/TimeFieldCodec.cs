namespace Dtc.CcfRecords;

/// <summary>A time of day, as <c>hh:mm:ss</c>, <c>hhmmss</c> or <c>hhmm</c>. Zeros are midnight.</summary>
internal sealed class TimeFieldCodec(bool hasColons, bool hasSeconds = true) : FieldCodec(FieldKind.Time, Storage.Time)
{
    public override string Format => hasColons ? "time" + OptionalMark : $"time {Pattern}";

    public override bool NeedsVersion2 => !hasSeconds;

    private string Pattern => hasColons ? "hh:mm:ss" : (hasSeconds ? "hhmmss" : "hhmm");

    /// <summary>The distance in bytes from the hours to the minutes, and from the minutes to the seconds.</summary>
    private int Step => hasColons ? 3 : 2;

    public override string? Check(int length) => RequireLength(length, Pattern.Length);

    public override CcfCode Decode(ReadOnlySpan<byte> field, CcfEncoding encoding, out FieldValue value)
    {
        // Read returns -1 for anything but digits, which fails the range checks as an unsigned number.
        uint hours = (uint)DigitGroups.Read(field, 0, 2, encoding.EightZeros);
        uint minutes = (uint)DigitGroups.Read(field, Step, 2, encoding.EightZeros);
        uint seconds = hasSeconds ? (uint)DigitGroups.Read(field, 2 * Step, 2, encoding.EightZeros) : 0;
        bool isInRange = hours < 24 && minutes < 60 && seconds < 60;
        bool isValid = isInRange && (!hasColons || DateCodec.IsSplitBy(':', field, encoding));
        if (!isValid)
        {
            value = default;
            return FailUnlessAbsent(CcfCode.InvalidDate, field, encoding);
        }

        uint totalSeconds = (hours * 3600) + (minutes * 60) + seconds;
        value = new(totalSeconds * TimeSpan.TicksPerSecond);
        return CcfCode.None;
    }

    public override string? Encode(Cell cell, Span<byte> field, CcfEncoding encoding)
    {
        if (cell.Value.Integer is not { } ticks)
        {
            return EncodeNull();
        }

        long unit = hasSeconds ? TimeSpan.TicksPerSecond : TimeSpan.TicksPerMinute;
        if (ticks is < 0 or >= TimeSpan.TicksPerDay || ticks % unit != 0)
        {
            return $"is not a time of day in whole {(hasSeconds ? "seconds" : "minutes")}";
        }

        TimeSpan time = new(ticks);
        ReadOnlySpan<int> parts = stackalloc[] { time.Hours, time.Minutes, time.Seconds };
        field.Fill(encoding.ToByte(':'));
        for (int i = 0; i * Step < field.Length; i++)
        {
            int offset = i * Step;
            field[offset] = (byte)(encoding.Zero + (parts[i] / 10));
            field[offset + 1] = (byte)(encoding.Zero + (parts[i] % 10));
        }

        return null;
    }

    public override string Expected(int length) => $"a time of day ({Pattern})";

    public override string Picture(int length) => hasColons ? base.Picture(length) : $"9({length})";
}

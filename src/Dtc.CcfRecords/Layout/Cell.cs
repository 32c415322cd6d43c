namespace Dtc.CcfRecords;

/// <summary>The value of one column, unboxed. It takes the value from a record or, if it <see cref="Overrides"/>, puts its own in.</summary>
internal sealed class Cell
{
    public FixedText Text { get; set; }

    public string? LongText { get; set; }

    /// <summary>A whole number, a code's number, 0 or 1 for a flag, or the ticks of a date or time.</summary>
    public long? Whole { get; set; }

    public decimal? Fraction { get; set; }

    public bool Overrides { get; set; }

    public bool IsNull => Whole is null && Fraction is null;

    public bool IsZeroOrEmpty => Text.IsEmpty && string.IsNullOrEmpty(LongText) && Whole is null or 0 && Fraction is null or 0;

    public string GetText() => LongText ?? Text.ToString();

    public void Clear() => (Text, LongText, Whole, Fraction) = (default, null, null, null);

    public FixedText Exchange(FixedText value) => Overrides ? Text : Text = value;

    public string Exchange(string? value) => (Overrides ? LongText : LongText = value) ?? "";

    public long? Exchange(long? value) => Overrides ? Whole : Whole = value;

    public long Exchange(long value) => Exchange((long?)value).GetValueOrDefault();

    public decimal? Exchange(decimal? value) => Overrides ? Fraction : Fraction = value;

    [MethodImpl(AggressiveInlining)]
    public DateTime? Exchange(DateTime? value)
    {
        if (Overrides)
        {
            return Whole is { } ticks ? new(ticks) : null;
        }

        Whole = value?.Ticks;
        return value;
    }
}

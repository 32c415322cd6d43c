namespace Dtc.CcfRecords;

/// <summary>The value of a field that is not text. The default is null.</summary>
/// <param name="Integer">A whole number, a code's number, 0 or 1 for a flag, or the ticks of a date or time.</param>
/// <param name="Decimal">The value of a decimal column.</param>
internal readonly record struct FieldValue(long? Integer, decimal? Decimal = null)
{
    public bool IsNull => Integer is null && Decimal is null;

    public decimal? Number => Decimal ?? Integer;
}

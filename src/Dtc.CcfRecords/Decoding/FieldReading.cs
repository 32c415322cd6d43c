namespace Dtc.CcfRecords;

/// <summary>What one field of one record holds. See <see cref="RecordLayout.Inspect"/>.</summary>
public sealed class FieldReading
{
    internal FieldReading(LayoutField field, int position, object? value, string? error)
    {
        Position = position;
        Field = field;
        Value = value;
        Problem = error;
    }

    /// <summary>The field.</summary>
    public LayoutField Field { get; }

    /// <summary>
    /// Where the field begins in this record, counted from 1. After a table that is not full, this is less than the
    /// field's position in the layout.
    /// </summary>
    public int Position { get; }

    /// <summary>
    /// The value as its column's <see cref="LayoutColumn.DataType"/>. It is null if the field is absent or bad, and
    /// for a constant or filler.
    /// </summary>
    public object? Value { get; }

    /// <summary>What is wrong with the field, or null if nothing is.</summary>
    public string? Problem { get; }
}

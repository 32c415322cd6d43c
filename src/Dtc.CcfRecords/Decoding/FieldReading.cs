namespace Dtc.CcfRecords;

/// <summary>What one field of one record holds. See <see cref="RecordLayout.Inspect"/>.</summary>
public sealed class FieldReading
{
    internal FieldReading(LayoutField field, object? value, string? problem)
    {
        Field = field;
        Value = value;
        Problem = problem;
    }

    /// <summary>The field.</summary>
    public LayoutField Field { get; }

    /// <summary>The value as its column's <see cref="LayoutColumn.DataType"/>. It is null if the field is absent, bad or no column.</summary>
    public object? Value { get; }

    /// <summary>What is wrong with the field, or null if nothing is.</summary>
    public string? Problem { get; }
}

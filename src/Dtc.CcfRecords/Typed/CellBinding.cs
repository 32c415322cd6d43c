namespace Dtc.CcfRecords;

/// <summary>Copies one value between a property and a cell. Each method returns what the property is to hold.</summary>
/// <param name="cell">The cell.</param>
/// <param name="toRecord">Whether the cell's value goes into the record, rather than the other way.</param>
internal readonly struct CellBinding(Cell cell, bool toRecord)
{
    public FixedText Copy(FixedText value)
    {
        if (toRecord)
        {
            return cell.Text.ToString();
        }

        value.TryFormat(cell.GetTextBuffer(FixedText.MaxLength), out int length);
        cell.SetTextLength(length);
        return value;
    }

    public string Copy(string? value)
    {
        if (toRecord)
        {
            return cell.Text.ToString();
        }

        cell.SetText(value.AsSpan());
        return value ?? "";
    }

    public long? Copy(long? value) => (toRecord ? cell.Value : cell.Value = new(value)).Integer;

    public long Copy(long value) => Copy((long?)value).GetValueOrDefault();

    public decimal? Copy(decimal? value) => (toRecord ? cell.Value : cell.Value = new(null, value)).Decimal;

    public DateTime? Copy(DateTime? value) => Copy(value?.Ticks) is { } ticks ? new(ticks) : null;
}

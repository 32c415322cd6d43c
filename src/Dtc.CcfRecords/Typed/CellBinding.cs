namespace Dtc.CcfRecords;

/// <summary>Copies one value between a property and a cell. Each method returns what the property is to hold.</summary>
/// <param name="cell">The cell.</param>
/// <param name="toRecord">Whether the cell's value goes into the record, rather than the other way.</param>
/// <param name="codec">The field's kind.</param>
internal readonly struct CellBinding(Cell cell, bool toRecord, FieldCodec codec)
{
    /// <summary>Copies a value of any type that has a <see cref="PropertyType{T}.Storage"/>.</summary>
    public T CopyAny<T>(T value)
    {
        if (typeof(T) != typeof(string) && typeof(T) != typeof(FixedText))
        {
            return PropertyType<T>.FromValue(toRecord ? cell.Value : cell.Value = PropertyType<T>.ToValue(value));
        }

        if (toRecord)
        {
            return PropertyType<T>.FromText(((string?)cell.GetValue(codec)).AsSpan());
        }

        if (typeof(T) == typeof(FixedText))
        {
            Copy(Unsafe.As<T, FixedText>(ref value));
        }
        else if (cell.SetValue(codec, value) is { } reason)
        {
            throw new ArgumentException($"{MessageText.Value(value)} {reason}.");
        }

        return value;
    }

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

    public LongText Copy(in LongText value)
    {
        if (toRecord)
        {
            return cell.Text.ToString();
        }

        value.TryFormat(cell.GetTextBuffer(LongText.MaxLength), out int length);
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

namespace Dtc.CcfRecords;

/// <summary>Copies one value between a property and a cell. Each method returns the property's new value.</summary>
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
            if (!toRecord)
            {
                cell.Value = PropertyType<T>.ToValue(value);
            }

            return PropertyType<T>.FromValue(cell.Value);
        }

        if (toRecord)
        {
            string? text = (string?)cell.GetValue(codec);
            return text is null ? default! : PropertyType<T>.FromText(text.AsSpan());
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

    public long? Copy(long? value)
    {
        if (!toRecord)
        {
            cell.Value = new FieldValue(Integer: value);
        }

        return cell.Value.Integer;
    }

    public long Copy(long value) => Copy((long?)value).GetValueOrDefault();

    public decimal? Copy(decimal? value)
    {
        if (!toRecord)
        {
            cell.Value = new FieldValue(Integer: null, Decimal: value);
        }

        return cell.Value.Decimal;
    }

    public DateTime? Copy(DateTime? value)
    {
        long? ticks = Copy(value?.Ticks);
        return ticks is null ? null : new DateTime(ticks.Value);
    }
}

namespace Dtc.CcfRecords;

/// <summary>
/// One row of a <see cref="ColumnBatch"/>, as a <see cref="RecordMapper{T}"/> gets it. It is valid only during that call.
/// A getter throws if the value is null, and that rejects the record.
/// </summary>
public sealed class ColumnRow
{
    private Column[] _columns = [];

    internal ColumnRow() { }

    /// <summary>The name of the record's type, or null if the layout has no types.</summary>
    public string? RecordType { get; private set; }

    /// <summary>The column that was last read, which is the place of an exception.</summary>
    internal int LastOrdinal { get; private set; }

    private int Row { get; set; }

    /// <summary>Whether the value is null.</summary>
    [MethodImpl(AggressiveInlining)]
    public bool IsNull(int ordinal)
    {
        LastOrdinal = ordinal;
        return _columns[ordinal].Nulls[Row];
    }

    /// <summary>Text, or the name of a code.</summary>
    public string GetString(int ordinal) => Require(ordinal).StringAt(Row);

    /// <summary>A whole number, the number of a code, the character of a letter, or 0 or 1 for a flag.</summary>
    [MethodImpl(AggressiveInlining)]
    public long GetInt64(int ordinal)
    {
        Column column = Require(ordinal);
        return column.IsWide ? (long)column.Decimals[Row] : column.Integers[Row];
    }

    /// <summary>A number with its decimal places.</summary>
    public decimal GetDecimal(int ordinal) => Require(ordinal).DecimalAt(Row);

    /// <summary>A floating-point number, or the nearest to another number.</summary>
    public double GetDouble(int ordinal)
    {
        Column column = Require(ordinal);
        return column.Description.Kind == FieldKind.FloatingPoint
            ? BitConverter.Int64BitsToDouble(column.Integers[Row])
            : (double)column.DecimalAt(Row);
    }

    /// <summary>The float that is nearest to a number. It throws if the number is beyond the range of a float.</summary>
    public float GetSingle(int ordinal)
    {
        float number = (float)GetDouble(ordinal);
        return float.IsInfinity(number) ? throw new OverflowException("It is too large for a float.") : number;
    }

    /// <summary>A date.</summary>
    public DateTime GetDate(int ordinal) => new(GetInt64(ordinal) * TimeSpan.TicksPerDay);

    /// <summary>A time of day.</summary>
    public TimeSpan GetTime(int ordinal) => new(GetInt64(ordinal) * TimeSpan.TicksPerSecond);

    internal void MoveTo(Column[] columns, int row, string? recordType)
    {
        _columns = columns;
        Row = row;
        RecordType = recordType;
        LastOrdinal = -1;
    }

    [MethodImpl(AggressiveInlining)]
    private Column Require(int ordinal)
    {
        LastOrdinal = ordinal;
        Column column = _columns[ordinal];
        return column.Nulls[Row]
            ? throw new InvalidCastException("It has no value, and its property is not nullable.")
            : column;
    }
}

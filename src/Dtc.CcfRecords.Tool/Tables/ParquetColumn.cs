using System.Text;
using Parquet;
using Parquet.Schema;

namespace Dtc.CcfRecords.Tool;

/// <summary>The values of one column of a row group, until they are written.</summary>
internal abstract class ParquetColumn(DataField field)
{
    private const int MaxPrecision = 38;

    public DataField Field { get; } = field;

    /// <summary>For each row of a column that may be null, whether it has a value: 1 or 0.</summary>
    protected List<int> Levels { get; } = [];

    public static ParquetColumn For(OutputColumn column)
    {
        Of<T> Plain<T>(DataField field, Func<long, T> convert)
            where T : struct =>
            new(field, (batch, ordinal) =>
                Array.ConvertAll(batch.GetIntegers(ordinal).ToArray(), value => convert(value))
            );
        (string name, bool isNullable) = (column.Name, column.IsNullable);
        return Type.GetTypeCode(column.DataType) switch
        {
            TypeCode.String => new Of<ReadOnlyMemory<char>>(new DataField<string>(name, isNullable), TextOf),
            TypeCode.Int32 => Plain(new DataField<int>(name, isNullable), value => (int)value),
            TypeCode.Int64 => Plain(new DataField<long>(name, isNullable), value => value),
            TypeCode.Boolean => Plain(new DataField<bool>(name, isNullable), value => value != 0),
            TypeCode.DateTime => Plain(
                new DateTimeDataField(name, DateTimeFormat.Date, isNullable: isNullable),
                days => new DateTime(days * TimeSpan.TicksPerDay, DateTimeKind.Utc)
            ),
            TypeCode.Decimal => new Of<decimal>(
                new DecimalDataField(
                    name,
                    Math.Min(Math.Max(column.Precision!.Value, column.Scale!.Value + 1), MaxPrecision),
                    column.Scale.Value,
                    isNullable: isNullable
                ),
                (batch, ordinal) => batch.GetDecimals(ordinal).ToArray()
            ),
            _ => Plain(
                new TimeDataField(name, TimeUnitPrecision.Micros, isNullable: isNullable) { IsAdjustedToUtc = false },
                seconds => seconds * 1_000_000
            ),
        };
    }

    public abstract void Add(ColumnBatch batch, int ordinal);

    /// <summary>Adds a string or a date so many times.</summary>
    public abstract void Add(object? value, int count);

    public abstract Task WriteAsync(ParquetRowGroupWriter group);

    private static ReadOnlyMemory<char>[] TextOf(ColumnBatch batch, int ordinal)
    {
        TextColumn text = batch.GetText(ordinal);
        ReadOnlyMemory<char>[] values = new ReadOnlyMemory<char>[batch.Count];
        int length = 0;
        foreach (int bytes in text.Lengths)
        {
            length += bytes;
        }

        Memory<char> room = new char[length];
        for (int row = 0; row < values.Length; row++)
        {
            values[row] = room[..Encoding.UTF8.GetChars(text[row], room.Span)];
            room = room[values[row].Length..];
        }

        return values;
    }

    private sealed class Of<T>(DataField field, Func<ColumnBatch, int, T[]> valuesOf) : ParquetColumn(field)
        where T : struct
    {
        private T[] _values = [];
        private int _count;

        public override void Add(ColumnBatch batch, int ordinal)
        {
            T[] values = valuesOf(batch, ordinal);
            ReadOnlySpan<bool> nulls = batch.GetNulls(ordinal);
            for (int row = 0; row < values.Length; row++)
            {
                Add(nulls[row] ? null : values[row]);
            }
        }

        public override void Add(object? value, int count)
        {
            T? one = (T?)(
                value is string text
                    ? text.AsMemory()
                    : (object?)(value is DateTime date ? DateTime.SpecifyKind(date, DateTimeKind.Utc) : null)
            );
            for (int i = 0; i < count; i++)
            {
                Add(one);
            }
        }

        public override async Task WriteAsync(ParquetRowGroupWriter group)
        {
            await group.WriteAllPartsAsync<T>(
                Field,
                _values.AsMemory(0, _count),
                Field.IsNullable ? Levels.ToArray() : (ReadOnlyMemory<int>?)null,
                null,
                default
            );
            Levels.Clear();
            Array.Clear(_values, _count = 0, _values.Length);
        }

        private void Add(T? value)
        {
            if (Field.IsNullable)
            {
                Levels.Add(value is null ? 0 : 1);
            }

            if (value is not null)
            {
                Array.Resize(ref _values, _count < _values.Length ? _values.Length : Math.Max(2 * _count, 1024));
                _values[_count++] = value.Value;
            }
        }
    }
}

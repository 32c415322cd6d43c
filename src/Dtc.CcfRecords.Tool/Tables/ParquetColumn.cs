using System.Diagnostics;
using System.Text;
using Parquet;
using Parquet.Schema;

namespace Dtc.CcfRecords.Tool;

/// <summary>Buffers the values of one column until its row group is written.</summary>
internal abstract class ParquetColumn(DataField field)
{
    private const int MaxPrecision = 38;
    private const int MinCapacity = 1024;

    public DataField Field { get; } = field;

    /// <summary>For each row of a nullable column, 1 if it has a value and 0 if it is null.</summary>
    protected List<int> DefinitionLevels { get; } = [];

    public static ParquetColumn For(OutputColumn column)
    {
        string name = column.Name;
        bool isNullable = column.IsNullable;
        return column.Type switch
        {
            ColumnType.String => new TypedColumn<ReadOnlyMemory<char>>(
                new DataField<string>(name, isNullable),
                ReadText
            ),
            ColumnType.Int32 => FromIntegers(new DataField<int>(name, isNullable), value => (int)value),
            ColumnType.Int64 => FromIntegers(new DataField<long>(name, isNullable), value => value),
            ColumnType.Decimal => ForDecimal(column),
            ColumnType.Boolean => FromIntegers(new DataField<bool>(name, isNullable), value => value != 0),
            ColumnType.Date => FromIntegers(
                new DateTimeDataField(name, DateTimeFormat.Date, isNullable: isNullable),
                days => new DateTime(days * TimeSpan.TicksPerDay, DateTimeKind.Utc)
            ),
            ColumnType.Time => FromIntegers(
                new TimeDataField(name, TimeUnitPrecision.Micros, isNullable: isNullable) { IsAdjustedToUtc = false },
                seconds => seconds * TimeSpan.MicrosecondsPerSecond
            ),
            _ => throw ColumnTypes.Unhandled(column.Type),
        };
    }

    public abstract void Add(ColumnBatch batch, int ordinal);

    /// <summary>Adds the value of a source column, a string or a date, for several rows.</summary>
    public abstract void AddRepeated(object? value, int count);

    public abstract Task WriteAsync(ParquetRowGroupWriter group);

    private static TypedColumn<T> FromIntegers<T>(DataField field, Converter<long, T> convert)
        where T : struct =>
        new(field, (batch, ordinal) => Array.ConvertAll(batch.GetIntegers(ordinal).ToArray(), convert));

    private static TypedColumn<decimal> ForDecimal(OutputColumn column)
    {
        int scale = column.Scale!.Value;
        int precision = Math.Max(column.Precision!.Value, scale + 1);
        DecimalDataField field = new(
            column.Name,
            Math.Min(precision, MaxPrecision),
            scale,
            isNullable: column.IsNullable
        );
        return new(field, (batch, ordinal) => batch.GetDecimals(ordinal).ToArray());
    }

    private static ReadOnlyMemory<char>[] ReadText(ColumnBatch batch, int ordinal)
    {
        TextColumn text = batch.GetText(ordinal);
        ReadOnlyMemory<char>[] values = new ReadOnlyMemory<char>[batch.Count];
        int byteCount = 0;
        foreach (int length in text.Lengths)
        {
            byteCount += length;
        }

        // All values share one array. UTF-8 never decodes to more characters than it has bytes.
        Memory<char> remaining = new char[byteCount];
        for (int row = 0; row < values.Length; row++)
        {
            int charCount = Encoding.UTF8.GetChars(text[row], remaining.Span);
            values[row] = remaining[..charCount];
            remaining = remaining[charCount..];
        }

        return values;
    }

    private sealed class TypedColumn<T>(DataField field, Func<ColumnBatch, int, T[]> readValues) : ParquetColumn(field)
        where T : struct
    {
        private T[] _values = [];
        private int _count;

        public override void Add(ColumnBatch batch, int ordinal)
        {
            T[] values = readValues(batch, ordinal);
            ReadOnlySpan<bool> nulls = batch.GetNulls(ordinal);
            for (int row = 0; row < values.Length; row++)
            {
                Add(nulls[row] ? null : values[row]);
            }
        }

        public override void AddRepeated(object? value, int count)
        {
            object? converted = value switch
            {
                null => null,
                string text => text.AsMemory(),
                DateTime date => DateTime.SpecifyKind(date, DateTimeKind.Utc),
                _ => throw new UnreachableException($"A source column cannot hold a {value.GetType()}."),
            };
            T? typedValue = (T?)converted;
            for (int i = 0; i < count; i++)
            {
                Add(typedValue);
            }
        }

        public override async Task WriteAsync(ParquetRowGroupWriter group)
        {
            ReadOnlyMemory<int>? levels = Field.IsNullable ? DefinitionLevels.ToArray() : (ReadOnlyMemory<int>?)null;
            await group.WriteAllPartsAsync<T>(Field, _values.AsMemory(0, _count), levels, null, default);
            DefinitionLevels.Clear();
            Array.Clear(_values);
            _count = 0;
        }

        private void Add(T? value)
        {
            if (Field.IsNullable)
            {
                DefinitionLevels.Add(value is null ? 0 : 1);
            }

            if (value is null)
            {
                return;
            }

            if (_count == _values.Length)
            {
                Array.Resize(ref _values, Math.Max(2 * _count, MinCapacity));
            }

            _values[_count++] = value.Value;
        }
    }
}

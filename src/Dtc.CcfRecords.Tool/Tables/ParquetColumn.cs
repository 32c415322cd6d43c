using System.Buffers;
using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text;
using Parquet;
using Parquet.Schema;

namespace Dtc.CcfRecords.Tool;

/// <summary>Buffers the values of one column until its row group is written.</summary>
/// <remarks>One thread can add rows while another writes the group that was ended last.</remarks>
internal abstract class ParquetColumn(DataField field)
{
    private const int MaxPrecision = 38;
    private const int MaxInt32Digits = 9;
    private const int MaxScaledIntegerDigits = 18;
    private const int UnixEpochDays = 719_162;

    private ParquetBuffer _filling = new();
    private ParquetBuffer _ended = new();

    public DataField Field { get; } = field;

    public long BufferedBytes => _filling.BufferedBytes;

    public static ParquetColumn For(OutputColumn column, bool hasTimesAsText)
    {
        string name = column.Name;
        bool isNullable = column.IsNullable;
        return column.Type switch
        {
            ColumnType.String => new StringColumn(new DataField<string>(name, isNullable)),
            ColumnType.Int32 => new IntegerColumn<int>(new DataField<int>(name, isNullable), value => (int)value),
            ColumnType.Int64 => new IntegerColumn<long>(new DataField<long>(name, isNullable), value => value),
            ColumnType.Decimal => ForDecimal(column),
            ColumnType.Double => new IntegerColumn<double>(
                new DataField<double>(name, isNullable),
                BitConverter.Int64BitsToDouble
            ),
            ColumnType.Boolean => new IntegerColumn<bool>(new DataField<bool>(name, isNullable), value => value != 0),
            ColumnType.Date => new IntegerColumn<int>(
                new DateTimeDataField(name, DateTimeFormat.Date, isNullable: isNullable),
                days => (int)(days - UnixEpochDays)
            ),
            ColumnType.Time when hasTimesAsText => new IntegerColumn<ReadOnlyMemory<char>>(
                new DataField<string>(name, isNullable),
                seconds => ValueText.Of(TimeSpan.FromSeconds(seconds)).AsMemory()
            ),
            ColumnType.Time => new IntegerColumn<long>(
                new TimeDataField(name, TimeUnitPrecision.Micros, isNullable: isNullable) { IsAdjustedToUtc = false },
                seconds => seconds * TimeSpan.MicrosecondsPerSecond
            ),
            _ => throw ColumnTypes.Unhandled(column.Type),
        };
    }

    public void Add(ColumnBatch batch, int ordinal)
    {
        ReadOnlySpan<bool> nulls = batch.GetNulls(ordinal);
        if (nulls.Contains(true))
        {
            RequireNullable();
        }

        AddValues(batch, ordinal, nulls);
    }

    /// <summary>Adds one value for several rows.</summary>
    public void AddRepeated(object? value, int count)
    {
        byte[]? utf8 = value is string text ? Encoding.UTF8.GetBytes(text) : null;
        for (int i = 0; i < count; i++)
        {
            switch (value)
            {
                case null:
                    RequireNullable();
                    _filling.AddNull();
                    break;
                case string:
                    _filling.AddBytes(utf8);
                    break;
                case decimal number when this is WideDecimalColumn:
                    AddWideDecimal(number);
                    break;
                default:
                    _filling.AddInteger(ToInteger(value));
                    break;
            }
        }
    }

    public void Spill(SpillFile spill) => _filling.Spill(spill);

    /// <summary>Sets the rows aside for <see cref="WriteAsync"/>, which must have finished the group before.</summary>
    public void EndGroup() => (_filling, _ended) = (_ended, _filling);

    public async Task WriteAsync(ParquetRowGroupWriter group, SpillFile spill, int rowCount)
    {
        byte[] packed = _ended.TakeAll(spill);
        await UnpackAndWriteAsync(group, packed, rowCount);
        ArrayPool<byte>.Shared.Return(packed);
    }

    protected abstract void AddValues(ColumnBatch batch, int ordinal, ReadOnlySpan<bool> nulls);

    protected abstract Task UnpackAndWriteAsync(ParquetRowGroupWriter group, byte[] packed, int rowCount);

    private static ParquetColumn ForDecimal(OutputColumn column)
    {
        int scale = column.Scale!.Value;
        int precision = Math.Max(column.Precision!.Value, scale + 1);
        DecimalDataField field = new(
            column.Name,
            Math.Min(precision, MaxPrecision),
            scale,
            isNullable: column.IsNullable
        );
        if (column.Precision > MaxScaledIntegerDigits)
        {
            return new WideDecimalColumn(field);
        }

        // Parquet stores a decimal of up to 18 digits as its scaled integer, so no decimal has to be made.
        decimal unit = UnitOf(scale);
        return precision switch
        {
            <= MaxInt32Digits => new IntegerColumn<int>(field, value => checked((int)value)),
            <= MaxScaledIntegerDigits => new IntegerColumn<long>(field, value => value),
            _ => new IntegerColumn<decimal>(field, value => value * unit),
        };
    }

    private static decimal UnitOf(int scale) => new(1, 0, 0, isNegative: false, (byte)scale);

    private long ToInteger(object value) =>
        value switch
        {
            DateTime date => date.Ticks / TimeSpan.TicksPerDay,
            TimeSpan time => time.Ticks / TimeSpan.TicksPerSecond,
            bool flag => flag ? 1 : 0,
            int number => number,
            long number => number,
            double number => BitConverter.DoubleToInt64Bits(number),
            decimal number => (long)(number / UnitOf(((DecimalDataField)Field).Scale)),
            _ => throw new UnreachableException($"A column cannot hold a {value.GetType()}."),
        };

    private void AddWideDecimal(decimal value) =>
        _filling.AddBytes(MemoryMarshal.AsBytes(new Span<decimal>(ref value)));

    private void RequireNullable()
    {
        if (!Field.IsNullable)
        {
            throw new UnreachableException($"The column {Field.Name} cannot hold null.");
        }
    }

    /// <summary>
    /// Dates and decimals are written as the integers that Parquet stores. The writer takes a column's type in the file
    /// from the schema, and checks the type of the values against this field of the same name.
    /// </summary>
    private DataField GetValueField<T>()
    {
        if (Field is not (DecimalDataField or DateTimeDataField) || typeof(T) == typeof(decimal))
        {
            return Field;
        }

        // A field can be written only when it belongs to a schema.
        ParquetSchema schema = new(new DataField<T>(Field.Name, Field.IsNullable));
        return schema.DataFields[0];
    }

    /// <summary>Writes the rows. <paramref name="readValue"/> gets a row's integer and the position after it.</summary>
    private async Task WriteValuesAsync<T>(
        ParquetRowGroupWriter group,
        byte[] packed,
        int rowCount,
        bool hasBytes,
        Func<long, int, T> readValue
    )
        where T : struct
    {
        T[] values = ArrayPool<T>.Shared.Rent(rowCount);
        int[] definitionLevels = ArrayPool<int>.Shared.Rent(rowCount);
        int count = Unpack(packed, definitionLevels.AsSpan(0, rowCount), values, hasBytes, readValue);
        ReadOnlyMemory<int>? levels = Field.IsNullable
            ? definitionLevels.AsMemory(0, rowCount)
            : (ReadOnlyMemory<int>?)null;
        await group.WriteAllPartsAsync<T>(GetValueField<T>(), values.AsMemory(0, count), levels, null, default);
        ArrayPool<T>.Shared.Return(values);
        ArrayPool<int>.Shared.Return(definitionLevels);
    }

    /// <summary>Returns the number of rows that are not null.</summary>
    private static int Unpack<T>(
        byte[] packed,
        Span<int> definitionLevels,
        T[] values,
        bool hasBytes,
        Func<long, int, T> readValue
    )
    {
        int position = 0;
        int count = 0;
        for (int row = 0; row < definitionLevels.Length; row++)
        {
            bool hasValue = ParquetBuffer.TryReadInteger(packed, ref position, out long integer);
            definitionLevels[row] = hasValue ? 1 : 0;
            if (hasValue)
            {
                values[count++] = readValue(integer, position);
                position += hasBytes ? (int)integer : 0;
            }
        }

        return count;
    }

    private sealed class IntegerColumn<T>(DataField field, Func<long, T> convert) : ParquetColumn(field)
        where T : struct
    {
        protected override void AddValues(ColumnBatch batch, int ordinal, ReadOnlySpan<bool> nulls) =>
            _filling.AddIntegers(batch.GetIntegers(ordinal), nulls);

        protected override Task UnpackAndWriteAsync(ParquetRowGroupWriter group, byte[] packed, int rowCount) =>
            WriteValuesAsync(group, packed, rowCount, hasBytes: false, (value, _) => convert(value));
    }

    private sealed class WideDecimalColumn(DataField field) : ParquetColumn(field)
    {
        protected override void AddValues(ColumnBatch batch, int ordinal, ReadOnlySpan<bool> nulls)
        {
            ReadOnlySpan<decimal> values = batch.GetDecimals(ordinal);
            for (int row = 0; row < values.Length; row++)
            {
                if (nulls[row])
                {
                    _filling.AddNull();
                }
                else
                {
                    AddWideDecimal(values[row]);
                }
            }
        }

        protected override Task UnpackAndWriteAsync(ParquetRowGroupWriter group, byte[] packed, int rowCount) =>
            WriteValuesAsync(group, packed, rowCount, hasBytes: true, (_, position) =>
                MemoryMarshal.Read<decimal>(packed.AsSpan(position))
            );
    }

    private sealed class StringColumn(DataField field) : ParquetColumn(field)
    {
        protected override void AddValues(ColumnBatch batch, int ordinal, ReadOnlySpan<bool> nulls)
        {
            TextColumn text = batch.GetText(ordinal);
            for (int row = 0; row < nulls.Length; row++)
            {
                if (nulls[row])
                {
                    _filling.AddNull();
                }
                else
                {
                    _filling.AddBytes(text[row]);
                }
            }
        }

        protected override async Task UnpackAndWriteAsync(ParquetRowGroupWriter group, byte[] packed, int rowCount)
        {
            // All values share one array. UTF-8 never decodes to more characters than it has bytes.
            char[] characters = ArrayPool<char>.Shared.Rent(packed.Length);
            int used = 0;
            await WriteValuesAsync(group, packed, rowCount, hasBytes: true, ReadText);
            ArrayPool<char>.Shared.Return(characters);

            ReadOnlyMemory<char> ReadText(long byteCount, int position)
            {
                int charCount = Encoding.UTF8.GetChars(packed, position, (int)byteCount, characters, used);
                ReadOnlyMemory<char> value = characters.AsMemory(used, charCount);
                used += charCount;
                return value;
            }
        }
    }
}

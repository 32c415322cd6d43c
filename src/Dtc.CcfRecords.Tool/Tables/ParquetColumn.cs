using System.Buffers;
using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Text;
using Parquet;
using Parquet.Schema;

namespace Dtc.CcfRecords.Tool;

/// <summary>Buffers the values of one column until its row group is written.</summary>
/// <remarks>
/// The values are packed to about the size that they have in the file, and only one column at a time is unpacked.
/// In a nullable column, each row begins with a byte that says whether a value follows.
/// </remarks>
[SuppressMessage("Design", "CA1001", Justification = "The writer holds only memory.")]
internal abstract class ParquetColumn(DataField field)
{
    private const int MaxPrecision = 38;
    private const int MaxScaledIntegerDigits = 18;

    private readonly BinaryWriter _writer = new(new MemoryStream());
    private readonly List<SpillFile.Chunk> _chunks = [];

    public DataField Field { get; } = field;

    public long BufferedBytes => Buffer.Length;

    private MemoryStream Buffer => (MemoryStream)_writer.BaseStream;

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
            ColumnType.Date => new IntegerColumn<DateTime>(
                new DateTimeDataField(name, DateTimeFormat.Date, isNullable: isNullable),
                days => new DateTime(days * TimeSpan.TicksPerDay, DateTimeKind.Utc)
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

    public abstract void Add(ColumnBatch batch, int ordinal);

    /// <summary>Adds one value for several rows.</summary>
    public void AddRepeated(object? value, int count)
    {
        for (int i = 0; i < count; i++)
        {
            if (!BeginRow(value is null))
            {
                continue;
            }

            switch (value)
            {
                case string text:
                    // This writes the UTF-8 bytes after their count, as a string column does.
                    _writer.Write(text);
                    break;
                case DateTime date:
                    WriteInteger(date.Ticks / TimeSpan.TicksPerDay);
                    break;
                case TimeSpan time:
                    WriteInteger(time.Ticks / TimeSpan.TicksPerSecond);
                    break;
                case bool flag:
                    WriteInteger(flag ? 1 : 0);
                    break;
                case int number:
                    WriteInteger(number);
                    break;
                case long number:
                    WriteInteger(number);
                    break;
                case double number:
                    WriteInteger(BitConverter.DoubleToInt64Bits(number));
                    break;
                case decimal number when this is WideDecimalColumn:
                    _writer.Write(number);
                    break;
                case decimal number:
                    WriteInteger((long)(number / UnitOf(((DecimalDataField)Field).Scale)));
                    break;
                default:
                    throw new UnreachableException($"A column cannot hold a {value?.GetType()}.");
            }
        }
    }

    public void Spill(SpillFile spill)
    {
        int length = (int)Buffer.Length;
        _chunks.Add(spill.MoveFrom(Buffer));

        // A column whose values have become shorter gives its memory back.
        if (Buffer.Capacity > 4 * length)
        {
            Buffer.Capacity = length;
        }
    }

    public async Task WriteAsync(ParquetRowGroupWriter group, SpillFile spill, int rowCount)
    {
        int length = _chunks.Sum(chunk => chunk.Length) + (int)Buffer.Length;
        byte[] bytes = ArrayPool<byte>.Shared.Rent(length);
        int position = 0;
        foreach (SpillFile.Chunk chunk in _chunks)
        {
            spill.Read(chunk, bytes, position);
            position += chunk.Length;
        }

        Buffer.GetBuffer().AsSpan(0, length - position).CopyTo(bytes.AsSpan(position));
        Buffer.SetLength(0);
        _chunks.Clear();

        using BinaryReader reader = new(new MemoryStream(bytes, 0, length, writable: false, publiclyVisible: true));
        await UnpackAndWriteAsync(group, reader, rowCount);
        ArrayPool<byte>.Shared.Return(bytes);
    }

    protected abstract Task UnpackAndWriteAsync(ParquetRowGroupWriter group, BinaryReader reader, int rowCount);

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

        decimal unit = UnitOf(scale);
        return new IntegerColumn<decimal>(field, value => value * unit);
    }

    private static decimal UnitOf(int scale) => new(1, 0, 0, isNegative: false, (byte)scale);

    private static long ReadInteger(BinaryReader reader)
    {
        long zigzag = reader.Read7BitEncodedInt64();
        return (zigzag >>> 1) ^ -(zigzag & 1);
    }

    // Zigzag encoding moves the sign to the lowest bit, so that a small negative number is short too.
    private void WriteInteger(long value) => _writer.Write7BitEncodedInt64((value << 1) ^ (value >> 63));

    /// <summary>Returns whether a value must follow.</summary>
    private bool BeginRow(bool isNull)
    {
        if (Field.IsNullable)
        {
            _writer.Write(!isNull);
        }
        else if (isNull)
        {
            throw new UnreachableException($"The column {Field.Name} cannot hold null.");
        }

        return !isNull;
    }

    private async Task WriteValuesAsync<T>(
        ParquetRowGroupWriter group,
        BinaryReader reader,
        int rowCount,
        Func<T> readValue
    )
        where T : struct
    {
        T[] values = ArrayPool<T>.Shared.Rent(rowCount);
        int[] definitionLevels = ArrayPool<int>.Shared.Rent(rowCount);
        int count = 0;
        for (int row = 0; row < rowCount; row++)
        {
            bool hasValue = !Field.IsNullable || reader.ReadBoolean();
            definitionLevels[row] = hasValue ? 1 : 0;
            if (hasValue)
            {
                values[count++] = readValue();
            }
        }

        ReadOnlyMemory<int>? levels = Field.IsNullable
            ? definitionLevels.AsMemory(0, rowCount)
            : (ReadOnlyMemory<int>?)null;
        await group.WriteAllPartsAsync<T>(Field, values.AsMemory(0, count), levels, null, default);
        ArrayPool<T>.Shared.Return(values);
        ArrayPool<int>.Shared.Return(definitionLevels);
    }

    private sealed class IntegerColumn<T>(DataField field, Func<long, T> convert) : ParquetColumn(field)
        where T : struct
    {
        public override void Add(ColumnBatch batch, int ordinal)
        {
            ReadOnlySpan<bool> nulls = batch.GetNulls(ordinal);
            ReadOnlySpan<long> values = batch.GetIntegers(ordinal);
            for (int row = 0; row < values.Length; row++)
            {
                if (BeginRow(nulls[row]))
                {
                    WriteInteger(values[row]);
                }
            }
        }

        protected override Task UnpackAndWriteAsync(ParquetRowGroupWriter group, BinaryReader reader, int rowCount) =>
            WriteValuesAsync(group, reader, rowCount, () => convert(ReadInteger(reader)));
    }

    private sealed class WideDecimalColumn(DataField field) : ParquetColumn(field)
    {
        public override void Add(ColumnBatch batch, int ordinal)
        {
            ReadOnlySpan<bool> nulls = batch.GetNulls(ordinal);
            ReadOnlySpan<decimal> values = batch.GetDecimals(ordinal);
            for (int row = 0; row < values.Length; row++)
            {
                if (BeginRow(nulls[row]))
                {
                    _writer.Write(values[row]);
                }
            }
        }

        protected override Task UnpackAndWriteAsync(ParquetRowGroupWriter group, BinaryReader reader, int rowCount) =>
            WriteValuesAsync(group, reader, rowCount, reader.ReadDecimal);
    }

    private sealed class StringColumn(DataField field) : ParquetColumn(field)
    {
        public override void Add(ColumnBatch batch, int ordinal)
        {
            ReadOnlySpan<bool> nulls = batch.GetNulls(ordinal);
            TextColumn text = batch.GetText(ordinal);
            for (int row = 0; row < nulls.Length; row++)
            {
                if (BeginRow(nulls[row]))
                {
                    ReadOnlySpan<byte> value = text[row];
                    _writer.Write7BitEncodedInt(value.Length);
                    _writer.Write(value);
                }
            }
        }

        protected override async Task UnpackAndWriteAsync(
            ParquetRowGroupWriter group,
            BinaryReader reader,
            int rowCount
        )
        {
            MemoryStream packed = (MemoryStream)reader.BaseStream;
            byte[] bytes = packed.GetBuffer();

            // All values share one array. UTF-8 never decodes to more characters than it has bytes.
            char[] characters = ArrayPool<char>.Shared.Rent((int)packed.Length);
            int used = 0;
            await WriteValuesAsync(group, reader, rowCount, ReadText);
            ArrayPool<char>.Shared.Return(characters);

            ReadOnlyMemory<char> ReadText()
            {
                int byteCount = reader.Read7BitEncodedInt();
                int charCount = Encoding.UTF8.GetChars(bytes, (int)packed.Position, byteCount, characters, used);
                ReadOnlyMemory<char> value = characters.AsMemory(used, charCount);
                packed.Position += byteCount;
                used += charCount;
                return value;
            }
        }
    }
}

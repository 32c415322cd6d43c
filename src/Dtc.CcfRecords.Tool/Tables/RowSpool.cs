using System.Diagnostics.CodeAnalysis;

namespace Dtc.CcfRecords.Tool;

/// <summary>Keeps the rows of one record type in a temporary file, until the whole input has passed.</summary>
[SuppressMessage("Design", "CA1001", Justification = "The writer holds only memory.")]
internal sealed class RowSpool(TypeTable table, OutputColumn[] sourceColumns, SpillFile spill)
{
    private const int ChunkLength = 64 * 1024;

    private readonly OutputColumn[] _columns = [.. table.Columns, .. sourceColumns];
    private readonly BinaryWriter _writer = new(new MemoryStream());
    private readonly List<SpillFile.Chunk> _chunks = [];

    private MemoryStream Buffer => (MemoryStream)_writer.BaseStream;

    public void Add(ColumnBatch batch, int row, object?[] sourceValues)
    {
        WriteInteger(batch.GetRecordNumber(row));
        WriteInteger(batch.GetParentRecordNumber(row));
        int firstField = table.Columns.Length - table.Ordinals.Length;
        for (int i = 0; i < table.Ordinals.Length; i++)
        {
            WriteField(batch, row, table.Ordinals[i], _columns[firstField + i].Type);
        }

        foreach (object? value in sourceValues)
        {
            if (value is string text)
            {
                _writer.Write(true);
                _writer.Write(text);
            }
            else
            {
                WriteInteger(((DateTime?)value)?.Ticks / TimeSpan.TicksPerDay);
            }
        }

        if (Buffer.Length >= ChunkLength)
        {
            _chunks.Add(spill.MoveFrom(Buffer));
        }
    }

    public RowTable ToTable() => new(table.Name, _columns, ReadRows());

    private static object ReadValue(BinaryReader reader, ColumnType type) =>
        type switch
        {
            ColumnType.String => reader.ReadString(),
            ColumnType.Decimal => reader.ReadDecimal(),
            ColumnType.Int32 => (int)reader.Read7BitEncodedInt64(),
            ColumnType.Int64 => reader.Read7BitEncodedInt64(),
            ColumnType.Double => BitConverter.Int64BitsToDouble(reader.Read7BitEncodedInt64()),
            ColumnType.Boolean => reader.Read7BitEncodedInt64() != 0,
            ColumnType.Date => new DateTime(reader.Read7BitEncodedInt64() * TimeSpan.TicksPerDay),
            ColumnType.Time => TimeSpan.FromSeconds(reader.Read7BitEncodedInt64()),
            _ => throw ColumnTypes.Unhandled(type),
        };

    // Each value begins with a byte that says whether more follows.
    private void WriteInteger(long? value)
    {
        _writer.Write(value is not null);
        if (value is not null)
        {
            _writer.Write7BitEncodedInt64(value.Value);
        }
    }

    private void WriteField(ColumnBatch batch, int row, int ordinal, ColumnType type)
    {
        if (batch.GetNulls(ordinal)[row])
        {
            _writer.Write(false);
        }
        else if (type == ColumnType.String)
        {
            ReadOnlySpan<byte> text = batch.GetText(ordinal)[row];
            _writer.Write(true);
            _writer.Write7BitEncodedInt(text.Length);
            _writer.Write(text);
        }
        else if (type == ColumnType.Decimal)
        {
            _writer.Write(true);
            _writer.Write(batch.GetDecimals(ordinal)[row]);
        }
        else
        {
            WriteInteger(batch.GetIntegers(ordinal)[row]);
        }
    }

    private IEnumerable<object?[]> ReadRows()
    {
        object?[] values = new object?[_columns.Length];
        foreach (byte[] bytes in _chunks.Select(ReadChunk).Append(Buffer.ToArray()))
        {
            using BinaryReader reader = new(new MemoryStream(bytes));
            while (reader.BaseStream.Position < bytes.Length)
            {
                for (int i = 0; i < values.Length; i++)
                {
                    values[i] = reader.ReadBoolean() ? ReadValue(reader, _columns[i].Type) : null;
                }

                yield return values;
            }
        }
    }

    private byte[] ReadChunk(SpillFile.Chunk chunk)
    {
        byte[] bytes = new byte[chunk.Length];
        spill.Read(chunk, bytes, start: 0);
        return bytes;
    }
}

using System.Buffers.Binary;
using System.Diagnostics.CodeAnalysis;

namespace Dtc.CcfRecords;

/// <summary>Packed rows in the order of their arrival. All but the last few MiB are in a temporary file.</summary>
[SuppressMessage(
    "Design",
    "CA1001",
    Justification = "The rows can be enumerated any number of times, so the garbage collector closes the file."
)]
internal sealed class RowQueue
{
    private const int MaxBufferedBytes = 4 * 1024 * 1024;

    private readonly SpillFile _spill = new();
    private readonly List<SpillFile.Chunk> _chunks = [];
    private readonly MemoryStream _buffer = new();
    private readonly byte[] _prefix = new byte[sizeof(int)];

    public void Add(ArraySegment<byte> row)
    {
        if (_buffer.Length + _prefix.Length + row.Count > MaxBufferedBytes)
        {
            _chunks.Add(_spill.MoveFrom(_buffer));
        }

        BinaryPrimitives.WriteInt32LittleEndian(_prefix, row.Count);
        _buffer.Write(_prefix, 0, _prefix.Length);
        _buffer.Write(row.Array!, row.Offset, row.Count);
    }

    /// <summary>Each row is valid until the next is requested.</summary>
    public IEnumerable<ArraySegment<byte>> Read()
    {
        byte[] bytes = new byte[_chunks.Select(chunk => chunk.Length).DefaultIfEmpty().Max()];
        foreach (SpillFile.Chunk chunk in _chunks)
        {
            _spill.Read(chunk, bytes, 0);
            foreach (ArraySegment<byte> row in Split(bytes, chunk.Length))
            {
                yield return row;
            }
        }

        foreach (ArraySegment<byte> row in Split(_buffer.GetBuffer(), (int)_buffer.Length))
        {
            yield return row;
        }
    }

    private static IEnumerable<ArraySegment<byte>> Split(byte[] bytes, int end)
    {
        int position = 0;
        while (position < end)
        {
            int length = BinaryPrimitives.ReadInt32LittleEndian(bytes.AsSpan(position));
            position += sizeof(int);
            yield return new(bytes, position, length);
            position += length;
        }
    }
}

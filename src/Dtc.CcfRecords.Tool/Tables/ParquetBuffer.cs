using System.Buffers;
using System.Buffers.Binary;
using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace Dtc.CcfRecords.Tool;

/// <summary>Holds one column of one row group, packed to about the size that it has in the file.</summary>
/// <remarks>
/// Each row begins with an integer: a byte for its length, which is zero for null, and then its significant bytes.
/// For a value that is not an integer, the integer is the number of the bytes that follow.
/// </remarks>
[SuppressMessage("Design", "CA1001", Justification = "The stream holds only memory.")]
internal sealed class ParquetBuffer
{
    private const int MaxIntegerBytes = 1 + sizeof(long);

    private readonly MemoryStream _bytes = new();
    private readonly List<SpillFile.Chunk> _chunks = [];

    public long BufferedBytes => _bytes.Length;

    /// <summary>Reads the start of a row, and returns false if the row is null.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryReadInteger(byte[] packed, ref int position, out long value)
    {
        int length = packed[position];
        int unusedBits = 8 * (sizeof(long) - length);
        long bits = BinaryPrimitives.ReadInt64LittleEndian(packed.AsSpan(position + 1, sizeof(long)));
        value = (bits << unusedBits) >> unusedBits;
        position += 1 + length;
        return length > 0;
    }

    public void AddIntegers(ReadOnlySpan<long> values, ReadOnlySpan<bool> nulls)
    {
        byte[] packed = ArrayPool<byte>.Shared.Rent(values.Length * MaxIntegerBytes);
        int length = 0;
        for (int row = 0; row < values.Length; row++)
        {
            length += PackInteger(packed.AsSpan(length), values[row], nulls[row]);
        }

        _bytes.Write(packed, 0, length);
        ArrayPool<byte>.Shared.Return(packed);
    }

    public void AddInteger(long value) => AddInteger(value, isNull: false);

    public void AddNull() => AddInteger(0, isNull: true);

    public void AddBytes(ReadOnlySpan<byte> value)
    {
        AddInteger(value.Length);
        _bytes.Write(value);
    }

    public void Spill(SpillFile spill)
    {
        int length = (int)_bytes.Length;
        _chunks.Add(spill.MoveFrom(_bytes));

        // A column whose values have become shorter gives its memory back.
        if (_bytes.Capacity > 4 * length)
        {
            _bytes.Capacity = length;
        }
    }

    /// <summary>Moves every row to an array, which the caller returns to the shared pool.</summary>
    public byte[] TakeAll(SpillFile spill)
    {
        // An integer is always read as eight bytes, so the last one needs room after it.
        int length = _chunks.Sum(chunk => chunk.Length) + (int)_bytes.Length;
        byte[] packed = ArrayPool<byte>.Shared.Rent(length + sizeof(long));
        int position = 0;
        foreach (SpillFile.Chunk chunk in _chunks)
        {
            spill.Read(chunk, packed, position);
            position += chunk.Length;
        }

        _bytes.GetBuffer().AsSpan(0, length - position).CopyTo(packed.AsSpan(position));
        _bytes.SetLength(0);
        _chunks.Clear();
        return packed;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int PackInteger(Span<byte> destination, long value, bool isNull)
    {
        // The length leaves room for a sign bit above the highest bit that differs from the sign.
        int bitCount = 64 - BitOperations.LeadingZeroCount((ulong)(value ^ (value >> 63)));
        int length = isNull ? 0 : (bitCount >> 3) + 1;
        destination[0] = (byte)length;
        BinaryPrimitives.WriteInt64LittleEndian(destination[1..], value);
        return 1 + length;
    }

    private void AddInteger(long value, bool isNull)
    {
        Span<byte> packed = stackalloc byte[MaxIntegerBytes];
        _bytes.Write(packed[..PackInteger(packed, value, isNull)]);
    }
}

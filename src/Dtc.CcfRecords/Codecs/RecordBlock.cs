namespace Dtc.CcfRecords;

/// <summary>Records of equal length at equal distances in a buffer.</summary>
/// <param name="Buffer">The bytes.</param>
/// <param name="Start">The index of the first record.</param>
/// <param name="Stride">The distance from one record to the next.</param>
/// <param name="Count">The number of records.</param>
/// <param name="Length">The length of each.</param>
internal readonly record struct RecordBlock(byte[] Buffer, int Start, int Stride, int Count, int Length)
{
    public ReadOnlySpan<byte> this[int index] => new(Buffer, Start + (index * Stride), Length);

    public static RecordBlock Single(byte[] buffer, int start, int length) => new(buffer, start, length, 1, length);

    public RecordBlock Slice(int index, int count) => this with { Start = Start + (index * Stride), Count = count };

    /// <summary>
    /// The first record from <paramref name="index"/> on that has this byte at this offset, or <see cref="Count"/>.
    /// </summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    public int IndexOfByteAt(int offset, byte value, int index)
    {
        byte[] bytes = Buffer;
        int stride = Stride;
        int count = Count;
        int position = Start + (index * stride) + offset;
        while (index < count && bytes[position] != value)
        {
            index++;
            position += stride;
        }

        return index;
    }
}

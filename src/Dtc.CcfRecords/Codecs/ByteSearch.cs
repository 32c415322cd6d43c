#if NET
using System.Numerics;
using System.Runtime.InteropServices;
#endif

namespace Dtc.CcfRecords;

internal static class ByteSearch
{
    public static bool IsAscii(ReadOnlySpan<byte> bytes) =>
#if NET
        System.Text.Ascii.IsValid(bytes);
#else
        bytes.IndexOfAnyExceptInRange(0, 0x7F) < 0;
#endif

    /// <summary>
    /// Counts the occurrences of a byte. On long input, this takes half the time of the framework's method.
    /// </summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    public static int Count(ReadOnlySpan<byte> bytes, byte value)
    {
        int count = 0;
#if NET
        // Each byte lane is a counter that overflows after 255, so the lanes are summed after every chunk.
        const int VectorsPerChunk = 128;
        Vector<byte> wanted = new(value);
        while (Vector.IsHardwareAccelerated && bytes.Length >= VectorsPerChunk * Vector<byte>.Count)
        {
            Vector<byte> counts = default;
            ReadOnlySpan<byte> chunk = bytes[..(VectorsPerChunk * Vector<byte>.Count)];
            ReadOnlySpan<Vector<byte>> vectors = MemoryMarshal.Cast<byte, Vector<byte>>(chunk);
            for (; vectors.Length >= 4; vectors = vectors[4..])
            {
                // A match compares as -1, so subtracting it adds one.
                counts -=
                    Vector.Equals(vectors[0], wanted)
                    + Vector.Equals(vectors[1], wanted)
                    + Vector.Equals(vectors[2], wanted)
                    + Vector.Equals(vectors[3], wanted);
            }

            Vector.Widen(counts, out Vector<ushort> low, out Vector<ushort> high);
            count += Vector.Sum(low + high);
            bytes = bytes[(VectorsPerChunk * Vector<byte>.Count)..];
        }
#endif
        return count + bytes.Count(value);
    }
}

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

    /// <summary>Counts in the lanes of a vector, which takes half the time of the framework's method on long input.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    public static int Count(ReadOnlySpan<byte> bytes, byte value)
    {
        int count = 0;
#if NET
        // A lane counts up to 255, and a comparison gives -1 for true.
        const int Steps = 32;
        for (
            Vector<byte> wanted = new(value);
            Vector.IsHardwareAccelerated && bytes.Length >= 4 * Steps * Vector<byte>.Count;
            bytes = bytes[(4 * Steps * Vector<byte>.Count)..]
        )
        {
            Vector<byte> counts = default;
            ReadOnlySpan<Vector<byte>> vectors = MemoryMarshal.Cast<byte, Vector<byte>>(
                bytes[..(4 * Steps * Vector<byte>.Count)]
            );
            for (; vectors.Length >= 4; vectors = vectors[4..])
            {
                counts -=
                    Vector.Equals(vectors[0], wanted)
                    + Vector.Equals(vectors[1], wanted)
                    + Vector.Equals(vectors[2], wanted)
                    + Vector.Equals(vectors[3], wanted);
            }

            Vector.Widen(counts, out Vector<ushort> low, out Vector<ushort> high);
            count += Vector.Sum(low + high);
        }
#endif
        return count + bytes.Count(value);
    }
}

#if NET
using System.Numerics;
using System.Runtime.Intrinsics;
#endif

namespace Dtc.CcfRecords;

/// <summary>Searches that the base library would need two passes for.</summary>
internal static class ByteSearch
{
    /// <summary>The index of the first byte that is <paramref name="value"/> or lies above 0x7F, or -1.</summary>
    [MethodImpl(AggressiveInlining)]
    public static int IndexOfValueOrNonAscii(ReadOnlySpan<byte> bytes, byte value)
    {
        int i = 0;
#if NET
        for (; Vector256.IsHardwareAccelerated && i <= bytes.Length - Vector256<byte>.Count; i += Vector256<byte>.Count)
        {
            Vector256<byte> block = Vector256.Create(bytes.Slice(i, Vector256<byte>.Count));
            uint hits = (block | Vector256.Equals(block, Vector256.Create(value))).ExtractMostSignificantBits();
            if (hits != 0)
            {
                return i + BitOperations.TrailingZeroCount(hits);
            }
        }

        for (; Vector128.IsHardwareAccelerated && i <= bytes.Length - Vector128<byte>.Count; i += Vector128<byte>.Count)
        {
            Vector128<byte> block = Vector128.Create(bytes.Slice(i, Vector128<byte>.Count));
            uint hits = (block | Vector128.Equals(block, Vector128.Create(value))).ExtractMostSignificantBits();
            if (hits != 0)
            {
                return i + BitOperations.TrailingZeroCount(hits);
            }
        }
#endif
        for (; i < bytes.Length; i++)
        {
            if (bytes[i] == value || bytes[i] > 0x7F)
            {
                return i;
            }
        }

        return -1;
    }

    public static bool IsAscii(ReadOnlySpan<byte> bytes) =>
#if NET
        System.Text.Ascii.IsValid(bytes);
#else
        IndexOfValueOrNonAscii(bytes, 0x80) < 0;
#endif
}

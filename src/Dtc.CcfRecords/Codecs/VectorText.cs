#if NET
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
#if !NET10_0_OR_GREATER
using System.Runtime.Intrinsics.Arm;
#endif
using System.Runtime.Intrinsics.X86;

namespace Dtc.CcfRecords;

/// <summary>Translates and trims text 16 bytes at a time. It declines what is rare, and leaves that to <see cref="TextCodec"/>.</summary>
internal static class VectorText
{
    public const int Size = TextBlock.Size;

    private static ReadOnlySpan<byte> OnesThenZeros =>
    [
        255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255,
        255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255,
        0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
    ];

    /// <summary>
    /// Loads 16 bytes as Latin-1. <paramref name="declined"/> gets a bit for each byte that is beyond ASCII or
    /// could not be translated.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public static Vector128<byte> Load(ReadOnlySpan<byte> record, int offset, CcfEncoding encoding, bool isEbcdic, out uint declined)
    {
        Vector128<byte> bytes = Vector128.Create(record.Slice(offset, Size));
        if (!isEbcdic)
        {
            declined = bytes.ExtractMostSignificantBits();
            return bytes;
        }

        return Avx512Vbmi.IsSupported ? TranslateByTable(bytes, encoding.Tables, out declined) : TranslateByRows(bytes, encoding.Tables, out declined);
    }

    /// <summary>Translates as many whole vectors as it can, and returns how many bytes those were.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static int Translate(ReadOnlySpan<byte> bytes, Span<byte> latin1, CcfEncoding encoding)
    {
        int done = 0;
        for (uint declined = 0; Vector128.IsHardwareAccelerated && done + Size <= bytes.Length && declined == 0; done += declined == 0 ? Size : 0)
        {
            Load(bytes, done, encoding, encoding.IsEbcdic, out declined).CopyTo(latin1[done..]);
        }

        return done;
    }

    /// <summary>A bit for each character that is a blank or a low-value. The two differ in one bit only.</summary>
    [MethodImpl(AggressiveInlining)]
    public static uint Padding(Vector128<byte> text) =>
        Vector128.Equals(text & Vector128.Create((byte)0xDF), Vector128<byte>.Zero).ExtractMostSignificantBits();

    [MethodImpl(AggressiveInlining)]
    public static uint Padding(Vector256<byte> text) =>
        Vector256.Equals(text & Vector256.Create((byte)0xDF), Vector256<byte>.Zero).ExtractMostSignificantBits();

    /// <summary>Keeps the first <paramref name="count"/> characters, and clears the rest. The count lies between -32 and 48.</summary>
    [MethodImpl(AggressiveInlining)]
    public static TextBlock Keep(Vector128<byte> text, nint count) =>
        new(text & Vector128.LoadUnsafe(ref Unsafe.Subtract(ref Unsafe.Add(ref MemoryMarshal.GetReference(OnesThenZeros), 48), count)));

    /// <summary>Loads ASCII text of 17 to 32 bytes, trims it, and returns its length.</summary>
    [MethodImpl(AggressiveInlining)]
    public static nint LoadWide(ReadOnlySpan<byte> record, int offset, int length, out TextBlock first, out TextBlock second)
    {
        Vector256<byte> text = Vector256.Create(record.Slice(offset, 2 * Size));
        uint padding = Padding(text);
        nint spare = (nint)uint.LeadingZeroCount(~padding & (uint.MaxValue >> ((2 * Size) - length)));
        text &= Vector256.LoadUnsafe(ref Unsafe.Add(ref MemoryMarshal.GetReference(OnesThenZeros), spare + Size));
        first = new(text.GetLower());
        second = new(text.GetUpper());
        return (2 * Size) - spare;
    }

    // The portable API has no lookup in a table of 128 bytes.
    [MethodImpl(AggressiveInlining)]
    private static Vector128<byte> TranslateByTable(Vector128<byte> bytes, Tables tables, out uint declined)
    {
        Vector512<byte> indices = bytes.ToVector256Unsafe().ToVector512Unsafe();
        Vector128<byte> text = Sse41.BlendVariable(
            Avx512Vbmi.PermuteVar64x8x2(tables.From00, indices, tables.From40).GetLower().GetLower(),
            Avx512Vbmi.PermuteVar64x8x2(tables.From80, indices, tables.FromC0).GetLower().GetLower(),
            bytes
        );
        declined = text.ExtractMostSignificantBits();
        return text;
    }

    // A row is the 16 bytes that share their upper half. Letters and digits are one run in each of their rows,
    // the same in every code page; rows 4 to 7 hold the punctuation and are looked up whole.
    [MethodImpl(AggressiveInlining)]
    private static Vector128<byte> TranslateByRows(Vector128<byte> bytes, Tables tables, out uint declined)
    {
        Vector128<byte> row = bytes >>> 4;
        Vector128<byte> index = bytes - Lookup(Vector128.Create(0x00, 0, 0, 0, 0x40, 0x50, 0x60, 0x70, 0x81, 0x91, 0xA2, 0, 0xC1, 0xD1, 0xE2, 0xF0), row);
        Vector128<byte> runLength = Lookup(Vector128.Create((byte)1, 0, 0, 0, 16, 16, 16, 16, 9, 9, 8, 0, 9, 9, 8, 10), row);
        Vector128<byte> text = index + Lookup(Vector128.Create("\0\0\0\0\0\0\0\0ajs\0AJS0"u8), row);
        text = Vector128.ConditionalSelect(Vector128.Equals(row, Vector128.Create((byte)4)), Lookup(tables.Row4, index), text);
        text = Vector128.ConditionalSelect(Vector128.Equals(row, Vector128.Create((byte)5)), Lookup(tables.Row5, index), text);
        text = Vector128.ConditionalSelect(Vector128.Equals(row, Vector128.Create((byte)6)), Lookup(tables.Row6, index), text);
        text = Vector128.ConditionalSelect(Vector128.Equals(row, Vector128.Create((byte)7)), Lookup(tables.Row7, index), text);
        declined = (Vector128.GreaterThanOrEqual(index, runLength) | text).ExtractMostSignificantBits();
        return text;
    }

    /// <summary>The table's entry for each index. What an index above 15 gives is left open.</summary>
    [MethodImpl(AggressiveInlining)]
    private static Vector128<byte> Lookup(Vector128<byte> table, Vector128<byte> indices) =>
#if NET10_0_OR_GREATER
        Vector128.ShuffleNative(table, indices);
#else
        // .NET 8 runs the portable shuffle in software unless its indices are constant.
        Ssse3.IsSupported ? Ssse3.Shuffle(table, indices)
        : AdvSimd.Arm64.IsSupported ? AdvSimd.Arm64.VectorTableLookup(table, indices)
        : Vector128.Shuffle(table, indices);
#endif

    /// <summary>The Latin-1 characters of a code page's bytes.</summary>
    internal sealed class Tables(byte[] toLatin1)
    {
        public readonly Vector128<byte> Row4 = Unsafe.ReadUnaligned<Vector128<byte>>(ref toLatin1[0x40]),
            Row5 = Unsafe.ReadUnaligned<Vector128<byte>>(ref toLatin1[0x50]),
            Row6 = Unsafe.ReadUnaligned<Vector128<byte>>(ref toLatin1[0x60]),
            Row7 = Unsafe.ReadUnaligned<Vector128<byte>>(ref toLatin1[0x70]);

        public readonly Vector512<byte> From00 = Unsafe.ReadUnaligned<Vector512<byte>>(ref toLatin1[0x00]),
            From40 = Unsafe.ReadUnaligned<Vector512<byte>>(ref toLatin1[0x40]),
            From80 = Unsafe.ReadUnaligned<Vector512<byte>>(ref toLatin1[0x80]),
            FromC0 = Unsafe.ReadUnaligned<Vector512<byte>>(ref toLatin1[0xC0]);
    }
}
#endif

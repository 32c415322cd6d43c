#if NET
using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace Dtc.CcfRecords;

/// <summary>
/// Translates and trims text 16 bytes at a time. Fields with rare bytes are left to <see cref="TextCodec"/>.
/// </summary>
internal static class VectorText
{
    public const int Size = TextBlock.Size;

    // 48 bytes of ones, then 48 of zeros. A load at the right offset gives a mask for the first bytes of a vector.
    // csharpier-ignore
    private static ReadOnlySpan<byte> OnesThenZeros =>
        [
            255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255,
            255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255,
            255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255,
            0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
            0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
            0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
        ];

    /// <summary>
    /// Loads 16 bytes as Latin-1. <paramref name="unhandled"/> gets a bit for each byte that is outside ASCII or
    /// could not be translated.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public static Vector128<byte> Load(
        ReadOnlySpan<byte> record,
        int offset,
        CcfEncoding encoding,
        bool isEbcdic,
        out uint unhandled
    )
    {
        Vector128<byte> bytes = Vector128.Create(record.Slice(offset, Size));
        if (isEbcdic)
        {
            bytes = Avx512Vbmi.IsSupported
                ? TranslateByTable(bytes, encoding.Tables)
                : TranslateByRows(bytes.AsVector(), encoding.Tables).AsVector128();
        }

        unhandled = bytes.ExtractMostSignificantBits();
        return bytes;
    }

    /// <summary>
    /// Translates <paramref name="count"/> vectors of EBCDIC at equal distances. A byte that could not be translated
    /// comes out above 0x7F.
    /// </summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    public static void TranslateEvery(
        int stride,
        ReadOnlySpan<byte> bytes,
        Span<byte> latin1,
        int count,
        CcfEncoding encoding
    )
    {
        Tables tables = encoding.Tables;
        int offset = 0;
        int end = count * stride;
        int vectorEnd = Math.Min(end, Math.Min(bytes.Length, latin1.Length) - Vector<byte>.Count);
        for (; offset < vectorEnd; offset += stride)
        {
            Vector<byte> ebcdic = Vector.LoadUnsafe(ref MemoryMarshal.GetReference(bytes), (nuint)offset);
            TranslateByRows(ebcdic, tables).StoreUnsafe(ref MemoryMarshal.GetReference(latin1), (nuint)offset);
        }

        if (offset < end)
        {
            // A vector load here could read past the end of the buffer.
            encoding.ToLatin1(bytes[offset..Math.Min(bytes.Length, end)], latin1[offset..]);
        }
    }

    /// <summary>Translates as many whole vectors as it can, and returns the number of bytes translated.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static int Translate(ReadOnlySpan<byte> bytes, Span<byte> latin1, CcfEncoding encoding)
    {
        int done = 0;
        while (Vector128.IsHardwareAccelerated && done + Size <= bytes.Length)
        {
            Load(bytes, done, encoding, encoding.IsEbcdic, out uint unhandled).CopyTo(latin1[done..]);
            if (unhandled != 0)
            {
                break;
            }

            done += Size;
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

    /// <summary>
    /// Keeps the first <paramref name="count"/> characters, and clears the rest. The count lies between -32 and 48.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public static TextBlock Keep(Vector128<byte> text, nint count) =>
        new(
            text
                & Vector128.LoadUnsafe(
                    ref Unsafe.Subtract(ref Unsafe.Add(ref MemoryMarshal.GetReference(OnesThenZeros), 48), count)
                )
        );

    /// <summary>Loads 32 bytes as Latin-1. A byte that could not be translated comes out above 0x7F.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Vector256<byte> LoadWide(ReadOnlySpan<byte> record, int offset, CcfEncoding encoding, bool isEbcdic)
    {
        Vector256<byte> bytes = Vector256.Create(record.Slice(offset, 2 * Size));
        return isEbcdic ? TranslateByRows(bytes.AsVector(), encoding.Tables).AsVector256() : bytes;
    }

    /// <summary>Trims text of 17 to 32 characters, and returns its length.</summary>
    [MethodImpl(AggressiveInlining)]
    public static nint Trim(Vector256<byte> text, int length, out TextBlock first, out TextBlock second)
    {
        uint padding = Padding(text);
        nint trailingPadding = (nint)uint.LeadingZeroCount(~padding & (uint.MaxValue >> ((2 * Size) - length)));
        text &= Vector256.LoadUnsafe(
            ref Unsafe.Add(ref MemoryMarshal.GetReference(OnesThenZeros), trailingPadding + Size)
        );
        first = new(text.GetLower());
        second = new(text.GetUpper());
        return (2 * Size) - trailingPadding;
    }

    // The portable API has no lookup in a table of 128 bytes.
    [MethodImpl(AggressiveInlining)]
    private static Vector128<byte> TranslateByTable(Vector128<byte> bytes, Tables tables)
    {
        Vector512<byte> indices = bytes.ToVector256Unsafe().ToVector512Unsafe();
        return Sse41.BlendVariable(
            Avx512Vbmi.PermuteVar64x8x2(tables.From00, indices, tables.From40).GetLower().GetLower(),
            Avx512Vbmi.PermuteVar64x8x2(tables.From80, indices, tables.FromC0).GetLower().GetLower(),
            bytes
        );
    }

    // A row is the 16 bytes that share their high nibble. The letters or digits of a row are consecutive, and
    // the same in every code page, so they are computed. Rows 4 to 7 hold the punctuation and are looked up.
    [MethodImpl(AggressiveInlining)]
    private static Vector<byte> TranslateByRows(Vector<byte> bytes, Tables tables)
    {
        Vector<byte> row = bytes >>> 4;
        Vector<byte> index = bytes - Lookup(tables.RunStarts, row);
        Vector<byte> text = index + Lookup(tables.RunCharacters, row);
        text = Vector.ConditionalSelect(Vector.Equals(row, new(4)), Lookup(tables.Row4, index), text);
        text = Vector.ConditionalSelect(Vector.Equals(row, new(5)), Lookup(tables.Row5, index), text);
        text = Vector.ConditionalSelect(Vector.Equals(row, new(6)), Lookup(tables.Row6, index), text);
        text = Vector.ConditionalSelect(Vector.Equals(row, new(7)), Lookup(tables.Row7, index), text);
        return text | Vector.GreaterThanOrEqual(index, Lookup(tables.RunLengths, row));
    }

    /// <summary>
    /// Each index's entry in a table of 16, which is repeated to fill its vector. The result for an index above 15 is
    /// undefined.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    private static Vector<byte> Lookup(Vector<byte> table, Vector<byte> indices)
    {
        // The portable shuffle looks across the whole vector, which is slow, and .NET 8 runs it in software.
        if (Vector<byte>.Count == 2 * Size && Avx2.IsSupported)
        {
            return Avx2.Shuffle(table.AsVector256(), indices.AsVector256()).AsVector();
        }

        if (Vector<byte>.Count > Size)
        {
            return Vector512.Shuffle(table.AsVector512(), indices.AsVector512()).AsVector();
        }

        if (Ssse3.IsSupported)
        {
            return Ssse3.Shuffle(table.AsVector128(), indices.AsVector128()).AsVector();
        }

        if (AdvSimd.Arm64.IsSupported)
        {
            return AdvSimd.Arm64.VectorTableLookup(table.AsVector128(), indices.AsVector128()).AsVector();
        }

        return Vector128.Shuffle(table.AsVector128(), indices.AsVector128()).AsVector();
    }

    /// <summary>The Latin-1 characters of a code page's bytes.</summary>
    internal sealed class Tables(byte[] toLatin1)
    {
        // For each row, its run of translatable bytes: the first byte, the length and the first character.
        // csharpier-ignore
        public readonly Vector<byte> RunStarts =
            Repeat([0x00, 0, 0, 0, 0x40, 0x50, 0x60, 0x70, 0x81, 0x91, 0xA2, 0, 0xC1, 0xD1, 0xE2, 0xF0]);
        public readonly Vector<byte> RunLengths = Repeat([1, 0, 0, 0, 16, 16, 16, 16, 9, 9, 8, 0, 9, 9, 8, 10]);
        public readonly Vector<byte> RunCharacters = Repeat("\0\0\0\0\0\0\0\0ajs\0AJS0"u8);

        public readonly Vector<byte> Row4 = Repeat(toLatin1.AsSpan(0x40));
        public readonly Vector<byte> Row5 = Repeat(toLatin1.AsSpan(0x50));
        public readonly Vector<byte> Row6 = Repeat(toLatin1.AsSpan(0x60));
        public readonly Vector<byte> Row7 = Repeat(toLatin1.AsSpan(0x70));

        public readonly Vector512<byte> From00 = Unsafe.ReadUnaligned<Vector512<byte>>(ref toLatin1[0x00]);
        public readonly Vector512<byte> From40 = Unsafe.ReadUnaligned<Vector512<byte>>(ref toLatin1[0x40]);
        public readonly Vector512<byte> From80 = Unsafe.ReadUnaligned<Vector512<byte>>(ref toLatin1[0x80]);
        public readonly Vector512<byte> FromC0 = Unsafe.ReadUnaligned<Vector512<byte>>(ref toLatin1[0xC0]);

        private static Vector<byte> Repeat(ReadOnlySpan<byte> row)
        {
            byte[] lanes = new byte[Vector<byte>.Count];
            for (int i = 0; i < lanes.Length; i++)
            {
                lanes[i] = row[i % Size];
            }

            return Unsafe.ReadUnaligned<Vector<byte>>(ref lanes[0]);
        }
    }
}
#endif

#if NET
using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Dtc.CcfRecords;

/// <summary>Decodes text for every record of a block, as <see cref="NumberLoops"/> does for numbers.</summary>
internal static class TextLoops
{
    private const int VectorSize = VectorText.Size;

    [MethodImpl(AggressiveOptimization)]
    public static bool Participants(LayoutField field, RecordBlock records, CcfEncoding encoding, Column column)
    {
        ulong[] gathered = column.Scratch.Gathered;
        NumberLoops.Gather(records, field.Offset, field.Length, encoding.EightZeros, gathered);
        byte[] text = column.BeginOwnText(gathered.Length * sizeof(ulong));
        Span<Vector<ulong>> digits = MemoryMarshal.Cast<ulong, Vector<ulong>>(gathered.AsSpan());
        Span<Vector<ulong>> characters = MemoryMarshal.Cast<byte, Vector<ulong>>(text.AsSpan());

        // The last vector can reach past the last record, where stale bytes must not count as non-digits.
        gathered.AsSpan(records.Count).Clear();
        Vector<ulong> nonDigits = default;
        for (int i = 0; i * Vector<ulong>.Count < records.Count; i++)
        {
            Vector<ulong> digitGroups = digits[i];
            characters[i] = digitGroups | new Vector<ulong>(DigitGroups.AsciiZeros);
            nonDigits |= VectorDigits.NonDigits(digitGroups);
        }

        column.Starts[0] = 0;
        column.Stride = ParticipantId.MaxLength;
        column.Lengths.AsSpan(0, records.Count).Fill(ParticipantId.MaxLength);
        return nonDigits == Vector<ulong>.Zero || ColumnLoops.DecodeEach(field, records, encoding, column);
    }

    /// <summary>
    /// Decodes text and CUSIPs without copying ASCII. The codec decodes the whole column instead if it has other
    /// characters, or if the last vector load would run past the end of the buffer.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    public static bool Text(LayoutField field, RecordBlock records, CcfEncoding encoding, Column column)
    {
        bool isTranslated = encoding.IsEbcdic;
        byte[] text = isTranslated ? column.Scratch.Translated : records.Buffer;
        int start = isTranslated ? field.Offset : records.Start + field.Offset;
        int stride = records.Stride;
        int lastStart = start + ((records.Count - 1) * stride);
        int roundedUpLength = (field.Length + VectorSize - 1) & -VectorSize;
        if (lastStart + roundedUpLength > text.Length)
        {
            return ColumnLoops.DecodeEach(field, records, encoding, column);
        }

        column.Text = text;
        column.Starts[0] = start;
        column.Stride = stride;
        Span<int> lengths = column.Lengths.AsSpan(0, records.Count);
        bool isCusip = field.Kind == FieldKind.Cusip;
        uint unsupported = field.Length switch
        {
            <= VectorSize => MeasureOneVector(ref text[start], stride, field.Length, isCusip, lengths),
            <= 2 * VectorSize => MeasureTwoVectors(ref text[start], stride, field.Length, lengths),
            _ => MeasureLong(text.AsSpan(start), stride, field.Length, lengths),
        };

        return unsupported == 0 || ColumnLoops.DecodeEach(field, records, encoding, column);
    }

    /// <summary>The offsets of the fewest vectors that cover the fields.</summary>
    public static int[] CoveringOffsets(IEnumerable<LayoutField> fields)
    {
        List<int> offsets = [];
        int covered = 0;
        foreach (LayoutField field in fields.OrderBy(field => field.Offset))
        {
            covered = Math.Max(covered, field.Offset);
            while (covered < field.End)
            {
                offsets.Add(covered);
                covered += Vector<byte>.Count;
            }
        }

        return [.. offsets];
    }

    /// <summary>
    /// Translates one vector at each offset of every record into <see cref="ColumnScratch.Translated"/>.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    public static void Translate(RecordBlock records, int[] offsets, CcfEncoding encoding, ColumnScratch scratch)
    {
        int end = (records.Count * records.Stride) + records.Length;
        if (scratch.Translated.Length < end + Column.Slack)
        {
            scratch.Translated = new byte[(2 * end) + Column.Slack];
        }

        foreach (int offset in offsets)
        {
            VectorText.TranslateEvery(
                records.Stride,
                records.Buffer.AsSpan(records.Start + offset),
                scratch.Translated.AsSpan(offset),
                records.Count,
                encoding
            );
        }
    }

    /// <summary>
    /// Finds the trimmed length of each value of up to 16 characters. Returns a bit for each position at which some
    /// value has a character that needs the codec.
    /// </summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static uint MeasureOneVector(ref byte first, nint stride, int width, bool isCusip, Span<int> lengths)
    {
        // Subtract the lowest allowed byte, so that one unsigned comparison checks both bounds.
        Vector128<byte> lowest = Vector128.Create((byte)(isCusip ? ' ' : 0));
        Vector128<byte> highest = Vector128<byte>.Zero;
        uint fieldMask = (1u << width) - 1;
        nint count = lengths.Length;
        nint position = 0;
        for (nint row = 0; row < count; row++, position += stride)
        {
            Vector128<byte> text = Vector128.LoadUnsafe(ref first, (nuint)position);
            highest = Vector128.Max(highest, text - lowest);
            uint nonPadding = ~VectorText.Padding(text) & fieldMask;
            int length = 32 - (int)uint.LeadingZeroCount(nonPadding);
            Unsafe.Add(ref MemoryMarshal.GetReference(lengths), row) = length;
        }

        Vector128<byte> limit = Vector128.Create((byte)'~') - lowest;
        return Vector128.GreaterThan(highest, limit).ExtractMostSignificantBits() & fieldMask;
    }

    /// <summary>Measures values of up to 32 characters. Returns nonzero if any is not ASCII.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static uint MeasureTwoVectors(ref byte first, nint stride, int width, Span<int> lengths)
    {
        Vector256<byte> allBits = default;
        uint fieldMask = uint.MaxValue >> ((2 * VectorSize) - width);
        nint position = 0;
        foreach (ref int length in lengths)
        {
            Vector256<byte> text = Vector256.LoadUnsafe(ref Unsafe.Add(ref first, position));
            allBits |= text;
            position += stride;
            uint nonPadding = ~VectorText.Padding(text) & fieldMask;
            length = 32 - (int)uint.LeadingZeroCount(nonPadding);
        }

        return allBits.ExtractMostSignificantBits() & fieldMask;
    }

    /// <summary>Measures values of any length. Returns nonzero if any is not ASCII.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static uint MeasureLong(ReadOnlySpan<byte> bytes, int stride, int width, Span<int> lengths)
    {
        bool isAscii = true;
        for (int row = 0; row < lengths.Length; row++)
        {
            ReadOnlySpan<byte> text = bytes.Slice(row * stride, width);
            lengths[row] = text.LastIndexOfAnyExcept((byte)' ', (byte)0) + 1;
            isAscii &= ByteSearch.IsAscii(text);
        }

        return isAscii ? 0u : 1;
    }
}
#endif

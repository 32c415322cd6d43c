#if NET
using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Dtc.CcfRecords;

/// <summary>Decodes text for every record of a block, as <see cref="NumberLoops"/> does numbers.</summary>
internal static class TextLoops
{
    private const int Size = VectorText.Size;

    [MethodImpl(AggressiveOptimization)]
    public static bool Participants(LayoutField field, RecordBlock records, CcfEncoding encoding, Column column)
    {
        NumberLoops.Gather(records, field.Offset, field.Length, encoding.EightZeros, column.Words);
        Span<Vector<ulong>> from = MemoryMarshal.Cast<ulong, Vector<ulong>>(column.Words.AsSpan()),
            to = MemoryMarshal.Cast<byte, Vector<ulong>>(column.BeginOwnText(column.Words.Length * sizeof(ulong)).AsSpan());
        column.Words.AsSpan(records.Count).Clear();
        Vector<ulong> nonDigits = default;
        for (int i = 0; i * Vector<ulong>.Count < records.Count; i++)
        {
            (to[i], nonDigits) = (from[i] | new Vector<ulong>(DigitWords.AsciiZeros), nonDigits | VectorDigits.NonDigits(from[i]));
        }

        (column.Starts[0], column.Stride) = (0, ParticipantId.MaxLength);
        column.Lengths.AsSpan(0, records.Count).Fill(ParticipantId.MaxLength);
        return nonDigits == Vector<ulong>.Zero || Column.DecodeEach(field, records, encoding, column);
    }

    /// <summary>Text and CUSIPs. ASCII stays where it is. A column that has other characters, or whose last load would leave the buffer, is left to its codec.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static bool Text(LayoutField field, RecordBlock records, CcfEncoding encoding, Column column)
    {
        int width = (field.Length + Size - 1) & -Size,
            first = records.Start + field.Offset;
        if (first + ((records.Count - 1) * records.Stride) + width > records.Buffer.Length)
        {
            return Column.DecodeEach(field, records, encoding, column);
        }

        (int start, int stride) = encoding.IsEbcdic ? (0, width) : (first, records.Stride);
        column.Text = encoding.IsEbcdic ? column.BeginOwnText(records.Count * width) : records.Buffer;
        (column.Starts[0], column.Stride) = (start, stride);
        uint unusual = 0;
        for (int done = 0; encoding.IsEbcdic && done < width; done += Size)
        {
            unusual |= Translate(records, field.Offset + done, encoding, column.Text.AsSpan(done), width) & (0xFFFFu >> Math.Max(done + Size - field.Length, 0));
        }

        Span<int> lengths = column.Lengths.AsSpan(0, records.Count);
        unusual |= field.Length switch
        {
            <= Size => Measure(ref column.Text[start], stride, field.Length, field.Kind == FieldKind.Cusip, lengths),
            <= 2 * Size => MeasureTwo(ref column.Text[start], stride, field.Length, lengths),
            _ => MeasureLong(column.Text.AsSpan(start), stride, field.Length, lengths),
        };

        return unusual == 0 || Column.DecodeEach(field, records, encoding, column);
    }

    /// <summary>Translates 16 bytes of each record, and returns a bit for each position at which one was declined.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static uint Translate(RecordBlock records, int offset, CcfEncoding encoding, Span<byte> text, int width)
    {
        ReadOnlySpan<byte> bytes = records.Buffer;
        (uint unusual, int stride, int end) = (0, records.Stride, records.Count * width);
        for (int to = 0, from = records.Start + offset; to < end; to += width, from += stride)
        {
            VectorText.Load(bytes, from, encoding, isEbcdic: true, out uint declined).CopyTo(text.Slice(to, Size));
            unusual |= declined;
        }

        return unusual;
    }

    /// <summary>Finds the length of each text of up to 16 characters, and returns a bit for each position at which one is unusual.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static uint Measure(ref byte first, nint stride, int width, bool isIdentifier, Span<int> lengths)
    {
        // Less the lowest usual character, all that are unusual lie above one limit.
        (Vector128<byte> lowest, Vector128<byte> highest) = (Vector128.Create((byte)(isIdentifier ? ' ' : 0)), Vector128<byte>.Zero);
        uint inField = (1u << width) - 1;
        nint at = 0;
        foreach (ref int length in lengths)
        {
            Vector128<byte> text = Vector128.LoadUnsafe(ref Unsafe.Add(ref first, at));
            (highest, at) = (Vector128.Max(highest, text - lowest), at + stride);
            length = 32 - (int)uint.LeadingZeroCount(~VectorText.Padding(text) & inField);
        }

        return Vector128.GreaterThan(highest, Vector128.Create((byte)'~') - lowest).ExtractMostSignificantBits() & inField;
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static uint MeasureTwo(ref byte first, nint stride, int width, Span<int> lengths)
    {
        (Vector256<byte> all, uint inField, nint at) = (default, uint.MaxValue >> ((2 * Size) - width), 0);
        foreach (ref int length in lengths)
        {
            Vector256<byte> text = Vector256.LoadUnsafe(ref Unsafe.Add(ref first, at));
            (all, at) = (all | text, at + stride);
            length = 32 - (int)uint.LeadingZeroCount(~VectorText.Padding(text) & inField);
        }

        return all.ExtractMostSignificantBits() & inField;
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static uint MeasureLong(ReadOnlySpan<byte> bytes, int stride, int width, Span<int> lengths)
    {
        bool isAscii = true;
        for (int row = 0; row < lengths.Length; row++)
        {
            ReadOnlySpan<byte> text = bytes.Slice(row * stride, width);
            (lengths[row], isAscii) = (text.LastIndexOfAnyExcept((byte)' ', (byte)0) + 1, isAscii & ByteSearch.IsAscii(text));
        }

        return isAscii ? 0u : 1;
    }
}
#endif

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
        NumberLoops.Gather(records, field.Offset, field.Length, encoding.EightZeros, column.Scratch.Words);
        Span<Vector<ulong>> from = MemoryMarshal.Cast<ulong, Vector<ulong>>(column.Scratch.Words.AsSpan()),
            to = MemoryMarshal.Cast<byte, Vector<ulong>>(
                column.BeginOwnText(column.Scratch.Words.Length * sizeof(ulong)).AsSpan()
            );
        column.Scratch.Words.AsSpan(records.Count).Clear();
        Vector<ulong> nonDigits = default;
        for (int i = 0; i * Vector<ulong>.Count < records.Count; i++)
        {
            (to[i], nonDigits) = (
                from[i] | new Vector<ulong>(DigitGroups.AsciiZeros),
                nonDigits | VectorDigits.NonDigits(from[i])
            );
        }

        (column.Starts[0], column.Stride) = (0, ParticipantId.MaxLength);
        column.Lengths.AsSpan(0, records.Count).Fill(ParticipantId.MaxLength);
        return nonDigits == Vector<ulong>.Zero || Column.DecodeEach(field, records, encoding, column);
    }

    /// <summary>Text and CUSIPs. ASCII stays where it is. A column that has other characters, or whose last load would leave the buffer, is left to its codec.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static bool Text(LayoutField field, RecordBlock records, CcfEncoding encoding, Column column)
    {
        (byte[] text, int start) = encoding.IsEbcdic
            ? (column.Scratch.Translated, field.Offset)
            : (records.Buffer, records.Start + field.Offset);
        int stride = records.Stride;
        if (start + ((records.Count - 1) * stride) + ((field.Length + Size - 1) & -Size) > text.Length)
        {
            return Column.DecodeEach(field, records, encoding, column);
        }

        (column.Text, column.Starts[0], column.Stride) = (text, start, stride);
        Span<int> lengths = column.Lengths.AsSpan(0, records.Count);
        uint unusual = field.Length switch
        {
            <= Size => Measure(ref text[start], stride, field.Length, field.Kind == FieldKind.Cusip, lengths),
            <= 2 * Size => MeasureTwo(ref text[start], stride, field.Length, lengths),
            _ => MeasureLong(text.AsSpan(start), stride, field.Length, lengths),
        };

        return unusual == 0 || Column.DecodeEach(field, records, encoding, column);
    }

    /// <summary>The offsets of the fewest vectors that cover the fields.</summary>
    public static int[] Cover(IEnumerable<LayoutField> fields)
    {
        List<int> offsets = [];
        int covered = 0;
        foreach (LayoutField field in fields.OrderBy(field => field.Offset))
        {
            for (covered = Math.Max(covered, field.Offset); covered < field.End; covered += Vector<byte>.Count)
            {
                offsets.Add(covered);
            }
        }

        return [.. offsets];
    }

    /// <summary>Fills <see cref="ColumnScratch.Translated"/> with a vector of every record at each offset.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void Translate(RecordBlock records, int[] offsets, CcfEncoding encoding, ColumnScratch scratch)
    {
        int end = records.Count * records.Stride;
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

    /// <summary>Finds the length of each text of up to 16 characters, and returns a bit for each position at which one is unusual.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static uint Measure(ref byte first, nint stride, int width, bool isIdentifier, Span<int> lengths)
    {
        // Less the lowest usual character, all that are unusual lie above one limit.
        (Vector128<byte> lowest, Vector128<byte> highest) = (
            Vector128.Create((byte)(isIdentifier ? ' ' : 0)),
            Vector128<byte>.Zero
        );
        uint inField = (1u << width) - 1;
        for (nint row = 0, at = 0, count = lengths.Length; row < count; row++, at += stride)
        {
            Vector128<byte> text = Vector128.LoadUnsafe(ref first, (nuint)at);
            highest = Vector128.Max(highest, text - lowest);
            Unsafe.Add(ref MemoryMarshal.GetReference(lengths), row) =
                32 - (int)uint.LeadingZeroCount(~VectorText.Padding(text) & inField);
        }

        return Vector128.GreaterThan(highest, Vector128.Create((byte)'~') - lowest).ExtractMostSignificantBits()
            & inField;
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
            (lengths[row], isAscii) = (
                text.LastIndexOfAnyExcept((byte)' ', (byte)0) + 1,
                isAscii & ByteSearch.IsAscii(text)
            );
        }

        return isAscii ? 0u : 1;
    }
}
#endif

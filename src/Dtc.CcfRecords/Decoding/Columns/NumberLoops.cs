#if NET
using System.Numerics;
using System.Runtime.InteropServices;

namespace Dtc.CcfRecords;

/// <summary>
/// Decodes a number or a date for every record of a block, a vector of values a step. Each loop returns false if a value
/// is bad. They are compiled fully optimised at once, so a new process is fast from its first record.
/// </summary>
internal static class NumberLoops
{
    /// <summary>Stands in for a value that is left to the field's codec.</summary>
    private const long Declined = long.MinValue;

    public static bool IsAvailable => Vector.IsHardwareAccelerated && BitConverter.IsLittleEndian;

    public static bool Digits(LayoutField field, RecordBlock records, CcfEncoding encoding, Column column)
    {
        SumDigits(records, field.Offset, field.Length, encoding, column);
        return DecodeDeclined(field, records, encoding, column);
    }

    [MethodImpl(AggressiveOptimization)]
    public static bool Signed(LayoutField field, RecordBlock records, CcfEncoding encoding, Column column)
    {
        SumDigits(records, field.Offset, field.Length - 1, encoding, column);
        (byte[] bytes, int stride, ulong eightZeros) = (records.Buffer, records.Stride, encoding.EightZeros);
        Span<long> values = column.Integers.AsSpan(0, records.Count);
        for (int row = 0, last = records.Start + field.End - 1; row < values.Length; row++, last += stride)
        {
            values[row] = UnscaledNumber.TryAddPunchedDigit(values[row], bytes[last], eightZeros, out long value) ? value : Declined;
        }

        return DecodeDeclined(field, records, encoding, column);
    }

    /// <summary>Packed and binary numbers, one a step.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static bool Packed(LayoutField field, RecordBlock records, CcfEncoding encoding, Column column)
    {
        (int length, int stride, FieldKind kind) = (field.Length, records.Stride, field.Kind);
        ReadOnlySpan<byte> bytes = records.Buffer;
        Span<long> values = column.Integers.AsSpan(0, records.Count);
        long least = ((NumberFieldCodec)field.Codec).IsSigned ? long.MinValue : 0;
        for (int row = 0, at = records.Start + field.Offset; row < values.Length; row++, at += stride)
        {
            bool isRead = kind == FieldKind.Packed ? UnscaledNumber.TryReadPacked(bytes, at, length, out long value) : UnscaledNumber.TryReadBinary(kind, bytes, at, length, out value);
            values[row] = isRead && value >= least ? value : Declined;
        }

        return DecodeDeclined(field, records, encoding, column);
    }

    [MethodImpl(AggressiveOptimization)]
    public static bool Dates(LayoutField field, RecordBlock records, CcfEncoding encoding, Column column)
    {
        Gather(records, field.Offset, field.Length, encoding.EightZeros, column.Words);
        Span<Vector<ulong>> words = MemoryMarshal.Cast<ulong, Vector<ulong>>(column.Words.AsSpan());
        Span<Vector<long>> days = MemoryMarshal.Cast<long, Vector<long>>(column.Integers.AsSpan());
        Span<byte> nulls = MemoryMarshal.AsBytes(column.Nulls.AsSpan());
        DateFormat format = column.DateFormat;
        for (int i = 0; i * Vector<long>.Count < records.Count; i += 2)
        {
            Vector.Widen(VectorDates.DayNumbers(words[i], words[i + 1], format, out Vector<int> isZeros), out days[i], out days[i + 1]);

            // Only the first quarter of these bytes counts. The next step writes over the rest.
            Vector<short> halves = Vector.Narrow(-isZeros, default);
            Vector.AsVectorByte(Vector.Narrow(halves, default)).CopyTo(nulls[(i * Vector<long>.Count)..]);
        }

        return DecodeMarked(VectorDates.Invalid, field, records, encoding, column);
    }

    /// <summary>Loads up to eight bytes of each record as <see cref="DigitWords.Load"/> does.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    public static Span<ulong> Gather(RecordBlock records, int offset, int length, ulong eightZeros, ulong[] room)
    {
        Span<ulong> words = room.AsSpan(0, records.Count);
        (int first, int stride, int shift) = (records.Start + offset, records.Stride, 8 * (sizeof(ulong) - length));
        int whole = words.Length;
        while (whole > 0 && first + ((whole - 1) * stride) + sizeof(ulong) > records.Buffer.Length)
        {
            // Eight bytes from here would leave the buffer.
            whole--;
            words[whole] = DigitWords.Load(records.Buffer, first + (whole * stride), length, eightZeros);
        }

        ref byte start = ref records.Buffer[first];
        nint at = 0;
        foreach (ref ulong word in words[..whole])
        {
            word = (Unsafe.ReadUnaligned<ulong>(ref Unsafe.Add(ref start, at)) ^ eightZeros) << shift;
            at += stride;
        }

        return words;
    }

    /// <summary>Takes the digits in groups of eight, the first group being the shortest.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void SumDigits(RecordBlock records, int offset, int length, CcfEncoding encoding, Column column)
    {
        Span<Vector<ulong>> words = MemoryMarshal.Cast<ulong, Vector<ulong>>(column.Words.AsSpan());
        Span<Vector<long>> values = MemoryMarshal.Cast<long, Vector<long>>(column.Integers.AsSpan())[..((records.Count / Vector<long>.Count) + 1)];
        values.Clear();
        for (int group = ((length - 1) % 8) + 1; length > 0; offset += group, length -= group, group = 8)
        {
            Gather(records, offset, group, encoding.EightZeros, column.Words);
            for (int i = 0; i < values.Length; i++)
            {
                Vector<long> isBad = Vector.AsVectorInt64(VectorDigits.NonDigits(words[i])) | Vector.LessThan(values[i], Vector<long>.Zero);
                values[i] = Vector.ConditionalSelect(isBad, new(Declined), (values[i] * 100_000_000) + Vector.AsVectorInt64(VectorDigits.Sum(words[i])));
            }
        }
    }

    private static bool DecodeDeclined(LayoutField field, RecordBlock records, CcfEncoding encoding, Column column)
    {
        Array.Clear(column.Nulls, 0, records.Count);
        return DecodeMarked(Declined, field, records, encoding, column);
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static bool DecodeMarked(long mark, LayoutField field, RecordBlock records, CcfEncoding encoding, Column column)
    {
        ReadOnlySpan<long> values = column.Integers.AsSpan(0, records.Count);
        for (int row = values.IndexOf(mark); (uint)row < (uint)values.Length; row++)
        {
            if (values[row] == mark && !column.TryDecode(field, field.In(records[row]), encoding, row))
            {
                return false;
            }
        }

        return true;
    }
}
#endif

#if NET
using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Dtc.CcfRecords;

/// <summary>
/// Decodes a number or a date for every record of a block, a vector of values a step. Each loop returns false if a value
/// is bad. They are compiled fully optimised at once, so a new process is fast from its first record.
/// </summary>
internal static class NumberLoops
{
    /// <summary>Stands in for a value that is left to the field's codec.</summary>
    private const long Declined = long.MinValue;

    public static bool IsAvailable =>
        Vector.IsHardwareAccelerated && BitConverter.IsLittleEndian && Vector<byte>.Count <= Column.Slack;

    /// <summary>Takes the digits in groups of eight, the first group being the shortest.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static bool Zoned(LayoutField field, RecordBlock records, CcfEncoding encoding, Column column)
    {
        Span<Vector<long>> values = Vectors<long>(column.Integers, records.Count);
        for (
            int offset = field.Offset, length = ((field.Length - 1) % 8) + 1;
            offset < field.End;
            offset += length, length = 8
        )
        {
            Gather(records, offset, length, encoding.EightZeros, column.Scratch.Words);
            bool hasSign = field.Kind == FieldKind.SignedDigits && offset + length == field.End;
            if (hasSign)
            {
                UnscaledNumber.SplitPunchedDigits(column.Scratch.Words.AsSpan(0, records.Count), encoding.EightZeros);
            }

            AddDigits(
                Vectors<ulong>(column.Scratch.Words, records.Count),
                values,
                isFirst: offset == field.Offset,
                hasSign
            );
        }

        return DecodeDeclined(field, records, encoding, column);
    }

    /// <summary>Packed numbers of up to eight bytes.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static bool Packed(LayoutField field, RecordBlock records, CcfEncoding encoding, Column column)
    {
        Gather(records, field.Offset, field.Length, 0, column.Scratch.Words);
        Span<Vector<ulong>> words = Vectors<ulong>(column.Scratch.Words, records.Count);
        Span<Vector<long>> values = Vectors<long>(column.Integers, records.Count);
        Vector<long> least = new(Least(field));
        for (int i = 0; i < values.Length; i++)
        {
            Vector<long> value = VectorDigits.Unpack(words[i], out Vector<long> isBad);
            values[i] = Vector.ConditionalSelect(isBad | Vector.LessThan(value, least), new(Declined), value);
        }

        return DecodeDeclined(field, records, encoding, column);
    }

    /// <summary>Binary and longer packed numbers, one a step.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static bool OneByOne(LayoutField field, RecordBlock records, CcfEncoding encoding, Column column)
    {
        (int length, int stride, FieldKind kind, long least) = (field.Length, records.Stride, field.Kind, Least(field));
        ReadOnlySpan<byte> bytes = records.Buffer;
        Span<long> values = column.Integers.AsSpan(0, records.Count);
        for (int row = 0, at = records.Start + field.Offset; row < values.Length; row++, at += stride)
        {
            bool isRead =
                kind == FieldKind.Packed
                    ? UnscaledNumber.TryReadPacked(bytes, at, length, out long value)
                    : UnscaledNumber.TryReadBinary(kind, bytes, at, length, out value);
            values[row] = isRead && value >= least ? value : Declined;
        }

        return DecodeDeclined(field, records, encoding, column);
    }

    [MethodImpl(AggressiveOptimization)]
    public static bool Dates(LayoutField field, RecordBlock records, CcfEncoding encoding, Column column)
    {
        Gather(records, field.Offset, field.Length, encoding.EightZeros, column.Scratch.Words);
        Span<Vector<ulong>> words = MemoryMarshal.Cast<ulong, Vector<ulong>>(column.Scratch.Words.AsSpan());
        Span<Vector<long>> days = MemoryMarshal.Cast<long, Vector<long>>(column.Integers.AsSpan());
        Span<byte> nulls = MemoryMarshal.AsBytes(column.Nulls.AsSpan());
        DateFormat format = column.DateFormat;
        for (int i = 0; i * Vector<long>.Count < records.Count; i += 2)
        {
            Vector.Widen(
                VectorDates.DayNumbers(words[i], words[i + 1], format, out Vector<int> isZeros),
                out days[i],
                out days[i + 1]
            );

            // Only the first quarter of these bytes counts. The next step writes over the rest.
            Vector<short> halves = Vector.Narrow(-isZeros, default);
            Vector.AsVectorByte(Vector.Narrow(halves, default)).CopyTo(nulls[(i * Vector<long>.Count)..]);
        }

        return DecodeMarked(VectorDates.Invalid, field, records, encoding, column);
    }

    /// <summary>Loads up to eight bytes of each record as <see cref="DigitGroups.Load"/> does.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    public static void Gather(RecordBlock records, int offset, int length, ulong eightZeros, ulong[] words)
    {
        (int first, nint stride, int shift) = (records.Start + offset, records.Stride, 8 * (sizeof(ulong) - length));
        int whole = records.Count;
        while (whole > 0 && first + ((whole - 1) * stride) + sizeof(ulong) > records.Buffer.Length)
        {
            // Eight bytes from here would leave the buffer.
            whole--;
            words[whole] = DigitGroups.Load(records.Buffer, first + (whole * records.Stride), length, eightZeros);
        }

        ref byte start = ref records.Buffer[first];
        (Vector128<ulong> zeros, nint at) = (Vector128.Create(eightZeros), 0);
        foreach (ref Vector128<ulong> two in MemoryMarshal.Cast<ulong, Vector128<ulong>>(words.AsSpan(0, whole)))
        {
            two = (Vector128.Create(WordAt(ref start, at), WordAt(ref start, at + stride)) ^ zeros) << shift;
            at += 2 * stride;
        }

        if (whole % 2 == 1)
        {
            words[whole - 1] = (WordAt(ref start, at) ^ eightZeros) << shift;
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static ulong WordAt(ref byte start, nint offset) =>
        Unsafe.ReadUnaligned<ulong>(ref Unsafe.Add(ref start, offset));

    /// <summary>The vectors that hold the first <paramref name="count"/> values.</summary>
    [MethodImpl(AggressiveInlining)]
    private static Span<Vector<T>> Vectors<T>(T[] values, int count)
        where T : struct => MemoryMarshal.Cast<T, Vector<T>>(values.AsSpan(0, count + Vector<T>.Count - 1));

    [MethodImpl(AggressiveInlining)]
    private static long Least(LayoutField field) => ((NumberFieldCodec)field.Codec).IsSigned ? long.MinValue : 0;

    /// <summary>Appends the eight digits of each word to its value.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void AddDigits(Span<Vector<ulong>> words, Span<Vector<long>> values, bool isFirst, bool hasSign)
    {
        Vector<ulong> minus = new(hasSign ? UnscaledNumber.MinusBit : 0);
        for (int i = 0; i < values.Length; i++)
        {
            Vector<ulong> digits = Vector.AndNot(words[i], minus);
            Vector<long> isBad = Vector.AsVectorInt64(VectorDigits.NonDigits(digits)),
                value = Vector.AsVectorInt64(VectorDigits.Sum(digits));
            if (!isFirst)
            {
                (isBad, value) = (
                    isBad | Vector.LessThan(values[i], Vector<long>.Zero),
                    value + (values[i] * 100_000_000)
                );
            }

            if (hasSign)
            {
                value = Vector.ConditionalSelect(Vector.AsVectorInt64(Vector.Equals(digits, words[i])), value, -value);
            }

            values[i] = Vector.ConditionalSelect(isBad, new(Declined), value);
        }
    }

    private static bool DecodeDeclined(LayoutField field, RecordBlock records, CcfEncoding encoding, Column column)
    {
        Array.Clear(column.Nulls, 0, records.Count);
        return DecodeMarked(Declined, field, records, encoding, column);
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static bool DecodeMarked(
        long mark,
        LayoutField field,
        RecordBlock records,
        CcfEncoding encoding,
        Column column
    )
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

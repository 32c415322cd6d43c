#if NET
using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Dtc.CcfRecords;

/// <summary>
/// Decodes a number or a date for every record of a block, one vector of values at a time. Each loop returns false if
/// a value is bad. The loops skip tiered compilation, so a new process is fast from its first record.
/// </summary>
internal static class NumberLoops
{
    /// <summary>Marks a value that the loop could not decode, so the field's codec must.</summary>
    private const long NeedsCodec = long.MinValue;

    public static bool IsAvailable =>
        Vector.IsHardwareAccelerated && BitConverter.IsLittleEndian && Vector<byte>.Count <= Column.Slack;

    /// <summary>Decodes zoned numbers in groups of eight digits. Only the first group can be shorter.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static bool Zoned(LayoutField field, RecordBlock records, CcfEncoding encoding, Column column)
    {
        Span<Vector<long>> values = Vectors<long>(column.Integers, records.Count);
        ulong[] gathered = column.Scratch.Gathered;
        int offset = field.Offset;
        int length = ((field.Length - 1) % 8) + 1;
        while (offset < field.End)
        {
            Gather(records, offset, length, encoding.EightZeros, gathered);
            bool hasSign = field.Kind == FieldKind.SignedDigits && offset + length == field.End;
            if (hasSign)
            {
                UnscaledNumber.SplitPunchedDigits(gathered.AsSpan(0, records.Count), encoding.EightZeros);
            }

            bool isFirst = offset == field.Offset;
            AppendDigits(Vectors<ulong>(gathered, records.Count), values, isFirst, hasSign);
            offset += length;
            length = 8;
        }

        return DecodeRemaining(field, records, encoding, column);
    }

    /// <summary>Decodes packed numbers of up to eight bytes.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static bool Packed(LayoutField field, RecordBlock records, CcfEncoding encoding, Column column)
    {
        Gather(records, field.Offset, field.Length, 0, column.Scratch.Gathered);
        Span<Vector<ulong>> gathered = Vectors<ulong>(column.Scratch.Gathered, records.Count);
        Span<Vector<long>> values = Vectors<long>(column.Integers, records.Count);
        Vector<long> minValue = new(MinValueOf(field));
        for (int i = 0; i < values.Length; i++)
        {
            Vector<long> value = VectorDigits.Unpack(gathered[i], out Vector<long> isBad);
            isBad |= Vector.LessThan(value, minValue);
            values[i] = Vector.ConditionalSelect(isBad, new(NeedsCodec), value);
        }

        return DecodeRemaining(field, records, encoding, column);
    }

    /// <summary>Decodes binary numbers, and packed numbers of more than eight bytes, one at a time.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static bool BinaryOrLongPacked(LayoutField field, RecordBlock records, CcfEncoding encoding, Column column)
    {
        int length = field.Length;
        int stride = records.Stride;
        FieldKind kind = field.Kind;
        long minValue = MinValueOf(field);
        ReadOnlySpan<byte> bytes = records.Buffer;
        Span<long> values = column.Integers.AsSpan(0, records.Count);
        int position = records.Start + field.Offset;
        for (int row = 0; row < values.Length; row++, position += stride)
        {
            bool isRead =
                kind == FieldKind.Packed
                    ? UnscaledNumber.TryReadPacked(bytes, position, length, out long value)
                    : UnscaledNumber.TryReadBinary(kind, bytes, position, length, out value);
            values[row] = isRead && value >= minValue ? value : NeedsCodec;
        }

        return DecodeRemaining(field, records, encoding, column);
    }

    [MethodImpl(AggressiveOptimization)]
    public static bool Dates(LayoutField field, RecordBlock records, CcfEncoding encoding, Column column)
    {
        Gather(records, field.Offset, field.Length, encoding.EightZeros, column.Scratch.Gathered);
        Span<Vector<ulong>> gathered = MemoryMarshal.Cast<ulong, Vector<ulong>>(column.Scratch.Gathered.AsSpan());
        Span<Vector<long>> days = MemoryMarshal.Cast<long, Vector<long>>(column.Integers.AsSpan());
        Span<byte> nulls = MemoryMarshal.AsBytes(column.Nulls.AsSpan());
        DateFieldCodec codec = (DateFieldCodec)field.Codec;
        DateFormat format = codec.ColumnFormat.GetValueOrDefault();
        for (int i = 0; i * Vector<long>.Count < records.Count; i += 2)
        {
            Vector<int> dayNumbers = VectorDates.DayNumbers(
                gathered[i],
                gathered[i + 1],
                format,
                out Vector<int> isZeros
            );
            Vector.Widen(dayNumbers, out days[i], out days[i + 1]);

            // Only the first quarter of nullFlags is meaningful. The next iteration overwrites the rest.
            Vector<short> narrowed = Vector.Narrow(-isZeros, default);
            Vector<byte> nullFlags = Vector.AsVectorByte(Vector.Narrow(narrowed, default));
            nullFlags.CopyTo(nulls[(i * Vector<long>.Count)..]);
        }

        foreach (long day in codec.NullDays)
        {
            SetNullWhere(day, column, records.Count);
        }

        return DecodeMarked(VectorDates.Invalid, field, records, encoding, column);
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void SetNullWhere(long value, Column column, int count)
    {
        Span<long> values = column.Integers.AsSpan(0, count);
        for (int row = values.IndexOf(value); (uint)row < (uint)values.Length; row++)
        {
            bool isNull = values[row] == value;
            column.Nulls[row] |= isNull;
            values[row] = isNull ? 0 : values[row];
        }
    }

    /// <summary>Loads up to eight bytes of each record as <see cref="DigitGroups.Load"/> does.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    public static void Gather(RecordBlock records, int offset, int length, ulong eightZeros, ulong[] gathered)
    {
        int first = records.Start + offset;
        nint stride = records.Stride;
        int shift = 8 * (sizeof(ulong) - length);
        int fastCount = records.Count;
        while (fastCount > 0 && first + ((fastCount - 1) * stride) + sizeof(ulong) > records.Buffer.Length)
        {
            // An eight-byte read of this record would run past the end of the buffer.
            fastCount--;
            int fieldStart = first + (fastCount * records.Stride);
            gathered[fastCount] = DigitGroups.Load(records.Buffer, fieldStart, length, eightZeros);
        }

        ref byte start = ref records.Buffer[first];
        Vector128<ulong> zeros = Vector128.Create(eightZeros);
        nint position = 0;
        Span<Vector128<ulong>> pairs = MemoryMarshal.Cast<ulong, Vector128<ulong>>(gathered.AsSpan(0, fastCount));
        foreach (ref Vector128<ulong> pair in pairs)
        {
            Vector128<ulong> bytes = Vector128.Create(
                ReadUInt64(ref start, position),
                ReadUInt64(ref start, position + stride)
            );
            pair = (bytes ^ zeros) << shift;
            position += 2 * stride;
        }

        if (fastCount % 2 == 1)
        {
            gathered[fastCount - 1] = (ReadUInt64(ref start, position) ^ eightZeros) << shift;
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static ulong ReadUInt64(ref byte start, nint offset) =>
        Unsafe.ReadUnaligned<ulong>(ref Unsafe.Add(ref start, offset));

    /// <summary>The vectors that hold the first <paramref name="count"/> values.</summary>
    [MethodImpl(AggressiveInlining)]
    private static Span<Vector<T>> Vectors<T>(T[] values, int count)
        where T : struct => MemoryMarshal.Cast<T, Vector<T>>(values.AsSpan(0, count + Vector<T>.Count - 1));

    [MethodImpl(AggressiveInlining)]
    private static long MinValueOf(LayoutField field) => ((NumberFieldCodec)field.Codec).IsSigned ? long.MinValue : 0;

    /// <summary>Appends each group of eight digits to the value of its row.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void AppendDigits(
        Span<Vector<ulong>> gathered,
        Span<Vector<long>> values,
        bool isFirst,
        bool hasSign
    )
    {
        Vector<ulong> minusBit = new(hasSign ? UnscaledNumber.MinusBit : 0);
        for (int i = 0; i < values.Length; i++)
        {
            Vector<ulong> digits = Vector.AndNot(gathered[i], minusBit);
            Vector<long> isBad = Vector.AsVectorInt64(VectorDigits.NonDigits(digits));
            Vector<long> value = Vector.AsVectorInt64(VectorDigits.Sum(digits));
            if (!isFirst)
            {
                // A negative value means that an earlier group was bad.
                isBad |= Vector.LessThan(values[i], Vector<long>.Zero);
                value += values[i] * 100_000_000;
            }

            if (hasSign)
            {
                Vector<long> isPositive = Vector.AsVectorInt64(Vector.Equals(digits, gathered[i]));
                value = Vector.ConditionalSelect(isPositive, value, -value);
            }

            values[i] = Vector.ConditionalSelect(isBad, new(NeedsCodec), value);
        }
    }

    private static bool DecodeRemaining(LayoutField field, RecordBlock records, CcfEncoding encoding, Column column)
    {
        Array.Clear(column.Nulls, 0, records.Count);
        return DecodeMarked(NeedsCodec, field, records, encoding, column);
    }

    /// <summary>Decodes each row whose value is <paramref name="mark"/> again, with the field's codec.</summary>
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
        int last = -1;
        for (int row = values.IndexOf(mark); (uint)row < (uint)values.Length; row++)
        {
            if (values[row] != mark)
            {
                continue;
            }

            // These are mostly the blanks of an optional number, or the one value that stands for no date.
            ReadOnlySpan<byte> bytes = field.In(records[row]);
            if (last >= 0 && bytes.SequenceEqual(field.In(records[last])))
            {
                column.Repeat(last, row);
            }
            else if (column.TryDecode(field, bytes, encoding, row))
            {
                last = row;
            }
            else
            {
                return false;
            }
        }

        return true;
    }
}
#endif

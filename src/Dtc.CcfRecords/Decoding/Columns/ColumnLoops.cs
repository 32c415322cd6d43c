namespace Dtc.CcfRecords;

/// <summary>Decodes one field of every record into a column. It returns false if a value is bad.</summary>
internal delegate bool ColumnLoop(LayoutField field, RecordBlock records, CcfEncoding encoding, Column column);

/// <summary>Chooses the loop for a field, and has the loops that serve any kind.</summary>
internal static class ColumnLoops
{
    private const int IndexBits = 7;

    public static ColumnLoop For(LayoutField field, LayoutColumn column, CcfEncoding encoding) =>
        field.Codec.FastPath switch
        {
#if NET
            _ when !NumberLoops.IsAvailable => DecodeEach,
            FastPath.Number when !Column.IsWideNumber(column) => ForNumber(field),
            _ when field.Codec is DateFieldCodec { ColumnFormat: not null } => NumberLoops.Dates,
            FastPath.Participant => TextLoops.Participants,
            FastPath.Text when encoding.IsLatin1 => TextLoops.Text,
#endif
            _ => DecodeEach,
        };

    /// <summary>
    /// Decodes a column of any kind with its codec. Short fields such as codes and flags have few values, so a row whose
    /// bytes an earlier row had takes that row's value.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    public static bool DecodeEach(LayoutField field, RecordBlock records, CcfEncoding encoding, Column column)
    {
        column.BeginOwnText(0);
        int offset = field.Offset;
        int length = field.Length;
        Span<(ulong Bytes, int RowPlusOne)> seen = stackalloc (ulong, int)[1 << IndexBits];
        for (int row = 0; row < records.Count; row++)
        {
            ReadOnlySpan<byte> record = records[row];
            if (length <= sizeof(ulong))
            {
                ulong bytes = DigitGroups.Load(record, offset, length, eightZeros: 0) >> (64 - (8 * length));
                ref (ulong Bytes, int RowPlusOne) earlier = ref seen[ConditionCache.Hash(bytes, IndexBits)];
                if (earlier.Bytes == bytes && earlier.RowPlusOne > 0)
                {
                    column.Repeat(earlier.RowPlusOne - 1, row);
                    continue;
                }

                earlier = (bytes, row + 1);
            }

            if (!column.TryDecode(field, record.Slice(offset, length), encoding, row))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Checks a field that has no column, such as a constant.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static bool AreValid(LayoutField field, RecordBlock records, CcfEncoding encoding)
    {
        ReadOnlySpan<byte> valid = default;
        for (int row = 0; row < records.Count; row++)
        {
            ReadOnlySpan<byte> bytes = field.In(records[row]);
            if (!bytes.SequenceEqual(valid) && field.Decode(bytes, encoding, cell: null) != CcfCode.None)
            {
                return false;
            }

            valid = bytes;
        }

        return true;
    }

#if NET
    private static ColumnLoop ForNumber(LayoutField field) =>
        field.Kind switch
        {
            FieldKind.Digits or FieldKind.SignedDigits => NumberLoops.Zoned,
            FieldKind.Packed when field.Length <= sizeof(ulong) => NumberLoops.Packed,
            _ => NumberLoops.BinaryOrLongPacked,
        };
#endif
}

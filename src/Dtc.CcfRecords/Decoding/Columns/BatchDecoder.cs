namespace Dtc.CcfRecords;

/// <summary>Decodes a block one column at a time. It keeps no state, so blocks can be decoded in parallel.</summary>
internal sealed class BatchDecoder
{
    private readonly LayoutSchema _schema;
    private readonly CcfEncoding _encoding;

    // Indexed by column. An entry is null unless every record has the field at the same offset.
    private readonly ColumnLoop?[] _loops;

    // The fields that have no column loop. The index is the record type index plus one, because that can be -1.
    private readonly LayoutField[][] _perRecordFields;

#if NET
    // The offsets in an EBCDIC record at which a vector of bytes is translated for the text loops.
    private readonly int[] _textOffsets;
#endif

    public BatchDecoder(LayoutSchema schema, CcfEncoding encoding)
    {
        _schema = schema;
        _encoding = encoding;
        _loops = new ColumnLoop?[schema.Columns.Count];
        _perRecordFields = new LayoutField[schema.RecordTypes.Length + 1][];
        foreach (LayoutField field in schema.Fields)
        {
            bool isInEveryRecord = field.RecordTypes.Count == 0 && field.Condition is null;
            bool hasFixedOffset = schema.Tables.Length == 0 || field.End <= schema.Tables[0].Offset;
            if (field.Ordinal >= 0 && isInEveryRecord && hasFixedOffset && !field.IsLinked)
            {
                _loops[field.Ordinal] = ChooseLoop(field, schema.Columns[field.Ordinal], encoding);
            }
        }

        for (int i = 0; i < _perRecordFields.Length; i++)
        {
            _perRecordFields[i] = Array.FindAll(schema.FieldsOf(i - 1), IsDecodedPerRecord);
        }
#if NET

        IEnumerable<LayoutField> textFields = schema.Fields.Where(field => LoopOf(field) == TextLoops.Text);
        _textOffsets = encoding.IsEbcdic ? TextLoops.CoveringOffsets(textFields) : [];
#endif
    }

    private delegate bool ColumnLoop(LayoutField field, RecordBlock records, CcfEncoding encoding, Column column);

    /// <summary>Returns false if any record is bad. <see cref="RecordDecoder"/> then says which, and why.</summary>
    [MethodImpl(AggressiveOptimization)]
    public bool TryDecode(LayoutSchema schemaAtPlace, RecordBlock records, Column[] columns, ColumnScratch scratch)
    {
#if NET
        if (_textOffsets.Length > 0)
        {
            TextLoops.Translate(records, _textOffsets, _encoding, scratch);
        }

#endif
        for (int i = 0; i < columns.Length; i++)
        {
            Column column = columns[i];
            ColumnLoop? loop = _loops[i];
            if (loop is null)
            {
                column.SetMissing(records.Count);
            }
            else if (!loop(column.Description.Field, records, _encoding, column))
            {
                return false;
            }
        }

        bool hasPerRecordFields = _perRecordFields.Length > 1 || _perRecordFields[0].Length > 0;
        if (!hasPerRecordFields && _schema.Tables.Length == 0)
        {
            return true;
        }

        for (int row = 0; row < records.Count; row++)
        {
            if (!TryDecodePerRecordFields(schemaAtPlace, records[row], columns, row))
            {
                return false;
            }
        }

        return true;
    }

    private static ColumnLoop ChooseLoop(LayoutField field, LayoutColumn column, CcfEncoding encoding) =>
        field.Codec.FastPath switch
        {
#if NET
            _ when !NumberLoops.IsAvailable => Column.DecodeEach,
            FastPath.Number when !Column.IsWideNumber(column) => ChooseNumberLoop(field),
            FastPath.Date => NumberLoops.Dates,
            FastPath.Participant => TextLoops.Participants,
            FastPath.Text when encoding.IsLatin1 => TextLoops.Text,
#endif
            _ => Column.DecodeEach,
        };

#if NET
    private static ColumnLoop ChooseNumberLoop(LayoutField field) =>
        field.Kind switch
        {
            FieldKind.Digits or FieldKind.SignedDigits => NumberLoops.Zoned,
            FieldKind.Packed when field.Length <= sizeof(ulong) => NumberLoops.Packed,
            _ => NumberLoops.BinaryOrLongPacked,
        };
#endif

    private ColumnLoop? LoopOf(LayoutField field) => field.Ordinal < 0 ? null : _loops[field.Ordinal];

    private bool IsDecodedPerRecord(LayoutField field)
    {
        bool isNeverPresent = field.Condition is { IsNever: true };
        return field.Kind != FieldKind.BinaryFiller && !isNeverPresent && LoopOf(field) is null;
    }

    [MethodImpl(AggressiveOptimization)]
    private bool TryDecodePerRecordFields(LayoutSchema schema, ReadOnlySpan<byte> record, Column[] columns, int row)
    {
        RecordShape shape = new(schema, record, _encoding, stackalloc int[schema.Tables.Length]);
        if (shape.TableWithBadCount is not null)
        {
            return false;
        }

        if (schema.TypeColumnField is { } typeColumn)
        {
            if (shape.TypeName is null)
            {
                return false;
            }

            columns[typeColumn.Ordinal].StoreText(row, shape.TypeName.AsSpan());
        }

        foreach (LayoutField field in _perRecordFields[shape.TypeIndex + 1])
        {
            int offset = shape.OffsetOf(field);
            if (offset < 0)
            {
                continue;
            }

            bool isValid =
                field.Ordinal < 0
                    ? shape.Decode(field, offset, cell: null) == CcfCode.None
                    : columns[field.Ordinal].TryDecode(field, shape, offset, row);
            if (!isValid)
            {
                return false;
            }
        }

        return true;
    }
}

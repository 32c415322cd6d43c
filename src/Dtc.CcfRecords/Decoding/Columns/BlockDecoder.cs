namespace Dtc.CcfRecords;

/// <summary>Decodes a block one column at a time. It keeps no state, so blocks can be decoded side by side.</summary>
internal sealed class BlockDecoder
{
    private readonly LayoutSchema _schema;
    private readonly CcfEncoding _encoding;

    // By column: the loop for a field that every record has in one place, or null.
    private readonly Loop?[] _loops;

    // By record type, from -1: the other fields, which are decoded record by record.
    private readonly LayoutField[][] _others;

#if NET
    // Where an EBCDIC record is translated for the loops over text.
    private readonly int[] _textOffsets;
#endif

    public BlockDecoder(LayoutSchema schema, CcfEncoding encoding)
    {
        (_schema, _encoding, _loops, _others) = (
            schema,
            encoding,
            new Loop?[schema.Columns.Count],
            new LayoutField[schema.RecordTypes.Length + 1][]
        );
        foreach (LayoutField field in schema.Fields)
        {
            bool isAlwaysThere = field is { Ordinal: >= 0, RecordTypes.Count: 0, Condition: null };
            if (isAlwaysThere && (schema.Tables.Length == 0 || field.End <= schema.Tables[0].Offset))
            {
                _loops[field.Ordinal] = LoopFor(field, schema.Columns[field.Ordinal], encoding);
            }
        }

        for (int type = 0; type < _others.Length; type++)
        {
            _others[type] = Array.FindAll(schema.FieldsOf(type - 1), field =>
                field.Kind != FieldKind.BinaryFiller
                && field.Condition?.IsNever != true
                && (field.Ordinal < 0 || _loops[field.Ordinal] is null)
            );
        }
#if NET

        _textOffsets = encoding.IsEbcdic
            ? TextLoops.Cover(
                schema.Fields.Where(field => field.Ordinal >= 0 && _loops[field.Ordinal] == TextLoops.Text)
            )
            : [];
#endif
    }

    private delegate bool Loop(LayoutField field, RecordBlock records, CcfEncoding encoding, Column column);

    /// <summary>Returns false if any record is bad. <see cref="RecordDecoder"/> then says which, and why.</summary>
    [MethodImpl(AggressiveOptimization)]
    public bool TryDecode(RecordBlock records, Column[] columns, ColumnScratch scratch)
    {
#if NET
        if (_textOffsets.Length > 0)
        {
            TextLoops.Translate(records, _textOffsets, _encoding, scratch);
        }

#endif
        for (int i = 0; i < columns.Length; i++)
        {
            if (_loops[i] is null)
            {
                columns[i].SetMissing(records.Count);
            }
            else if (!_loops[i]!(columns[i].Description.Field, records, _encoding, columns[i]))
            {
                return false;
            }
        }

        bool isGood = true;
        for (int row = 0; row < records.Count && isGood && (_others is not [[]] || _schema.Tables.Length > 0); row++)
        {
            isGood = TryDecodeOthers(records[row], columns, row);
        }

        return isGood;
    }

    private static Loop LoopFor(LayoutField field, LayoutColumn column, CcfEncoding encoding) =>
        field.Codec.FastPath switch
        {
#if NET
            _ when !NumberLoops.IsAvailable => Column.DecodeEach,
            FastPath.Number when !Column.IsWideNumber(column) => field.Kind switch
            {
                FieldKind.Digits or FieldKind.SignedDigits => NumberLoops.Zoned,
                FieldKind.Packed when field.Length <= sizeof(ulong) => NumberLoops.Packed,
                _ => NumberLoops.OneByOne,
            },
            FastPath.Date => NumberLoops.Dates,
            FastPath.Participant => TextLoops.Participants,
            FastPath.Text when encoding.IsLatin1 => TextLoops.Text,
#endif
            _ => Column.DecodeEach,
        };

    [MethodImpl(AggressiveOptimization)]
    private bool TryDecodeOthers(ReadOnlySpan<byte> record, Column[] columns, int row)
    {
        RecordShape shape = new(_schema, record, _encoding, stackalloc int[_schema.Tables.Length]);
        bool isGood = shape.TableWithBadCount is null;
        foreach (LayoutField field in _others[shape.TypeIndex + 1])
        {
            if (isGood && shape.OffsetOf(field) is >= 0 and int offset)
            {
                ReadOnlySpan<byte> bytes = record.Slice(offset, field.Length);
                isGood =
                    field.Ordinal < 0
                        ? field.Decode(bytes, _encoding, null) == CcfCode.None
                        : columns[field.Ordinal].TryDecode(field, bytes, _encoding, row);
            }
        }

        return isGood;
    }
}

namespace Dtc.CcfRecords;

/// <summary>
/// Fields that a record has all or none of, and that move together. If every record of a batch has them in their usual
/// place, they are decoded there. Otherwise their bytes are copied side by side, decoded by the same loops, and the
/// values are put in their rows.
/// </summary>
internal sealed class FieldGroup
{
    private readonly LayoutSchema _schema;
    private readonly CcfEncoding _encoding;
    private readonly Column[] _columns;
    private readonly ColumnScratch _scratch;
    private readonly LayoutField[] _fields;
    private readonly ColumnLoop?[] _loops;
    private readonly ConditionCache? _condition;
    private readonly int _offset;
    private readonly int _end;

    // The rows that have the fields, and how far each has moved them toward its start.
    private readonly int[] _rows;
    private readonly int[] _shifts;
    private int _count;
    private int _anyShift;

    // What the copies need. It is made for the first batch in which only some rows have the fields.
    private byte[] _copies = [];
    private Column?[] _copiedColumns = [];

#if NET
    // The text of an EBCDIC batch. Each group has its own, because its columns point into it.
    private byte[] _translated = [];

    // The offsets in an EBCDIC record at which a vector of bytes is translated for the text loops.
    private readonly int[] _textOffsets;
#endif

    private FieldGroup(
        LayoutSchema schema,
        CcfEncoding encoding,
        LayoutField[] fields,
        Column[] columns,
        ColumnScratch scratch
    )
    {
        _schema = schema;
        _encoding = encoding;
        _fields = fields;
        _columns = columns;
        _scratch = scratch;
        _offset = fields.Min(field => field.Offset);
        _end = fields.Max(field => field.End);
        _condition = fields[0].Condition is { } condition ? new(condition, schema) : null;
        _loops = Array.ConvertAll(fields, field =>
            field.Ordinal < 0 || field.IsLinked ? null : ColumnLoops.For(field, columns[field.Ordinal], encoding)
        );
        IsInEveryRecord =
            fields[0].RecordTypes.Count == 0
            && _condition is null
            && Array.TrueForAll(schema.Tables, table => _end <= table.Offset);
        _rows = new int[IsInEveryRecord ? 0 : scratch.Capacity];
        _shifts = new int[_rows.Length];
#if NET
        _textOffsets = encoding.IsEbcdic
            ? TextLoops.CoveringOffsets(fields.Where((_, i) => _loops[i] == TextLoops.Text))
            : [];
#endif
    }

    public bool IsInEveryRecord { get; }

    public bool HasCondition => _condition is not null;

    public static FieldGroup[] ListFor(
        LayoutSchema schema,
        CcfEncoding encoding,
        Column[] columns,
        ColumnScratch scratch
    )
    {
        // A field's place in a table is its element, or else one number for all before and one for all after the table.
        static int PlaceIn(VariableTable table, LayoutField field) =>
            field.Offset < table.Offset
                ? -1
                : Math.Min((field.Offset - table.Offset) / table.ElementLength, table.MaxCount);

        string KeyOf(LayoutField field) =>
            field.RecordTypes.Count == 0 && field.Condition is null && schema.Tables.Length == 0
                ? ""
                : string.Join(
                    "\n",
                    [
                        .. field.RecordTypes,
                        $"if {field.Condition}",
                        .. schema.Tables.Select(table => $"{PlaceIn(table, field)}"),
                    ]
                );

        return
        [
            .. schema
                .Fields.Where(field => field.Kind != FieldKind.BinaryFiller && field.Condition?.IsNever != true)
                .GroupBy(KeyOf)
                .Select(fields => new FieldGroup(schema, encoding, [.. fields], columns, scratch)),
        ];
    }

    public bool IsOfType(int type) => _schema.HasField(type, _fields[0]);

    public void Clear()
    {
        _count = 0;
        _anyShift = 0;
    }

    [MethodImpl(AggressiveInlining)]
    public void Add(int row, int shift)
    {
        _rows[_count] = row;
        _shifts[_count] = shift;
        _anyShift |= shift;
        _count++;
    }

    [MethodImpl(AggressiveInlining)]
    public void AddIfPresent(int row, in RecordShape shape)
    {
        ConditionResult result = _condition?.Test(shape) ?? ConditionResult.Met;
        bool isMet =
            result == ConditionResult.Met
            || (result == ConditionResult.Unreadable && shape.IsMet(_fields[0].Condition));
        if (isMet && shape.Locate(_offset) is >= 0 and int offset)
        {
            Add(row, _offset - offset);
        }
    }

    /// <summary>Returns false if a value is bad.</summary>
    [MethodImpl(AggressiveOptimization)]
    public bool TryDecode(RecordBlock records, int[] types)
    {
        bool isInPlace = IsInEveryRecord || (_count == records.Count && _anyShift == 0);
        if (!isInPlace && _count == 0)
        {
            return true;
        }

        RecordBlock source = isInPlace ? records : Copy(records);
#if NET
        if (_textOffsets.Length > 0)
        {
            _scratch.Translated = _translated;
            TextLoops.Translate(source, _textOffsets, _encoding, _scratch);
            _translated = _scratch.Translated;
        }

#endif
        for (int i = 0; i < _fields.Length; i++)
        {
            LayoutField field = _fields[i];
            if (field.Ordinal < 0 && !field.IsLinked)
            {
                if (!ColumnLoops.AreValid(field, source, _encoding))
                {
                    return false;
                }

                continue;
            }

            Column? column = isInPlace && field.Ordinal >= 0 ? _columns[field.Ordinal] : CopiedColumn(i);
            column?.BeginAllRows(source.Count);
            if (
                !(
                    _loops[i]?.Invoke(field, source, _encoding, column!)
                    ?? TryDecodeLinked(field, records, types, column)
                )
            )
            {
                return false;
            }

            if (!isInPlace && column is not null)
            {
                _columns[field.Ordinal].Scatter(column, _rows.AsSpan(0, _count), records.Count);
            }
        }

        return true;
    }

    /// <summary>
    /// The copies overlap, so that each field keeps its offset although only the group's bytes are copied.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private RecordBlock Copy(RecordBlock records)
    {
        int length = _end - _offset;
        if (_copies.Length == 0)
        {
            _copies = new byte[_end + (_rows.Length * length) + Column.Slack];
            _copiedColumns = new Column?[_fields.Length];
        }

        for (int i = 0; i < _count; i++)
        {
            records[_rows[i]].Slice(_offset - _shifts[i], length).CopyTo(_copies.AsSpan(_offset + (i * length)));
        }

        return new(_copies, Start: 0, Stride: length, _count, Length: _end);
    }

    private Column? CopiedColumn(int index) =>
        _fields[index].Ordinal is >= 0 and int ordinal
            ? _copiedColumns[index] ??= new(_columns[ordinal].Description, _rows.Length, _scratch)
            : null;

    /// <summary>Decodes a number whose sign or decimal places stand in another field, one record at a time.</summary>
    private bool TryDecodeLinked(LayoutField field, RecordBlock records, int[] types, Column? column)
    {
        Span<int> scratch = stackalloc int[_schema.Tables.Length];
        for (int i = 0; i < (IsInEveryRecord ? records.Count : _count); i++)
        {
            int row = IsInEveryRecord ? i : _rows[i];
            RecordShape shape = new(_schema, types[row], records[row], _encoding, scratch);
            if (shape.DecodeValue(field, shape.Locate(field.Offset), out FieldValue value) != CcfCode.None)
            {
                return false;
            }

            column?.StoreValue(i, value);
        }

        return true;
    }
}

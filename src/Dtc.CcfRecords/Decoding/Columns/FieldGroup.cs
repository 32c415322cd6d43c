namespace Dtc.CcfRecords;

/// <summary>
/// Fields that a record has all or none of, and that move together. If only some records of a batch have them, they
/// are decoded into the group's own columns. Bytes of records that are not consecutive are first copied side by side.
/// </summary>
internal sealed class FieldGroup
{
    private readonly LayoutSchema _schema;
    private readonly CcfEncoding _encoding;
    private readonly Column[]? _outputColumns;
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

    // These are made when they are first needed, since every row may have the fields.
    private readonly Column?[] _ownColumns;
    private byte[] _copies = [];
    private int[]? _indexesByRecord;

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
        Column[]? outputColumns,
        ColumnScratch scratch
    )
    {
        _schema = schema;
        _encoding = encoding;
        _fields = fields;
        _outputColumns = outputColumns;
        _ownColumns = new Column?[fields.Length];
        _scratch = scratch;
        _offset = fields.Min(field => field.Offset);
        _end = fields.Max(field => field.End);
        _condition = fields[0].Condition is { } condition ? new(condition, schema) : null;
        _loops = Array.ConvertAll(fields, field =>
            field.Ordinal < 0 || field.IsLinked ? null : ColumnLoops.For(field, schema.Columns[field.Ordinal], encoding)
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

    /// <param name="schema">The layout.</param>
    /// <param name="encoding">The records' character set.</param>
    /// <param name="columns">The columns of all records, or null to leave the values in the groups' own.</param>
    /// <param name="scratch">The buffers that the loops share.</param>
    public static FieldGroup[] ListFor(
        LayoutSchema schema,
        CcfEncoding encoding,
        Column[]? columns,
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

    public bool Has(LayoutField field) => Array.IndexOf(_fields, field) >= 0;

    /// <summary>The values of a field for the records that have it.</summary>
    public Column ColumnOf(LayoutField field) => OwnColumn(Array.IndexOf(_fields, field))!;

    /// <summary>Finds where the values of some records stand in the group's own columns. That is -1 if they have none.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void FindIndexes(ReadOnlySpan<int> records, Span<int> valueIndexes)
    {
        if (IsInEveryRecord)
        {
            records.CopyTo(valueIndexes);
            return;
        }

        // The first element is for the index -1.
        int[] indexesByRecord = _indexesByRecord ??= new int[_rows.Length + 1];
        indexesByRecord.AsSpan().Fill(-1);
        for (int i = 0; i < _count; i++)
        {
            indexesByRecord[_rows[i] + 1] = i;
        }

        for (int i = 0; i < records.Length; i++)
        {
            valueIndexes[i] = indexesByRecord[records[i] + 1];
        }
    }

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
        if (!IsInEveryRecord && _count == 0)
        {
            return true;
        }

        RecordBlock source = IsInEveryRecord ? records : Select(records);
        bool fillsOutput = _outputColumns is not null && source.Count == records.Count;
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

            Column? column = fillsOutput && field.Ordinal >= 0 ? _outputColumns![field.Ordinal] : OwnColumn(i);
            column?.BeginAllRows(source.Count);
            ColumnLoop? loop = _loops[i];
            bool isValid = loop is null
                ? TryDecodeLinked(field, records, types, column)
                : loop(field, source, _encoding, column!);
            if (!isValid)
            {
                return false;
            }

            if (!fillsOutput && column is not null)
            {
                _outputColumns?[field.Ordinal].Scatter(column, _rows.AsSpan(0, _count), records.Count);
            }
        }

        return true;
    }

    /// <summary>The records that have the fields, with those in their usual place.</summary>
    private RecordBlock Select(RecordBlock records)
    {
        bool areConsecutive = _rows[_count - 1] - _rows[0] == _count - 1;
        return areConsecutive && _anyShift == 0 ? records.Slice(_rows[0], _count) : Copy(records);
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
        }

        for (int i = 0; i < _count; i++)
        {
            records[_rows[i]].Slice(_offset - _shifts[i], length).CopyTo(_copies.AsSpan(_offset + (i * length)));
        }

        return new(_copies, Start: 0, Stride: length, _count, Length: _end);
    }

    private Column? OwnColumn(int index) =>
        _fields[index].Ordinal is >= 0 and int ordinal
            ? _ownColumns[index] ??= new(_schema.Columns[ordinal], _scratch.Capacity, _scratch)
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

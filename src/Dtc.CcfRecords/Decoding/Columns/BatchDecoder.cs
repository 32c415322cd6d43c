using System.Text;

namespace Dtc.CcfRecords;

/// <summary>
/// Decodes a batch of records into its columns. It finds each record's type once, lists the rows that have each
/// <see cref="FieldGroup"/>, and then decodes one field at a time. Each thread needs a decoder of its own.
/// </summary>
internal sealed class BatchDecoder
{
    // Small enough for a batch to stay in the processor's cache.
    private const int BatchBytes = 64 * 1024;

    private readonly LayoutSchema _schema;
    private readonly CcfEncoding _encoding;
    private readonly TypeFinder? _typeFinder;
    private readonly FieldGroup[] _groups;

    // For each record type index plus one, the groups that some records lack and that this type can have.
    private readonly FieldGroup[][] _groupsByType;
    private readonly bool _needsShapes;
    private readonly byte[] _typeNames;
    private readonly (int Start, int Length)[] _typeNameRanges;

    /// <param name="schema">The layout.</param>
    /// <param name="encoding">The records' character set.</param>
    /// <param name="capacity">The most records in a batch.</param>
    public BatchDecoder(LayoutSchema schema, CcfEncoding encoding, int capacity)
    {
        _schema = schema;
        _encoding = encoding;
        _typeFinder = schema.RecordTypes.Length == 0 ? null : new(schema, encoding);
        ColumnScratch scratch = new(capacity);
        bool isFlat = schema.Flat is not null;
        Columns = isFlat ? [] : [.. schema.Columns.Select(column => new Column(column, capacity, scratch))];
        Types = new int[capacity];
        Types.AsSpan().Fill(-1);
        _groups = FieldGroup.ListFor(schema, encoding, isFlat ? null : Columns, scratch);
        _groupsByType =
        [
            .. Enumerable
                .Range(-1, schema.RecordTypes.Length + 1)
                .Select(type => Array.FindAll(_groups, group => !group.IsInEveryRecord && group.IsOfType(type))),
        ];
        _needsShapes = schema.Tables.Length > 0 || Array.Exists(_groups, group => group.HasCondition);
        _typeNames = Encoding.UTF8.GetBytes(string.Concat(schema.Types.Select(type => type.Name)));
        _typeNameRanges = new (int, int)[schema.Types.Length];
        for (int type = 0, start = 0; type < _typeNameRanges.Length; start += _typeNameRanges[type].Length, type++)
        {
            _typeNameRanges[type] = (start, Encoding.UTF8.GetByteCount(schema.Types[type].Name));
        }
    }

    /// <summary>The columns of all records. A flat table has none, since it takes its values from the groups.</summary>
    public Column[] Columns { get; }

    /// <summary>The index of each row's record type, or -1 if the layout has no types.</summary>
    public int[] Types { get; }

    public static int CapacityFor(LayoutSchema schema) =>
        Math.Min(Math.Max(BatchBytes / schema.RecordLength, 32), 1024);

    /// <summary>The group of a field, or null if no record can have the field.</summary>
    public FieldGroup? GroupOf(LayoutField field) => Array.Find(_groups, group => group.Has(field));

    /// <summary>Returns false if any record is bad. <see cref="RecordDecoder"/> then says which, and why.</summary>
    /// <param name="schemaAtPlace">The schema for the records' place in the file.</param>
    /// <param name="records">The records.</param>
    /// <param name="knownTypes">The type of each record, or none if they must still be found.</param>
    [MethodImpl(AggressiveOptimization)]
    public bool TryDecode(LayoutSchema schemaAtPlace, RecordBlock records, ReadOnlySpan<int> knownTypes = default)
    {
        foreach (Column column in Columns)
        {
            column.BeginBatch();
        }

        if (!TryFindTypes(schemaAtPlace, records, knownTypes) || !TryListRows(records))
        {
            return false;
        }

        if (_schema.Flat is null && _schema.TypeColumnField is { } typeColumn)
        {
            FillTypeColumn(Columns[typeColumn.Ordinal], records.Count);
        }

        foreach (FieldGroup group in _groups)
        {
            if (!group.TryDecode(records, Types))
            {
                return false;
            }
        }

        foreach (Column column in Columns)
        {
            column.EndBatch(records.Count);
        }

        return true;
    }

    [MethodImpl(AggressiveOptimization)]
    private bool TryFindTypes(LayoutSchema schema, RecordBlock records, ReadOnlySpan<int> knownTypes)
    {
        if (_typeFinder is null)
        {
            return true;
        }

        Span<int> types = Types.AsSpan(0, records.Count);
        if (knownTypes.IsEmpty)
        {
            _typeFinder.FindTypes(schema, records, types);
        }
        else
        {
            knownTypes.CopyTo(types);
        }

        return types.IndexOf(-1) < 0;
    }

    /// <summary>Returns false if the count of a table is bad.</summary>
    [MethodImpl(AggressiveOptimization)]
    private bool TryListRows(RecordBlock records)
    {
        foreach (FieldGroup group in _groups)
        {
            group.Clear();
        }

        Span<int> scratch = stackalloc int[_schema.Tables.Length];
        for (int row = 0; row < records.Count && (_needsShapes || _typeFinder is not null); row++)
        {
            FieldGroup[] groups = _groupsByType[Types[row] + 1];
            if (!_needsShapes)
            {
                foreach (FieldGroup group in groups)
                {
                    group.Add(row, shift: 0);
                }

                continue;
            }

            RecordShape shape = new(_schema, Types[row], records[row], _encoding, scratch);
            if (shape.TableWithBadCount is not null)
            {
                return false;
            }

            foreach (FieldGroup group in groups)
            {
                group.AddIfPresent(row, shape);
            }
        }

        return true;
    }

    [MethodImpl(AggressiveOptimization)]
    private void FillTypeColumn(Column column, int count)
    {
        column.BeginAllRows(count);
        column.Text = _typeNames;
        column.Stride = 0;
        for (int row = 0; row < count; row++)
        {
            (column.Starts[row], column.Lengths[row]) = _typeNameRanges[Types[row]];
        }
    }
}

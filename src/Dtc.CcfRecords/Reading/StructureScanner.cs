namespace Dtc.CcfRecords;

/// <summary>
/// Shows a block's records to the <see cref="StructureChecker"/> before they are decoded. It cuts the block before each
/// record that is no row, and before an error, so that the records before an error are still delivered.
/// </summary>
internal sealed class StructureScanner
{
    private readonly FileForm _form;
    private readonly LayoutSchema _schema;
    private readonly InputWindow _window;
    private readonly DateTime? _expectedDate;
    private readonly StructureChecker _checker;
    private readonly TypeFinder _typeFinder;

    // For each record type index plus one, whether it is the sender's header or trailer.
    private readonly bool[] _isSenderControl;

    // For each record of the last scan.
    private long[] _parents = [];
    private int[] _types = [];

    // The record that is being checked.
    private Block _block;
    private int _index;
    private bool _hasSeenRecord;

    public StructureScanner(FileForm form, InputWindow window, DateTime? expectedDate)
    {
        _form = form;
        _schema = form.Layout.Schema;
        _window = window;
        _expectedDate = expectedDate;
        _checker = new(_schema, form.Encoding, () => RecordOffset);
        _typeFinder = new(_schema, form.Encoding);
        SenderRecords = new(_schema, form.Encoding);
        _isSenderControl =
        [
            false,
            .. _schema.RecordTypes.Select(type => _schema.SenderEnvelope?.IsControl(type) == true),
        ];
    }

    /// <summary>The error at the record after those that were last scanned, or null.</summary>
    public CcfDiagnostic? Error { get; private set; }

    public SenderControlReader SenderRecords { get; }

    public DateTime? Date { get; private set; }

    /// <summary>The records so far that are no rows, and so have no number.</summary>
    public long HiddenCount { get; private set; }

    /// <summary>
    /// Whether the first record is still to come, and callers expect its values as soon as the file is open.
    /// </summary>
    public bool AwaitsHeader =>
        !_hasSeenRecord && (_schema.SenderEnvelope?.Header is not null || _schema.Structure!.HasDate);

    /// <summary>Whether nothing but padding may follow.</summary>
    public bool IsClosed => _checker.Order.IsFinished && !_schema.HasSkippedTypes;

    /// <summary>Whether <see cref="Date"/> is the file's date, and not that of DTC's header.</summary>
    public bool DatesFile => _form.Shape is null || _schema.Structure!.NamesDate;

    private long RecordOffset => _window.OffsetOf(_block.StartOf(_index));

    public Tally TallyOf(ControlCheck check) => _checker.TallyOf(check);

    /// <summary>For a record of the last scan, see <see cref="OrderMatcher.Parent"/>.</summary>
    public long ParentOf(int index) => _parents[index];

    /// <summary>The indexes of the types of some records of the last scan.</summary>
    public ReadOnlySpan<int> TypesOf(int index, int count) => _types.AsSpan(index, count);

    /// <summary>
    /// Checks the leading records of a block that are all rows, or all not, and returns their number.
    /// </summary>
    /// <param name="block">A block of data, or one rejected record.</param>
    /// <param name="firstNumber">The number of the next record that is a row.</param>
    /// <param name="shouldDecode">Whether those records are to be decoded.</param>
    [MethodImpl(AggressiveOptimization)]
    public int Scan(in Block block, long firstNumber, out bool shouldDecode)
    {
        if (_parents.Length < block.Records.Count)
        {
            _parents = new long[Math.Max(block.Records.Count, 2 * _parents.Length)];
            _types = new int[_parents.Length];
        }

        shouldDecode = false;
        LayoutSchema schema = _schema.At(block.Place);
        Span<int> scratch = stackalloc int[schema.Tables.Length];
        RecordBlock records = block.Records;
        bool isShifted = block.RejectReason is not null;
        _block = block;
        int count = 0;
        while (count < records.Count && Error is null)
        {
            ReadOnlySpan<byte> record = records[count];
            int type = _typeFinder.TypeOf(schema, record);
            bool isSkipped = schema.IsSkipped(type) || (_checker.Order.IsFinished && IsPadding(record));
            bool isRow = !isSkipped && !(_isSenderControl[type + 1] && schema.HidesSenderControls);
            if (count > 0 && isRow != shouldDecode)
            {
                break;
            }

            shouldDecode = isRow;
            _index = count;
            RecordShape shape = new(schema, type, record, _form.Encoding, scratch);
            if (!isSkipped && Check(shape, isShifted, isRow ? firstNumber + count : 0) is { } error)
            {
                Error = error;
            }

            _types[count] = type;
            _parents[count] = _checker.Order.Parent;
            count += Error is null ? 1 : 0;
        }

        HiddenCount += shouldDecode ? 0 : count;
        return count;
    }

    public CcfDiagnostic? OnEnd(long offset)
    {
        bool lacksDate = _expectedDate is not null && Date is null && DatesFile;
        return _checker.End(offset) ?? (lacksDate ? DetectionErrors.NoDate(_expectedDate!.Value, _form.Layout) : null);
    }

    /// <summary>A data set may be filled to the end of its block with blanks or low-values.</summary>
    [MethodImpl(NoInlining)]
    private bool IsPadding(ReadOnlySpan<byte> record) =>
        _form.Shape is null && TextCodec.Trim(record, _form.Encoding).IsEmpty;

    [MethodImpl(AggressiveInlining)]
    private CcfDiagnostic? Check(in RecordShape shape, bool isShifted, long number)
    {
        if ((!_hasSeenRecord || _checker.Order.IsFinished) && CheckFirstOrExtra(shape) is { } misplaced)
        {
            return misplaced;
        }

        int type = _schema.StructureTypeOf(shape.TypeIndex);
        if (!_checker.TryEnter(type, number))
        {
            return _checker.Error;
        }

        if (_isSenderControl[shape.TypeIndex + 1] && SenderRecords.Read(shape, isShifted, RecordOffset) is { } damaged)
        {
            return damaged;
        }

        if (
            _schema.Structure!.DateFieldByType[type] is { } dateField
            && !isShifted
            && CheckDate(shape, dateField) is { } wrongDate
        )
        {
            return wrongDate;
        }

        _checker.Add(shape, isShifted);
        return _checker.Error;
    }

    /// <summary>Checks the file's first record, or one that follows what must be its last.</summary>
    [MethodImpl(NoInlining)]
    private CcfDiagnostic? CheckFirstOrExtra(in RecordShape shape)
    {
        _hasSeenRecord = true;
        if (_checker.Order.IsFinished)
        {
            return OrderErrors.AfterEnd(_schema, RecordOffset);
        }

        bool lacksHeader = _schema.SenderEnvelope?.Header is { } header && shape.TypeName != header;
        return lacksHeader ? OrderErrors.NoHeader(_schema, RecordOffset) : null;
    }

    [MethodImpl(NoInlining)]
    private CcfDiagnostic? CheckDate(in RecordShape shape, LayoutField field)
    {
        // The decoder rejects a record whose date cannot be read.
        int offset = shape.OffsetOf(field);
        if (offset < 0 || shape.DecodeValue(field, offset, out FieldValue value) != CcfCode.None)
        {
            return null;
        }

        DateTime? date = value.Integer is { } ticks ? new(ticks) : null;
        bool isNew = Date is null || (date is not null && date != Date);
        Date ??= date;
        return isNew && DatesFile ? HeaderRules.CheckDate(date, field, RecordOffset, _schema, _expectedDate) : null;
    }
}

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
    private long[] _parents = [];
    private int _recordStart;
    private bool _hasSeenRecord;

    public StructureScanner(FileForm form, InputWindow window, DateTime? expectedDate)
    {
        _form = form;
        _schema = form.Layout.Schema;
        _window = window;
        _expectedDate = expectedDate;
        _checker = new(_schema, () => RecordOffset);
    }

    /// <summary>The error at the record after those that were last scanned, or null.</summary>
    public CcfDiagnostic? Error { get; private set; }

    public IReadOnlyDictionary<string, object?>? SenderHeader { get; private set; }

    public IReadOnlyDictionary<string, object?>? SenderTrailer { get; private set; }

    public DateTime? Date { get; private set; }

    /// <summary>The records so far that are no rows, and so have no number.</summary>
    public long HiddenCount { get; private set; }

    /// <summary>Whether the first record is still to come, and callers expect its values as soon as the file is open.</summary>
    public bool AwaitsHeader =>
        !_hasSeenRecord && (_schema.SenderEnvelope?.Header is not null || _schema.Structure!.HasDate);

    /// <summary>Whether nothing but padding may follow.</summary>
    public bool IsClosed => _checker.Order.IsFinished && !_schema.HasSkippedTypes;

    private long RecordOffset => _window.OffsetOf(_recordStart);

    /// <summary>For a record of the last scan, see <see cref="OrderMatcher.Parent"/>.</summary>
    public long ParentOf(int index) => _parents[index];

    /// <summary>Checks the leading records of a block that are all rows, or all not, and returns their number.</summary>
    /// <param name="block">A block of data, or one rejected record.</param>
    /// <param name="firstNumber">The number of the next record that is a row.</param>
    /// <param name="areRows">Whether those records are to be decoded.</param>
    [MethodImpl(AggressiveOptimization)]
    public int Scan(in Block block, long firstNumber, out bool areRows)
    {
        if (_parents.Length < block.Records.Count)
        {
            _parents = new long[Math.Max(block.Records.Count, 2 * _parents.Length)];
        }

        areRows = false;
        LayoutSchema schema = _schema.At(block.Place);
        Span<int> scratch = stackalloc int[schema.Tables.Length];
        int count = 0;
        while (count < block.Records.Count && Error is null)
        {
            ReadOnlySpan<byte> record = block.Records[count];
            scratch.Clear();
            RecordShape shape = new(schema, record, _form.Encoding, scratch);
            bool isSkipped = schema.IsSkipped(shape.TypeIndex) || IsFinalPadding(record);
            bool isRow =
                !isSkipped && !(schema.HidesSenderControls && schema.SenderEnvelope!.IsControl(shape.TypeName));
            if (count > 0 && isRow != areRows)
            {
                break;
            }

            areRows = isRow;
            _recordStart = block.FrameOf(count).Start;
            Error = isSkipped
                ? null
                : Check(shape, record, block.RejectReason is not null, isRow ? firstNumber + count : 0);
            _parents[count] = _checker.Order.Parent;
            count += Error is null ? 1 : 0;
        }

        HiddenCount += areRows ? 0 : count;
        return count;
    }

    public CcfDiagnostic? OnEnd(long offset)
    {
        bool lacksDate = _expectedDate is not null && Date is null && _form.Shape is null;
        return _checker.End(offset) ?? (lacksDate ? DetectionErrors.NoDate(_expectedDate!.Value, _form.Layout) : null);
    }

    /// <summary>A data set may be filled to the end of its block with blanks or low-values.</summary>
    private bool IsFinalPadding(ReadOnlySpan<byte> record) =>
        _checker.Order.IsFinished && _form.Shape is null && TextCodec.Trim(record, _form.Encoding).IsEmpty;

    private CcfDiagnostic? Check(in RecordShape shape, ReadOnlySpan<byte> record, bool isShifted, long number)
    {
        bool isFirst = !_hasSeenRecord;
        _hasSeenRecord = true;
        if (_checker.Order.IsFinished)
        {
            return OrderErrors.AfterEnd(_schema, RecordOffset);
        }

        SenderEnvelope? envelope = _schema.SenderEnvelope;
        if (isFirst && envelope?.Header is { } header && shape.TypeName != header)
        {
            return OrderErrors.NoHeader(_schema, RecordOffset);
        }

        int type = _schema.StructureTypeOf(shape.TypeIndex);
        if (!_checker.TryEnter(type, number))
        {
            return _checker.Error;
        }

        if (
            envelope?.IsControl(shape.TypeName) == true
            && ReadSenderControl(record, shape.TypeName == envelope.Header, isShifted) is { } damaged
        )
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
        return isNew && _form.Shape is null
            ? HeaderRules.CheckDate(date, field, RecordOffset, _schema, _expectedDate)
            : null;
    }

    /// <summary>Keeps the values of the sender's header or trailer. A bad one is an error of the file.</summary>
    private CcfDiagnostic? ReadSenderControl(ReadOnlySpan<byte> record, bool isHeader, bool isShifted)
    {
        string control = isHeader ? "header" : "trailer";
        long offset = RecordOffset;
        List<FieldReading> readings = RecordDecoder.Inspect(_schema, record, _form.Encoding);
        if (readings.Find(reading => reading.Problem is not null) is { } bad)
        {
            long fieldOffset = offset + bad.Position - 1;
            string place = RecordMessages.Place(
                $"The {control}",
                new(CcfCode.InvalidHeader, bad.Field.Name, bad.Position),
                fieldOffset
            );
            string message = $"{place}: {bad.Problem} It was cut, damaged or edited on its way.";
            return CcfDiagnostic.Error(CcfCode.InvalidHeader, message, fieldOffset, bad.Field.Name);
        }

        if (isShifted)
        {
            string message =
                $"The {control} at file offset {offset} has gained or lost bytes, so its columns may be shifted.";
            return CcfDiagnostic.Error(CcfCode.InvalidHeader, message, offset);
        }

        Dictionary<string, object?> values = readings
            .Where(reading => reading.Field.Codec.HasValue)
            .ToDictionary(reading => reading.Field.Name, reading => reading.Value);
        if (isHeader)
        {
            SenderHeader = values;
        }
        else
        {
            SenderTrailer = values;
        }

        return null;
    }
}

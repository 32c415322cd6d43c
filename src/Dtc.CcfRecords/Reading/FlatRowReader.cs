namespace Dtc.CcfRecords;

/// <summary>
/// Moves from one row of a flat table to the next. It decodes a batch of records of all types, lets <see cref="FlatRows"/>
/// say which of them make up each row, and gathers the rows' columns from theirs. A batch begins with copies of the
/// earlier records that are still needed, such as headers.
/// </summary>
internal sealed class FlatRowReader : RecordReader
{
    private readonly LayoutSchema _schema;
    private readonly FlatRows _rows;
    private readonly BatchDecoder _decoder;
    private readonly FlatColumns _columns;
    private readonly int _capacity;
    private readonly List<int> _kept = [];
    private readonly int[] _types;
    private readonly int[] _keptTypes;
    private readonly byte[] _keptBytes;
    private RecordBlock _records;
    private long _rowCount;

    // The rows of the batch from _nextRow on are still to be read. The columns begin with _firstGathered, or are stale
    // if it is -1.
    private int _nextRow;
    private int _firstGathered = -1;

    // The records up to this number belong to a batch with a bad record, and are checked one by one.
    private long _checkedUntil;

    public FlatRowReader(RecordCursor cursor, ByteSource source, FileMetrics metrics)
        : base(cursor, source, metrics)
    {
        _schema = Layout.Schema;
        _capacity = BatchDecoder.CapacityFor(_schema);
        int slotCount = _schema.Flat!.Slots.Length;

        // A record that ends an earlier row can also be a whole row itself.
        int maxRows = _capacity + 2;

        // FlatRows fills in a row before it knows that it counts, so it needs room for another.
        _rows = new(_schema, maxRows + 1, cursor.Diagnostics.Warn);
        _decoder = new(_schema, cursor.Form.Encoding, slotCount + _capacity);
        _columns = new(_schema, _decoder, maxRows);
        _types = new int[slotCount + _capacity];
        _keptTypes = new int[slotCount];
        _keptBytes = new byte[slotCount * _schema.RecordLength];
        _records = new([], Start: 0, Stride: _schema.RecordLength, Count: 0, Length: _schema.RecordLength);
        cursor.SetBlockSize(_capacity);
        cursor.Rejected = rejection =>
            _rows.AddRejected(
                _schema.StructureTypeOf(cursor.Schema.TypeIndexOf(cursor.CurrentBytes, cursor.Form.Encoding)),
                cursor.RecordsPassed,
                rejection
            );
    }

    public override long RecordCount => _rowCount;

    public override ReadOnlySpan<byte> CurrentBytes =>
        Cursor.HasFailed || _nextRow == 0 ? base.CurrentBytes : _rows.Positions[_nextRow - 1].BytesIn(_records);

    public override long CurrentOffset =>
        Cursor.HasFailed || _nextRow == 0 ? base.CurrentOffset : _rows.Positions[_nextRow - 1].Offset;

    public override bool IsExhausted => base.IsExhausted && !HasRow;

    private bool HasRow => _nextRow < _rows.Count && !Cursor.HasFailed;

    public override Column[] CurrentColumns(out int row)
    {
        if (_firstGathered < 0)
        {
            Gather(_nextRow - 1);
        }

        row = _nextRow - 1 - _firstGathered;
        return _columns.Columns;
    }

    public override void ExpireBatches() => Cursor.BatchExpiry.ExpireThrough(_rowCount);

    public override BatchSource<TResult> CreateBatchSource<TResult>(Func<ColumnBatch, TResult> work, bool isParallel) =>
        new Batches<TResult>(this, work);

    protected override bool TryAcceptRow() => AcceptFound(HasRow);

    protected override ReadStep FindAny() => FindGood();

    protected override ReadStep FindGood()
    {
        Cursor.ThrowIfUnusable();
        while (!HasRow)
        {
            if (_rows.Error is { } error)
            {
                throw Cursor.Diagnostics.Stop(error);
            }

            BeginBatch();
            ReadStep step = Cursor.FindNext(stopsAtRejected: true);
            if (step == ReadStep.Record)
            {
                AddPendingRecords();
                continue;
            }

            if (step == ReadStep.End)
            {
                _rows.End();
            }

            DecodeKeptRecords();
            if (step != ReadStep.Rejected && !HasRow && _rows.Error is null)
            {
                return step;
            }
        }

        return ReadStep.Record;
    }

    protected override bool AcceptFound(bool isFound)
    {
        _rowCount += isFound ? 1 : 0;
        _nextRow += isFound ? 1 : 0;
        return isFound;
    }

    /// <summary>Moves the records that later rows need to the start of the buffer.</summary>
    private void BeginBatch()
    {
        ExpireBatches();
        _nextRow = 0;
        _firstGathered = -1;
        _rows.BeginBatch(_kept);
        for (int i = 0; i < _kept.Count; i++)
        {
            _keptTypes[i] = _types[_kept[i]];
            _records[_kept[i]].CopyTo(_keptBytes.AsSpan(i * _schema.RecordLength));
        }

        _keptTypes.AsSpan(0, _kept.Count).CopyTo(_types);
        PlaceKeptRecords(_records.Stride);
    }

    /// <summary>The stride follows that of the cursor's records, so that those can be copied in one piece.</summary>
    private void PlaceKeptRecords(int stride)
    {
        int size = ((_keptTypes.Length + _capacity) * stride) + Column.Slack;
        byte[] buffer = _records.Buffer.Length < size ? new byte[size] : _records.Buffer;
        _records = _records with { Buffer = buffer, Stride = stride, Count = _kept.Count };
        for (int i = 0; i < _kept.Count; i++)
        {
            _keptBytes.AsSpan(i * _records.Length, _records.Length).CopyTo(buffer.AsSpan(i * stride));
        }
    }

    /// <summary>A rejected record or the end of the file can finish a row of earlier records, which are good.</summary>
    private void DecodeKeptRecords()
    {
        if (_rows.Count > 0 && _kept.Count > 0)
        {
            _decoder.TryDecode(Cursor.Schema, _records.Slice(0, _kept.Count), _types.AsSpan(0, _kept.Count));
        }
    }

    /// <summary>Adds the cursor's next good records, or rejects its next record.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void AddPendingRecords()
    {
        int count = Math.Min(Cursor.Pending.Count, _capacity);
        long passed = Cursor.RecordsPassed;
        bool isInBadBatch = passed < _checkedUntil;
        if (isInBadBatch || !TryDecode(count))
        {
            _checkedUntil = isInBadBatch ? _checkedUntil : passed + count;
            count = CountGood(count);
            if (count == 0)
            {
                RejectNext();
                DecodeKeptRecords();
                return;
            }

            // These records are known to be good.
            TryDecode(count);
        }

        for (int i = 0; i < count; i++)
        {
            int index = _kept.Count + i;
            _rows.Add(
                _schema.StructureTypeOf(_types[index]),
                index,
                passed + i + 1,
                Cursor.OffsetOf(Cursor.NextIndex + i)
            );
        }

        Cursor.Accept(count);
    }

    private bool TryDecode(int count)
    {
        RecordBlock pending = Cursor.Pending;
        int stride = count == 1 ? _records.Stride : pending.Stride;
        if (stride != _records.Stride)
        {
            PlaceKeptRecords(stride);
        }

        pending
            .Buffer.AsSpan(pending.Start, ((count - 1) * stride) + _records.Length)
            .CopyTo(_records.Buffer.AsSpan(_kept.Count * stride));
        _records = _records with { Count = _kept.Count + count };
        Cursor.KnownTypes(Cursor.NextIndex, count).CopyTo(_types.AsSpan(_kept.Count));
        return _decoder.TryDecode(Cursor.Schema, _records, _types.AsSpan(0, _records.Count));
    }

    /// <summary>Fills the columns with the rows from this one on.</summary>
    private void Gather(int first)
    {
        _firstGathered = first;
        _columns.Gather(_rows.RecordsBySlot, first, _rows.Count - first);
    }

    private ColumnBatch TakeBatch()
    {
        int count = _rows.Count - _nextRow;
        Gather(_nextRow);
        ColumnBatch batch = new(
            Cursor,
            _columns.Columns,
            _records,
            new(_rows.Positions, _nextRow, count),
            _rowCount + 1
        );
        _nextRow += count;
        _rowCount += count;
        return batch;
    }

    private sealed class Batches<TResult>(FlatRowReader reader, Func<ColumnBatch, TResult> work)
        : BatchSource<TResult>(reader)
    {
        protected override bool TryTake(out TResult? result)
        {
            bool hasRows = reader.HasRow;
            result = hasRows ? work(reader.TakeBatch()) : default;
            return hasRows;
        }
    }
}

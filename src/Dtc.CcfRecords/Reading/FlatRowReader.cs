namespace Dtc.CcfRecords;

/// <summary>Moves from one row of a flat table to the next. Every record on the way is checked, as by its base class.</summary>
internal sealed class FlatRowReader : RecordReader
{
    private const int RowsPerBatch = 512;

    private readonly FlatRows _rows;
    private long _rowCount;

    public FlatRowReader(RecordCursor cursor, ByteSource source, FileMetrics metrics)
        : base(cursor, source, metrics)
    {
        _rows = new(Layout.Schema);
        cursor.Rejected = rejection => _rows.AddRejected(TypeOf(cursor.CurrentBytes), cursor.RecordsPassed, rejection);
    }

    public override long RecordCount => _rowCount;

    public override ReadOnlySpan<byte> CurrentBytes => Cursor.HasFailed ? base.CurrentBytes : _rows.CurrentBytes;

    public override long CurrentOffset => Cursor.HasFailed ? base.CurrentOffset : _rows.CurrentPosition.Offset;

    public override bool IsExhausted => base.IsExhausted && !_rows.HasRow;

    public override Row DecodeCurrent() => _rows.Current;

    public override void ExpireBatches() => Cursor.BatchExpiry.ExpireThrough(_rowCount);

    public override BatchSource<TResult> CreateBatchSource<TResult>(Func<ColumnBatch, TResult> work, bool isParallel) =>
        new Batches<TResult>(this, work);

    protected override ReadStep FindAny() => FindGood();

    protected override bool TryAcceptNext()
    {
        _rows.CloseFullGroups();
        while (!_rows.HasRow && _rows.Error is null && Cursor.HasNext && Decode(Cursor.Next).Code == CcfCode.None)
        {
            AddNextRecord();
        }

        return AcceptFound(_rows.HasRow && !Cursor.HasFailed);
    }

    protected override ReadStep FindGood()
    {
        Cursor.ThrowIfUnusable();
        _rows.CloseFullGroups();
        while (!_rows.HasRow)
        {
            if (_rows.Error is { } error)
            {
                throw Cursor.Diagnostics.Stop(error);
            }

            ReadStep step = Cursor.FindNext();
            if (step == ReadStep.Record)
            {
                AddOrRejectNextRecord();
                continue;
            }

            if (step == ReadStep.End)
            {
                _rows.End();
            }

            if (!_rows.HasRow && _rows.Error is null)
            {
                return step;
            }
        }

        return ReadStep.Record;
    }

    protected override RecordError Decode(ReadOnlySpan<byte> record) =>
        RecordDecoder.Decode(Cursor.Schema, record, Cursor.Form.Encoding, _rows.NextRecord);

    protected override bool AcceptFound(bool hasRow)
    {
        _rowCount += hasRow ? 1 : 0;
        _rows.HasRow &= !hasRow;
        return hasRow;
    }

    private int TypeOf(ReadOnlySpan<byte> record) =>
        Cursor.Schema.StructureTypeOf(Cursor.Schema.TypeIndexOf(record, Cursor.Form.Encoding));

    /// <summary>A rejected record can end a row too, so records are taken one at a time.</summary>
    private void AddOrRejectNextRecord()
    {
        RecordError error = Decode(Cursor.Next);
        if (error.Code == CcfCode.None)
        {
            AddNextRecord();
        }
        else
        {
            Cursor.Reject(error);
        }
    }

    private void AddNextRecord()
    {
        Cursor.Accept();
        _rows.Add(TypeOf(Cursor.CurrentBytes), Cursor.CurrentBytes, Cursor.RecordsPassed, Cursor.CurrentOffset);
    }

    /// <summary>Stores the current row, and those that follow it in the cursor's block. Returns their number.</summary>
    private int FillBatch(Column[] columns, RecordBlock records, RecordPosition[] positions)
    {
        foreach (Column column in columns)
        {
            column.ResetDecimals();
            column.BeginOwnText(0);
        }

        int count = 0;
        do
        {
            for (int i = 0; i < columns.Length; i++)
            {
                columns[i].Store(count, _rows.Current[i]);
            }

            Cursor.Form.Encoding.CopyPadded(
                _rows.CurrentBytes,
                records.Buffer.AsSpan(count * records.Stride, records.Length)
            );
            positions[count] = _rows.CurrentPosition;
            count++;
        } while (count < positions.Length && TryAcceptNext());

        return count;
    }

    /// <summary>A batch ends before anything that can fail, so that the rows before an error are delivered.</summary>
    private sealed class Batches<TResult> : BatchSource<TResult>
    {
        private readonly FlatRowReader _reader;
        private readonly Func<ColumnBatch, TResult> _work;
        private readonly Column[] _columns;
        private readonly RecordPosition[] _positions;
        private readonly RecordBlock _records;

        public Batches(FlatRowReader reader, Func<ColumnBatch, TResult> work)
            : base(reader)
        {
            int length = reader.Layout.RecordLength;
            int capacity = Math.Min(RowsPerBatch, Math.Max(RowsPerBatch * 1024 / length, 1));
            ColumnScratch scratch = new(capacity);
            _reader = reader;
            _work = work;
            _columns = [.. reader.Layout.Columns.Select(column => new Column(column, capacity, scratch))];
            _positions = new RecordPosition[capacity];
            _records = new(new byte[capacity * length], Start: 0, Stride: length, capacity, length);
            reader.Cursor.SetBlockSize(capacity);
        }

        protected override bool TryTake(out TResult? result)
        {
            result = default;
            if (!_reader.TryAcceptNext())
            {
                return false;
            }

            long firstRow = _reader._rowCount;
            int count = _reader.FillBatch(_columns, _records, _positions);
            result = _work(new(_reader.Cursor, _columns, _records.Slice(0, count), _positions, firstRow));
            return true;
        }
    }
}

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

    /// <summary>A batch ends before anything that can fail, so that the rows before an error are delivered.</summary>
    public override IEnumerable<TResult> ReadBatches<TResult>(Func<ColumnBatch, TResult> work, bool isParallel)
    {
        bool hasStarted = false;
        return Enumerate();

        IEnumerable<TResult> Enumerate()
        {
            StartBatches(ref hasStarted);
            Cursor.BatchExpiry.ExpireThrough(_rowCount);
            int capacity = Math.Min(RowsPerBatch, Math.Max(RowsPerBatch * 1024 / Layout.RecordLength, 1));
            ColumnScratch scratch = new(capacity);
            Column[] columns = [.. Layout.Columns.Select(column => new Column(column, capacity, scratch))];
            RecordPosition[] positions = new RecordPosition[capacity];
            RecordBlock records = new(
                new byte[capacity * Layout.RecordLength],
                0,
                Layout.RecordLength,
                capacity,
                Layout.RecordLength
            );
            Cursor.SetBlockSize(capacity);
            while (Read())
            {
                long firstRow = _rowCount;
                int count = FillBatch(columns, records, positions);
                long position = Cursor.RecordsPassed;
                yield return work(new(Cursor, columns, records.Slice(0, count), positions, firstRow));
                Cursor.BatchExpiry.ExpireThrough(firstRow);
                Cursor.ThrowIfMovedFrom(position);
            }
        }
    }

    protected override bool TryAcceptNext()
    {
        while (!_rows.HasRow && _rows.Error is null && Cursor.HasNext && Decode(Cursor.Next).Code == CcfCode.None)
        {
            AddNextRecord();
        }

        return AcceptFound(_rows.HasRow && !Cursor.HasFailed);
    }

    protected override ReadStep FindGood()
    {
        Cursor.ThrowIfUnusable();
        while (!_rows.HasRow)
        {
            if (_rows.Error is { } error)
            {
                throw Cursor.Diagnostics.Stop(error);
            }

            ReadStep step = base.FindGood();
            if (step == ReadStep.End)
            {
                _rows.End();
            }

            // A rejected record may have ended a row, which must be taken before another record is added.
            if (_rows.HasRow || _rows.Error is not null)
            {
                continue;
            }

            if (step != ReadStep.Record)
            {
                return step;
            }

            AddNextRecord();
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
}

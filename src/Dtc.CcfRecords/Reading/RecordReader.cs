namespace Dtc.CcfRecords;

/// <summary>
/// Moves from one good record to the next, rejects the bad ones between them, and fills the window when it runs out.
/// This class checks records by their schema, a batch at a time, and <see cref="TypedRecordReader{T}"/> decodes them
/// into a struct.
/// </summary>
internal class RecordReader(RecordCursor cursor, ByteSource source, FileMetrics metrics) : IDisposable, IAsyncDisposable
{
    // With fewer records than this, setting up the columns takes longer than decoding the records one by one.
    private const int MinRecordsForBatches = 64;

    private BatchDecoder? _decoder;

    // The decoder's last batch had the records after the first number, up to and including the second.
    private long _batchStart;
    private long _batchEnd;
    private bool _isBatchGood;

    public RecordCursor Cursor { get; } = cursor;

    public RecordLayout Layout => Cursor.Form.Layout;

    public virtual long RecordCount => Cursor.RecordCount;

    public virtual ReadOnlySpan<byte> CurrentBytes => Cursor.CurrentBytes;

    public virtual long CurrentOffset => Cursor.CurrentOffset;

    /// <summary>Whether the file has been read to its end, and nothing is left to deliver.</summary>
    public virtual bool IsExhausted => Cursor.IsComplete;

    [MethodImpl(AggressiveInlining)]
    public bool Read() => TryAcceptNext() || AcceptFound(Peek());

    [MethodImpl(AggressiveInlining)]
    public ValueTask<bool> ReadAsync(CancellationToken cancellationToken) =>
        !cancellationToken.IsCancellationRequested && TryAcceptNext()
            ? new(true)
            : FindAsync(mustBeGood: true, cancellationToken);

    /// <summary>Moves to the next good record without accepting it. Returns false if there is none.</summary>
    public bool Peek() => Find(mustBeGood: true);

    /// <summary>Whether any record is left, good or bad.</summary>
    public bool FindRecords() => Find(mustBeGood: false);

    /// <inheritdoc cref="FindRecords"/>
    public ValueTask<bool> FindRecordsAsync(CancellationToken cancellationToken) =>
        FindAsync(mustBeGood: false, cancellationToken);

    public virtual void ExpireBatches() => Cursor.BatchExpiry.ExpireThrough(Cursor.RecordsPassed);

    /// <summary>
    /// Like <see cref="Read"/>, for a caller that takes the values from <see cref="CurrentColumns"/>.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public bool ReadRow() => TryAcceptRow() || AcceptFound(Peek());

    /// <inheritdoc cref="ReadRow"/>
    public ValueTask<bool> ReadRowAsync(CancellationToken cancellationToken) =>
        !cancellationToken.IsCancellationRequested && TryAcceptRow()
            ? new(true)
            : FindAsync(mustBeGood: true, cancellationToken);

    /// <summary>The columns that hold the record that was last read. They are valid until the next read.</summary>
    public virtual Column[] CurrentColumns(out int row)
    {
        long number = Cursor.RecordsPassed;
        if (number > _batchEnd)
        {
            DecodeBatch(number - 1, Cursor.CurrentAndPending);
        }

        // The decoder is free for one record at a time while the rest of a batch with a bad record is passed.
        row = _isBatchGood ? (int)(number - 1 - _batchStart) : 0;
        if (!_isBatchGood)
        {
            _decoder!.TryDecode(Cursor.Schema, Cursor.CurrentAndPending.Slice(0, 1));
        }

        return _decoder!.Columns;
    }

    public virtual BatchSource<TResult> CreateBatchSource<TResult>(Func<ColumnBatch, TResult> work, bool isParallel) =>
        new BatchReader<TResult>(this, work, isParallel);

    /// <summary>How many of the cursor's next records are good, up to a limit.</summary>
    public int CountGood(int maxCount)
    {
        int count = 0;
        while (count < maxCount && RecordDecoder.IsValid(Cursor.Schema, Cursor.Pending[count], Cursor.Form.Encoding))
        {
            count++;
        }

        return count;
    }

    public void RejectNext()
    {
        try
        {
            Cursor.Reject(RecordDecoder.Decode(Cursor.Schema, Cursor.Next, Cursor.Form.Encoding));
        }
        catch (Exception exception)
        {
            Fail(exception);
            throw;
        }
    }

    private bool Find(bool mustBeGood)
    {
        try
        {
            while (true)
            {
                ReadStep step = mustBeGood ? FindGood() : FindAny();
                if (step != ReadStep.NeedBytes)
                {
                    return CompleteStep(step);
                }

                source.Fill();
            }
        }
        catch (Exception exception)
        {
            Fail(exception);
            throw;
        }
    }

    public void Dispose()
    {
        Fail(new ObjectDisposedException("CcfFileReader"));
        source.Dispose();
    }

    public ValueTask DisposeAsync()
    {
        Fail(new ObjectDisposedException("CcfFileReader"));
        return source.DisposeAsync();
    }

    /// <summary>The fast path, for a next record that is already in the block and good. It never throws.</summary>
    protected virtual bool TryAcceptNext() => TryAcceptRow();

    /// <summary>The same fast path, by decoding a batch of records at once.</summary>
    [MethodImpl(AggressiveOptimization)]
    protected virtual bool TryAcceptRow()
    {
        if (!Cursor.HasNext)
        {
            return false;
        }

        long passed = Cursor.RecordsPassed;
        if (passed >= _batchEnd && passed + Cursor.Pending.Count >= MinRecordsForBatches)
        {
            DecodeBatch(passed, Cursor.Pending);
        }

        return AcceptIf(
            (passed < _batchEnd && _isBatchGood)
                || RecordDecoder.IsValid(Cursor.Schema, Cursor.Next, Cursor.Form.Encoding)
        );
    }

    protected virtual RecordError Decode(ReadOnlySpan<byte> record) =>
        RecordDecoder.Decode(Cursor.Schema, record, Cursor.Form.Encoding);

    /// <summary>Accepts what <see cref="FindGood"/> has found, if anything.</summary>
    protected virtual bool AcceptFound(bool isFound) => AcceptIf(isFound);

    [MethodImpl(AggressiveInlining)]
    protected bool AcceptIf(bool isGood)
    {
        if (isGood)
        {
            Cursor.Accept();
        }

        return isGood;
    }

    private void DecodeBatch(long passed, RecordBlock records)
    {
        if (_decoder is null)
        {
            _decoder = new(Layout.Schema, Cursor.Form.Encoding, BatchDecoder.CapacityFor(Layout.Schema));
            Cursor.SetBlockSize(_decoder.Types.Length);
        }

        int count = Math.Min(records.Count, _decoder.Types.Length);
        _batchStart = passed;
        _batchEnd = passed + count;
        _isBatchGood = _decoder.TryDecode(Cursor.Schema, records.Slice(0, count));
    }

    /// <summary>Reports the metrics at the end of the file, and returns whether the step found a record.</summary>
    private bool CompleteStep(ReadStep step)
    {
        if (step == ReadStep.End)
        {
            Finish(null);
        }

        return step == ReadStep.Record;
    }

    private void Fail(Exception exception)
    {
        Cursor.Fail(exception);
        Finish(exception);
    }

    private void Finish(Exception? failure) =>
        metrics.Finish(Layout.Name, failure, Cursor.RecordCount, Cursor.RejectedCount, source.Length);

    protected virtual ReadStep FindAny() => Cursor.FindNext();

    /// <summary>Rejects records until the next one is good, or until the window or the file ends.</summary>
    protected virtual ReadStep FindGood()
    {
        while (true)
        {
            ReadStep step = Cursor.FindNext();
            if (step != ReadStep.Record)
            {
                return step;
            }

            RecordError error = Decode(Cursor.Next);
            if (error.Code == CcfCode.None)
            {
                return step;
            }

            Cursor.Reject(error);
        }
    }

#if NET
    [AsyncMethodBuilder(typeof(PoolingAsyncValueTaskMethodBuilder<>))]
#endif
    private async ValueTask<bool> FindAsync(bool mustBeGood, CancellationToken cancellationToken)
    {
        cancellationToken.ThrowIfCancellationRequested();
        try
        {
            ReadStep step = mustBeGood ? FindGood() : FindAny();
            while (step == ReadStep.NeedBytes)
            {
                await source.FillAsync(cancellationToken).ConfigureAwait(false);
                step = mustBeGood ? FindGood() : FindAny();
            }

            // A good record is accepted here, which saves its caller a second state machine.
            bool isFound = CompleteStep(step);
            return mustBeGood ? AcceptFound(isFound) : isFound;
        }
        catch (Exception exception)
        {
            Fail(exception);
            throw;
        }
    }
}

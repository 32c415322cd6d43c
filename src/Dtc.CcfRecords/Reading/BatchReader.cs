using System.Runtime.ExceptionServices;

namespace Dtc.CcfRecords;

/// <summary>
/// Cuts each block into batches, decodes them and runs the caller's function on them in parallel, and returns the
/// results in file order. The next block is not read until then, so the diagnostics and their order are the same as
/// when reading record by record.
/// </summary>
internal sealed class BatchReader<TResult>
{
    // Small enough for a batch to stay in the processor's cache.
    private const int BatchBytes = 64 * 1024;

    // Enough work to outweigh the cost of starting the threads.
    private const int BatchesPerBlock = 16;

    private readonly RecordReader _reader;
    private readonly RecordCursor _cursor;
    private readonly Func<ColumnBatch, TResult> _work;
    private readonly BatchDecoder _decoder;
    private readonly Slot?[] _slots;
    private readonly int _recordsPerBatch;
    private bool _hasStarted;

    public BatchReader(RecordReader reader, Func<ColumnBatch, TResult> work, bool isParallel)
    {
        _reader = reader;
        _cursor = reader.Cursor;
        _work = work;
        _decoder = new(reader.Layout.VerifiedSchema, _cursor.Form.Encoding);
        _recordsPerBatch = Math.Min(Math.Max(BatchBytes / reader.Layout.RecordLength, 32), 1024);
        _slots = new Slot[isParallel ? BatchesPerBlock : 1];
        _cursor.SetBlockSize(_slots.Length * _recordsPerBatch);
    }

    public IEnumerable<TResult> Read()
    {
        _reader.StartBatches(ref _hasStarted);

        // An earlier call of ReadBatches may have been left with its last batch still valid.
        _cursor.BatchExpiry.ExpireThrough(_cursor.RecordsPassed);
        Action<int> processBatch = ProcessBatch;
        while (_reader.FindRecords())
        {
            int batchesNeeded = (_cursor.Pending.Count + _recordsPerBatch - 1) / _recordsPerBatch;
            int batchCount = Math.Min(batchesNeeded, _slots.Length);
            if (batchCount > 1)
            {
                Parallel.For(0, batchCount, processBatch);
            }
            else
            {
                ProcessBatch(0);
            }

            for (int i = 0; i < batchCount; i++)
            {
                // A batch with bad records is split at them, and each run of good records is processed separately.
                Slot slot = _slots[i]!;
                int remaining = slot.Count;
                while (remaining > 0)
                {
                    int goodCount = slot.IsGood ? remaining : _reader.CountGood(remaining);
                    if (goodCount == 0)
                    {
                        _reader.RejectNext();
                        remaining--;
                        continue;
                    }

                    TResult result = slot.IsGood ? slot.TakeResult() : ProcessGoodRecords(slot, goodCount);
                    remaining -= goodCount;
                    long position = _cursor.Accept(goodCount);
                    yield return result;
                    _cursor.BatchExpiry.ExpireThrough(position);
                    _cursor.ThrowIfMovedFrom(position);
                }
            }
        }
    }

    private TResult ProcessGoodRecords(Slot slot, int count)
    {
        ColumnBatch batch = Decode(slot, 0, count)
            ?? throw new InvalidOperationException("Decoding by columns and by records disagree.");
        return _work(batch);
    }

    /// <summary>
    /// Decodes <paramref name="count"/> of the cursor's pending records, from index <paramref name="start"/> on.
    /// Returns null if one is bad.
    /// </summary>
    private ColumnBatch? Decode(Slot slot, int start, int count)
    {
        foreach (Column column in slot.Columns)
        {
            column.ResetDecimals();
        }

        // Each batch is a new object, because a reused one could not tell that its caller still means the old rows.
        bool isGood = _decoder.TryDecode(
            _cursor.Schema,
            _cursor.Pending.Slice(start, count),
            slot.Columns,
            slot.Scratch
        );
        return isGood ? new ColumnBatch(_cursor, slot.Columns, start, count) : null;
    }

    private void ProcessBatch(int index)
    {
        _slots[index] ??= new Slot(_reader.Layout, _recordsPerBatch);
        Slot slot = _slots[index]!;
        int start = index * _recordsPerBatch;
        slot.Count = Math.Min(_recordsPerBatch, _cursor.Pending.Count - start);
        ColumnBatch? batch = Decode(slot, start, slot.Count);
        slot.IsGood = batch is not null;
        try
        {
            slot.Result = batch is null ? default : _work(batch);
            slot.Failure = null;
        }
        catch (Exception failure)
        {
            // The exception is rethrown after the results of the earlier batches have been returned.
            slot.Failure = ExceptionDispatchInfo.Capture(failure);
        }
    }

    /// <summary>The columns of one batch, which are reused for each block, and the outcome of processing it.</summary>
    private sealed class Slot
    {
        public Slot(RecordLayout layout, int capacity)
        {
            Scratch = new(capacity);
            Columns = [.. layout.Columns.Select(column => new Column(column, capacity, Scratch))];
        }

        public ColumnScratch Scratch { get; }

        public Column[] Columns { get; }

        public int Count { get; set; }

        public bool IsGood { get; set; }

        public TResult? Result { get; set; }

        public ExceptionDispatchInfo? Failure { get; set; }

        public TResult TakeResult()
        {
            Failure?.Throw();
            return Result!;
        }
    }
}

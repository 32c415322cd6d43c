using System.Runtime.ExceptionServices;

namespace Dtc.CcfRecords;

/// <summary>
/// Cuts each block into batches, decodes them and runs the caller's function on them in parallel, and returns the
/// results in file order. The next block is not read until then, so the diagnostics and their order are the same as
/// when reading record by record.
/// </summary>
internal sealed class BatchReader<TResult> : BatchSource<TResult>
{
    // Enough work to outweigh the cost of starting the threads.
    private const int BatchesPerBlock = 16;

    private readonly RecordCursor _cursor;
    private readonly Func<ColumnBatch, TResult> _work;
    private readonly LayoutSchema _schema;
    private readonly Slot?[] _slots;
    private readonly int _recordsPerBatch;
    private readonly Action<int> _processBatch;

    // The slots from _nextSlot up to _slotCount have records that were not taken yet.
    private int _nextSlot;
    private int _slotCount;

    public BatchReader(RecordReader reader, Func<ColumnBatch, TResult> work, bool isParallel)
        : base(reader)
    {
        _processBatch = ProcessBatch;
        _cursor = reader.Cursor;
        _work = work;
        _schema = reader.Layout.VerifiedSchema;
        _recordsPerBatch = BatchDecoder.CapacityFor(_schema);
        _slots = new Slot[isParallel ? BatchesPerBlock : 1];
        _cursor.SetBlockSize(_slots.Length * _recordsPerBatch);
    }

    protected override bool TryTake(out TResult? result)
    {
        while (_nextSlot < _slotCount || TryProcessBlock())
        {
            // A batch with bad records is split at them, and each run of good records is processed separately.
            Slot slot = _slots[_nextSlot]!;
            int goodCount = slot.IsGood ? slot.Count : Reader.CountGood(slot.Count);
            slot.Count -= Math.Max(goodCount, 1);
            _nextSlot += slot.Count == 0 ? 1 : 0;
            if (goodCount == 0)
            {
                Reader.RejectNext();
                continue;
            }

            result = slot.IsGood ? slot.TakeResult() : ProcessGoodRecords(slot, goodCount);
            _cursor.Accept(goodCount);
            return true;
        }

        result = default;
        return false;
    }

    private bool TryProcessBlock()
    {
        int batchesNeeded = _cursor.HasNext ? (_cursor.Pending.Count + _recordsPerBatch - 1) / _recordsPerBatch : 0;
        _nextSlot = 0;
        _slotCount = Math.Min(batchesNeeded, _slots.Length);
        if (_slotCount > 1)
        {
            Parallel.For(0, _slotCount, _processBatch);
        }
        else if (_slotCount == 1)
        {
            ProcessBatch(0);
        }

        return _slotCount > 0;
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
        ReadOnlySpan<int> types = _cursor.KnownTypes(_cursor.NextIndex + start, count);
        bool isGood = slot.Decoder.TryDecode(_cursor.Schema, _cursor.Pending.Slice(start, count), types);

        // Each batch is a new object, because a reused one could not tell that its caller still means the old rows.
        return isGood ? new ColumnBatch(_cursor, slot.Decoder.Columns, start, count) : null;
    }

    private void ProcessBatch(int index)
    {
        _slots[index] ??= new Slot(new(_schema, _cursor.Form.Encoding, _recordsPerBatch));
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
    private sealed class Slot(BatchDecoder decoder)
    {
        public BatchDecoder Decoder => decoder;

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

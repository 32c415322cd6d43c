using System.Runtime.ExceptionServices;

namespace Dtc.CcfRecords;

/// <summary>
/// Cuts each block into batches, and has them decoded and worked on side by side. Framing does not run ahead of the block,
/// so diagnostics are the same as record by record, and in the same order.
/// </summary>
internal sealed class BatchReader<TResult>
{
    // A batch stays in the processor's cache, and a block of many outweighs the cost of starting the threads.
    private const int BatchBytes = 64 * 1024,
        BatchesPerBlock = 16;

    private readonly RecordReader _reader;
    private readonly RecordCursor _cursor;
    private readonly Func<ColumnBatch, TResult> _work;
    private readonly BlockDecoder _decoder;
    private readonly Slot?[] _slots;
    private readonly int _capacity;

    public BatchReader(RecordReader reader, Func<ColumnBatch, TResult> work, bool isParallel)
    {
        (_reader, _cursor, _work) = (reader, reader.Cursor, work);
        _decoder = new(reader.Layout.VerifiedSchema, _cursor.Form.Encoding);
        _capacity = Math.Min(Math.Max(BatchBytes / reader.Layout.RecordLength, 32), 1024);
        _slots = new Slot[isParallel ? BatchesPerBlock : 1];
        _cursor.SetBlockSize(_slots.Length * _capacity);
    }

    public IEnumerable<TResult> Read()
    {
        Action<int> run = Run;
        while (_reader.FindRecords())
        {
            int count = Math.Min((_cursor.Pending.Count + _capacity - 1) / _capacity, _slots.Length);
            if (count > 1)
            {
                Parallel.For(0, count, run);
            }
            else
            {
                Run(0);
            }

            for (int i = 0; i < count; i++)
            {
                // A batch with a bad record is handed out as the runs of good ones between its rejects.
                Slot slot = _slots[i]!;
                for (int left = slot.Batch.Count; left > 0; )
                {
                    int good = slot.IsGood ? left : _reader.CountGood(left);
                    left -= Math.Max(good, 1);
                    if (good == 0)
                    {
                        _reader.RejectNext();
                        continue;
                    }

                    TResult result = slot.IsGood ? slot.TakeResult() : WorkOnRun(slot.Batch, good);
                    long passed = _cursor.Accept(good);
                    yield return result;
                    _cursor.RequireUnmoved(passed);
                }
            }
        }
    }

    private TResult WorkOnRun(ColumnBatch batch, int count) =>
        batch.TryDecode(0, count)
            ? _work(batch)
            : throw new InvalidOperationException("Decoding by columns and by records disagree.");

    private void Run(int index)
    {
        Slot slot = _slots[index] ??= new(new(_decoder, _cursor, _capacity));
        slot.IsGood = slot.Batch.TryDecode(
            index * _capacity,
            Math.Min(_capacity, _cursor.Pending.Count - (index * _capacity))
        );
        try
        {
            (slot.Result, slot.Failure) = (slot.IsGood ? _work(slot.Batch) : default, null);
        }
        catch (Exception failure)
        {
            // It is thrown in its turn, after the batches before it.
            slot.Failure = ExceptionDispatchInfo.Capture(failure);
        }
    }

    private sealed class Slot(ColumnBatch batch)
    {
        public ColumnBatch Batch => batch;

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

namespace Dtc.CcfRecords;

/// <summary>Gives the results of a file's batches in order. Only the search for more records does I/O.</summary>
internal abstract class BatchSource<TResult>(RecordReader reader)
{
    private bool _hasStarted;

    protected RecordReader Reader { get; } = reader;

    public IEnumerable<TResult> Read()
    {
        Start();
        while (Reader.FindRecords())
        {
            while (TryTake(out TResult? result))
            {
                long position = Reader.Cursor.RecordsPassed;
                yield return result!;
                EndBatch(position);
            }
        }
    }

    public async IAsyncEnumerable<TResult> ReadAsync([EnumeratorCancellation] CancellationToken cancellationToken)
    {
        Start();
        while (await Reader.FindRecordsAsync(cancellationToken).ConfigureAwait(false))
        {
            while (TryTake(out TResult? result))
            {
                long position = Reader.Cursor.RecordsPassed;
                yield return result!;
                EndBatch(position);
            }
        }
    }

    /// <summary>Makes the next result from the records that were found. Returns false once they are used up.</summary>
    protected abstract bool TryTake(out TResult? result);

    private void Start()
    {
        // A second enumeration would silently lack the records that the first one took.
        if (_hasStarted || Reader.IsExhausted)
        {
            throw new InvalidOperationException(
                "A file's batches can be enumerated only once. Copy their values, or open the file again."
            );
        }

        _hasStarted = true;

        // An earlier call of ReadBatches may have been left with its last batch still valid.
        Reader.ExpireBatches();
    }

    private void EndBatch(long position)
    {
        Reader.ExpireBatches();
        Reader.Cursor.ThrowIfMovedFrom(position);
    }
}

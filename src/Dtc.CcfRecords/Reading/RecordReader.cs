namespace Dtc.CcfRecords;

/// <summary>
/// Moves from one good record to the next, rejects the bad ones between them, and fills the window when it runs out.
/// This class checks records by their schema, and <see cref="TypedRecordReader{T}"/> decodes them into a struct.
/// </summary>
internal class RecordReader(RecordCursor cursor, ByteSource source, FileMetrics metrics) : IDisposable, IAsyncDisposable
{
    public RecordCursor Cursor { get; } = cursor;

    public RecordLayout Layout => Cursor.Form.Layout;

    [MethodImpl(AggressiveInlining)]
    public bool Read() => TryAcceptNext() || AcceptIf(Peek());

    [MethodImpl(AggressiveInlining)]
    public ValueTask<bool> ReadAsync(CancellationToken cancellationToken) =>
        !cancellationToken.IsCancellationRequested && TryAcceptNext() ? new(true) : FillAndReadAsync(cancellationToken);

    /// <summary>Moves to the next good record without accepting it. Returns false if there is none.</summary>
    public bool Peek() => Find(mustBeGood: true);

    /// <summary>Whether any record is left, good or bad.</summary>
    public bool FindRecords() => Find(mustBeGood: false);

    /// <summary>How many of the cursor's next records are good, up to a limit.</summary>
    public int CountGood(int maxCount)
    {
        int count = 0;
        while (count < maxCount && RecordDecoder.IsValid(Layout.Schema, Cursor.Pending[count], Cursor.Form.Encoding))
        {
            count++;
        }

        return count;
    }

    public void RejectNext()
    {
        try
        {
            Cursor.Reject(RecordDecoder.Decode(Layout.Schema, Cursor.Next, Cursor.Form.Encoding));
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
                ReadStep step = mustBeGood ? FindGood() : Cursor.FindNext();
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
    protected virtual bool TryAcceptNext() => AcceptIf(Cursor.HasNext && Decode(Cursor.Next).Code == CcfCode.None);

    protected virtual RecordError Decode(ReadOnlySpan<byte> record) =>
        RecordDecoder.Decode(Layout.Schema, record, Cursor.Form.Encoding);

    [MethodImpl(AggressiveInlining)]
    protected bool AcceptIf(bool isGood)
    {
        if (isGood)
        {
            Cursor.Accept();
        }

        return isGood;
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

    /// <summary>Rejects records until the next one is good, or until the window or the file ends.</summary>
    private ReadStep FindGood()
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
    private async ValueTask<bool> FillAndReadAsync(CancellationToken cancellationToken)
    {
        cancellationToken.ThrowIfCancellationRequested();
        try
        {
            ReadStep step = FindGood();
            while (step == ReadStep.NeedBytes)
            {
                await source.FillAsync(cancellationToken).ConfigureAwait(false);
                step = FindGood();
            }

            return AcceptIf(CompleteStep(step));
        }
        catch (Exception exception)
        {
            Fail(exception);
            throw;
        }
    }
}

namespace Dtc.CcfRecords;

/// <summary>Moves from one good record to the next, and fills the window when it must. It checks each record by its schema.</summary>
internal class RecordReader(RecordCursor cursor, ByteSource source, FileMetrics metrics) : IDisposable, IAsyncDisposable
{
    public RecordCursor Cursor { get; } = cursor;

    public RecordLayout Layout => Cursor.Form.Layout;

    [MethodImpl(AggressiveInlining)]
    public bool Read() => TryAcceptNext() || AcceptIf(Peek());

    [MethodImpl(AggressiveInlining)]
    public ValueTask<bool> ReadAsync(CancellationToken cancellationToken) =>
        !cancellationToken.IsCancellationRequested && TryAcceptNext() ? new(true) : FillAndReadAsync(cancellationToken);

    /// <summary>Whether a good record is left. It stays the cursor's next.</summary>
    public bool Peek() => Find(mustBeGood: true);

    /// <summary>Whether any record is left, good or bad.</summary>
    public bool FindRecords() => Find(mustBeGood: false);

    /// <summary>How many of the cursor's next records are good, up to a limit.</summary>
    public int CountGood(int most)
    {
        int count = 0;
        while (count < most && RecordDecoder.IsValid(Layout.Schema, Cursor.Pending[count], Cursor.Form.Encoding))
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
            ReadStep step;
            while ((step = mustBeGood ? FindGood() : Cursor.FindNext()) == ReadStep.NeedBytes)
            {
                source.Fill();
            }

            return IsRecord(step);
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

    /// <summary>The path of nearly every record: it is at hand, and good. This never throws.</summary>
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

    private bool IsRecord(ReadStep step)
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

    /// <summary>Rejects records until the next one is good, as far as the bytes at hand go.</summary>
    private ReadStep FindGood()
    {
        ReadStep step;
        while ((step = Cursor.FindNext()) == ReadStep.Record && Decode(Cursor.Next) is { Code: not CcfCode.None } error)
        {
            Cursor.Reject(error);
        }

        return step;
    }

#if NET
    [AsyncMethodBuilder(typeof(PoolingAsyncValueTaskMethodBuilder<>))]
#endif
    private async ValueTask<bool> FillAndReadAsync(CancellationToken cancellationToken)
    {
        cancellationToken.ThrowIfCancellationRequested();
        try
        {
            ReadStep step;
            while ((step = FindGood()) == ReadStep.NeedBytes)
            {
                await source.FillAsync(cancellationToken).ConfigureAwait(false);
            }

            return AcceptIf(IsRecord(step));
        }
        catch (Exception exception)
        {
            Fail(exception);
            throw;
        }
    }
}

/// <summary>Decodes each record with the compiled <c>Map</c> of its layout.</summary>
internal sealed class TypedRecordReader<T>(
    RecordLayout<T> layout,
    RecordCursor cursor,
    ByteSource source,
    FileMetrics metrics
) : RecordReader(cursor, source, metrics)
    where T : struct
{
    private readonly CcfEncoding _encoding = cursor.Form.Encoding;
    private T _current;

    public ref readonly T Current => ref _current;

    [MethodImpl(AggressiveOptimization)]
    protected override bool TryAcceptNext() =>
        AcceptIf(Cursor.HasNext && layout.TryReadUsual(Cursor.Next, _encoding, ref _current));

    protected override RecordError Decode(ReadOnlySpan<byte> record) =>
        layout.TryRead(record, _encoding, out _current, out RecordError error) ? default : error;
}

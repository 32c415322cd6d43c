namespace Dtc.CcfRecords;

/// <summary>
/// Knows which batches of a file may no longer be used, because their buffers may hold other records by now.
/// Batches expire in file order, so one record number is enough.
/// </summary>
internal sealed class BatchExpiry
{
    private long _lastExpiredRecord;
    private bool _isDisposed;

    /// <summary>Expires the batches that begin at or before this record.</summary>
    public void ExpireThrough(long record) => _lastExpiredRecord = Math.Max(_lastExpiredRecord, record);

    /// <summary>Expires every batch, because the reader has failed or was disposed.</summary>
    public void ExpireAll(bool isDisposed)
    {
        _lastExpiredRecord = long.MaxValue;
        _isDisposed = isDisposed;
    }

    [MethodImpl(AggressiveInlining)]
    public void ThrowIfExpired(long firstRecord)
    {
        if (firstRecord <= _lastExpiredRecord)
        {
            throw ExpiredError();
        }
    }

    private InvalidOperationException ExpiredError() =>
        _isDisposed
            ? new ObjectDisposedException("CcfFileReader", "A batch cannot be used after its file has been closed.")
            : new InvalidOperationException(
                "A batch cannot be used after the next was requested or reading has ended. "
                    + "Copy its values inside the loop, rather than keeping the batch."
            );
}

namespace Dtc.CcfRecords;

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

    // The count at which a data reader has accepted a record without decoding it into the struct.
    private long _undecodedCount = -1;

    public ref readonly T Current
    {
        [MethodImpl(AggressiveInlining)]
        get
        {
            if (_undecodedCount >= 0)
            {
                DecodeSkipped();
            }

            return ref _current;
        }
    }

    protected override bool TryAcceptRow()
    {
        bool isAccepted = base.TryAcceptRow();
        _undecodedCount = isAccepted ? Cursor.RecordCount : -1;
        return isAccepted;
    }

    [MethodImpl(NoInlining)]
    private void DecodeSkipped()
    {
        if (_undecodedCount == Cursor.RecordCount && !Cursor.HasFailed)
        {
            Decode(Cursor.CurrentBytes);
        }

        _undecodedCount = -1;
    }

    [MethodImpl(AggressiveOptimization)]
    protected override bool TryAcceptNext() =>
        AcceptIf(Cursor.HasNext && layout.TryReadFast(Cursor.Next, _encoding, ref _current));

    protected override RecordError Decode(ReadOnlySpan<byte> record) =>
        layout.TryRead(record, _encoding, out _current, out RecordError error) ? default : error;
}

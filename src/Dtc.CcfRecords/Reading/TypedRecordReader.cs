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

    public ref readonly T Current => ref _current;

    [MethodImpl(AggressiveOptimization)]
    protected override bool TryAcceptNext() =>
        AcceptIf(Cursor.HasNext && layout.TryReadFast(Cursor.Next, _encoding, ref _current));

    protected override RecordError Decode(ReadOnlySpan<byte> record) =>
        layout.TryRead(record, _encoding, out _current, out RecordError error) ? default : error;
}

namespace Dtc.CcfRecords;

/// <summary>Reads a file's records as <typeparamref name="T"/>, with no allocation per record.</summary>
/// <typeparam name="T">The record type.</typeparam>
public sealed class CcfFileReader<T> : CcfFileReader
    where T : struct
{
    private readonly RecordLayout<T> _layout;
    private readonly CcfEncoding _encoding;
    private T _current;
    private bool _recordsAskedFor,
        _recordsEnumerated;

    internal CcfFileReader(RecordLayout<T> layout, ReadCore core, ByteSource source)
        : base(core, source)
    {
        _layout = layout;
        _encoding = core.Form.Encoding;
    }

    /// <summary>The current record, by reference until the next read. A copy of it can be kept for good.</summary>
    public ref readonly T Current => ref _current;

    /// <summary>The records that are left. The sequence ends only once the trailer and the counts have been checked.</summary>
    /// <exception cref="InvalidOperationException">The records have been asked for, enumerated or read before.</exception>
    public IEnumerable<T> ReadRecords()
    {
        Once(ref _recordsAskedFor);
        return Enumerate();

        IEnumerable<T> Enumerate()
        {
            Once(ref _recordsEnumerated);
            while (Read())
            {
                yield return _current;
            }
        }
    }

    /// <inheritdoc cref="ReadRecords"/>
    public IAsyncEnumerable<T> ReadRecordsAsync(CancellationToken cancellationToken = default)
    {
        Once(ref _recordsAskedFor);
        return Enumerate(cancellationToken);

        async IAsyncEnumerable<T> Enumerate([EnumeratorCancellation] CancellationToken token)
        {
            Once(ref _recordsEnumerated);
            while (await ReadAsync(token).ConfigureAwait(false))
            {
                yield return _current;
            }
        }
    }

    internal override void Capture(Row row) => _layout.Capture(_current, row);

    private protected override bool TryReadAlike()
    {
        ReadCore core = Core;
        if (!core.TryPeekAlike(out ReadOnlySpan<byte> record) || !_layout.TryRead(record, _encoding, out _current, out _))
        {
            return false;
        }

        core.AcceptAlike();
        return true;
    }

    private protected override bool TryDecode(ReadOnlySpan<byte> record, out RecordError error) =>
        _layout.TryRead(record, _encoding, out _current, out error);

    private void Once(ref bool done)
    {
        if (done || Core.IsComplete)
        {
            throw ReadBefore();
        }

        done = true;
    }
}

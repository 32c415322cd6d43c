namespace Dtc.CcfRecords;

/// <summary>Reads a file's records as <typeparamref name="T"/>, with no allocation per record.</summary>
/// <typeparam name="T">The record type.</typeparam>
public sealed class CcfFileReader<T> : CcfFileReader
    where T : struct
{
    private readonly TypedRecordReader<T> _reader;
    private bool _recordsRequested;
    private bool _recordsEnumerated;

    internal CcfFileReader(TypedRecordReader<T> reader)
        : base(reader) => _reader = reader;

    /// <summary>The current record, by reference until the next read. A copy of it can be kept indefinitely.</summary>
    public ref readonly T Current => ref _reader.Current;

    /// <summary>A copy of <see cref="Current"/>, for Visual Basic, which cannot use a read-only reference.</summary>
    public T GetCurrent() => Current;

    /// <summary>
    /// The records that are left. The sequence ends only once the trailer and the counts have been checked.
    /// </summary>
    /// <exception cref="InvalidOperationException">
    /// The records have already been requested, enumerated or read.
    /// </exception>
    public IEnumerable<T> ReadRecords()
    {
        EnsureFirstUse(ref _recordsRequested);
        return Enumerate();

        IEnumerable<T> Enumerate()
        {
            EnsureFirstUse(ref _recordsEnumerated);
            while (Read())
            {
                yield return Current;
            }
        }
    }

    /// <inheritdoc cref="ReadRecords"/>
    public IAsyncEnumerable<T> ReadRecordsAsync(CancellationToken cancellationToken = default)
    {
        EnsureFirstUse(ref _recordsRequested);
        return Enumerate(cancellationToken);

        async IAsyncEnumerable<T> Enumerate([EnumeratorCancellation] CancellationToken token)
        {
            EnsureFirstUse(ref _recordsEnumerated);
            while (await ReadAsync(token).ConfigureAwait(false))
            {
                yield return Current;
            }
        }
    }

    private void EnsureFirstUse(ref bool isUsed)
    {
        if (isUsed || Cursor.IsComplete)
        {
            throw AlreadyReadError();
        }

        isUsed = true;
    }
}

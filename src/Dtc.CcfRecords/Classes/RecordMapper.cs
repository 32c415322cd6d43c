namespace Dtc.CcfRecords;

/// <summary>
/// Reads a file's records as objects, and writes objects as records. The package Dtc.CcfRecords.Generator derives one for
/// each class that it makes, and gives the class static methods that call it. It is thread-safe.
/// </summary>
/// <typeparam name="T">The class of a record, or the base class of the record types.</typeparam>
public abstract class RecordMapper<T>
    where T : class
{
    /// <summary>Creates a mapper.</summary>
    /// <param name="layout">The layout. Every record is a row of it, even if it names its rows.</param>
    protected RecordMapper(RecordLayout layout)
    {
        ArgumentNullException.ThrowIfNull(layout);
        Layout = layout.WithRows(LayoutSchema.AllRows);
    }

    /// <summary>The layout to open and create files with.</summary>
    public RecordLayout Layout { get; }

    /// <summary>The records that are left. The sequence ends only once the file's controls have been checked.</summary>
    /// <exception cref="ArgumentException">The file was opened with another layout.</exception>
    public IEnumerable<T> Read(CcfFileReader file)
    {
        IEnumerable<ColumnBatch> batches = RequireOwnLayout(file).ReadBatches();
        return Enumerate();

        IEnumerable<T> Enumerate()
        {
            Filler filler = new(this);
            foreach (ColumnBatch batch in batches)
            {
                for (int row = 0; row < batch.Count; row++)
                {
                    if (filler.TryCreate(batch, row) is { } record)
                    {
                        yield return record;
                    }
                }
            }
        }
    }

    /// <inheritdoc cref="Read(CcfFileReader)"/>
    public IAsyncEnumerable<T> ReadAsync(CcfFileReader file, CancellationToken cancellationToken = default)
    {
        IAsyncEnumerable<ColumnBatch> batches = RequireOwnLayout(file).ReadBatchesAsync(CancellationToken.None);
        return Enumerate(cancellationToken);

        async IAsyncEnumerable<T> Enumerate([EnumeratorCancellation] CancellationToken token)
        {
            Filler filler = new(this);
            await foreach (ColumnBatch batch in batches.WithCancellation(token).ConfigureAwait(false))
            {
                for (int row = 0; row < batch.Count; row++)
                {
                    token.ThrowIfCancellationRequested();
                    if (filler.TryCreate(batch, row) is { } record)
                    {
                        yield return record;
                    }
                }
            }
        }
    }

    /// <summary>Reads the records that are left into a list, and closes the file.</summary>
    /// <exception cref="CcfFormatException">The file is bad, or has more bad records than are allowed.</exception>
    public IReadOnlyList<T> ReadAll(CcfFileReader file)
    {
        using (file)
        {
            return Read(file).ToList();
        }
    }

    /// <inheritdoc cref="ReadAll"/>
    public async Task<IReadOnlyList<T>> ReadAllAsync(CcfFileReader file, CancellationToken cancellationToken = default)
    {
        await using (file.ConfigureAwait(false))
        {
            List<T> records = [];
            await foreach (T record in ReadAsync(file, cancellationToken).ConfigureAwait(false))
            {
                records.Add(record);
            }

            return records;
        }
    }

    /// <summary>Writes records, and completes and closes the file.</summary>
    /// <inheritdoc cref="Write" path="/exception"/>
    public void WriteAll(CcfFileWriter file, IEnumerable<T> records)
    {
        using (file)
        {
            ArgumentNullException.ThrowIfNull(records);
            foreach (T record in records)
            {
                Write(file, record);
            }

            file.Complete();
        }
    }

    /// <summary>Adds a record to a file.</summary>
    /// <exception cref="ArgumentException">
    /// A value does not fit its field, a check fails, or the record is out of order. The writer remains usable.
    /// </exception>
    public void Write(CcfFileWriter file, T record)
    {
        object?[] values = ValuesFor(file, record);
        file.WriteValues(values);
    }

    /// <inheritdoc cref="Write(CcfFileWriter, T)"/>
    public Task WriteAsync(CcfFileWriter file, T record, CancellationToken cancellationToken = default)
    {
        object?[] values = ValuesFor(file, record);
        return file.WriteValuesAsync(values, cancellationToken).AsTask();
    }

    /// <summary>The number of elements of a list that is to be written.</summary>
    /// <exception cref="ArgumentException">The list has more than its table holds.</exception>
    protected static int CountOf<TElement>(IEnumerable<TElement>? list, int maxCount, string name)
    {
        int count = list?.Count() ?? 0;
        return count <= maxCount
            ? count
            : throw new ArgumentException($"{name} has {count} elements, and its table holds {maxCount}.");
    }

    /// <summary>Makes the object of a row. An exception rejects the record, at the column that was last read.</summary>
    protected abstract T Create(ColumnRow row);

    /// <summary>
    /// Sets the values of an object's columns, as <see cref="CcfFileWriter.WriteValues"/> takes them.
    /// </summary>
    protected abstract void GetValues(T record, object?[] values);

    /// <summary>
    /// Gives a record the first record of the innermost group that holds it and does not begin with it.
    /// </summary>
    protected virtual void SetParent(T record, T parent) { }

    private CcfFileReader RequireOwnLayout(CcfFileReader file)
    {
        ArgumentNullException.ThrowIfNull(file);
        return file.Layout == Layout ? file : throw OtherLayoutError(nameof(file));
    }

    private object?[] ValuesFor(CcfFileWriter file, T record)
    {
        ArgumentNullException.ThrowIfNull(file);
        ArgumentNullException.ThrowIfNull(record);
        object?[] values =
            file.Layout == Layout ? new object?[Layout.Columns.Count] : throw OtherLayoutError(nameof(file));
        GetValues(record, values);
        return values;
    }

    private ArgumentException OtherLayoutError(string parameter) =>
        new(
            $"The file has another layout than the classes of {Layout.Name}. Open or create it with their Layout.",
            parameter
        );

    /// <summary>Makes the objects of one file.</summary>
    private sealed class Filler(RecordMapper<T> mapper)
    {
        private readonly ColumnRow _row = new();
        private readonly bool _hasGroups = mapper.Layout.Schema.Structure?.HasOrder == true;

        // The last record and its ancestors, from the outermost.
        private readonly Stack<(long Number, T Record)> _ancestors = new();

        /// <summary>Returns null if the record is rejected.</summary>
        public T? TryCreate(ColumnBatch batch, int row)
        {
            T record;
            _row.MoveTo(batch.Columns, row, batch.RecordTypeOf(row));
            try
            {
                record = mapper.Create(_row);
            }
            catch (Exception error) when (error is not (OutOfMemoryException or OperationCanceledException))
            {
                batch.Reject(row, _row.LastOrdinal, error);
                return null;
            }

            if (_hasGroups)
            {
                Link(record, batch.GetRecordNumber(row), batch.GetParentRecordNumber(row) ?? 0);
            }

            return record;
        }

        private void Link(T record, long number, long parent)
        {
            while (_ancestors.Count > 0 && _ancestors.Peek().Number > parent)
            {
                _ancestors.Pop();
            }

            // A parent that was rejected is not there, and no other record may stand in for it.
            if (_ancestors.Count > 0 && _ancestors.Peek().Number == parent)
            {
                mapper.SetParent(record, _ancestors.Peek().Record);
            }

            _ancestors.Push((number, record));
        }
    }
}

namespace Dtc.CcfRecords;

/// <summary>
/// Consecutive good records, column by column. The ordinals are those of <see cref="RecordLayout.Columns"/>.
/// The batch and its spans are valid until the next batch is requested.
/// </summary>
public sealed class ColumnBatch
{
    private readonly BlockDecoder _decoder;
    private readonly RecordCursor _cursor;
    private readonly Column[] _columns;
    private readonly ColumnScratch _scratch;
    private RecordBlock _records;
    private int _indexInBlock;

    internal ColumnBatch(BlockDecoder decoder, RecordCursor cursor, int capacity)
    {
        _scratch = new(capacity);
        _decoder = decoder;
        _cursor = cursor;
        _columns = [.. cursor.Form.Layout.Columns.Select(column => new Column(column, capacity, _scratch))];
    }

    /// <summary>The number of rows, which is at least 1.</summary>
    public int Count => _records.Count;

    /// <summary>The number of the first row among the file's data records, from 1. Rejected records count.</summary>
    public long FirstRecord { get; private set; }

    /// <summary>For each row, whether its value is null. The value itself is then zero or empty.</summary>
    public ReadOnlySpan<bool> GetNulls(int ordinal) => _columns[ordinal].Nulls.AsSpan(0, Count);

    /// <summary>
    /// Numbers without their decimal point, so that 12.50 is 1250 at <see cref="LayoutColumn.Scale"/> 2. A date is its
    /// days since 0001-01-01, a time its seconds since midnight, and a flag 0 or 1.
    /// </summary>
    /// <exception cref="InvalidCastException">
    /// The column holds strings, or decimals of a <see cref="LayoutColumn.Precision"/> above 18.
    /// </exception>
    [MethodImpl(AggressiveInlining)]
    public ReadOnlySpan<long> GetIntegers(int ordinal) =>
        _columns[ordinal] is { IsText: false, IsWide: false } column
            ? column.Integers.AsSpan(0, Count)
            : throw WrongType(ordinal, "integers");

    /// <summary>The values of any column of numbers.</summary>
    /// <exception cref="InvalidCastException">The column holds something else.</exception>
    public ReadOnlySpan<decimal> GetDecimals(int ordinal)
    {
        Column column = _columns[ordinal];
        int scale = column.Description.Scale ?? throw WrongType(ordinal, "decimals");
        Span<decimal> numbers = column.Decimals.AsSpan(0, Count);

        // A wide column was decoded to decimals already.
        if (column.IsWide)
        {
            return numbers;
        }

        for (int row = 0; row < numbers.Length; row++)
        {
            numbers[row] = DecimalDigits.FromUnscaled(column.Integers[row], scale);
        }

        return numbers;
    }

    /// <summary>The values of a column of strings.</summary>
    /// <exception cref="InvalidCastException">The column holds something else.</exception>
    [MethodImpl(AggressiveInlining)]
    public TextColumn GetText(int ordinal) =>
        _columns[ordinal].IsText ? new(_columns[ordinal], Count) : throw WrongType(ordinal, "text");

    /// <summary>A row's record in the file's encoding, one byte a position and padded to its full length.</summary>
    public ReadOnlySpan<byte> GetBytes(int row) => _records[ValidateRow(row)];

    /// <summary>Where in the file a row's record begins, from 0. It is approximate in UTF-16.</summary>
    public long GetOffset(int row)
    {
        // In a Unicode file each offset is computed from the previous one, and batches run on several threads.
        lock (_cursor)
        {
            return _cursor.OffsetOf(_indexInBlock + ValidateRow(row));
        }
    }

    /// <summary>
    /// Decodes <paramref name="count"/> of the cursor's pending records, from index <paramref name="start"/> on.
    /// Returns false if one is bad.
    /// </summary>
    internal bool TryDecode(int start, int count)
    {
        _records = _cursor.Pending.Slice(start, count);
        _indexInBlock = _cursor.NextIndex + start;
        FirstRecord = _cursor.RecordsPassed + start + 1;
        return _decoder.TryDecode(_records, _columns, _scratch);
    }

    private int ValidateRow(int row)
    {
        if ((uint)row >= (uint)Count)
        {
            throw new ArgumentOutOfRangeException(nameof(row), row, "The batch has no such row.");
        }

        return row;
    }

    private InvalidCastException WrongType(int ordinal, string type) =>
        new($"The column {_columns[ordinal].Description.Name} cannot be read as {type}.");
}

using System.Runtime.InteropServices;

namespace Dtc.CcfRecords;

/// <summary>
/// Consecutive good records, column by column. The ordinals are those of <see cref="RecordLayout.Columns"/>.
/// The batch and its spans are valid until the next batch is requested, reading fails or the file is closed.
/// After that, every member throws <see cref="InvalidOperationException"/>. A span cannot, so do not keep one.
/// </summary>
public sealed class ColumnBatch
{
    private readonly RecordCursor _cursor;
    private readonly BatchExpiry _expiry;
    private readonly Column[] _columns;
    private readonly RecordBlock _records;
    private readonly int _indexInBlock;

    // The number by which the batch expires: that of its first record, or in a flat table that of its first row.
    private readonly long _firstRecord;

    // This is null unless the rows are those of a flat table, whose records are not consecutive.
    private readonly IReadOnlyList<RecordPosition>? _positions;
    private readonly int _count;

    /// <summary>The columns hold the cursor's pending records from index <paramref name="start"/> on.</summary>
    internal ColumnBatch(RecordCursor cursor, Column[] columns, int start, int count)
    {
        _cursor = cursor;
        _expiry = cursor.BatchExpiry;
        _columns = columns;
        _records = cursor.Pending.Slice(start, count);
        _indexInBlock = cursor.NextIndex + start;
        _count = count;
        _firstRecord = cursor.RecordsPassed + start + 1;
    }

    internal ColumnBatch(
        RecordCursor cursor,
        Column[] columns,
        RecordBlock records,
        ArraySegment<RecordPosition> positions,
        long firstRow
    )
    {
        _cursor = cursor;
        _expiry = cursor.BatchExpiry;
        _columns = columns;
        _records = records;
        _positions = positions;
        _count = positions.Count;
        _firstRecord = firstRow;
    }

    /// <summary>The number of rows, which is at least 1.</summary>
    public int Count
    {
        [MethodImpl(AggressiveInlining)]
        get
        {
            _expiry.ThrowIfExpired(_firstRecord);
            return _count;
        }
    }

    /// <summary>The number of the first row among the file's data records, from 1. Rejected records count.</summary>
    public long FirstRecord => GetRecordNumber(0);

    /// <summary>
    /// The number of a row's record among the file's data records, from 1. For the row of a group, that is the first
    /// of its own records that give it fields, or 0 if it has none.
    /// </summary>
    public long GetRecordNumber(int row) => _positions?[ValidateRow(row)].Number ?? _firstRecord + ValidateRow(row);

    /// <summary>
    /// The number of the first record of the innermost group that holds a row's record and does not begin with it. It
    /// is null if there is no such group, as in a layout with no <c>Order</c>.
    /// </summary>
    public long? GetParentRecordNumber(int row)
    {
        long parent = _positions?[ValidateRow(row)].Parent ?? _cursor.ParentOf(_indexInBlock + ValidateRow(row));
        return parent == 0 ? null : parent;
    }

    internal Column[] Columns => _columns;

    /// <summary>For each row, whether its value is null. The value itself is then zero or empty.</summary>
    public ReadOnlySpan<bool> GetNulls(int ordinal) => GetColumn(ordinal).Nulls.AsSpan(0, _count);

    /// <summary>
    /// Numbers without their decimal point, so that 12.50 is 1250 at <see cref="LayoutColumn.Scale"/> 2. A date is its
    /// days since 0001-01-01, a time its seconds since midnight, a flag 0 or 1, and a double its bits.
    /// </summary>
    /// <exception cref="InvalidCastException">
    /// The column holds strings, or decimals of a <see cref="LayoutColumn.Precision"/> above 18.
    /// </exception>
    [MethodImpl(AggressiveInlining)]
    public ReadOnlySpan<long> GetIntegers(int ordinal) =>
        GetColumn(ordinal) is { IsText: false, IsWide: false } column
            ? column.Integers.AsSpan(0, _count)
            : throw WrongType(ordinal, "integers");

    /// <summary>The values of any column of numbers. They are converted once for each batch.</summary>
    /// <exception cref="InvalidCastException">The column holds something else.</exception>
    public ReadOnlySpan<decimal> GetDecimals(int ordinal)
    {
        Column column = GetColumn(ordinal);
        int scale = column.Description.Scale ?? throw WrongType(ordinal, "decimals");
        return column.GetDecimals(_count, scale);
    }

    /// <summary>The values of a column of floating-point numbers.</summary>
    /// <exception cref="InvalidCastException">The column holds something else.</exception>
    public ReadOnlySpan<double> GetDoubles(int ordinal) =>
        GetColumn(ordinal).Description.Kind == FieldKind.FloatingPoint
            ? MemoryMarshal.Cast<long, double>(GetIntegers(ordinal))
            : throw WrongType(ordinal, "doubles");

    /// <summary>The values of a column of strings.</summary>
    /// <exception cref="InvalidCastException">The column holds something else.</exception>
    [MethodImpl(AggressiveInlining)]
    public TextColumn GetText(int ordinal) =>
        GetColumn(ordinal) is { IsText: true } column
            ? new(column, _count, _expiry, _firstRecord)
            : throw WrongType(ordinal, "text");

    /// <summary>A row's record in the file's encoding, one byte a position and padded to its full length.</summary>
    public ReadOnlySpan<byte> GetBytes(int row) =>
        _positions is null ? _records[ValidateRow(row)] : _positions[ValidateRow(row)].BytesIn(_records);

    /// <summary>Where in the file a row's record begins, from 0. It is approximate in UTF-16.</summary>
    public long GetOffset(int row)
    {
        if (_positions is not null)
        {
            return _positions[ValidateRow(row)].Offset;
        }

        // In a Unicode file each offset is computed from the previous one, and batches run on several threads.
        lock (_cursor)
        {
            return _cursor.OffsetOf(_indexInBlock + ValidateRow(row));
        }
    }

    internal string? RecordTypeOf(int row) =>
        _cursor.Schema.RecordTypes.Length == 0 ? null : _cursor.Schema.TypeOf(_records[row], _cursor.Form.Encoding);

    /// <summary>Rejects a row's record after all, because a value of it could not be converted.</summary>
    /// <param name="row">The row.</param>
    /// <param name="ordinal">The column of the value, or -1.</param>
    /// <param name="error">What the conversion threw.</param>
    internal void Reject(int row, int ordinal, Exception error) =>
        _cursor.RejectAccepted(_indexInBlock + row, _firstRecord + row, ordinal, error);

    [MethodImpl(AggressiveInlining)]
    private Column GetColumn(int ordinal)
    {
        _expiry.ThrowIfExpired(_firstRecord);
        return _columns[ordinal];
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

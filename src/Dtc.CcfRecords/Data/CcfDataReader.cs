using System.Collections;
using System.Collections.ObjectModel;
using System.Data;
using System.Data.Common;
using System.Diagnostics.CodeAnalysis;

namespace Dtc.CcfRecords;

/// <summary>Reads a file as a table. The typed getters and <see cref="GetChars"/> allocate nothing.</summary>
[SuppressMessage("Design", "CA1010", Justification = "The non-generic enumerator comes with DbDataReader.")]
internal sealed class CcfDataReader(RecordReader file) : DbDataReader, IDbColumnSchemaGenerator
{
    private readonly LayoutColumn[] _columns = [.. file.Layout.Columns];
    private readonly string _name = file.Layout.VerifiedSchema.Name;
    private Column[] _values = [];
    private int _row;
    private long _rowNumber;
    private char[] _chars = [];
    private bool? _hasRows;
    private bool _onRow;
    private bool _closed;

    public override int FieldCount => _columns.Length;

    public override int Depth => 0;

    public override int RecordsAffected => -1;

    public override bool IsClosed => _closed;

    public override bool HasRows => _hasRows ??= file.Peek();

    // The columns point into the file's buffer, so they are of no use once the file has moved on or is closed.
    private Column[] Values =>
        _onRow && _rowNumber == file.RecordCount && !file.Cursor.HasFailed
            ? _values
            : throw new InvalidOperationException("There is no current row. Call Read first, and check its result.");

    public override object this[int ordinal] => GetValue(ordinal);

    public override object this[string name] => GetValue(GetOrdinal(name));

    public override bool Read()
    {
        _onRow = false;
        return FinishRead(file.ReadRow());
    }

    public override async Task<bool> ReadAsync(CancellationToken cancellationToken)
    {
        _onRow = false;
        return FinishRead(await file.ReadRowAsync(cancellationToken).ConfigureAwait(false));
    }

    /// <summary>
    /// Skips the remaining rows, but checks them and the trailer, so that an invalid file still throws.
    /// </summary>
    public override bool NextResult()
    {
        _onRow = false;
        while (!_closed && file.Read())
        {
            _hasRows ??= true;
        }

        return false;
    }

    public override async Task<bool> NextResultAsync(CancellationToken cancellationToken)
    {
        _onRow = false;
        while (!_closed && await file.ReadAsync(cancellationToken).ConfigureAwait(false))
        {
            _hasRows ??= true;
        }

        return false;
    }

    public override void Close()
    {
        _closed = true;
        _onRow = false;
        file.Dispose();
    }

    public override string GetName(int ordinal) => _columns[ordinal].Name;

    [SuppressMessage("Usage", "CA2201", Justification = "IDataRecord.GetOrdinal prescribes this exception.")]
    public override int GetOrdinal(string name) =>
        file.Layout.FindOrdinal(name) ?? throw new IndexOutOfRangeException($"{_name} has no column named {name}.");

    [return: DynamicallyAccessedMembers(Storage.DataTypeMembers)]
    public override Type GetFieldType(int ordinal) => _columns[ordinal].DataType;

    public override string GetDataTypeName(int ordinal) => GetFieldType(ordinal).Name;

    public ReadOnlyCollection<DbColumn> GetColumnSchema() =>
        new([.. _columns.Select((column, i) => new ColumnSchema(column, i, file.Layout.Name))]);

    public override DataTable GetSchemaTable() => ColumnSchema.ToTable(GetColumnSchema());

    public override IEnumerator GetEnumerator() => new DbEnumerator(this);

    public override bool IsDBNull(int ordinal) => Values[ordinal].Nulls[_row];

    public override object GetValue(int ordinal) => ValueOf(Values[ordinal]);

    public override T GetFieldValue<T>(int ordinal)
    {
        object value = GetValue(ordinal);
        if (value is T typedValue)
        {
            return typedValue;
        }

        Type? underlying = Nullable.GetUnderlyingType(typeof(T));
        Type type = underlying ?? typeof(T);
        if (value is DBNull)
        {
            return underlying is null ? throw WrongType(ordinal, type.Name) : default!;
        }

        object? converted = ValueConversion.To(type, value, _values[ordinal].ValueAt(_row), _columns[ordinal].Codec);
        return (T)(converted ?? throw WrongType(ordinal, type.Name));
    }

    public override int GetValues(object[] values)
    {
        ArgumentNullException.ThrowIfNull(values);
        int count = Math.Min(values.Length, FieldCount);
        Column[] columns = Values;
        for (int i = 0; i < count; i++)
        {
            values[i] = ValueOf(columns[i]);
        }

        return count;
    }

    public override string GetString(int ordinal)
    {
        if (_columns[ordinal].MaxLength is not null && GetValue(ordinal) is string text)
        {
            return text;
        }

        throw WrongType(ordinal, nameof(String));
    }

    public override bool GetBoolean(int ordinal) =>
        GetStoredInteger(ordinal, _columns[ordinal].Codec.Storage == Storage.Boolean, nameof(Boolean)) != 0;

    public override DateTime GetDateTime(int ordinal) =>
        new(GetStoredInteger(ordinal, _columns[ordinal].Codec.Storage == Storage.Date, nameof(DateTime)));

    public override long GetInt64(int ordinal) =>
        GetStoredInteger(ordinal, _columns[ordinal].Precision is not null, nameof(Int64));

    public override int GetInt32(int ordinal) => checked((int)GetInt64(ordinal));

    public override short GetInt16(int ordinal) => checked((short)GetInt64(ordinal));

    public override byte GetByte(int ordinal) => checked((byte)GetInt64(ordinal));

    public override decimal GetDecimal(int ordinal) =>
        Values[ordinal].ValueAt(_row).Decimal
        ?? GetStoredInteger(ordinal, _columns[ordinal].Precision is not null, nameof(Decimal));

    public override double GetDouble(int ordinal) =>
        _columns[ordinal].Kind == FieldKind.FloatingPoint
            ? BitConverter.Int64BitsToDouble(GetStoredInteger(ordinal, columnHasType: true, nameof(Double)))
            : (double)GetDecimal(ordinal);

    public override float GetFloat(int ordinal) =>
        _columns[ordinal].Kind == FieldKind.FloatingPoint ? (float)GetDouble(ordinal) : (float)GetDecimal(ordinal);

    public override char GetChar(int ordinal) =>
        GetString(ordinal) is [char only] ? only : throw WrongType(ordinal, nameof(Char));

    public override Guid GetGuid(int ordinal) => throw WrongType(ordinal, nameof(Guid));

    public override long GetBytes(int ordinal, long dataOffset, byte[]? buffer, int bufferOffset, int length) =>
        throw WrongType(ordinal, "bytes");

    public override long GetChars(int ordinal, long dataOffset, char[]? buffer, int bufferOffset, int length)
    {
        Column column =
            Values[ordinal] is { IsText: true } && !IsDBNull(ordinal)
                ? _values[ordinal]
                : throw WrongType(ordinal, nameof(String));
        if (_chars.Length < column.Lengths[_row])
        {
            _chars = new char[2 * column.Lengths[_row]];
        }

        int count = System.Text.Encoding.UTF8.GetChars(
            column.Text,
            column.StartOf(_row),
            column.Lengths[_row],
            _chars,
            0
        );
        ReadOnlySpan<char> text = _chars.AsSpan(0, count);
        if (buffer is null)
        {
            return text.Length;
        }

        text = text[(int)Math.Min(dataOffset, text.Length)..];
        text = text[..Math.Min(length, text.Length)];
        text.CopyTo(buffer.AsSpan(bufferOffset));
        return text.Length;
    }

    private bool FinishRead(bool onRow)
    {
        _hasRows ??= onRow;
        _onRow = onRow;
        if (onRow)
        {
            _values = file.CurrentColumns(out _row);
            _rowNumber = file.RecordCount;
        }

        return onRow;
    }

    [MethodImpl(AggressiveInlining)]
    private object ValueOf(Column column) => column.Nulls[_row] ? DBNull.Value : column.ObjectAt(_row);

    /// <summary>The integer that a cell stores for a whole number, a Boolean or a date.</summary>
    private long GetStoredInteger(int ordinal, bool columnHasType, string typeName)
    {
        if (Values[ordinal].ValueAt(_row).Integer is { } integer && columnHasType)
        {
            return integer;
        }

        throw WrongType(ordinal, typeName);
    }

    private InvalidCastException WrongType(int ordinal, string typeName)
    {
        string name = GetName(ordinal);
        string contents = IsDBNull(ordinal) ? "is null" : "holds a " + GetDataTypeName(ordinal);
        return new InvalidCastException($"The column {name} {contents}, which cannot be read as {typeName}.");
    }
}

using System.Collections;
using System.Collections.ObjectModel;
using System.Data;
using System.Data.Common;
using System.Diagnostics.CodeAnalysis;

namespace Dtc.CcfRecords;

/// <summary>A file as a table. The getters named for a type and <see cref="GetChars"/> allocate nothing.</summary>
[SuppressMessage("Design", "CA1010", Justification = "The non-generic enumerator comes with DbDataReader.")]
internal sealed class CcfDataReader(RecordReader file) : DbDataReader, IDbColumnSchemaGenerator
{
    private readonly LayoutColumn[] _columns = [.. file.Layout.Columns];
    private readonly Row _row = new(file.Layout.VerifiedSchema);
    private bool? _hasRows;
    private bool _onRow,
        _closed;

    public override int FieldCount => _columns.Length;

    public override int Depth => 0;

    public override int RecordsAffected => -1;

    public override bool IsClosed => _closed;

    public override bool HasRows => _hasRows ??= file.Peek();

    private Row CurrentRow =>
        _onRow
            ? _row
            : throw new InvalidOperationException("There is no current row. Call Read first, and heed its result.");

    public override object this[int ordinal] => GetValue(ordinal);

    public override object this[string name] => GetValue(GetOrdinal(name));

    public override bool Read()
    {
        _onRow = false;
        return Arrive(file.Read());
    }

    public override async Task<bool> ReadAsync(CancellationToken cancellationToken)
    {
        _onRow = false;
        return Arrive(await file.ReadAsync(cancellationToken).ConfigureAwait(false));
    }

    /// <summary>Skips the rows that are left, and checks them and the trailer, so that a bad file never ends as a good one does.</summary>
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
        (_closed, _onRow) = (true, false);
        file.Dispose();
    }

    public override string GetName(int ordinal) => _columns[ordinal].Name;

    [SuppressMessage("Usage", "CA2201", Justification = "IDataRecord.GetOrdinal prescribes this exception.")]
    public override int GetOrdinal(string name) =>
        Array.FindIndex(_columns, column => column.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
            is >= 0
                and int ordinal
            ? ordinal
            : throw new IndexOutOfRangeException($"{file.Layout.Name} has no column named {name}.");

    [return: DynamicallyAccessedMembers(Storage.DataTypeMembers)]
    public override Type GetFieldType(int ordinal) => _columns[ordinal].DataType;

    public override string GetDataTypeName(int ordinal) => GetFieldType(ordinal).Name;

    public ReadOnlyCollection<DbColumn> GetColumnSchema() =>
        new([.. _columns.Select((column, i) => new ColumnSchema(column, i, file.Layout.Name))]);

    public override DataTable GetSchemaTable() => ColumnSchema.ToTable(GetColumnSchema());

    public override IEnumerator GetEnumerator() => new DbEnumerator(this);

    public override bool IsDBNull(int ordinal) => CurrentRow.IsNull(ordinal);

    public override object GetValue(int ordinal) => IsDBNull(ordinal) ? DBNull.Value : _row.GetValue(ordinal)!;

    public override T GetFieldValue<T>(int ordinal)
    {
        object value = GetValue(ordinal);
        if (value is T same)
        {
            return same;
        }

        Type? underlying = Nullable.GetUnderlyingType(typeof(T));
        Type type = underlying ?? typeof(T);
        if (value is DBNull)
        {
            return underlying is null ? throw WrongType(ordinal, type.Name) : default!;
        }

        return (T)(
            ValueConversion.To(type, value, _row[ordinal], _columns[ordinal].Codec)
            ?? throw WrongType(ordinal, type.Name)
        );
    }

    public override int GetValues(object[] values)
    {
        ArgumentNullException.ThrowIfNull(values);
        int count = Math.Min(values.Length, FieldCount);
        for (int i = 0; i < count; i++)
        {
            values[i] = GetValue(i);
        }

        return count;
    }

    public override string GetString(int ordinal) =>
        (_columns[ordinal].MaxLength is null ? null : GetValue(ordinal) as string)
        ?? throw WrongType(ordinal, nameof(String));

    public override bool GetBoolean(int ordinal) =>
        Integer(ordinal, _columns[ordinal].Codec.Storage == Storage.Boolean, nameof(Boolean)) != 0;

    public override DateTime GetDateTime(int ordinal) =>
        new(Integer(ordinal, _columns[ordinal].Codec.Storage == Storage.Date, nameof(DateTime)));

    public override long GetInt64(int ordinal) =>
        Integer(ordinal, _columns[ordinal].Precision is not null, nameof(Int64));

    public override int GetInt32(int ordinal) => checked((int)GetInt64(ordinal));

    public override short GetInt16(int ordinal) => checked((short)GetInt64(ordinal));

    public override byte GetByte(int ordinal) => checked((byte)GetInt64(ordinal));

    public override decimal GetDecimal(int ordinal) =>
        CurrentRow[ordinal].Value.Decimal ?? Integer(ordinal, _columns[ordinal].Precision is not null, nameof(Decimal));

    public override double GetDouble(int ordinal) => (double)GetDecimal(ordinal);

    public override float GetFloat(int ordinal) => (float)GetDecimal(ordinal);

    public override char GetChar(int ordinal) =>
        GetString(ordinal) is [char only] ? only : throw WrongType(ordinal, nameof(Char));

    public override Guid GetGuid(int ordinal) => throw WrongType(ordinal, nameof(Guid));

    public override long GetBytes(int ordinal, long dataOffset, byte[]? buffer, int bufferOffset, int length) =>
        throw WrongType(ordinal, "bytes");

    public override long GetChars(int ordinal, long dataOffset, char[]? buffer, int bufferOffset, int length)
    {
        ReadOnlySpan<char> text =
            _columns[ordinal].Codec.IsText && !IsDBNull(ordinal) ? _row[ordinal].Text : GetString(ordinal).AsSpan();
        if (buffer is null)
        {
            return text.Length;
        }

        text = text[(int)Math.Min(dataOffset, text.Length)..];
        text = text[..Math.Min(length, text.Length)];
        text.CopyTo(buffer.AsSpan(bufferOffset));
        return text.Length;
    }

    private bool Arrive(bool onRow)
    {
        _hasRows ??= onRow;
        _onRow = onRow;
        if (onRow)
        {
            RecordDecoder.Decode(_row.Schema, file.Cursor.CurrentBytes, file.Cursor.Form.Encoding, _row);
        }

        return onRow;
    }

    private long Integer(int ordinal, bool isOfType, string type) =>
        CurrentRow[ordinal].Value.Integer is { } integer && isOfType ? integer : throw WrongType(ordinal, type);

    private InvalidCastException WrongType(int ordinal, string type) =>
        new(
            $"The column {GetName(ordinal)} {(IsDBNull(ordinal) ? "is null" : "holds a " + GetDataTypeName(ordinal))}, which cannot be read as {type}."
        );
}

using System.Data.Common;
using System.Globalization;

namespace Dtc.CcfRecords.Tool;

/// <summary>Spells the cells of a data reader as <see cref="ValueText"/> does, without allocating.</summary>
internal sealed class CellFormatter(DbDataReader rows, RecordLayout layout)
{
    private const int LongestNumber = 32;

    private readonly char[] _buffer = new char[layout.Columns.Max(column => column.MaxLength ?? 0) + LongestNumber];

    public TypeCode[] Types { get; } = [.. layout.Columns.Select(column => Type.GetTypeCode(column.DataType))];

    /// <summary>The text of a cell of the current row, which is empty for null. It lasts until the next call.</summary>
    public ReadOnlySpan<char> Format(int ordinal)
    {
        TypeCode type = Types[ordinal];
        if (rows.IsDBNull(ordinal))
        {
            return default;
        }

        int length;
        switch (type)
        {
            case TypeCode.String:
                length = (int)rows.GetChars(ordinal, 0, _buffer, 0, _buffer.Length);
                break;
            case TypeCode.DateTime:
                DateOnly.FromDateTime(rows.GetDateTime(ordinal)).TryFormat(_buffer, out length, "O", CultureInfo.InvariantCulture);
                break;
            case TypeCode.Int32 or TypeCode.Int64:
                rows.GetInt64(ordinal).TryFormat(_buffer, out length, default, CultureInfo.InvariantCulture);
                break;
            case TypeCode.Decimal:
                rows.GetDecimal(ordinal).TryFormat(_buffer, out length, default, CultureInfo.InvariantCulture);
                break;
            case TypeCode.Boolean:
                return rows.GetBoolean(ordinal) ? "true" : "false";
            default:
                return ValueText.Of(rows.GetValue(ordinal));
        }

        return _buffer.AsSpan(0, length);
    }
}

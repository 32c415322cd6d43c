using System.Data;
using System.Data.Common;
using System.Diagnostics.CodeAnalysis;

namespace Dtc.CcfRecords;

/// <summary>A layout's column as ADO.NET describes one, in the newer way and in the older.</summary>
internal sealed class ColumnSchema : DbColumn
{
    public ColumnSchema(LayoutColumn column, int ordinal, string table)
    {
        ColumnName = BaseColumnName = column.Name;
        BaseTableName = table;
        ColumnOrdinal = ordinal;
        DataType = column.DataType;
        DataTypeName = column.DataType.Name;
        AllowDBNull = column.IsNullable;
        ColumnSize = column.MaxLength ?? -1;
        NumericPrecision = column.Precision;
        NumericScale = column.Scale;
        IsKey = IsUnique = IsLong = IsReadOnly = IsAutoIncrement = false;
    }

    [UnconditionalSuppressMessage(
        "Trimming",
        "IL2111",
        Justification = "The column holds Type objects, and nothing reflects over Type itself."
    )]
    public static DataTable ToTable(IEnumerable<DbColumn> columns)
    {
        DataTable table = new("SchemaTable") { Locale = System.Globalization.CultureInfo.InvariantCulture };
        table.Columns.Add(nameof(ColumnName), typeof(string));
        table.Columns.Add(nameof(ColumnOrdinal), typeof(int));
        table.Columns.Add(nameof(ColumnSize), typeof(int));
        table.Columns.Add(nameof(NumericPrecision), typeof(short));
        table.Columns.Add(nameof(NumericScale), typeof(short));
        table.Columns.Add(nameof(DataType), typeof(Type));
        table.Columns.Add(nameof(DataTypeName), typeof(string));
        table.Columns.Add(nameof(BaseColumnName), typeof(string));
        table.Columns.Add(nameof(BaseTableName), typeof(string));
        foreach (
            string flag in new[]
            {
                nameof(AllowDBNull),
                nameof(IsKey),
                nameof(IsUnique),
                nameof(IsLong),
                nameof(IsReadOnly),
                nameof(IsAutoIncrement),
            }
        )
        {
            table.Columns.Add(flag, typeof(bool));
        }

        foreach (DbColumn column in columns)
        {
            table.Rows.Add([
                .. table.Columns.Cast<DataColumn>().Select(fact => column[fact.ColumnName] ?? DBNull.Value),
            ]);
        }

        return table;
    }
}

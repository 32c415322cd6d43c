using System.Data;
using System.Data.Common;
using System.Diagnostics.CodeAnalysis;

namespace Dtc.CcfRecords;

/// <summary>Describes a layout's column for ADO.NET, as a DbColumn or as a row of a schema table.</summary>
internal sealed class ColumnSchema : DbColumn
{
    public ColumnSchema(LayoutColumn column, int ordinal, string table)
    {
        ColumnName = column.Name;
        BaseColumnName = column.Name;
        BaseTableName = table;
        ColumnOrdinal = ordinal;
        DataType = column.DataType;
        DataTypeName = column.DataType.Name;
        AllowDBNull = column.IsNullable;
        ColumnSize = column.MaxLength ?? -1;
        NumericPrecision = column.Precision;
        NumericScale = column.Scale;
        IsKey = false;
        IsUnique = false;
        IsLong = false;
        IsReadOnly = false;
        IsAutoIncrement = false;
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
        table.Columns.Add(nameof(AllowDBNull), typeof(bool));
        table.Columns.Add(nameof(IsKey), typeof(bool));
        table.Columns.Add(nameof(IsUnique), typeof(bool));
        table.Columns.Add(nameof(IsLong), typeof(bool));
        table.Columns.Add(nameof(IsReadOnly), typeof(bool));
        table.Columns.Add(nameof(IsAutoIncrement), typeof(bool));

        foreach (DbColumn column in columns)
        {
            IEnumerable<DataColumn> properties = table.Columns.Cast<DataColumn>();
            object[] row = [.. properties.Select(property => column[property.ColumnName] ?? DBNull.Value)];
            table.Rows.Add(row);
        }

        return table;
    }
}

using System.Text;
using Dtc.CcfRecords;

namespace NightlyLoad;

/// <summary>A DTC function has one table. Any other layout has one for each record type.</summary>
internal sealed record Table(RecordLayout Layout, RecordTypeTable? Type)
{
    private readonly IReadOnlyList<int> _ordinals = Type?.Ordinals ?? [.. Enumerable.Range(0, Layout.Columns.Count)];

    public string Name => Type?.Name ?? Layout.Name;

    public IReadOnlyList<string> Columns =>
        Type is null
            ? [.. Layout.Columns.Select(column => column.Name)]
            : [.. Type.ColumnNames, "SourceFile", "SourceDate"];

    public static Table[] ListFor(RecordLayout layout) =>
        Layouts.All.Contains(layout)
            ? [new(layout, null)]
            : [.. layout.GetRecordTypeTables().Select(type => new Table(layout, type))];

    /// <summary>The index of a row's table. A code that is not listed belongs to the type that has no code.</summary>
    public static int IndexOf(Table[] tables, ColumnBatch batch, int row)
    {
        if (tables.Length == 1)
        {
            return 0;
        }

        (int ordinal, LayoutColumn types) = tables[0]
            .Layout.Columns.Index()
            .First(c => c.Item.Kind == FieldKind.RecordType);
        string type = Encoding.UTF8.GetString(batch.GetText(ordinal)[row]);
        int index = Array.FindIndex(tables, table => table.Name == type);
        return index >= 0
            ? index
            : Array.FindIndex(tables, table => types.Fields[0].Codes.All(c => c.Value != table.Name));
    }

    public string ToSql(SqlDialect dialect) => Type?.ToSql(dialect, sourceColumns: true) ?? Layout.ToSql(dialect);

    public object?[] Values(ColumnBatch batch, int row, string file, DateTime? date)
    {
        object?[] fields = [.. _ordinals.Select(ordinal => Value(batch, row, ordinal))];
        DateOnly? day = date is null ? null : DateOnly.FromDateTime(date.Value);
        return Type is null
            ? fields
            : [batch.GetRecordNumber(row), batch.GetParentRecordNumber(row), .. fields, file, day];
    }

    private object? Value(ColumnBatch batch, int row, int ordinal) =>
        System.Type.GetTypeCode(Layout.Columns[ordinal].DataType) switch
        {
            _ when batch.GetNulls(ordinal)[row] => null,
            TypeCode.String => Encoding.UTF8.GetString(batch.GetText(ordinal)[row]),
            TypeCode.Decimal => batch.GetDecimals(ordinal)[row],
            TypeCode.Double => batch.GetDoubles(ordinal)[row],
            TypeCode.Int64 => batch.GetIntegers(ordinal)[row],
            TypeCode.Int32 => (int)batch.GetIntegers(ordinal)[row],
            TypeCode.Boolean => batch.GetIntegers(ordinal)[row] != 0,
            TypeCode.DateTime => DateOnly.FromDayNumber((int)batch.GetIntegers(ordinal)[row]),
            _ => TimeOnly.FromTimeSpan(TimeSpan.FromSeconds(batch.GetIntegers(ordinal)[row])),
        };
}

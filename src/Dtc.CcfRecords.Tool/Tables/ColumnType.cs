using System.Diagnostics;

namespace Dtc.CcfRecords.Tool;

/// <summary>
/// The type of a column's values. Every switch over it lists the members and throws for any other, so that a new type
/// is never written as if it were an existing one.
/// </summary>
internal enum ColumnType
{
    String,
    Int32,
    Int64,
    Decimal,
    Double,
    Boolean,
    Date,
    Time,
}

internal static class ColumnTypes
{
    /// <summary>Maps a <see cref="LayoutColumn.DataType"/>, or the type of one of its values.</summary>
    public static ColumnType Of(Type dataType) =>
        dataType switch
        {
            _ when dataType == typeof(string) => ColumnType.String,
            _ when dataType == typeof(int) => ColumnType.Int32,
            _ when dataType == typeof(long) => ColumnType.Int64,
            _ when dataType == typeof(decimal) => ColumnType.Decimal,
            _ when dataType == typeof(double) => ColumnType.Double,
            _ when dataType == typeof(bool) => ColumnType.Boolean,
            _ when dataType == typeof(DateTime) => ColumnType.Date,
            _ when dataType == typeof(TimeSpan) => ColumnType.Time,
            _ => throw new UnreachableException($"No column type is defined for {dataType}."),
        };

    public static bool IsNumber(this ColumnType type) =>
        type switch
        {
            ColumnType.Int32 or ColumnType.Int64 or ColumnType.Decimal or ColumnType.Double => true,
            ColumnType.String or ColumnType.Boolean or ColumnType.Date or ColumnType.Time => false,
            _ => throw Unhandled(type),
        };

    public static bool IsUnquotedInJson(this ColumnType type) => type.IsNumber() || type == ColumnType.Boolean;

    public static UnreachableException Unhandled(ColumnType type) => new($"The column type {type} is not handled.");
}

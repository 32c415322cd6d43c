using System.Globalization;

namespace Dtc.CcfRecords.Tool;

/// <summary>How values are formatted in every output.</summary>
internal static class ValueText
{
    public const string DateFormat = "yyyy-MM-dd";

    public static string Of(object? value)
    {
        if (value is null or DBNull)
        {
            return "";
        }

        ColumnType type = ColumnTypes.Of(value.GetType());
        return type switch
        {
            ColumnType.String => (string)value,
            ColumnType.Boolean => Of((bool)value),
            ColumnType.Date => ((DateTime)value).ToString(DateFormat, CultureInfo.InvariantCulture),
            ColumnType.Time => ((TimeSpan)value).ToString("c", CultureInfo.InvariantCulture),
            _ when type.IsNumber() => ((IFormattable)value).ToString(null, CultureInfo.InvariantCulture),
            _ => throw ColumnTypes.Unhandled(type),
        };
    }

    public static string Of(bool flag) => flag ? "true" : "false";

    public static string Count(long count, string noun) => $"{count:N0} {noun}{(count == 1 ? "" : "s")}";
}

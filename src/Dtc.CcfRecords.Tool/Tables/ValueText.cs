using System.Globalization;

namespace Dtc.CcfRecords.Tool;

/// <summary>How values are formatted in every output.</summary>
internal static class ValueText
{
    public const string DateFormat = "yyyy-MM-dd";

    public static string Of(object? value) =>
        value switch
        {
            DateTime date => date.ToString(DateFormat, CultureInfo.InvariantCulture),
            bool flag => Of(flag),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        };

    public static string Of(bool flag) => flag ? "true" : "false";

    public static string Count(long count, string noun) => $"{count:N0} {noun}{(count == 1 ? "" : "s")}";
}

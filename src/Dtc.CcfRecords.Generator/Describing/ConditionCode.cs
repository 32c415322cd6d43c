using System.Globalization;

namespace Dtc.CcfRecords.Generator;

/// <summary>Turns a level 88 into a C# expression on its item's property.</summary>
internal static class ConditionCode
{
    /// <summary>
    /// Returns null if the property's value cannot tell, as for HIGH-VALUES or an item that is read as a date.
    /// </summary>
    public static string? Of(ConditionName condition, CobolItem item, string property, FieldType type)
    {
        // Text of low-values is empty, as blanks are, so the two can only be tested together.
        bool hasBlanks = condition.Values.Exists(value => value.Last is null && item.ValueOf(value.First) == "");
        bool IsCovered((string First, string? Last) value) =>
            hasBlanks && value.Last is null && value.First.StartsWith("LOW-VALUE", StringComparison.OrdinalIgnoreCase);

        string?[] tests =
        [
            .. condition
                .Values.Where(value => !IsCovered(value))
                .Select(value => Test(value.First, value.Last, item, property, type)),
        ];
        return tests.Length == 0 || tests.Contains(null) ? null : string.Join(" || ", tests);
    }

    private static string? Test(
        string firstLiteral,
        string? lastLiteral,
        CobolItem item,
        string property,
        FieldType type
    )
    {
        if (item.ValueOf(firstLiteral) is not { } first || item.ValueOf(lastLiteral ?? firstLiteral) is not { } last)
        {
            return null;
        }

        if (type.Kind is ValueKind.Integer or ValueKind.Decimal)
        {
            if (Number(first) is not { } low || Number(last) is not { } high)
            {
                return null;
            }

            return low == high ? $"{property} == {low}" : $"({property} >= {low} && {property} <= {high})";
        }

        if (type.Kind != ValueKind.String || item.Type.Picture?.IsText != true)
        {
            return null;
        }

        if (first == last)
        {
            return $"{property} == {CSharpNames.Literal(first)}";
        }

        // ASCII and EBCDIC agree only on the order among digits, among capitals and among small letters.
        bool isInOneClass = new Func<char, bool>[] { char.IsDigit, char.IsUpper, char.IsLower }.Any(isOfClass =>
            (first + last).All(isOfClass)
        );
        return isInOneClass
            ? $"(string.CompareOrdinal({property}, {CSharpNames.Literal(first)}) >= 0 && "
                + $"string.CompareOrdinal({property}, {CSharpNames.Literal(last)}) <= 0)"
            : null;
    }

    private static string? Number(string text) =>
        decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal number)
            ? number.ToString(CultureInfo.InvariantCulture)
                + (
                    number.ToString(CultureInfo.InvariantCulture).Contains('.') || Math.Abs(number) > int.MaxValue
                        ? "m"
                        : ""
                )
            : null;
}

using System.Globalization;

namespace Dtc.CcfRecords;

/// <summary>One comparison of a <see cref="FieldCondition"/>: a field equals, or does not equal, a value.</summary>
internal sealed record FieldTest(string FieldName, string Value, bool IsNegated = false)
{
    /// <summary>The value, if it is a number.</summary>
    public decimal? Number { get; } =
        decimal.TryParse(Value, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal number) ? number : null;

    /// <summary>Whether leading blanks are significant, as they are in a typed record's <c>FixedText</c>.</summary>
    public bool KeepsLeadingBlanks { get; init; }

    /// <summary>The field that <see cref="FieldName"/> names. It is null until a schema resolves the test.</summary>
    public LayoutField Field { get; init; } = null!;

    /// <summary>Compares a number or a code by its value, and anything else as text without blanks around it.</summary>
    public bool IsMetBy(ReadOnlySpan<byte> field, CcfEncoding encoding) => EqualsValue(field, encoding) != IsNegated;

    public override string ToString() => $"{FieldName}{(IsNegated ? "!=" : "=")}{Value}";

    private bool EqualsValue(ReadOnlySpan<byte> field, CcfEncoding encoding)
    {
        if (Number is not null && Field.Codec is NumberFieldCodec or NumericCodeFieldCodec)
        {
            CcfCode code = Field.Codec.Decode(field, encoding, out FieldValue decoded);
            return code == CcfCode.None && decoded.Number == Number;
        }

        field = TextCodec.Trim(field, encoding);
        int leadingBlanks = KeepsLeadingBlanks ? 0 : Math.Max(field.IndexOfAnyExcept(encoding.Blank), 0);
        return encoding.Matches(field[leadingBlanks..], Value);
    }
}

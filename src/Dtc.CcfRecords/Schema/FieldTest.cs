using System.Globalization;

namespace Dtc.CcfRecords;

/// <summary>One comparison of a <see cref="FieldCondition"/>: that a field of the record has a value, or has not.</summary>
internal sealed record FieldTest(string FieldName, string Value, bool IsNegated = false)
{
    /// <summary>The value, if it is a number.</summary>
    public decimal? Number { get; } =
        decimal.TryParse(Value, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal number) ? number : null;

    /// <summary>Whether blanks before the field's text count, as they do in a typed record's <c>FixedText</c>.</summary>
    public bool KeepsLeadingBlanks { get; init; }

    /// <summary>The place and kind of the field that is named. Only the tests of a schema's own fields have it.</summary>
    public LayoutField Field { get; init; } = null!;

    /// <summary>Compares a number by its value, and anything else as text without blanks on either side.</summary>
    public bool IsMetBy(ReadOnlySpan<byte> field, CcfEncoding encoding) => HasValue(field, encoding) != IsNegated;

    public override string ToString() => $"{FieldName}{(IsNegated ? "!=" : "=")}{Value}";

    private bool HasValue(ReadOnlySpan<byte> field, CcfEncoding encoding)
    {
        if (Field.Codec is NumberFieldCodec)
        {
            return Field.Codec.Decode(field, encoding, out FieldValue found) == CcfCode.None && found.Number == Number;
        }

        field = TextCodec.Trim(field, encoding);
        int leadingBlanks = KeepsLeadingBlanks ? 0 : Math.Max(field.IndexOfAnyExcept(encoding.Blank), 0);
        return encoding.Matches(field[leadingBlanks..], Value);
    }
}

using System.Globalization;

namespace Dtc.CcfRecords;

/// <summary>One comparison of a <see cref="FieldCondition"/>: a field equals, or does not equal, a value.</summary>
internal sealed record FieldTest(string FieldName, string Value, bool IsNegated = false)
{
    /// <summary>The value, if it is a number.</summary>
    public decimal? Number { get; } =
        decimal.TryParse(Value, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal number) ? number : null;

    /// <summary>
    /// The upper end of a range that begins at <see cref="Value"/>, or null if the test is for that value alone.
    /// </summary>
    public FieldTest? Through { get; init; }

    /// <summary>Whether leading blanks are significant, as they are in a typed record's <c>FixedText</c>.</summary>
    public bool KeepsLeadingBlanks { get; init; }

    /// <summary>The field that <see cref="FieldName"/> names. It is null until a schema resolves the test.</summary>
    public LayoutField Field { get; init; } = null!;

    /// <summary>Compares a number or a code by its value, and anything else as text without blanks around it.</summary>
    public bool IsMetBy(ReadOnlySpan<byte> field, CcfEncoding encoding) =>
        (Through is null ? EqualsValue(field, encoding) : IsInRange(field, encoding, Through)) != IsNegated;

    public override string ToString() =>
        Through is null
            ? $"{FieldName}{(IsNegated ? "!=" : "=")}{Value}"
            : $"{FieldName} {(IsNegated ? "NOT " : "")}IN {Value} THRU {Through.Value}";

    /// <summary>Compares text byte by byte, since a COBOL program orders it as the file's encoding does.</summary>
    private static int Compare(ReadOnlySpan<byte> field, string value, CcfEncoding encoding)
    {
        int difference = 0;
        for (int i = 0; i < field.Length && difference == 0; i++)
        {
            difference = field[i] - encoding.ToByte(i < value.Length ? value[i] : ' ');
        }

        return difference;
    }

    private bool IsInRange(ReadOnlySpan<byte> field, CcfEncoding encoding, FieldTest through)
    {
        if (Field.Codec is NumberFieldCodec or NumericCodeFieldCodec)
        {
            CcfCode code = Field.Codec.Decode(field, encoding, out FieldValue decoded);
            return code == CcfCode.None && decoded.Number >= Number && decoded.Number <= through.Number;
        }

        return Compare(field, Value, encoding) >= 0 && Compare(field, through.Value, encoding) <= 0;
    }

    private bool EqualsValue(ReadOnlySpan<byte> field, CcfEncoding encoding)
    {
        if (Number is not null && Field.Codec is NumberFieldCodec or NumericCodeFieldCodec)
        {
            CcfCode code = Field.Codec.Decode(field, encoding, out FieldValue decoded);
            return code == CcfCode.None && decoded.Number == Number;
        }

        if (Field.Codec is HexFieldCodec or EncodedTextFieldCodec)
        {
            Span<char> text = stackalloc char[Field.MaxTextLength + 1];
            ReadOnlySpan<char> decoded = text[..Field.Codec.DecodeText(field, encoding, text)];
            return decoded.TrimStart(' ').SequenceEqual(Value.AsSpan());
        }

        field = TextCodec.Trim(field, encoding);
        int leadingBlanks = KeepsLeadingBlanks ? 0 : Math.Max(field.IndexOfAnyExcept(encoding.Blank), 0);
        return encoding.Matches(field[leadingBlanks..], Value);
    }
}

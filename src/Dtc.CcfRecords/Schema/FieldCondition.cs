using System.Globalization;

namespace Dtc.CcfRecords;

/// <summary>That another field of the record has a value, or has not.</summary>
internal sealed class FieldTest(string fieldName, string value, bool isNegated = false)
{
    private readonly decimal? _number = decimal.TryParse(
        value,
        NumberStyles.Float,
        CultureInfo.InvariantCulture,
        out decimal number
    )
        ? number
        : null;

    public string FieldName => fieldName;

    public string Value => value;

    public bool IsNegated => isNegated;

    public bool IsNumber => _number is not null;

    /// <summary>The field that is named. The schema sets it.</summary>
    public LayoutField Field { get; set; } = null!;

    /// <summary>Numbers are compared by value, and all else as text without blanks on either side.</summary>
    public bool IsMetBy(ReadOnlySpan<byte> field, CcfEncoding encoding)
    {
        if (Field.Codec is NumberFieldCodec)
        {
            return (
                    Field.Codec.Decode(field, encoding, out FieldValue found) == CcfCode.None && found.Number == _number
                ) != isNegated;
        }

        field = TextCodec.Trim(field, encoding);
        return encoding.Matches(field[Math.Max(field.IndexOfAnyExcept(encoding.Blank), 0)..], value) != isNegated;
    }

    public override string ToString() => $"{fieldName}{(isNegated ? "!=" : "=")}{value}";
}

/// <summary>
/// When a record has a field, such as <c>TYPE=A | TYPE=B &amp; KIND!=9</c>. Of the tests that are joined by a bar one must
/// be met, and that for each of the groups that are joined by an ampersand.
/// </summary>
internal sealed class FieldCondition(FieldTest[][] groups)
{
    private const string NeverText = "never";

    /// <summary>The condition of a REDEFINES that nothing chooses.</summary>
    public static FieldCondition Never { get; } =
        new([
            [],
        ]);

    public FieldTest[][] Groups => groups;

    public IEnumerable<FieldTest> Tests => groups.SelectMany(group => group);

    public bool IsNever => Array.Exists(groups, group => group.Length == 0);

    /// <exception cref="FormatException">The message says what is wrong, in words that follow the field's name.</exception>
    public static FieldCondition Parse(string text)
    {
        FieldTest ParseTest(string test)
        {
            int equals = test.IndexOf('=');
            return equals > 0
                ? new(
                    test[..equals].TrimEnd('!').Trim(),
                    test[(equals + 1)..].Trim(),
                    isNegated: test[equals - 1] == '!'
                )
                : throw new FormatException(
                    $"has the condition {MessageText.Quote(text)}, which is not like \"TYPE=A | TYPE=B & KIND!=9\""
                );
        }

        return text.Trim() == NeverText
            ? Never
            : new([
                .. text.Split([" & "], StringSplitOptions.None)
                    .Select(group => group.Split([" | "], StringSplitOptions.None).Select(ParseTest).ToArray()),
            ]);
    }

    /// <summary>The condition as text, with other names for its fields if they are given.</summary>
    public string ToString(Func<string, string> rename) =>
        IsNever
            ? NeverText
            : string.Join(
                " & ",
                groups.Select(group =>
                    string.Join(
                        " | ",
                        group.Select(test => new FieldTest(rename(test.FieldName), test.Value, test.IsNegated))
                    )
                )
            );

    public override string ToString() => ToString(name => name);
}

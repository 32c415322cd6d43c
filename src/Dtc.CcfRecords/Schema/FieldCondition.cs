using System.Text.RegularExpressions;

namespace Dtc.CcfRecords;

/// <summary>
/// The condition under which a record has a field, such as <c>TYPE=A | TYPE=B &amp; KIND!=9</c>. Ampersands separate
/// groups, and bars separate the tests of a group. The condition is met if every group has a test that is met.
/// </summary>
internal sealed class FieldCondition(FieldTest[][] groups)
{
    private const string NeverText = "never";

    /// <summary>The condition of a REDEFINES alternative that is never selected.</summary>
    public static FieldCondition Never { get; } =
        new([
            [],
        ]);

    public FieldTest[][] Groups => groups;

    public IEnumerable<FieldTest> Tests => groups.SelectMany(group => group);

    public bool IsNever => Array.Exists(groups, group => group.Length == 0);

    /// <summary>The test that <c>TextIf</c> or the kind <c>text if</c> states, if any. It is the first group.</summary>
    public FieldTest? TextTest => groups is [[{ KeepsLeadingBlanks: true } test], ..] ? test : null;

    /// <summary>
    /// The condition without its <see cref="TextTest"/>, as the key <c>If</c> states it, or null if no other test
    /// remains.
    /// </summary>
    public FieldCondition? WithoutTextTest
    {
        get
        {
            if (TextTest is null)
            {
                return this;
            }

            return groups.Length == 1 ? null : new([.. groups.Skip(1)]);
        }
    }

    /// <summary>
    /// The condition of a field that is text where another has this value, and binary filler elsewhere.
    /// </summary>
    public static FieldCondition ForText(string fieldName, string value, FieldCondition? further = null)
    {
        FieldTest[] textGroup = [new(fieldName, value) { KeepsLeadingBlanks = true }];
        FieldTest[][] furtherGroups = further?.Groups ?? [];
        return new([textGroup, .. furtherGroups]);
    }

    /// <exception cref="FormatException">
    /// The text is invalid. The message is worded to follow the field's name.
    /// </exception>
    public static FieldCondition Parse(string text)
    {
        if (text.Trim() == NeverText)
        {
            return Never;
        }

        FieldTest ParseTest(string test)
        {
            int equals = test.IndexOf('=');
            if (equals < 0 && Regex.Match(test, "^(.+?) (NOT )?IN (.*?) THRU (.+)$") is { Success: true } range)
            {
                string field = range.Groups[1].Value.Trim();
                return new(field, range.Groups[3].Value.Trim(), range.Groups[2].Success)
                {
                    Through = new(field, range.Groups[4].Value.Trim()),
                };
            }

            if (equals <= 0)
            {
                throw new FormatException(
                    $"has the condition {MessageText.Quote(text)}, which is not like \"TYPE=A | TYPE=B & KIND!=9\""
                );
            }

            string name = test[..equals].TrimEnd('!').Trim();
            string value = test[(equals + 1)..].Trim();
            bool isNegated = test[equals - 1] == '!';
            return new(name, value, isNegated);
        }

        FieldTest[] ParseGroup(string group) =>
            Array.ConvertAll(group.Split([" | "], StringSplitOptions.None), ParseTest);

        return new(Array.ConvertAll(text.Split([" & "], StringSplitOptions.None), ParseGroup));
    }

    /// <summary>The same condition with each test replaced.</summary>
    public FieldCondition Select(Converter<FieldTest, FieldTest> replace) =>
        new(Array.ConvertAll(groups, group => Array.ConvertAll(group, replace)));

    public override string ToString() =>
        IsNever ? NeverText : string.Join(" & ", groups.Select(group => string.Join<FieldTest>(" | ", group)));
}

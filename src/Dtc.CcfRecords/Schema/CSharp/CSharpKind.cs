namespace Dtc.CcfRecords;

/// <summary>Spells a field's kind and condition as the text that a line of <c>Map</c> passes.</summary>
internal static class CSharpKind
{
    /// <summary>The literal for the kind of a call of <c>Field</c>.</summary>
    /// <exception cref="SchemaException">The text would be read back with another condition.</exception>
    public static string KindLiteral(LayoutField field, CSharpNames names)
    {
        string kind = $"{field.Codec.Format} {FormatCodes(field)}".TrimEnd();
        if (field.Codec is RecordTypeFieldCodec { Fallback: { } fallback })
        {
            kind += $" else {CodeEscapes.Escape(fallback)}";
        }

        FieldCondition? condition = Rename(field, names);
        if (condition?.TextTest is { } test)
        {
            kind += $" if {test}";
        }

        if (condition?.WithoutTextTest is { } further)
        {
            kind += $" when {further}";
        }

        RequireSame(field, condition, () => FieldKindText.Parse(kind, new(field.Length)).Condition);
        return CSharpNames.Literal(kind);
    }

    /// <summary>The literal for the condition of a constant or of filler.</summary>
    /// <exception cref="SchemaException">The text would be read back as another condition.</exception>
    public static string ConditionLiteral(LayoutField field, CSharpNames names)
    {
        FieldCondition condition = Rename(field, names)!;
        string text = condition.ToString();
        RequireSame(field, condition, () => FieldCondition.Parse(text));
        return CSharpNames.Literal(text);
    }

    private static FieldCondition? Rename(LayoutField field, CSharpNames names) =>
        field.Condition?.Select(test => test with { FieldName = names.Of(test.FieldName) });

    private static void RequireSame(LayoutField field, FieldCondition? condition, Func<FieldCondition?> parse)
    {
        static IEnumerable<string> TestsOf(FieldCondition? one) =>
            one is { IsNever: false } ? one.Tests.Select(test => test.ToString()) : [];

        bool isSame;
        try
        {
            isSame = TestsOf(parse()).SequenceEqual(TestsOf(condition));
        }
        catch (FormatException)
        {
            isSame = false;
        }

        SchemaRules.Require(isSame, field, "is compared by a value that a condition in C# cannot spell");
    }

    private static string FormatCodes(LayoutField field)
    {
        if (field.Kind == FieldKind.Flag)
        {
            return string.Join("/", field.Codes.Select(code => CodeEscapes.Escape(code.Key.Trim(' '))));
        }

        return string.Join(",", field.Codes.Select(FormatCode));
    }

    private static string FormatCode(KeyValuePair<string, string> code)
    {
        string spelling = CodeEscapes.Escape(code.Key);
        bool isOwnName = code.Key == code.Value && code.Key.Length > 0;
        return isOwnName ? spelling : $"{spelling}={CodeEscapes.Escape(code.Value)}";
    }
}

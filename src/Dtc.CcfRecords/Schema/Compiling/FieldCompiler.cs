namespace Dtc.CcfRecords;

/// <summary>
/// Makes the declared field of one <see cref="FieldDefinition"/>, and refuses keys that mean nothing for its kind.
/// </summary>
internal sealed class FieldCompiler(FieldDefinition definition, int index)
{
    private const string TextIf = "text if ";

    /// <summary>The values of a number's <c>Type</c>.</summary>
    public static IReadOnlyDictionary<string, Storage> NumberTypes { get; } =
        new[] { Storage.Int32, Storage.Int64, Storage.Decimal }.ToDictionary(
            storage => storage.CSharpName,
            StringComparer.OrdinalIgnoreCase
        );

    /// <summary>
    /// The field without its record types. It is null for plain filler, which a schema does not list.
    /// </summary>
    public LayoutField? Compile()
    {
        Require(
            definition.Position is >= 1 and <= RecordLimits.MaxLength,
            $"needs a Position from 1 to {RecordLimits.MaxLength}"
        );
        Require(
            definition.Length is >= 1 and <= RecordLimits.MaxLength,
            $"needs a Length from 1 to {RecordLimits.MaxLength}"
        );
        string kind = definition.Kind?.Trim() ?? "";
        Require(kind.Length > 0, "needs the key Kind");
        if (kind.Equals("filler", StringComparison.OrdinalIgnoreCase))
        {
            return null;
        }

        FieldCondition? textIf = kind.StartsWith(TextIf, StringComparison.OrdinalIgnoreCase)
            ? ParseCondition(kind[TextIf.Length..])
            : null;
        Require(
            textIf is null or { Groups: [[{ IsNegated: false }]] },
            "needs one test after \"text if\", such as AccountType=RRG"
        );
        FieldCodec codec = CreateCodec(textIf is null ? kind : "text");
        string? name = codec.Kind == FieldKind.BinaryFiller ? "" : definition.Name;
        Require(name is not null, "needs the key Name");
        Require(codec.Kind == FieldKind.BinaryFiller || SchemaRules.IsName(name), $"{SchemaRules.NameRule} in Name");

        FieldCondition? condition = ParseCondition(definition.If);
        if (textIf?.Groups[0][0] is { } test)
        {
            condition = FieldCondition.ForText(test.FieldName, test.Value, condition);
        }

        Require(
            (definition.SignField is null) == (definition.Minus.Count == 0),
            "needs both SignField and Minus, or neither"
        );
        FieldTest[] minus = [.. definition.Minus.Select(value => new FieldTest(definition.SignField!, value.Trim()))];
        return new(name!, definition.Position, definition.Length, codec)
        {
            Condition = condition,
            Minus = minus.Length == 0 ? null : new([minus]),
            ScaleFieldName = definition.ScaleField,
            Line = definition.Line,
            Description = definition.Description,
        };
    }

    public CcfLayoutException Error(string predicate)
    {
        string subject = definition.Name is { Length: > 0 } name ? $"The field {name}" : $"Field {index + 1}";
        return new($"{subject} {predicate}.", definition.Line);
    }

    private void Require(bool condition, string predicate)
    {
        if (!condition)
        {
            throw Error(predicate);
        }
    }

    private FieldCodec CreateCodec(string kind)
    {
        Storage? storage = null;
        Require(
            definition.Type is null || NumberTypes.TryGetValue(definition.Type, out storage),
            "needs int, long or decimal for Type"
        );
        Require(definition.Values.Values.All(SchemaRules.IsName), $"{SchemaRules.NameRule} in Values");
        Require(
            definition.Fallback is null || SchemaRules.IsName(definition.Fallback),
            $"{SchemaRules.NameRule} in Fallback"
        );
        IEnumerable<string> unnamed = new[] { definition.Value, definition.True, definition.False }.OfType<string>();
        FieldDetails details = new(definition.Length, storage)
        {
            Codes = [.. definition.Values, .. unnamed.Select(value => new KeyValuePair<string, string>(value, ""))],
            Fallback = definition.Fallback,
        };

        FieldCodec codec = Explain(() => FieldCodecParser.Parse(kind, details));
        (string Key, bool IsGiven, bool Applies)[] keys =
        [
            ("Type", definition.Type is not null, codec is NumberFieldCodec),
            (
                "Values",
                definition.Values.Count > 0,
                codec.Kind is FieldKind.RecordType or FieldKind.Code or FieldKind.Letter
            ),
            ("Value", definition.Value is not null, codec.Kind == FieldKind.Constant),
            ("True", definition.True is not null, codec.Kind == FieldKind.Flag),
            ("False", definition.False is not null, codec.Kind == FieldKind.Flag),
            ("Fallback", definition.Fallback is not null, codec.Kind == FieldKind.RecordType),
            ("If", definition.If is not null, codec.Kind != FieldKind.RecordType),
        ];
        foreach ((string key, bool isGiven, bool applies) in keys)
        {
            Require(applies || !isGiven, $"has the key {key}, which means nothing for the kind {kind}");
        }

        return codec;
    }

    private FieldCondition? ParseCondition(string? text) =>
        text is null ? null : Explain(() => FieldCondition.Parse(text));

    private T Explain<T>(Func<T> parse)
    {
        try
        {
            return parse();
        }
        catch (FormatException error)
        {
            throw Error(error.Message);
        }
    }
}

namespace Dtc.CcfRecords;

/// <summary>Makes a schema's own copies of the declared fields and tables, with the names in them resolved.</summary>
internal sealed class FieldResolver
{
    private readonly LayoutField[] _declared;
    private readonly ILookup<string, LayoutField> _byName;
    private readonly HashSet<LayoutField> _dependedOn = [];
    private readonly VariableTable[] _tables;

    // Each condition is resolved once, because the fields of a copybook's group share one that may be long.
    private readonly Dictionary<FieldCondition, FieldCondition> _conditions = [];

    /// <exception cref="SchemaException">
    /// A condition or a table names a field that is missing or unsuitable.
    /// </exception>
    public FieldResolver(LayoutField[] fields, VariableTable[] tables, int recordLength)
    {
        _declared = fields;
        _byName = fields.ToLookup(field => field.Name);
        foreach (LayoutField field in fields)
        {
            Resolve(field.Condition, field);
            Resolve(field.Minus, field);
            FindScaleField(field);
            SchemaRules.Require(
                !field.IsLinked || field.Codec is NumberFieldCodec,
                field,
                "has a SignField or a ScaleField, which only a number can have"
            );
        }

        SchemaRules.Require(
            tables.Length <= SchemaLimits.Tables,
            null,
            $"has more than {SchemaLimits.Tables} tables that depend on a count"
        );
        IEnumerable<VariableTable> ordered = tables
            .OrderBy(table => table.Position)
            .ThenByDescending(table => table.End);
        _tables = [.. ordered.Select(ResolveTable)];
        foreach (VariableTable table in _tables)
        {
            SchemaRules.CheckTable(table, fields, _tables, recordLength);
        }
    }

    /// <summary>
    /// The fields in the order of their declaration. Those that share a name share a column if they can.
    /// </summary>
    public LayoutField[] ResolveFields(Func<LayoutField, bool> hasColumn, IList<string> confidential, int firstOrdinal)
    {
        Dictionary<LayoutField, int> ordinals = [];
        int nextOrdinal = firstOrdinal;
        foreach (LayoutField field in _declared.Where(hasColumn))
        {
            LayoutField? sharing = _byName[field.Name]
                .FirstOrDefault(other => ordinals.ContainsKey(other) && SchemaRules.CanShareColumn(field, other));
            ordinals[field] = sharing is null ? nextOrdinal++ : ordinals[sharing];
        }

        return Array.ConvertAll(_declared, field => new LayoutField(field)
        {
            Condition = Resolve(field.Condition, field),
            Ordinal = hasColumn(field) ? ordinals[field] : -1,
            Minus = Resolve(field.Minus, field),
            ScaleField = FindScaleField(field),
            IsDependedOn = _dependedOn.Contains(field),
            IsConfidential = confidential.Contains(field.Name),
        });
    }

    /// <summary>
    /// The tables in order of position, with count fields from the result of <see cref="ResolveFields"/>.
    /// </summary>
    public VariableTable[] ResolveTables(LayoutField[] resolved) =>
        Array.ConvertAll(_tables, table =>
            table with
            {
                CountField = resolved[Array.IndexOf(_declared, table.CountField)],
            }
        );

    private VariableTable ResolveTable(VariableTable table)
    {
        FieldCondition? condition = Resolve(table.Condition, owner: null);
        LayoutField countField = FindDependency(table.CountName, owner: null, table.RecordTypes);
        return table with { Condition = condition, CountField = countField };
    }

    public FieldCondition? Resolve(FieldCondition? condition, LayoutField? owner)
    {
        if (condition is null)
        {
            return null;
        }

        if (!_conditions.TryGetValue(condition, out FieldCondition? resolved))
        {
            resolved = condition.Select(test => Resolve(test, owner));
            _conditions.Add(condition, resolved);
        }

        return resolved;
    }

    private LayoutField? FindScaleField(LayoutField field)
    {
        if (field.ScaleFieldName is null)
        {
            return null;
        }

        LayoutField found = FindDependency(field.ScaleFieldName, field, field.RecordTypes);
        SchemaRules.Require(
            field.Scale > 0,
            field,
            "has a ScaleField, so its kind must end in V and the most decimal places"
        );
        bool isWholeNumber = found.Codec is NumberFieldCodec && found.Scale == 0 && !found.IsLinked;
        SchemaRules.Require(isWholeNumber, field, $"has the ScaleField {found.Name}, which is not a whole number");
        return found;
    }

    private FieldTest Resolve(FieldTest test, LayoutField? owner) =>
        Bind(test, FindDependency(test.FieldName, owner, owner?.RecordTypes ?? []));

    /// <summary>The test with its field, once it is known that the field can have its value.</summary>
    public static FieldTest Bind(FieldTest test, LayoutField field)
    {
        SchemaRules.Require(
            field.Kind != FieldKind.FloatingPoint,
            field,
            "is a floating-point number, which a condition cannot test"
        );
        if (test.Through is not null)
        {
            SchemaRules.Require(
                field.Codec is NumberFieldCodec or not ({ IsBinary: true } or EncodedTextFieldCodec),
                field,
                "is tested for a range, so it must be a number, or text in the file's encoding"
            );
            Bind(test.Through, field);
        }
        else if (SpellingOfName(field, test.Value) is { } spelling)
        {
            SchemaRules.Require(
                !test.KeepsLeadingBlanks,
                field,
                $"must be compared with {MessageText.Quote(spelling)} in \"text if\", and not with its name"
            );
            test = new(test.FieldName, spelling, test.IsNegated);
        }

        if (field.Codec is NumberFieldCodec)
        {
            SchemaRules.Require(
                test.Number is not null,
                field,
                $"is a number, and is compared with {MessageText.Quote(test.Value)}"
            );
        }
        else if (field.Codec is NumericCodeFieldCodec && test.Value.Length > 0)
        {
            SchemaRules.Require(
                test.Value.All(c => c is >= '0' and <= '9') && test.Value.TrimStart('0').Length <= field.Length,
                field,
                $"is compared with {MessageText.Quote(test.Value)}, which is neither one of its names "
                    + "nor a number that it can hold"
            );
        }
        else if (field.Codec is HexFieldCodec)
        {
            SchemaRules.Require(
                test.Value.Length == field.MaxTextLength && test.Value.All(Uri.IsHexDigit),
                field,
                $"is compared with {MessageText.Quote(test.Value)}, "
                    + $"which is not {field.MaxTextLength} hexadecimal digits"
            );
            test = test with { Value = test.Value.ToUpperInvariant() };
        }
        else if (!test.KeepsLeadingBlanks)
        {
            SchemaRules.Require(
                test.Value.Length <= field.Length,
                field,
                $"is too short ever to hold {MessageText.Quote(test.Value)}"
            );
        }

        return test with
        {
            Field = field,
        };
    }

    /// <summary>
    /// How the file spells the code, letter, flag or record type of this name. Returns null if the value is not a name,
    /// or is also a listed spelling.
    /// </summary>
    private static string? SpellingOfName(LayoutField field, string value)
    {
        if (field.Codes.Any(code => code.Key == value))
        {
            return null;
        }

        SchemaRules.Require(
            value != (field.Codec as RecordTypeFieldCodec)?.Fallback,
            field,
            $"has no one value for the type {MessageText.Quote(value)}. Compare it with the listed types by !="
        );

        // A value of one character is not matched in another letter case, because it may be an unlisted letter.
        StringComparison comparison = value.Length > 1 ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal;
        string? spelling = field
            .Codes.Where(code => code.Value == value)
            .Concat(field.Codes.Where(code => code.Value != code.Key && code.Value.Equals(value, comparison)))
            .Select(code => code.Key.Trim(' '))
            .FirstOrDefault();
        bool isAbsentLetter = field.Codec is LetterFieldCodec letter && letter.NumberOf(value, comparison) == 0;
        return spelling ?? (isAbsentLetter ? "" : null);
    }

    /// <summary>Finds the field that a condition or table names, and records that it is depended on.</summary>
    private LayoutField FindDependency(string name, LayoutField? owner, IReadOnlyList<string> recordTypes)
    {
        LayoutField[] matches = [.. _byName[name]];

        // Other record types may have a field of the same name in another place.
        bool isOfSameRecord = owner?.IsLinked == true || matches.Length > 1;
        if (isOfSameRecord && recordTypes.Count > 0)
        {
            matches = Array.FindAll(matches, match => recordTypes.All(match.BelongsTo));
        }

        if (matches.Length != 1 || !matches[0].Codec.HasValue)
        {
            throw new SchemaException(
                owner,
                $"depends on {name}, which must be a field that stands in one place of the same record"
            );
        }

        _dependedOn.Add(matches[0]);
        return matches[0];
    }
}

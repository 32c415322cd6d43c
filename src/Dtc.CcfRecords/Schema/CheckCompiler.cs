namespace Dtc.CcfRecords;

/// <summary>Turns a layout's checks into steps for each record type, and refuses those that cannot work.</summary>
internal sealed class CheckCompiler(LayoutSchema schema, RecordGroup[] groups)
{
    private const long MaxSequence = 999_999_999_999_999_999;

    private readonly List<ControlCheck> _checks = [];
    private readonly List<CheckStep>[] _steps =
    [
        .. Enumerable.Range(0, schema.TypeCount).Select(_ => new List<CheckStep>()),
    ];

    public ControlCheck[] Checks => [.. _checks];

    public CheckStep[][] StepsByType => Array.ConvertAll(_steps, steps => steps.ToArray());

    private RecordGroup File => groups[^1];

    /// <summary>Adds a <c>Count</c> or one of the <c>Totals</c> of version 1.</summary>
    public void Add(ControlTotal total, SenderEnvelope envelope)
    {
        bool IsData(int type) => !envelope.IsControl(schema.RecordTypes[type]);

        LayoutField[] summands =
        [
            .. schema.Fields.Where(field => field.Name == total.Summed && !envelope.IsOnlyInControls(field)),
        ];
        CheckDefinition definition = new()
        {
            Field = total.Field.Name,
            Sum = total.Summed is null ? [] : [total.Summed],
        };
        ControlCheck check = Create(
            total.Summed is null ? CheckKind.Count : CheckKind.Sum,
            File,
            definition,
            [total.Field, .. summands]
        ) with
        {
            CountsUnknownTypes = true,
            IsOfSenderEnvelope = true,
        };
        Summand[] added = Array.ConvertAll(summands, field => new Summand(field, IsSubtracted: false));
        Add(
            check,
            type => schema.HasField(type, total.Field) ? [total.Field] : [],
            type => total.Summed is null && IsData(type),
            type => Array.FindAll(added, summand => IsData(type) && schema.HasField(type, summand.Field)),
            condition: null
        );
    }

    /// <exception cref="SchemaException">The check has an error.</exception>
    public void Add(CheckDefinition definition)
    {
        CheckKind kind = KindOf(definition);
        FieldReference stated = FindFields(definition, definition.Field);
        LayoutField[] stating = stated.Fields;
        Term[] terms = [.. definition.Sum.Select(name => FindTerm(definition, name))];
        LayoutField[] fields = [.. stating, .. terms.SelectMany(term => term.Reference.Fields)];
        Summand[] SummandsIn(int type) =>
            [
                .. terms.SelectMany(term =>
                    term.Reference.In(type).Select(field => new Summand(field, term.IsSubtracted))
                ),
            ];

        FieldCondition? condition = ParseCondition(definition);
        ValidateKinds(definition, kind, fields);
        Require(
            !File.AllTypes.Any(type => SummandsIn(type).Any(summand => stated.In(type).Contains(summand.Field))),
            definition,
            "sums its own field. Write Type.Name to tell two fields of one name apart"
        );
        RecordGroup[] countedGroups =
        [
            .. groups.Where(group => group != File && definition.Count.Contains(group.Name)),
        ];
        int[] countedTypes =
        [
            .. definition
                .Count.Except(countedGroups.Select(group => group.Name))
                .SelectMany(name => FindTypes(definition, name)),
        ];

        RecordGroup[] scopes = FindScopes(definition, kind, stated);
        ValidateScopes(definition, terms, scopes);
        foreach (RecordGroup scope in scopes)
        {
            ControlCheck check = Create(kind, scope, definition, fields) with
            {
                CountedGroups = [.. countedGroups.Where(scope.InnerGroups.Contains)],
                CountsUnknownTypes = definition.Count.Contains("*") && condition is null,
                ComparesBytes = kind == CheckKind.Same && stating.All(field => AreReadAlike(field, stating[0])),
                IsStatedDirectly = definition.In is null && kind is CheckKind.Count or CheckKind.Sum,
            };
            Add(check, stated.In, countedTypes.Contains, SummandsIn, condition);
        }

        bool isTried = _steps.Any(steps =>
            steps.Exists(step => step.Check.Definition == definition && step.If is not null)
        );
        Require(
            condition is null || isTried,
            definition,
            "has an If whose fields stand together in none of the records that it counts or sums"
        );
    }

    /// <summary>
    /// If a <c>Same</c> ties a field to a required total, the field states that total too. This changes no verdict,
    /// and lets a writer fill it in.
    /// </summary>
    public void ExtendTotalsToRepeatedFields()
    {
        IEnumerable<(ControlCheck Same, ControlCheck Total)> pairs =
            from same in _checks
            where same.Kind == CheckKind.Same
            from total in _checks
            where total.Kind is CheckKind.Count or CheckKind.Sum && total.Group == same.Group
            where
                total.Group.Items.Any(item =>
                    item is { IsOptional: false, IsSingleRecord: true } && StatesBoth(item.Types[0], same, total)
                )
            select (same, total);
        foreach ((ControlCheck same, ControlCheck total) in pairs)
        {
            foreach (int type in same.Group.AllTypes)
            {
                LayoutField[] repeated = Array.FindAll(StepOf(type, same)?.Stating ?? [], field =>
                    field.Scale <= total.Scale
                );
                CheckStep step = StepOf(type, total)
                    ?? new(total, Stating: [], IsCounted: false, Summands: [], If: null);
                if (repeated.Except(step.Stating).Any() && step.Summands.Length == 0)
                {
                    _steps[type].Remove(step);
                    _steps[type].Add(step with { Stating = [.. step.Stating.Union(repeated)] });
                }
            }
        }
    }

    private CheckStep? StepOf(int type, ControlCheck check) => _steps[type].Find(step => step.Check == check);

    private bool StatesBoth(int type, ControlCheck one, ControlCheck other) =>
        (StepOf(type, one)?.Stating ?? [])
            .Intersect(StepOf(type, other)?.Stating ?? [])
            .Any(field => !field.IsOptional && !schema.MayBeMissing(field));

    private static void ValidateKinds(CheckDefinition definition, CheckKind kind, LayoutField[] fields)
    {
        foreach (LayoutField field in fields)
        {
            if (kind == CheckKind.Same)
            {
                Require(AreComparable(field, fields[0]), definition, "compares fields of different kinds");
            }
            else
            {
                Require(
                    field.Codec is NumberFieldCodec,
                    definition,
                    $"needs numbers, but {field.Name} is {field.Codec.Format}"
                );
            }
        }
    }

    /// <summary>Requires that all that a check counts or sums can stand in a group that it covers.</summary>
    private void ValidateScopes(CheckDefinition definition, Term[] terms, RecordGroup[] scopes)
    {
        foreach (string name in definition.Count.Where(name => name != "*"))
        {
            bool isInside = scopes.Any(scope =>
                scope.InnerGroups.Any(inner => inner.Name == name)
                || scope.AllTypes.Overlaps(schema.IndexesOfType(name))
            );
            Require(
                isInside,
                definition,
                $"counts {name}, which never stands in {scopes[0].Name}. Name the group to cover with In"
            );
        }

        foreach (Term term in terms)
        {
            bool isInside = scopes.Any(scope => scope.AllTypes.Any(type => term.Reference.In(type).Length > 0));
            Require(
                isInside,
                definition,
                $"sums {term.Name}, which never stands in {scopes[0].Name}. Name the group to cover with In"
            );
        }
    }

    private static bool AreComparable(LayoutField one, LayoutField other) =>
        (one.Codec is NumberFieldCodec && other.Codec is NumberFieldCodec)
        || (one.Codec.IsText && other.Codec.IsText)
        || one.Codec.Storage == other.Codec.Storage;

    private static bool AreReadAlike(LayoutField one, LayoutField other)
    {
        bool haveOneKind = one.Length == other.Length && one.Codec.Format == other.Codec.Format;
        return !one.IsLinked && (one == other || (haveOneKind && one.Codec is TextFieldCodec or ZonedFieldCodec));
    }

    private static void Require(bool condition, CheckDefinition check, string message) =>
        SchemaRules.RequireAt(condition, check.Line, $"has a check of {check.Field} that {message}");

    private static CheckKind KindOf(CheckDefinition check)
    {
        bool[] isGiven = [check.Count.Count > 0, check.Sum.Count > 0, check.Sequence is not null, check.Same];
        Require(isGiven.Count(given => given) == 1, check, "needs exactly one of Count, Sum, Sequence and Same");
        CheckKind kind = (CheckKind)Array.IndexOf(isGiven, true);
        Require(
            check.Per is null || (kind == CheckKind.Count && check.Per >= 1),
            check,
            "has Per, which needs Count and a number from 1"
        );
        bool isModulus = check.Modulo >= 1 && check.Modulo % 1 == 0;
        Require(
            check.Modulo is null || (kind == CheckKind.Sum && isModulus),
            check,
            "has Modulo, which needs Sum and a whole number from 1"
        );
        Require(
            check.If is null || kind is CheckKind.Count or CheckKind.Sum,
            check,
            "has If, which needs Count or Sum"
        );
        Require(
            check.Sequence is not (< -MaxSequence or > MaxSequence),
            check,
            "begins its Sequence at more than 18 digits"
        );
        return kind;
    }

    private ControlCheck Create(CheckKind kind, RecordGroup scope, CheckDefinition definition, LayoutField[] fields) =>
        new(_checks.Count, kind, scope, definition)
        {
            Scale = fields.Max(field => field.Scale),
            IsConfidential = fields.Any(field => field.IsConfidential || MayBeConfidentialAfterCut(field)),
        };

    /// <summary>In a file that was cut, any record is taken for a type that is known by its place at the end.</summary>
    private bool MayBeConfidentialAfterCut(LayoutField field) =>
        Array.Exists(schema.Types, type => type.Place == RecordPlace.Last && field.BelongsTo(type.Name))
        && schema.MayHoldConfidentialBytes(field);

    private void Add(
        ControlCheck check,
        Func<int, LayoutField[]> statingIn,
        Func<int, bool> isCounted,
        Func<int, Summand[]> summandsIn,
        FieldCondition? condition
    )
    {
        _checks.Add(check);
        foreach (int type in check.Group.AllTypes)
        {
            LayoutField[] stated = statingIn(type);
            Summand[] added = summandsIn(type);
            bool contributes = isCounted(type) || added.Length > 0;
            if (contributes || stated.Length > 0)
            {
                _steps[type]
                    .Add(
                        new(
                            check,
                            stated,
                            isCounted(type),
                            added,
                            contributes ? Resolve(condition, type, check.Definition) : null
                        )
                    );
            }
        }
    }

    private RecordGroup[] FindScopes(CheckDefinition check, CheckKind kind, FieldReference stated)
    {
        int[] types = [.. Enumerable.Range(0, schema.TypeCount).Where(type => stated.In(type).Length > 0)];
        RecordGroup[] scopes;
        if (check.In is null && kind is CheckKind.Count or CheckKind.Sum)
        {
            scopes = Array.FindAll(groups, group => types.Any(group.HoldsDirectly));
        }
        else
        {
            RecordGroup? named = Array.Find(groups, group => group.Name == (check.In ?? RecordGroup.FileName));
            Require(named is not null, check, $"is In {check.In}, which is neither a group nor File");
            scopes = named!.AllTypes.Overlaps(types) ? [named] : [];
        }

        Require(
            scopes.Length > 0,
            check,
            $"is never made, since no record with that field stands in {check.In ?? "the Order"}"
        );
        return scopes;
    }

    private FieldReference FindFields(CheckDefinition check, string name)
    {
        FieldReference found = new(schema, name ?? "");
        Require(found.Fields.Length > 0, check, $"names {MessageText.Quote(name ?? "")}, which is not a field");
        return found;
    }

    private Term FindTerm(CheckDefinition check, string text)
    {
        bool isSubtracted = text is ['-', ..] && new FieldReference(schema, text).Fields.Length == 0;
        string name = isSubtracted ? text[1..].Trim() : text;
        return new(name, FindFields(check, name), isSubtracted);
    }

    private IEnumerable<int> FindTypes(CheckDefinition check, string name)
    {
        if (name == "*")
        {
            return Enumerable.Range(0, schema.TypeCount);
        }

        int[] types = schema.IndexesOfType(name);
        Require(
            types.Length > 0,
            check,
            $"counts {MessageText.Quote(name)}, which is neither a record type nor a group"
        );
        return types;
    }

    private FieldCondition? ParseCondition(CheckDefinition check)
    {
        try
        {
            FieldCondition? condition = check.If is null ? null : FieldCondition.Parse(check.If);
            foreach (FieldTest test in condition?.Tests ?? [])
            {
                FindFields(check, test.FieldName);
            }

            return condition;
        }
        catch (FormatException error)
        {
            throw new SchemaException(null, $"has a check of {check.Field} that {error.Message}", check.Line);
        }
    }

    /// <summary>The condition with the fields of one record type, or null if that type lacks one of them.</summary>
    private FieldCondition? Resolve(FieldCondition? condition, int type, CheckDefinition check)
    {
        LayoutField? FieldOf(FieldTest test) => new FieldReference(schema, test.FieldName).In(type).FirstOrDefault();

        try
        {
            bool hasAllFields = condition?.Tests.All(test => FieldOf(test) is not null) == true;
            return hasAllFields ? condition!.Select(test => FieldResolver.Bind(test, FieldOf(test)!)) : null;
        }
        catch (SchemaException error)
        {
            throw new SchemaException(error.Field, error.Message, check.Line);
        }
    }

    /// <summary>One name in a <c>Sum</c>, without its minus sign.</summary>
    private sealed record Term(string Name, FieldReference Reference, bool IsSubtracted);
}

namespace Dtc.CcfRecords;

/// <summary>
/// Decides which alternative of a REDEFINES a record has. It turns the choices in <see cref="CopybookOptions.When"/>
/// into a condition for each alternative.
/// </summary>
internal sealed class CopybookChoices
{
    private const int MaxGroups = 1000;

    private readonly CopybookNames _names;
    private readonly CopybookKinds _kinds;

    // For each alternative, the choices that select it, either directly or through an item inside it.
    private readonly ILookup<CobolItem, Choice> _choicesByAlternative;

    public CopybookChoices(CopybookNames names, CopybookKinds kinds, IList<string> when)
    {
        if (when.Count > SchemaLimits.Choices)
        {
            throw new CcfLayoutException($"There are more than {SchemaLimits.Choices} choices.");
        }

        _names = names;
        _kinds = kinds;
        Choice[] choices = [.. when.Select(Parse)];
        List<(CobolItem Alternative, Choice Choice)> selections = [];
        foreach (Choice choice in choices)
        {
            foreach (CobolItem item in choice.Item.SelfAndAncestors)
            {
                if (item.SharesBytes && Selects(choice, item, choices))
                {
                    selections.Add((item, choice));
                }
            }
        }

        _choicesByAlternative = selections.ToLookup(pair => pair.Alternative, pair => pair.Choice);
    }

    /// <summary>
    /// Returns the groups of the <see cref="FieldCondition"/> under which a record has this alternative. The first
    /// alternative is the default. Any other needs one of its choices to match, and the earliest such alternative wins.
    /// </summary>
    public IEnumerable<FieldTest[]> ConditionOf(CobolItem item, int[] subscripts)
    {
        FieldTest[] TestsOf(Term term, bool isNegated)
        {
            string column = _names.ColumnOfDependency(item, term.Field, subscripts);
            return Array.ConvertAll(term.Values, value => new FieldTest(column, value.First, isNegated)
            {
                Through = value.Last is null ? null : new(column, value.Last),
            });
        }

        bool isDefault = item.Alternatives[0] == item;
        Choice[] ownChoices = [.. _choicesByAlternative[item]];
        List<FieldTest[]> groups = isDefault
            ? []
            : AnyOf(
                item,
                ownChoices.Select(choice => Array.ConvertAll(choice.Terms, term => TestsOf(term, isNegated: false)))
            );

        // The default gives way to all other alternatives. The others give way to the earlier ones, except the default.
        IEnumerable<CobolItem> withPriority = item.Alternatives.Skip(1).TakeWhile(other => other != item);
        foreach (Choice competing in withPriority.SelectMany(other => _choicesByAlternative[other]))
        {
            if (
                ownChoices.Any(choice =>
                    choice.Text == competing.Text && choice.Terms[0].Field == competing.Terms[0].Field
                )
            )
            {
                throw item.Error($"and an item that shares its bytes are both chosen for {competing.Text}");
            }

            // A choice fails if any of its terms does, and a term fails if the field has none of its values.
            if (isDefault || !ownChoices.All(choice => Excludes(choice, competing)))
            {
                groups.AddRange(
                    AnyOf(
                        item,
                        competing.Terms.Select(term =>
                            Array.ConvertAll(TestsOf(term, isNegated: true), test => new[] { test })
                        )
                    )
                );
            }
        }

        return groups;
    }

    /// <summary>The groups of the condition that is met if any of several conditions is.</summary>
    private static List<FieldTest[]> AnyOf(CobolItem item, IEnumerable<FieldTest[][]> conditions)
    {
        List<FieldTest[]> groups =
        [
            [],
        ];
        foreach (FieldTest[][] condition in conditions)
        {
            if ((long)groups.Count * condition.Length > MaxGroups)
            {
                throw item.Error("has too many choices that test several fields");
            }

            // A group that holds all the tests of another says nothing more.
            FieldTest[][] joined =
            [
                .. groups
                    .SelectMany(group => condition.Select(other => group.Union(other).ToArray()))
                    .OrderBy(group => group.Length),
            ];
            groups = [];
            foreach (FieldTest[] group in joined)
            {
                groups.AddRange(groups.Exists(kept => kept.All(group.Contains)) ? [] : [group]);
            }
        }

        return groups;
    }

    /// <summary>
    /// A text field cannot have two values, so a test for other values of it already excludes a choice.
    /// </summary>
    private static bool Excludes(Choice choice, Choice competing)
    {
        static bool AreDisjoint(Term one, Term other) =>
            one.Field == other.Field
            && one.Field.Type.Picture?.IsText == true
            && one.Values.Concat(other.Values).All(value => value.Last is null)
            && !one.Values.Intersect(other.Values).Any();

        return choice.Terms.Any(term => competing.Terms.Any(other => AreDisjoint(term, other)));
    }

    /// <summary>
    /// Choosing an item also selects each alternative that contains it, unless that alternative has choices of its own
    /// and they all test other fields.
    /// </summary>
    private static bool Selects(Choice choice, CobolItem alternative, Choice[] allChoices)
    {
        Term[] ownTerms = [.. allChoices.Where(other => other.Item == alternative).SelectMany(other => other.Terms)];
        return ownTerms.Length == 0
            || ownTerms.Any(own => choice.Terms.Any(term => term.Field.Offset == own.Field.Offset));
    }

    private Choice Parse(string text)
    {
        CcfLayoutException Error(string predicate) => new($"The choice {MessageText.Quote(text)} {predicate}.");

        // A name may have colons too, as :TAG:-ITEM has, so the item is the longest ending that the copybook has.
        int colon = Enumerable
            .Range(0, text.Length)
            .Where(index => index > text.LastIndexOf('=') && text[index] == ':' && _names.Has(text[(index + 1)..]))
            .DefaultIfEmpty(text.LastIndexOf(':'))
            .First();
        if (colon <= 0 || colon < text.IndexOf('=') || text[0] == '=')
        {
            throw Error("is not like FIELD=VALUE:ITEM");
        }

        CobolItem item = _names.Find(text[(colon + 1)..], Error);
        if (!item.SelfAndAncestors.Any(outer => outer.SharesBytes))
        {
            throw Error($"names {item.Name}, which shares its bytes with no other item");
        }

        Term[] terms = [.. SplitTests(text[..colon], item).Select(test => ParseTerm(test, item, Error))];
        return new(terms, item, string.Join("&", terms.Select(term => term.Text)));
    }

    /// <summary>An ampersand belongs to a value, unless an item's name or a level 88 follows it.</summary>
    private static List<string> SplitTests(string text, CobolItem item)
    {
        List<string> tests = [];
        foreach (string part in text.Split('&'))
        {
            string name = part.Split('=')[0].Trim();
            bool isTest =
                part.Contains('=')
                || item.SelfAndAncestors.Last()
                    .Descendants.SelectMany(one => one.Conditions)
                    .Any(one => one.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
            if (isTest || tests.Count == 0 || !tests[^1].Contains('='))
            {
                tests.Add(part);
            }
            else
            {
                tests[^1] += "&" + part;
            }
        }

        return tests;
    }

    private Term ParseTerm(string test, CobolItem item, Func<string, CcfLayoutException> createError)
    {
        int equals = test.IndexOf('=');
        if (equals < 0)
        {
            (CobolItem owner, ConditionName condition) = _names.FindCondition(test.Trim(), createError, item);
            FieldCodec? codec = owner.IsElementary ? _kinds.CodecOf(owner) : null;
            string Value(string literal) => ConditionLiteral.ValueOf(literal, owner, codec, createError);

            return new(
                owner,
                [
                    .. condition.Values.Select(value =>
                        (Value(value.First), value.Last is null ? null : Value(value.Last))
                    ),
                ],
                condition.Name
            );
        }

        CobolItem field = _names.Find(test[..equals], createError, near: item);
        string value = test[(equals + 1)..].Trim();
        if (value is ['\'', .. var unquoted, '\''])
        {
            value = unquoted.Trim();
        }

        return new(field, [(value, null)], $"{field.Name}={value}");
    }

    /// <summary>A field has one of some values or ranges.</summary>
    private sealed record Term(CobolItem Field, (string First, string? Last)[] Values, string Text);

    /// <summary>A record has the item when all the terms hold.</summary>
    private sealed record Choice(Term[] Terms, CobolItem Item, string Text);
}

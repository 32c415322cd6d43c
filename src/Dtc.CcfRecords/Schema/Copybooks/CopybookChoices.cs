namespace Dtc.CcfRecords;

/// <summary>
/// Decides which alternative of a REDEFINES a record has. It turns the choices in <see cref="CopybookOptions.When"/>
/// into a condition for each alternative.
/// </summary>
internal sealed class CopybookChoices
{
    private readonly CopybookNames _names;

    // For each alternative, the choices that select it, either directly or through an item inside it.
    private readonly ILookup<CobolItem, Choice> _choicesByAlternative;

    public CopybookChoices(CopybookNames names, IList<string> when)
    {
        if (when.Count > SchemaLimits.Choices)
        {
            throw new CcfLayoutException($"There are more than {SchemaLimits.Choices} choices.");
        }

        _names = names;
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
        FieldTest ToTest(Choice choice, bool isNegated) =>
            new(_names.ColumnOfDependency(item, choice.Field, subscripts), choice.Value, isNegated);

        bool isDefault = item.Alternatives[0] == item;
        Choice[] ownChoices = [.. _choicesByAlternative[item]];
        if (!isDefault)
        {
            yield return [.. ownChoices.Select(choice => ToTest(choice, isNegated: false))];
        }

        // The default gives way to all other alternatives. The others give way to the earlier ones, except the default.
        IEnumerable<CobolItem> withPriority = item.Alternatives.Skip(1).TakeWhile(other => other != item);
        foreach (Choice competing in withPriority.SelectMany(other => _choicesByAlternative[other]))
        {
            if (ownChoices.Any(choice => choice.Field == competing.Field && choice.Value == competing.Value))
            {
                throw item.Error(
                    $"and an item that shares its bytes are both chosen for {competing.Field.Name}={competing.Value}"
                );
            }

            // A text field cannot have two values, so a test of the same field already excludes the competing choice.
            bool isExcluded =
                !isDefault
                && ownChoices.All(choice => choice.Field == competing.Field && choice.Field.Picture?.IsText == true);
            if (!isExcluded)
            {
                yield return [ToTest(competing, isNegated: true)];
            }
        }
    }

    /// <summary>
    /// Choosing an item also selects each alternative that contains it, unless that alternative has choices of its own
    /// and they all test other fields.
    /// </summary>
    private static bool Selects(Choice choice, CobolItem alternative, Choice[] allChoices)
    {
        Choice[] ownChoices = [.. allChoices.Where(other => other.Item == alternative)];
        return ownChoices.Length == 0 || ownChoices.Any(other => other.Field.Offset == choice.Field.Offset);
    }

    private Choice Parse(string text)
    {
        CcfLayoutException Error(string predicate) => new($"The choice {MessageText.Quote(text)} {predicate}.");

        int equals = text.IndexOf('=');
        int colon = text.LastIndexOf(':');
        if (equals <= 0 || colon <= equals)
        {
            throw Error("is not like FIELD=VALUE:ITEM");
        }

        CobolItem item = _names.Find(text[(colon + 1)..], Error);
        if (!item.SelfAndAncestors.Any(outer => outer.SharesBytes))
        {
            throw Error($"names {item.Name}, which shares its bytes with no other item");
        }

        CobolItem field = _names.Find(text[..equals], Error, near: item);
        string value = text[(equals + 1)..colon].Trim();
        if (value is ['\'', .. var unquoted, '\''])
        {
            value = unquoted.Trim();
        }

        return new(field, value, item);
    }

    /// <summary><c>FIELD=VALUE:ITEM</c>: a record has the item when the field has the value.</summary>
    private sealed record Choice(CobolItem Field, string Value, CobolItem Item);
}

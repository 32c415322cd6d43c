namespace Dtc.CcfRecords;

/// <summary>Turns <see cref="CopybookOptions.When"/> into the condition under which a record has an item.</summary>
internal sealed class CopybookChoices
{
    private readonly CopybookNames _names;

    // For each item that shares its bytes, the choices that lead to it or into it.
    private readonly ILookup<CobolItem, Choice> _choices;

    public CopybookChoices(CopybookNames names, IList<string> when)
    {
        _names = names;
        Choice[] all =
            when.Count <= SchemaLimits.Choices
                ? [.. when.Select(Parse)]
                : throw new CcfLayoutException($"There are more than {SchemaLimits.Choices} choices.");

        // A choice inside an item chooses that item too, unless the item is chosen by another field.
        bool Chooses(Choice choice, CobolItem outer) =>
            all.Where(other => other.Item == outer).ToArray() is var own
            && (own.Length == 0 || own.Any(other => other.Field.Offset == choice.Field.Offset));
        _choices = all.SelectMany(
                choice => choice.Item.Path.Where(outer => outer.Alternatives.Count > 1 && Chooses(choice, outer)),
                (choice, outer) => (choice, outer)
            )
            .ToLookup(pair => pair.outer, pair => pair.choice);
    }

    /// <summary>The groups of a <see cref="FieldCondition"/>. The first item is read unless another is chosen, and of those the earliest.</summary>
    public IEnumerable<FieldTest[]> ConditionOf(CobolItem item, int[] indices)
    {
        FieldTest Test(Choice choice, bool isNegated) =>
            new(_names.ColumnSeenFrom(item, choice.Field, indices), choice.Value, isNegated);
        bool isFirst = item.Alternatives[0] == item;
        Choice[] own = [.. _choices[item]];
        if (!isFirst)
        {
            yield return [.. own.Select(choice => Test(choice, isNegated: false))];
        }

        foreach (
            Choice rival in item
                .Alternatives.Skip(1)
                .TakeWhile(other => other != item)
                .SelectMany(other => _choices[other])
        )
        {
            if (own.Any(choice => choice.Field == rival.Field && choice.Value == rival.Value))
            {
                throw item.Mistake(
                    $"and an item that shares its bytes are both chosen for {rival.Field.Name}={rival.Value}"
                );
            }

            // Different text in one field rules the other item out already.
            if (isFirst || own.Any(choice => choice.Field != rival.Field || choice.Field.Picture?.IsText != true))
            {
                yield return [Test(rival, isNegated: true)];
            }
        }
    }

    private Choice Parse(string text)
    {
        CcfLayoutException Mistake(string mistake) => new($"The choice {MessageText.Quote(text)} {mistake}.");
        (int equals, int colon) = (text.IndexOf('='), text.LastIndexOf(':'));
        CobolItem item =
            equals > 0 && colon > equals
                ? _names.Find(text[(colon + 1)..], Mistake)
                : throw Mistake("is not like FIELD=VALUE:ITEM");
        return item.Path.Any(outer => outer.Alternatives.Count > 1)
            ? new(
                _names.Find(text[..equals], Mistake, near: item),
                text[(equals + 1)..colon].Trim() is ['\'', .. var literal, '\'']
                    ? literal.Trim()
                    : text[(equals + 1)..colon].Trim(),
                item
            )
            : throw Mistake($"names {item.Name}, which shares its bytes with no other item");
    }

    private sealed record Choice(CobolItem Field, string Value, CobolItem Item);
}

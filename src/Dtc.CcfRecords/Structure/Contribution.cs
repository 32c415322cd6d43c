namespace Dtc.CcfRecords;

/// <summary>
/// What a record adds to counts or sums. Checks that take the same field under the same condition share one, so that
/// a batch's total and the file's read it once.
/// </summary>
/// <param name="condition">The condition, if there is one.</param>
/// <param name="summand">The field that is added, or null if the record is counted.</param>
/// <param name="tallies">The checks, which all have one scale.</param>
internal sealed class Contribution(ConditionCache? condition, Summand? summand, Tally[] tallies)
{
    private readonly LayoutField? _field = summand?.Field;
    private readonly int _sign = summand is { IsSubtracted: true } ? -1 : 1;
    private readonly bool _hasScaleOfChecks = summand?.Field.Scale == tallies[0].Check.Scale;

    /// <summary>The contributions of one record type.</summary>
    public static Contribution[] ListFor(CheckStep[] steps, Tally[] allTallies, LayoutSchema schema)
    {
        static IEnumerable<Summand?> TermsOf(CheckStep step) =>
            step.IsCounted ? [null] : step.Summands.Cast<Summand?>();

        return
        [
            .. from step in steps
            from term in TermsOf(step)
            group step by (If: step.If?.ToString(), Term: term, step.Check.Scale) into shared
            select new Contribution(
                shared.First().If is { } test ? new(test, schema) : null,
                shared.Key.Term,
                [.. shared.Select(step => allTallies[step.Check.Index])]
            ),
        ];
    }

    /// <param name="shape">The record.</param>
    /// <param name="isShifted">Whether its columns may have moved, so that its values mean nothing.</param>
    [MethodImpl(AggressiveInlining)]
    public void AddFrom(in RecordShape shape, bool isShifted)
    {
        ConditionResult result = isShifted ? ConditionResult.Unreadable : condition?.Test(shape) ?? ConditionResult.Met;
        if (result == ConditionResult.Unreadable)
        {
            AddUnreadable();
        }
        else if (result == ConditionResult.Met && _field is null)
        {
            foreach (Tally tally in tallies)
            {
                tally.Count++;
            }
        }
        else if (result == ConditionResult.Met)
        {
            AddField(_field!, shape);
        }
    }

    [MethodImpl(AggressiveInlining)]
    private void AddField(LayoutField field, in RecordShape shape)
    {
        int offset = shape.OffsetOf(field);
        if (
            offset >= 0
            && _hasScaleOfChecks
            && shape.TableWithBadCount is null
            && shape.TryReadUnscaled(field, offset, out long unscaled)
            && unscaled != long.MinValue
        )
        {
            foreach (Tally tally in tallies)
            {
                tally.AddUnscaled(_sign * unscaled);
            }
        }
        else
        {
            AddDecoded(field, shape, offset);
        }
    }

    [MethodImpl(NoInlining)]
    private void AddDecoded(LayoutField field, in RecordShape shape, int offset)
    {
        FieldValue value = default;
        bool isValid = offset < 0 || shape.DecodeValue(field, offset, out value) == CcfCode.None;
        foreach (Tally tally in tallies)
        {
            tally.IsUnknown |= !isValid || shape.TableWithBadCount is not null;
            tally.Add(summand!.Value, value.Number ?? 0);
        }
    }

    [MethodImpl(NoInlining)]
    private void AddUnreadable()
    {
        foreach (Tally tally in tallies)
        {
            if (_field is not null)
            {
                tally.IsUnknown = true;
            }
            else if (condition is null)
            {
                tally.Count++;
            }
            else
            {
                tally.UncertainCount++;
            }
        }
    }
}

namespace Dtc.CcfRecords.Testing;

/// <summary>Adjusts made-up values so that a file passes the checks of a layout of version 2.</summary>
internal sealed class CheckedValues
{
    private const int MaxDigits = 18;

    private readonly LayoutSchema _schema;
    private readonly HashSet<LayoutField> _computed = [];
    private readonly Dictionary<LayoutField, ControlCheck> _repeated = [];
    private readonly Dictionary<LayoutField, decimal> _limits = [];
    private readonly HashSet<LayoutField> _positive = [];
    private readonly Dictionary<ControlCheck, object?> _firstValues = [];

    /// <param name="schema">The layout.</param>
    /// <param name="count">The number of records in the file.</param>
    public CheckedValues(LayoutSchema schema, int count)
    {
        _schema = schema;
        _computed.UnionWith(schema.LengthFieldByType.OfType<LayoutField>());
        IEnumerable<CheckStep> steps = schema.Structure?.StepsByType.SelectMany(ofType => ofType) ?? [];
        IGrouping<ControlCheck, CheckStep>[] checks =
        [
            .. steps.Where(step => !step.Check.IsOfSenderEnvelope).GroupBy(step => step.Check),
        ];

        // An outer total limits the inner totals that it sums, and those limit their own summands.
        foreach (
            IGrouping<ControlCheck, CheckStep> check in checks
                .OrderBy(check => check.Key.Kind == CheckKind.Same)
                .ThenByDescending(check => check.Key.Group.Depth)
        )
        {
            LayoutField[] stating = [.. check.SelectMany(step => step.Stating)];
            if (check.Key.Kind != CheckKind.Same || _computed.Overlaps(stating))
            {
                _computed.UnionWith(stating);
            }
            else
            {
                Array.ForEach(stating, field => _repeated[field] = check.Key);
            }

            if (check.Key is { Kind: CheckKind.Sum, Definition.Modulo: null })
            {
                LimitSummands(stating, [.. check.SelectMany(step => step.Summands)], count);
            }
        }
    }

    /// <summary>Whether the writer fills in the field.</summary>
    public bool IsComputed(LayoutField field) => _computed.Contains(field);

    /// <summary>Whether a value below zero would make a total negative that has no sign.</summary>
    public bool MustBePositive(LayoutField field) => _positive.Contains(field);

    /// <summary>Forgets the repeated values of a group, when another one begins.</summary>
    public void Begin(RecordGroup group) =>
        Array.ForEach(_schema.Structure!.ChecksByGroup[group.Index], check => _firstValues.Remove(check));

    public object? Adjust(LayoutField field, object? value)
    {
        if (_repeated.TryGetValue(field, out ControlCheck? check))
        {
            value = _firstValues.TryGetValue(check, out object? first) ? first : value;
            _firstValues[check] = value;
        }

        if (value is not (int or long or decimal) || !_limits.TryGetValue(field, out decimal limit))
        {
            return value;
        }

        decimal number = limit == 0 ? 0 : ((IConvertible)value).ToDecimal(null) % limit;
        return MustBePositive(field) ? Math.Abs(number) : number;
    }

    private void LimitSummands(LayoutField[] totals, Summand[] summands, int count)
    {
        bool isSigned = totals.All(total =>
            (((NumberFieldCodec)total.Codec).IsSigned || total.Minus is not null) && !MustBePositive(total)
        );
        decimal capacity = totals.Min(CapacityOf);
        foreach (Summand summand in summands)
        {
            LayoutField field = summand.Field;
            decimal share =
                IsComputed(field) || _schema.IsFilledByWriter(field)
                    ? capacity
                    : capacity / (Math.Max(count, 1) * summands.Length);
            decimal limit = !isSigned && summand.IsSubtracted ? 0 : decimal.Truncate(share);
            _limits[field] = Math.Min(limit, _limits.TryGetValue(field, out decimal other) ? other : limit);
            _positive.UnionWith(isSigned ? [] : [field]);
        }
    }

    private decimal CapacityOf(LayoutField total)
    {
        // One digit is held back, because the top one of a binary or edited number is not all there.
        int digits = total.Codec.Precision(total.Length).GetValueOrDefault() - total.Scale - 1;
        decimal capacity = DigitGroups.PowersOfTen[Math.Max(Math.Min(digits, MaxDigits), 0)];
        return Math.Min(capacity, _limits.TryGetValue(total, out decimal limit) ? limit : capacity);
    }
}

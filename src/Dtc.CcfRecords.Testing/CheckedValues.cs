using FieldOfType = (int Type, Dtc.CcfRecords.LayoutField Field);

namespace Dtc.CcfRecords.Testing;

/// <summary>Adjusts made-up values so that a file passes the checks of a layout of version 2.</summary>
internal sealed class CheckedValues
{
    private const int MaxDigits = 18;

    private readonly LayoutSchema _schema;
    private readonly bool _allowsNegativeTerms;
    private readonly HashSet<FieldOfType> _computed = [];
    private readonly Dictionary<FieldOfType, ControlCheck> _repeated = [];
    private readonly Dictionary<FieldOfType, decimal> _limits = [];
    private readonly HashSet<FieldOfType> _positive = [];
    private readonly Dictionary<ControlCheck, object?> _firstValues = [];

    /// <param name="schema">The layout.</param>
    /// <param name="count">The number of records in the file.</param>
    /// <param name="allowsNegativeTerms">
    /// Whether what <see cref="HasNegativeTerms"/> finds gets values, although a total may then be negative.
    /// </param>
    public CheckedValues(LayoutSchema schema, int count, bool allowsNegativeTerms)
    {
        _schema = schema;
        _allowsNegativeTerms = allowsNegativeTerms;
        CheckSteps[] checks = ListChecks(schema);
        Array.ForEach(checks, ClassifyFields);

        // A total limits the totals that it sums, so each pass settles one more level of them.
        CheckSteps[] sums = Array.FindAll(checks, one => one.Check is { Kind: CheckKind.Sum, Definition.Modulo: null });
        for (int pass = 0; pass < sums.Length; pass++)
        {
            Array.ForEach(sums, sum => LimitSummands(sum.Stating, sum.Steps, count));
        }
    }

    /// <summary>Whether a total with no sign has a term that is meant to be negative in some records.</summary>
    public static bool HasNegativeTerms(LayoutSchema schema) =>
        Array.Exists(ListChecks(schema), check =>
            check.Stating.Any(total => !HasSign(total.Field))
            && check.Steps.Any(ofType => ofType.Step.Summands.Any(summand => IsNegativeTerm(ofType.Step, summand)))
        );

    /// <summary>Whether the writer fills in the field.</summary>
    public bool IsComputed(FieldOfType field) =>
        _computed.Contains(field)
        || _schema.LengthFieldByType[_schema.RecordTypes.Length == 0 ? 0 : field.Type + 1] == field.Field;

    /// <summary>Whether a value below zero would make a total negative that has no sign.</summary>
    public bool MustBePositive(FieldOfType field) => _positive.Contains(field);

    /// <summary>Forgets the repeated values of a group, when another one begins.</summary>
    public void Begin(RecordGroup group) =>
        Array.ForEach(_schema.Structure!.ChecksByGroup[group.Index], check => _firstValues.Remove(check));

    public object? Adjust(FieldOfType field, object? value)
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

    /// <summary>The checks of version 2, with each <c>Same</c> after those that give its fields a value.</summary>
    private static CheckSteps[] ListChecks(LayoutSchema schema) =>
        [
            .. (schema.Structure?.Steps ?? [])
                .Where(ofType => !ofType.Step.Check.IsOfSenderEnvelope)
                .GroupBy(ofType => ofType.Step.Check)
                .OrderBy(steps => steps.Key.Kind)
                .Select(steps => new CheckSteps(steps.Key, [.. steps])),
        ];

    private static bool HasSign(LayoutField total) =>
        total.Codec is NumberFieldCodec { IsSigned: true } || total.Minus is not null;

    // A condition often picks the records of one sign.
    private static bool IsNegativeTerm(CheckStep step, Summand summand) =>
        summand.IsSubtracted || (step.If is not null && summand.Field.Minus is not null);

    private void ClassifyFields(CheckSteps check)
    {
        if (check.Check.Kind != CheckKind.Same || _computed.Overlaps(check.Stating))
        {
            _computed.UnionWith(check.Stating);
        }
        else
        {
            Array.ForEach(check.Stating, field => _repeated[field] = check.Check);
        }
    }

    private void LimitSummands(FieldOfType[] totals, (int Type, CheckStep Step)[] steps, int count)
    {
        bool isSigned = totals.All(total => HasSign(total.Field) && !MustBePositive(total));
        decimal capacity = totals.Min(CapacityOf);
        int termCount = steps.Sum(one => one.Step.Summands.Length);
        foreach ((int type, CheckStep step) in steps)
        {
            foreach (Summand summand in step.Summands)
            {
                FieldOfType field = (type, summand.Field);
                bool mayBeNegative = isSigned || (_allowsNegativeTerms && IsNegativeTerm(step, summand));
                decimal share = IsComputed(field) ? capacity : capacity / (Math.Max(count, 1) * termCount);
                decimal limit = !mayBeNegative && summand.IsSubtracted ? 0 : decimal.Truncate(share);
                _limits[field] = Math.Min(limit, _limits.TryGetValue(field, out decimal other) ? other : limit);
                if (!mayBeNegative)
                {
                    _positive.Add(field);
                }
            }
        }
    }

    private decimal CapacityOf(FieldOfType total)
    {
        // One digit is held back, because the top one of a binary or edited number is not all there.
        LayoutField field = total.Field;
        int digits = field.Codec.Precision(field.Length).GetValueOrDefault() - field.Scale - 1;
        decimal capacity = DigitGroups.PowersOfTen[Math.Max(Math.Min(digits, MaxDigits), 0)];
        return Math.Min(capacity, _limits.TryGetValue(total, out decimal limit) ? limit : capacity);
    }

    /// <summary>A check with its step for each record type.</summary>
    private sealed record CheckSteps(ControlCheck Check, (int Type, CheckStep Step)[] Steps)
    {
        public FieldOfType[] Stating { get; } =
        [.. Steps.SelectMany(ofType => ofType.Step.Stating.Select(stated => (ofType.Type, stated)))];
    }
}

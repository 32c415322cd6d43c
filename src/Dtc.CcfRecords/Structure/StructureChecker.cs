namespace Dtc.CcfRecords;

/// <summary>
/// Checks the order of a file's records and the controls that they state, one record at a time. Reading and writing
/// share it. Its memory depends on the layout alone.
/// </summary>
/// <remarks>
/// It sees a record before that is decoded. A field that cannot be read is no error here, since the decoder rejects its
/// record. It only makes a sum unknown, or leaves a check unmade.
/// </remarks>
internal sealed class StructureChecker : IGroupListener
{
    private readonly LayoutSchema _schema;
    private readonly FileStructure _structure;
    private readonly Func<long> _offsetOfRecord;
    private readonly Tally[] _tallies;
    private readonly Step[][] _stepsByType;
    private readonly Cell _cell = new();
    private long _number;
    private int _lastType = -1;

    /// <param name="schema">A layout that has a structure.</param>
    /// <param name="offsetOfRecord">Gives the file offset of the record that is being checked.</param>
    public StructureChecker(LayoutSchema schema, Func<long> offsetOfRecord)
    {
        _schema = schema;
        _structure = schema.Structure!;
        _offsetOfRecord = offsetOfRecord;
        _tallies = Array.ConvertAll(_structure.Checks, check => new Tally(check));
        _stepsByType = Array.ConvertAll(_structure.StepsByType, steps =>
            Array.ConvertAll(steps, step => new Step(
                step,
                TallyOf(step.Check),
                step.If is null ? null : new(step.If, schema)
            ))
        );
        Order = new(_structure, this);
    }

    public OrderMatcher Order { get; }

    /// <summary>The first error. The file is bad once there is one.</summary>
    public CcfDiagnostic? Error { get; private set; }

    /// <summary>Called when a group ends, before its checks are made.</summary>
    public Action<RecordGroup>? Closing { get; set; }

    public Tally TallyOf(ControlCheck check) => _tallies[check.Index];

    /// <summary>Places a record in its groups. <see cref="Add"/> must follow if this returns true.</summary>
    /// <param name="type">The index of its type, or -1 if none fits.</param>
    /// <param name="number">Its number, or zero if it has none.</param>
    [MethodImpl(AggressiveOptimization)]
    public bool TryEnter(int type, long number)
    {
        _number = number;
        if (type < 0)
        {
            PassUnknown();
            return false;
        }

        if (!Order.TryTake(type, number))
        {
            Error ??= OrderErrors.OutOfOrder(_schema, Order, type, _lastType, number, _offsetOfRecord());
        }

        _lastType = type;
        return Error is null;
    }

    /// <summary>Counts and sums the record that was entered, and notes what it states.</summary>
    /// <param name="shape">The record.</param>
    /// <param name="isShifted">Whether its columns may have moved, so that its values mean nothing.</param>
    /// <param name="unfilled">The fields that a writer fills in later.</param>
    [MethodImpl(AggressiveOptimization)]
    public void Add(in RecordShape shape, bool isShifted, List<LayoutField>? unfilled = null)
    {
        foreach ((CheckStep step, Tally tally, ConditionCache? condition) in _stepsByType[_lastType])
        {
            Contribute(step, tally, condition, shape, isShifted);
            foreach (LayoutField field in step.Stating)
            {
                if (States(step.Check) && unfilled?.Contains(field) != true)
                {
                    State(tally, field, shape, isShifted);
                }
            }
        }

        Order.CloseFullGroups();
    }

    /// <summary>Whether the record that was entered states the value of a check whose field it has.</summary>
    public bool States(ControlCheck check) => !check.IsStatedDirectly || Order.Open[^1].Group == check.Group;

    /// <summary>Ends the file, and returns <see cref="Error"/>.</summary>
    public CcfDiagnostic? End(long offset)
    {
        if (Order.Incomplete is { } incomplete)
        {
            return Error ??= OrderErrors.EndsEarly(_schema, Order, incomplete, offset);
        }

        Order.CloseAll();
        return Error;
    }

    public void CopyFrom(StructureChecker other)
    {
        Order.CopyFrom(other.Order);
        Error = other.Error;
        _lastType = other._lastType;
        for (int i = 0; i < _tallies.Length; i++)
        {
            _tallies[i].CopyFrom(other._tallies[i]);
        }
    }

    void IGroupListener.OnOpened(RecordGroup group)
    {
        foreach (ControlCheck check in _structure.ChecksByGroup[group.Index])
        {
            // The unknown record just before may belong to this group.
            TallyOf(check).Reset();
            TallyOf(check).IsUnknown = Order.UnknownCount > 0;
        }

        foreach (ControlCheck check in _structure.CountsByGroup[group.Index])
        {
            TallyOf(check).Count++;
        }
    }

    void IGroupListener.OnClosed(OpenGroup group)
    {
        Closing?.Invoke(group.Group);
        foreach (ControlCheck check in _structure.ChecksByGroup[group.Group.Index])
        {
            if (TallyOf(check).FindWrongStatement() is { } wrong)
            {
                Error ??= CheckErrors.WrongTotal(_schema, TallyOf(check), wrong, group);
            }
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static void Contribute(
        CheckStep step,
        Tally tally,
        ConditionCache? condition,
        in RecordShape shape,
        bool isShifted
    )
    {
        ConditionResult result = isShifted ? ConditionResult.Unreadable : condition?.Test(shape) ?? ConditionResult.Met;
        if (result == ConditionResult.Met)
        {
            tally.Count += step.IsCounted ? 1 : 0;
            foreach (Summand summand in step.Summands)
            {
                AddSummand(summand, tally, shape);
            }
        }
        else if (result == ConditionResult.Unreadable)
        {
            tally.IsUnknown |= step.Summands.Length > 0;
            tally.Count += step.IsCounted && condition is null ? 1 : 0;
            tally.Doubtful += step.IsCounted && condition is not null ? 1 : 0;
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private static void AddSummand(Summand summand, Tally tally, in RecordShape shape)
    {
        LayoutField field = summand.Field;
        int offset = shape.OffsetOf(field);
        tally.IsUnknown |= shape.TableWithBadCount is not null;
        if (offset < 0)
        {
            return;
        }

        if (
            field.Scale == tally.Check.Scale
            && shape.TryReadUnscaled(field, offset, out long unscaled)
            && unscaled != long.MinValue
        )
        {
            tally.AddUnscaled(summand, unscaled);
        }
        else
        {
            AddDecoded(summand, tally, shape, offset);
        }
    }

    private static void AddDecoded(Summand summand, Tally tally, in RecordShape shape, int offset)
    {
        tally.IsUnknown |= shape.DecodeValue(summand.Field, offset, out FieldValue value) != CcfCode.None;
        tally.Add(summand, value.Number ?? 0);
    }

    /// <summary>
    /// A record of no known type may have been any that can come next, so each check allows for that.
    /// </summary>
    private void PassUnknown()
    {
        int outermost = Order.UnknownCount > 0 ? 0 : Order.NextTypes.Select(Order.DepthFor).DefaultIfEmpty().Min();
        for (int depth = 0; depth < Order.Open.Length; depth++)
        {
            foreach (ControlCheck check in _structure.ChecksByGroup[Order.Open[depth].Group.Index])
            {
                Tally tally = TallyOf(check);
                bool isCounted =
                    check is { Kind: CheckKind.Count, CountsUnknownTypes: true }
                    && depth == 0
                    && !_schema.HasSkippedTypes;
                tally.IsUnknown |= depth > outermost || check.Kind == CheckKind.Sum;
                tally.Count += isCounted ? 1 : 0;
                tally.Doubtful += isCounted ? 0 : 1;
            }
        }

        Order.TakeUnknown(_number);
    }

    private void State(Tally tally, LayoutField field, in RecordShape shape, bool isShifted)
    {
        int offset = shape.OffsetOf(field);
        if (offset < 0)
        {
            return;
        }

        _cell.Clear();
        bool isRead = !isShifted && shape.Decode(field, offset, _cell) == CcfCode.None;
        if (!isRead || (_cell.IsNull && !tally.Check.IsOfSenderEnvelope))
        {
            tally.Doubtful += tally.Check.Kind == CheckKind.Sequence ? 1 : 0;
            return;
        }

        switch (tally.Check.Kind)
        {
            case CheckKind.Sequence:
                CheckSequence(tally, field, offset);
                break;
            case CheckKind.Same:
                CheckSame(tally, field, offset);
                break;
            default:
                tally.State(new(_cell.Value.Number ?? 0, PlaceOf(field, offset)));
                break;
        }
    }

    private void CheckSequence(Tally tally, LayoutField field, int offset)
    {
        decimal found = _cell.Value.Number.GetValueOrDefault();
        long expected = tally.NextInSequence;
        if (found >= expected && found <= expected + tally.Doubtful)
        {
            tally.Count += (long)found - expected + 1;
            tally.Doubtful = 0;
        }
        else if (!tally.IsUnknown)
        {
            Error ??= CheckErrors.WrongSequence(_schema, tally, found, PlaceOf(field, offset), OpenGroupOf(tally));
        }
    }

    private void CheckSame(Tally tally, LayoutField field, int offset)
    {
        if (tally.FirstValueFrom is null)
        {
            tally.FirstValue.CopyFrom(_cell);
            tally.FirstValueFrom = (field, _number);
        }
        else if (!tally.FirstValue.HasValueOf(_cell) && !tally.IsUnknown)
        {
            Error ??= CheckErrors.NotSame(_schema, tally, _cell, PlaceOf(field, offset), OpenGroupOf(tally));
        }
    }

    private FieldPlace PlaceOf(LayoutField field, int offset) =>
        new(field, _lastType, _number, _offsetOfRecord() + offset);

    private OpenGroup OpenGroupOf(Tally tally) =>
        Array.Find(Order.Open.ToArray(), open => open.Group == tally.Check.Group);

    private readonly record struct Step(CheckStep Definition, Tally Tally, ConditionCache? Condition);
}

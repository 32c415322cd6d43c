namespace Dtc.CcfRecords;

/// <summary>
/// Checks the order of a file's records and the controls that they state, one record at a time. Reading and writing
/// share it. Its memory depends on the layout alone.
/// </summary>
/// <remarks>
/// It sees a record before that is decoded. A field that cannot be read is no error here, since the decoder rejects its
/// record. It only makes a sum unknown, or leaves a check unmade.
/// </remarks>
internal sealed class StructureChecker
{
    private readonly LayoutSchema _schema;
    private readonly FileStructure _structure;
    private readonly Func<long> _offsetOfRecord;
    private readonly Tally[] _tallies;
    private readonly Contribution[][] _contributionsByType;
    private readonly (Tally Tally, LayoutField Field)[][] _statedByType;

    // For each group, the tallies of the checks that cover it, and of those that count it.
    private readonly Tally[][] _talliesByGroup;
    private readonly Tally[][] _countsByGroup;
    private readonly Cell _cell = new();
    private long _number;
    private int _lastType = -1;

    /// <param name="schema">A layout that has a structure.</param>
    /// <param name="encoding">The records' character set.</param>
    /// <param name="offsetOfRecord">Gives the file offset of the record that is being checked.</param>
    public StructureChecker(LayoutSchema schema, CcfEncoding encoding, Func<long> offsetOfRecord)
    {
        _schema = schema;
        _structure = schema.Structure!;
        _offsetOfRecord = offsetOfRecord;
        _tallies = Array.ConvertAll(_structure.Checks, check => new Tally(check, encoding));
        _contributionsByType = Array.ConvertAll(_structure.StepsByType, steps =>
            Contribution.ListFor(steps, _tallies, schema)
        );
        _statedByType = Array.ConvertAll(_structure.StepsByType, steps =>
            steps.SelectMany(step => step.Stating.Select(field => (TallyOf(step.Check), field))).ToArray()
        );
        _talliesByGroup = Array.ConvertAll(_structure.ChecksByGroup, checks => Array.ConvertAll(checks, TallyOf));
        _countsByGroup = Array.ConvertAll(_structure.CountsByGroup, checks => Array.ConvertAll(checks, TallyOf));
        Order = new(_structure) { Opened = OnOpened, Closed = OnClosed };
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
    [MethodImpl(AggressiveInlining)]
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
            ReportOutOfOrder(type);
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
        foreach (Contribution contribution in _contributionsByType[_lastType])
        {
            contribution.AddFrom(shape, isShifted);
        }

        // A writer may still change a sum when its group ends, so it cannot compare one before that.
        bool mayUseFastPath = !isShifted && unfilled is null;
        foreach ((Tally tally, LayoutField field) in _statedByType[_lastType])
        {
            int offset = shape.OffsetOf(field);
            if (offset < 0)
            {
                continue;
            }

            if (mayUseFastPath && TryAccept(tally, field, shape, offset))
            {
                tally.IsStated = true;
                tally.WasChecked = tally.WasChecked || IsCheckedByFastPath(tally);
            }
            else if (StatesValueOf(tally.Check) && unfilled?.Contains(field) != true)
            {
                ReadStatedValue(tally, field, shape, offset, isShifted);
            }
        }

        Order.CloseFullGroups();
    }

    /// <summary>Whether the record that was entered states the value of a check whose field it has.</summary>
    /// <remarks>Its type may also stand outside the check's group, and there it states nothing.</remarks>
    public bool StatesValueOf(ControlCheck check)
    {
        OrderState? open = Order.State;
        while (!check.IsStatedDirectly && open is not null && open.Group != check.Group)
        {
            open = open.Outer;
        }

        return open?.Group == check.Group;
    }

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

    [MethodImpl(NoInlining)]
    private void ReportOutOfOrder(int type) =>
        Error ??= OrderErrors.OutOfOrder(_schema, Order, type, _lastType, _number, _offsetOfRecord());

    [MethodImpl(AggressiveOptimization)]
    private void OnOpened(RecordGroup group)
    {
        foreach (Tally tally in _talliesByGroup[group.Index])
        {
            // The unknown record just before may belong to this group.
            tally.Reset(isUnknown: Order.UnknownCount > 0);
        }

        foreach (Tally tally in _countsByGroup[group.Index])
        {
            tally.Count++;
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void OnClosed(OrderState closed)
    {
        Closing?.Invoke(closed.Group);
        foreach (Tally tally in _talliesByGroup[closed.Group.Index])
        {
            tally.HadGroupWithoutValue |= !tally.IsStated;
            if (tally.HasStatedTotal)
            {
                CheckTotal(tally, closed);
            }
        }
    }

    [MethodImpl(NoInlining)]
    private void CheckTotal(Tally tally, OrderState closed)
    {
        tally.WasChecked |= !tally.IsUnknown;
        if (tally.FindWrongTotal() is { } wrong)
        {
            Error ??= CheckErrors.WrongTotal(_schema, tally, wrong, Order.Describe(closed));
        }
    }

    /// <summary>
    /// A record of no known type may have been any that can come next, so each check allows for that.
    /// </summary>
    [MethodImpl(NoInlining)]
    private void PassUnknown()
    {
        int outermost = OutermostDepthOfNextRecord();
        for (OrderState? open = Order.State; open is not null; open = open.Outer)
        {
            foreach (Tally tally in _talliesByGroup[open.Group.Index])
            {
                ControlCheck check = tally.Check;
                bool isCounted =
                    check is { Kind: CheckKind.Count, CountsUnknownTypes: true }
                    && open.Depth == 0
                    && !_schema.HasSkippedTypes;
                tally.IsUnknown |= open.Depth > outermost || check.Kind == CheckKind.Sum;
                tally.Count += isCounted ? 1 : 0;
                tally.UncertainCount += isCounted ? 0 : 1;
            }
        }

        Order.TakeUnknown(_number);
    }

    /// <summary>The depth of the outermost open group that the next record may belong to directly.</summary>
    private int OutermostDepthOfNextRecord()
    {
        IEnumerable<int> depths = Order.NextTypes.Select(Order.DepthFor);
        return Order.UnknownCount > 0 ? 0 : depths.DefaultIfEmpty().Min();
    }

    /// <summary>
    /// The fast path, which notes a value that is plainly right. It leaves all others to <see cref="ReadStatedValue"/>.
    /// </summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private bool TryAccept(Tally tally, LayoutField field, in RecordShape shape, int offset)
    {
        ControlCheck check = tally.Check;
        if (check.Kind == CheckKind.Same)
        {
            return check.ComparesBytes
                && tally.First.TryAccept(field, shape.Bytes.Slice(offset, field.Length), _number);
        }

        if (!shape.TryReadUnscaled(field, offset, out long number))
        {
            return false;
        }

        if (check.Kind == CheckKind.Sequence)
        {
            return field.Scale == 0 && tally.TryAdvanceSequence(number);
        }

        // A count or sum is final only if this record ends its group.
        bool isFinal = Order.State!.IsFull && Order.State.Group == check.Group;
        return isFinal && tally.Computed.IsUnscaled(number, field.Scale);
    }

    /// <summary>The fast path takes the bytes of a repeated value even if they are null.</summary>
    [MethodImpl(NoInlining)]
    private bool IsCheckedByFastPath(Tally tally) =>
        !tally.IsUnknown
        && StatesValueOf(tally.Check)
        && (tally.Check.Kind != CheckKind.Same || tally.First.Decode() is not null);

    [MethodImpl(NoInlining)]
    private void ReadStatedValue(Tally tally, LayoutField field, in RecordShape shape, int offset, bool isShifted)
    {
        _cell.Clear();
        bool isRead = !isShifted && shape.Decode(field, offset, _cell) == CcfCode.None;
        if (!isRead || (_cell.IsNull && !tally.Check.IsOfSenderEnvelope))
        {
            tally.UncertainCount += tally.Check.Kind == CheckKind.Sequence ? 1 : 0;
            return;
        }

        tally.IsStated = true;
        bool isComparedNow = tally.Check.Kind is CheckKind.Sequence or CheckKind.Same;
        tally.WasChecked |= isComparedNow && !tally.IsUnknown;
        switch (tally.Check.Kind)
        {
            case CheckKind.Sequence:
                CheckSequence(tally, field, offset);
                break;
            case CheckKind.Same:
                CheckSame(tally, field, offset);
                break;
            default:
                tally.AddStatedTotal(new(_cell.Value.Number ?? 0, PlaceOf(field, offset)));
                break;
        }
    }

    private void CheckSequence(Tally tally, LayoutField field, int offset)
    {
        decimal found = _cell.Value.Number.GetValueOrDefault();
        long expected = tally.NextInSequence;
        if (found >= expected && found <= expected + tally.UncertainCount)
        {
            tally.Count += (long)found - expected + 1;
            tally.UncertainCount = 0;
        }
        else if (!tally.IsUnknown)
        {
            Error ??= CheckErrors.WrongSequence(_schema, tally, found, PlaceOf(field, offset), OpenGroupOf(tally));
        }
    }

    private void CheckSame(Tally tally, LayoutField field, int offset)
    {
        if (tally.First.Decode() is not { } first)
        {
            tally.First.Set(field, _cell, _number);
        }
        else if (!first.HasValueOf(_cell) && !tally.IsUnknown)
        {
            Error ??= CheckErrors.NotSame(_schema, tally, _cell, PlaceOf(field, offset), OpenGroupOf(tally));
        }
    }

    private FieldPlace PlaceOf(LayoutField field, int offset) =>
        new(field, _lastType, _number, _offsetOfRecord() + offset);

    private OpenGroup OpenGroupOf(Tally tally) => Array.Find(Order.ListOpen(), open => open.Group == tally.Check.Group);
}

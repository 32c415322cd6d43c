namespace Dtc.CcfRecords;

/// <summary>A group that has begun and not ended.</summary>
/// <param name="Group">The group.</param>
/// <param name="Position">The index of the item that took its last record.</param>
/// <param name="FirstNumber">The number of its first record, or zero if that has none.</param>
internal record struct OpenGroup(RecordGroup Group, int Position, long FirstNumber);

/// <summary>Is told by an <see cref="OrderMatcher"/> where groups begin and end.</summary>
internal interface IGroupListener
{
    void OnOpened(RecordGroup group);

    void OnClosed(OpenGroup group);
}

/// <summary>
/// Follows a file's records through its groups. A record goes to the innermost open group that can take it, and nothing
/// is taken back. A record of no known type is passed over, and stands in for a missing one only if the next needs that.
/// </summary>
internal sealed class OrderMatcher
{
    // The search for what unknown records may have been grows with the power of their number.
    private const int MaxUnknownTried = 2;

    private readonly FileStructure _structure;
    private readonly IGroupListener? _listener;
    private readonly OpenGroup[] _open;
    private int _openCount = 1;

    public OrderMatcher(FileStructure structure, IGroupListener? listener)
    {
        _structure = structure;
        _listener = listener;
        _open = new OpenGroup[structure.File.Depth];
        _open[0] = new(structure.File, RecordGroup.Start, FirstNumber: 0);
    }

    /// <summary>The open groups, from the file inward.</summary>
    public ReadOnlySpan<OpenGroup> Open => _open.AsSpan(0, _openCount);

    /// <summary>Whether the file can take no further record.</summary>
    public bool IsFinished => _openCount == 0;

    /// <summary>The records of no known type since the last known one.</summary>
    public int UnknownCount { get; private set; }

    /// <summary>
    /// For the last record, the first record of the innermost group that holds it and does not begin with it, or zero.
    /// </summary>
    public long Parent { get; private set; }

    /// <summary>The indexes of the record types that can come next.</summary>
    public IEnumerable<int> NextTypes =>
        _structure.File.AllTypes.Where(type => DepthFor(type) >= 0).OrderBy(type => type);

    /// <summary>The innermost open group that lacks a required item, or null if the file may end here.</summary>
    public OpenGroup? Incomplete
    {
        get
        {
            int depth = Array.FindLastIndex(Open.ToArray(), open => !open.Group.CanEndAt(open.Position));
            return depth < 0 ? null : _open[depth];
        }
    }

    /// <summary>The index in <see cref="Open"/> of the group that takes a record of this type next, or -1.</summary>
    [MethodImpl(AggressiveInlining)]
    public int DepthFor(int type)
    {
        for (int depth = _openCount - 1; depth >= 0; depth--)
        {
            ref OpenGroup open = ref _open[depth];
            if (open.Group.NextItem(open.Position, type) >= 0)
            {
                return depth;
            }

            if (!open.Group.CanEndAt(open.Position))
            {
                break;
            }
        }

        return -1;
    }

    /// <summary>
    /// Ends and begins groups as a record requires. Returns false, and changes nothing, if it has no place.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    public bool TryTake(int type, long number)
    {
        int depth = DepthFor(type);
        if (depth < 0)
        {
            if (FindMissingTypes(type, Math.Min(UnknownCount, MaxUnknownTried)) is not { } missing)
            {
                return false;
            }

            for (int i = 0; i < missing.Length; i++)
            {
                Take(missing[i], DepthFor(missing[i]), number - missing.Length + i);
                CloseFullGroups();
            }

            depth = DepthFor(type);
        }

        Take(type, depth, number);
        UnknownCount = 0;
        return true;
    }

    /// <summary>
    /// The record may have begun another of an open group, so it is taken for the parent of what follows in that.
    /// </summary>
    public void TakeUnknown(long number)
    {
        foreach (int type in NextTypes.ToArray())
        {
            int depth = DepthFor(type);
            OpenGroup taker = _open[depth];
            RecordGroup? begun = taker.Group.InnerGroup(taker.Group.NextItem(taker.Position, type), type);
            for (int inner = depth + 1; inner < _openCount && begun is not null; inner++)
            {
                _open[inner].FirstNumber = number;
            }
        }

        UnknownCount++;
    }

    /// <summary>
    /// Ends the groups that can take nothing more, so that their checks need not wait for another record.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public void CloseFullGroups()
    {
        while (_openCount > 0 && _open[_openCount - 1].Group.IsFullAt(_open[_openCount - 1].Position))
        {
            CloseInnermost();
        }
    }

    public void CloseAll()
    {
        while (_openCount > 0)
        {
            CloseInnermost();
        }
    }

    public void CopyFrom(OrderMatcher other)
    {
        other.Open.CopyTo(_open);
        _openCount = other._openCount;
        UnknownCount = other.UnknownCount;
    }

    [MethodImpl(AggressiveOptimization)]
    private void Take(int type, int depth, long number)
    {
        while (_openCount > depth + 1)
        {
            CloseInnermost();
        }

        ref OpenGroup open = ref _open[depth];
        Parent = _structure.HasOrder ? open.FirstNumber : 0;
        if (open.Position == RecordGroup.Start)
        {
            open.FirstNumber = number;
        }

        open.Position = open.Group.NextItem(open.Position, type);
        RecordGroup? inner = open.Group.InnerGroup(open.Position, type);
        while (inner is not null)
        {
            int position = inner.NextItem(RecordGroup.Start, type);
            _open[_openCount] = new(inner, position, number);
            _openCount++;
            _listener?.OnOpened(inner);
            inner = inner.InnerGroup(position, type);
        }
    }

    private void CloseInnermost()
    {
        _openCount--;
        _listener?.OnClosed(_open[_openCount]);
    }

    /// <summary>
    /// The fewest types after which a record of this type has a place, or null if that takes more than allowed.
    /// </summary>
    private int[]? FindMissingTypes(int type, int maxCount)
    {
        int[]? shortest = null;
        foreach (int missing in maxCount > 0 ? NextTypes : [])
        {
            OrderMatcher trial = new(_structure, listener: null);
            trial.CopyFrom(this);
            trial.Take(missing, DepthFor(missing), number: 0);
            if (trial.DepthFor(type) >= 0)
            {
                return [missing];
            }

            if (shortest is null && trial.FindMissingTypes(type, maxCount - 1) is { } rest)
            {
                shortest = [missing, .. rest];
            }
        }

        return shortest;
    }
}

namespace Dtc.CcfRecords;

/// <summary>A group that has begun and not ended.</summary>
/// <param name="Group">The group.</param>
/// <param name="Position">The index of the item that took its last record.</param>
/// <param name="FirstNumber">The number of its first record, or zero if that has none.</param>
internal readonly record struct OpenGroup(RecordGroup Group, int Position, long FirstNumber);

/// <summary>
/// Follows a file's records through its groups. A record goes to the innermost open group that can take it, and nothing
/// is taken back. A record of no known type is passed over, and stands in for a missing one only if the next needs that.
/// </summary>
internal sealed class OrderMatcher(FileStructure structure)
{
    // The search for what unknown records may have been grows with the power of their number.
    private const int MaxUnknownTried = 2;

    private readonly bool _hasOrder = structure.HasOrder;

    // The number of the first record of the open group at each depth.
    private readonly long[] _firstNumbers = new long[structure.File.Depth];

    /// <summary>Called when a group begins.</summary>
    public Action<RecordGroup>? Opened { get; init; }

    /// <summary>Called when a group ends, with the state that it was in.</summary>
    public Action<OrderState>? Closed { get; init; }

    /// <summary>Where the file is, or null if it can take no further record.</summary>
    public OrderState? State { get; private set; } = structure.Start;

    public bool IsFinished => State is null;

    /// <summary>The records of no known type since the last known one.</summary>
    public int UnknownCount { get; private set; }

    /// <summary>
    /// For the last record, the first record of the innermost group that holds it and does not begin with it, or zero.
    /// </summary>
    public long Parent { get; private set; }

    /// <inheritdoc cref="OrderState.NextTypes"/>
    public IEnumerable<int> NextTypes => State?.NextTypes ?? [];

    /// <inheritdoc cref="OrderState.Incomplete"/>
    public OpenGroup? Incomplete => State?.Incomplete is { } incomplete ? Describe(incomplete) : null;

    /// <summary>The open groups, from the file inward.</summary>
    public OpenGroup[] ListOpen()
    {
        OpenGroup[] open = new OpenGroup[State is null ? 0 : State.Depth + 1];
        for (OrderState? state = State; state is not null; state = state.Outer)
        {
            open[state.Depth] = Describe(state);
        }

        return open;
    }

    public OpenGroup Describe(OrderState open) => new(open.Group, open.Position, _firstNumbers[open.Depth]);

    /// <summary>The depth of the group that takes a record of this type next, or -1.</summary>
    public int DepthFor(int type) => State?.MoveFor(type)?.AcceptingGroup.Depth ?? -1;

    /// <summary>Whether <see cref="TryTake"/> would succeed.</summary>
    public bool CanTake(int type) => DepthFor(type) >= 0 || FindMissingTypes(type) is not null;

    /// <summary>
    /// Ends and begins groups as a record requires. Returns false, and changes nothing, if it has no place.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public bool TryTake(int type, long number)
    {
        OrderMove? move = State?.MoveFor(type) ?? TakeMissing(type, number);
        if (move is null)
        {
            return false;
        }

        Take(move, number);
        UnknownCount = 0;
        return true;
    }

    /// <summary>
    /// An unknown record may be the header of a new group, so the records after it get it as their parent.
    /// </summary>
    public void TakeUnknown(long number)
    {
        foreach (int type in NextTypes)
        {
            OrderMove move = State!.MoveFor(type)!;
            if (move.Opened.Length == 0)
            {
                continue;
            }

            foreach (OrderState closed in move.Closed)
            {
                _firstNumbers[closed.Depth] = number;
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
        while (State is { IsFull: true } full)
        {
            CloseInnermost(full);
        }
    }

    public void CloseAll()
    {
        while (State is { } open)
        {
            CloseInnermost(open);
        }
    }

    public void CopyFrom(OrderMatcher other)
    {
        other._firstNumbers.CopyTo(_firstNumbers, 0);
        State = other.State;
        UnknownCount = other.UnknownCount;
    }

    [MethodImpl(AggressiveInlining)]
    private void Take(OrderMove move, long number)
    {
        foreach (OrderState closed in move.Closed)
        {
            Closed?.Invoke(closed);
        }

        int depth = move.AcceptingGroup.Depth;
        Parent = _hasOrder ? _firstNumbers[depth] : 0;
        if (State!.Position == RecordGroup.Start)
        {
            _firstNumbers[depth] = number;
        }

        foreach (RecordGroup opened in move.Opened)
        {
            depth++;
            _firstNumbers[depth] = number;
            Opened?.Invoke(opened);
        }

        State = move.Entered;
    }

    /// <summary>
    /// Assumes that the unknown records before this one were the missing required ones, and returns its move.
    /// </summary>
    [MethodImpl(NoInlining)]
    private OrderMove? TakeMissing(int type, long number)
    {
        if (FindMissingTypes(type) is not { } missing)
        {
            return null;
        }

        for (int i = 0; i < missing.Length; i++)
        {
            Take(State!.MoveFor(missing[i])!, number - missing.Length + i);
            CloseFullGroups();
        }

        return State!.MoveFor(type);
    }

    private int[]? FindMissingTypes(int type) => State?.FindMissingTypes(type, Math.Min(UnknownCount, MaxUnknownTried));

    private void CloseInnermost(OrderState innermost)
    {
        State = innermost.Outer;
        Closed?.Invoke(innermost);
    }
}

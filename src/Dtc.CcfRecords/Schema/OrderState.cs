namespace Dtc.CcfRecords;

/// <summary>What a record of one type does in one <see cref="OrderState"/>.</summary>
/// <param name="Closed">The groups that end before the record, from the innermost outward.</param>
/// <param name="AcceptingGroup">The open group that takes it, at its new position.</param>
/// <param name="Opened">The groups that it begins, from the outermost inward.</param>
/// <param name="Entered">The state in which the record stands.</param>
internal sealed record OrderMove(
    OrderState[] Closed,
    OrderState AcceptingGroup,
    RecordGroup[] Opened,
    OrderState Entered
);

/// <summary>
/// A position in a group, together with the positions in the groups around it. States and their moves are made at their
/// first use, and all readers of a layout share them. Two threads may both make one, which does no harm.
/// </summary>
internal sealed class OrderState
{
    private readonly OrderMove?[] _moves;

    // The states that differ from this one only in their position, by that position plus one.
    private readonly OrderState?[] _siblings;

    // The first state of each group that the item at this position names.
    private readonly OrderState?[] _innerStarts;

    private OrderState(RecordGroup group, int position, OrderState? outer, OrderState?[] siblings)
    {
        Group = group;
        Position = position;
        Outer = outer;
        Depth = outer is null ? 0 : outer.Depth + 1;
        IsFull = group.IsFullAt(position);
        _moves = new OrderMove?[group.TypeCount];
        _siblings = siblings;
        _innerStarts = new OrderState?[position == RecordGroup.Start ? 0 : group.Items[position].Groups.Length];
    }

    /// <summary>The innermost open group.</summary>
    public RecordGroup Group { get; }

    /// <summary>The index of the item that took the group's last record.</summary>
    public int Position { get; }

    /// <summary>The state of the enclosing group, or null in the file itself.</summary>
    public OrderState? Outer { get; }

    /// <summary>The number of groups around <see cref="Group"/>.</summary>
    public int Depth { get; }

    /// <summary>Whether the group can take nothing more.</summary>
    public bool IsFull { get; }

    /// <summary>The indexes of the record types that can come next.</summary>
    public IEnumerable<int> NextTypes => Enumerable.Range(0, _moves.Length).Where(type => MoveFor(type) is not null);

    /// <summary>The innermost open group that lacks a required item, or null if the file may end here.</summary>
    public OrderState? Incomplete => Group.CanEndAt(Position) ? Outer?.Incomplete : this;

    /// <summary>The state before a group's first record.</summary>
    public static OrderState StartOf(RecordGroup group, OrderState? outer = null) =>
        new(group, RecordGroup.Start, outer, new OrderState?[group.Items.Length + 1]);

    /// <summary>Where a record of this type goes next, or null if it has no place.</summary>
    [MethodImpl(AggressiveInlining)]
    public OrderMove? MoveFor(int type) => _moves[type] ?? FindMove(type);

    /// <summary>
    /// The fewest types after which a record of this type has a place, or null if that takes more than allowed.
    /// </summary>
    public int[]? FindMissingTypes(int type, int maxCount)
    {
        if (maxCount == 0)
        {
            return null;
        }

        int[]? shortest = null;
        foreach (int missing in NextTypes)
        {
            OrderState after = MoveFor(missing)!.Entered;
            if (after.MoveFor(type) is not null)
            {
                return [missing];
            }

            if (shortest is null && after.FindMissingTypes(type, maxCount - 1) is { } rest)
            {
                shortest = [missing, .. rest];
            }
        }

        return shortest;
    }

    /// <summary>The innermost open group that can take a record of this type next, or null.</summary>
    private OrderState? FindAcceptingGroup(int type)
    {
        if (Group.NextItem(Position, type) >= 0)
        {
            return this;
        }

        return Group.CanEndAt(Position) ? Outer?.FindAcceptingGroup(type) : null;
    }

    [MethodImpl(NoInlining)]
    private OrderMove? FindMove(int type)
    {
        if (FindAcceptingGroup(type) is not { } accepting)
        {
            return null;
        }

        List<OrderState> closed = [];
        for (OrderState state = this; state != accepting; state = state.Outer!)
        {
            closed.Add(state);
        }

        List<RecordGroup> opened = [];
        OrderState entered = accepting.After(type);
        while (entered.Group.Items[entered.Position].GroupBeginningWith(type) is { } inner)
        {
            opened.Add(inner);
            entered = entered.StartOfInner(inner).After(type);
        }

        _moves[type] = new([.. closed], accepting.After(type), [.. opened], entered);
        return _moves[type];
    }

    private OrderState After(int type)
    {
        int position = Group.NextItem(Position, type);
        return _siblings[position + 1] ??= new(Group, position, Outer, _siblings);
    }

    private OrderState StartOfInner(RecordGroup inner) =>
        _innerStarts[Array.IndexOf(Group.Items[Position].Groups, inner)] ??= StartOf(inner, this);
}

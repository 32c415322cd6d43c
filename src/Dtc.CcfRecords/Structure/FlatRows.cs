namespace Dtc.CcfRecords;

/// <summary>Where a record stands in its file.</summary>
/// <param name="Number">Its number among the records, from 1.</param>
/// <param name="Parent">See <see cref="OrderMatcher.Parent"/>.</param>
/// <param name="Offset">Its file offset.</param>
/// <param name="Index">Its index in its batch.</param>
internal readonly record struct RecordPosition(long Number, long Parent, long Offset, int Index)
{
    public ReadOnlySpan<byte> BytesIn(RecordBlock batch) => Index < 0 ? default : batch[Index];
}

/// <summary>
/// Makes the rows of a <see cref="FlatTable"/> from a file's records, whose order has been checked already. A row is the
/// index of a record for each slot. A row that lacks a rejected record of its own is left out, and one that lacks a
/// rejected header is an error, so that no row takes its values from the wrong header.
/// </summary>
internal sealed class FlatRows
{
    private readonly LayoutSchema _schema;
    private readonly FlatTable _table;
    private readonly OrderMatcher _order;
    private readonly Action<CcfDiagnostic> _warn;
    private readonly Slot[] _slots;
    private readonly List<RecordGroup> _openedAfterUnknown = [];
    private readonly bool[] _isRowType;

    // The slot of each item of each group, and the slots of each group.
    private readonly Slot?[][] _slotsByItem;
    private readonly Slot[][] _slotsByGroup;
    private CcfDiagnostic? _lastUnknown;

    /// <param name="schema">A layout that names its rows.</param>
    /// <param name="capacity">The most rows between two calls of <see cref="BeginBatch"/>.</param>
    /// <param name="warn">Takes the warning for each good record whose row is left out.</param>
    public FlatRows(LayoutSchema schema, int capacity, Action<CcfDiagnostic> warn)
    {
        _warn = warn;
        _schema = schema;
        _table = schema.Flat!;
        _order = new(schema.Structure!) { Opened = OnOpened, Closed = OnClosed };
        _slots = Array.ConvertAll(_table.Slots, slot => new Slot(slot, slot.Group == _table.Group, capacity));
        _isRowType = [.. Enumerable.Range(0, schema.TypeCount).Select(_table.Types.Contains)];
        _slotsByGroup = Array.ConvertAll(schema.Structure!.Groups, group =>
            Array.FindAll(_slots, slot => slot.Place.Group == group)
        );
        _slotsByItem = Array.ConvertAll(schema.Structure.Groups, group =>
            group
                .Items.Select((_, item) => Array.Find(_slotsByGroup[group.Index], slot => slot.Place.Item == item))
                .ToArray()
        );
        Positions = new RecordPosition[capacity];
        RecordsBySlot = Array.ConvertAll(_slots, slot => slot.Rows);
    }

    /// <summary>The number of rows that were finished in this batch.</summary>
    public int Count { get; private set; }

    /// <summary>For each row, the first of its own records. The index is -1 if it has none.</summary>
    public RecordPosition[] Positions { get; }

    /// <summary>Why no further row can be made, or null.</summary>
    public CcfDiagnostic? Error { get; private set; }

    /// <summary>For each slot and row, the index of the record that the row has there, or -1.</summary>
    public int[][] RecordsBySlot { get; }

    /// <summary>Forgets the rows. The records that later rows need become the first of the next batch.</summary>
    /// <param name="kept">Takes the old index of each such record, in their new order.</param>
    public void BeginBatch(List<int> kept)
    {
        Count = 0;
        kept.Clear();
        foreach (Slot slot in _slots)
        {
            if (slot.Record.Index >= 0 && slot.Place.Group is not null)
            {
                kept.Add(slot.Record.Index);
                slot.Record = slot.Record with { Index = kept.Count - 1 };
            }
        }
    }

    [MethodImpl(AggressiveOptimization)]
    public void Add(int type, int index, long number, long offset)
    {
        Enter(type, number);
        RecordPosition position = new(number, _order.Parent, offset, index);
        if (_isRowType[type])
        {
            _slots[^1].Record = position;
            FinishRow();
        }

        if (SlotOfEnteredRecord() is { } slot)
        {
            slot.Record = position;
            slot.Rejection = null;
        }

        _order.CloseFullGroups();
    }

    public void AddRejected(int type, long number, CcfDiagnostic rejection)
    {
        if (type < 0)
        {
            PassUnknown(rejection, number);
            return;
        }

        Enter(type, number);
        SlotOfEnteredRecord()?.Rejection = rejection;
        _order.CloseFullGroups();
    }

    public void End() => _order.CloseAll();

    private void OnOpened(RecordGroup group)
    {
        if (_order.UnknownCount > 0)
        {
            _openedAfterUnknown.Add(group);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void OnClosed(OrderState closed)
    {
        // A group that consists of unknown records alone is no row.
        if (closed.Group == _table.Group && !_openedAfterUnknown.Contains(closed.Group))
        {
            FinishRow();
        }

        foreach (Slot slot in _slotsByGroup[closed.Group.Index])
        {
            slot.Record = Slot.Empty;
            slot.Rejection = null;
        }
    }

    [MethodImpl(AggressiveInlining)]
    private void Enter(int type, long number)
    {
        if (_order.UnknownCount > 0)
        {
            MarkGroupsThatMayHaveEnded(type);
        }

        _order.TryTake(type, number);
        if (_openedAfterUnknown.Count > 0)
        {
            MarkSkippedSlots();
        }
    }

    /// <summary>The unknown record may belong in a slot that a newly opened group has skipped.</summary>
    private void MarkSkippedSlots()
    {
        MarkPossiblyRejected((slot, open) => slot.Item < open.Position && _openedAfterUnknown.Contains(open.Group));
        _openedAfterUnknown.Clear();
    }

    /// <summary>A record after an unknown one may belong to another group than the open one that takes it.</summary>
    private void MarkGroupsThatMayHaveEnded(int type)
    {
        int depth = _order.DepthFor(type);
        int certainDepth = depth;
        foreach (int unknown in _order.NextTypes)
        {
            OrderMove first = _order.State!.MoveFor(unknown)!;
            if (first.Entered.MoveFor(type) is { } second)
            {
                certainDepth = Math.Min(
                    certainDepth,
                    Math.Min(first.AcceptingGroup.Depth, second.AcceptingGroup.Depth)
                );
            }
        }

        OpenGroup[] doubtful = _order.ListOpen().AsSpan()[(certainDepth + 1)..(depth + 1)].ToArray();
        MarkPossiblyRejected((_, open) => doubtful.Contains(open));
    }

    private void PassUnknown(CcfDiagnostic rejection, long number)
    {
        _lastUnknown = rejection;
        MarkPossiblyRejected((slot, _) => _order.UnknownCount > 0 || _order.NextTypes.Intersect(slot.Types).Any());
        _order.TakeUnknown(number);
    }

    /// <summary>Marks the slots of open groups that the last unknown record may have been meant for.</summary>
    private void MarkPossiblyRejected(Func<RowSlot, OpenGroup, bool> mayHoldIt)
    {
        foreach (OpenGroup open in _order.ListOpen())
        {
            foreach (Slot slot in _slots.Where(slot => slot.Place.Group == open.Group && mayHoldIt(slot.Place, open)))
            {
                slot.Rejection ??= _lastUnknown;
            }
        }
    }

    [MethodImpl(AggressiveInlining)]
    private Slot? SlotOfEnteredRecord()
    {
        OrderState innermost = _order.State!;
        return _slotsByItem[innermost.Group.Index][innermost.Position];
    }

    [MethodImpl(AggressiveOptimization)]
    private void FinishRow()
    {
        Slot? own = null;
        CcfDiagnostic? rejectedHeader = null;
        foreach (Slot slot in _slots)
        {
            if (slot.IsOwn && slot.Rejection is not null)
            {
                WarnOfLostRow(slot.Rejection);
                return;
            }

            rejectedHeader ??= slot.Rejection;
            if (own is null && slot.IsOwn && slot.Record.Index >= 0)
            {
                own = slot;
            }

            slot.Rows[Count] = slot.Record.Index;
        }

        if (rejectedHeader is not null)
        {
            Error ??= DescribeRejectedHeader(rejectedHeader);
        }

        if (Error is null)
        {
            // A group gives a row even if all its single records are absent.
            Positions[Count] = own?.Record ?? Slot.Empty;
            Count++;
        }
    }

    /// <summary>The row's good records are not among the rejected, so nothing else would show that they are lost.</summary>
    private void WarnOfLostRow(CcfDiagnostic rejection)
    {
        if (Array.Find(_slots, slot => slot.IsOwn && slot.Record.Index >= 0)?.Record is not { } good)
        {
            return;
        }

        string message =
            $"{_schema.Name} record {good.Number} is good, but its row is left out, because the rejected record "
            + $"{rejection.Record} may be part of it. To see it, read every record as a row (--rows '*').";
        _warn(new(CcfSeverity.Warning, rejection.Code, message, good.Number, good.Offset));
    }

    private CcfDiagnostic DescribeRejectedHeader(CcfDiagnostic rejection)
    {
        string message =
            $"{_schema.Name} record {rejection.Record} was rejected, but it may be a header that the rows "
            + "after it take values from. "
            + "Mend it, or read every record as a row (--rows '*').";
        return new(CcfSeverity.Error, rejection.Code, message, rejection.Record, rejection.Offset, rejection.Field);
    }

    private sealed class Slot(RowSlot place, bool isOwn, int capacity)
    {
        public static readonly RecordPosition Empty = new(Number: 0, Parent: 0, Offset: 0, Index: -1);

        public RowSlot Place => place;

        /// <summary>Whether the record belongs to one row alone, unlike a header.</summary>
        public bool IsOwn => isOwn;

        public RecordPosition Record { get; set; } = Empty;

        public int[] Rows { get; } = new int[capacity];

        /// <summary>The error of the record that belongs here, or may belong here, if it was rejected.</summary>
        public CcfDiagnostic? Rejection { get; set; }
    }
}

namespace Dtc.CcfRecords;

/// <summary>Where a record stands in its file.</summary>
/// <param name="Number">Its number among the records, from 1.</param>
/// <param name="Parent">See <see cref="OrderMatcher.Parent"/>.</param>
/// <param name="Offset">Its file offset.</param>
internal readonly record struct RecordPosition(long Number, long Parent, long Offset);

/// <summary>
/// Makes the rows of a <see cref="FlatTable"/> from a file's records, whose order has been checked already. It holds one
/// decoded record for each slot. A row that lacks a rejected record of its own is left out, and one that lacks a
/// rejected header is an error, so that no row takes its values from the wrong header.
/// </summary>
internal sealed class FlatRows : IGroupListener
{
    private readonly LayoutSchema _schema;
    private readonly FlatTable _table;
    private readonly OrderMatcher _order;
    private readonly Slot[] _slots;
    private readonly Cell _absent = new();
    private readonly List<RecordGroup> _openedAfterUnknown = [];
    private CcfDiagnostic? _lastUnknown;
    private HeldRecord _next;
    private HeldRecord? _own;

    public FlatRows(LayoutSchema schema)
    {
        _schema = schema;
        _table = schema.Flat!;
        _order = new(schema.Structure!, this);
        _slots = Array.ConvertAll(_table.Slots, slot => new Slot(slot, slot.Group == _table.Group, new(schema)));
        _next = new(schema);
        Current = new(schema, _table.Columns);
    }

    /// <summary>Where the caller decodes a record before it calls <see cref="Add"/>.</summary>
    public Row NextRecord => _next.Values;

    /// <summary>The last row that was finished. It is valid until the next record is decoded.</summary>
    public Row Current { get; }

    /// <summary>The first of that row's own records.</summary>
    public ReadOnlySpan<byte> CurrentBytes => _own?.Bytes;

    public RecordPosition CurrentPosition => _own?.Position ?? default;

    /// <summary>Whether <see cref="Current"/> has yet to be taken.</summary>
    public bool HasRow { get; set; }

    /// <summary>Why no further row can be made, or null.</summary>
    public CcfDiagnostic? Error { get; private set; }

    /// <summary>Adds the good record that was decoded into <see cref="NextRecord"/>.</summary>
    public void Add(int type, ReadOnlySpan<byte> record, long number, long offset)
    {
        Enter(type, number);
        record[.._next.Bytes.Length].CopyTo(_next.Bytes);
        _next.Position = new(number, _order.Parent, offset);
        if (Array.IndexOf(_table.Types, type) >= 0)
        {
            _slots[^1].Record = _next;
            _slots[^1].IsFilled = true;
            FinishRow();
        }

        if (SlotOfEnteredRecord() is { } slot)
        {
            // A row that this record has ended still refers to the slot's old values, so they are swapped out.
            (slot.Record, _next) = (_next, slot.Record);
            slot.IsFilled = true;
            slot.Rejection = null;
        }

        CloseFullGroups();
    }

    public void AddRejected(int type, long number, CcfDiagnostic rejection)
    {
        if (type < 0)
        {
            PassUnknown(rejection);
            return;
        }

        Enter(type, number);
        SlotOfEnteredRecord()?.Rejection = rejection;
        CloseFullGroups();
    }

    /// <summary>
    /// Ends the groups that can take nothing more, unless a row waits to be taken. One record can end two rows, so the
    /// caller calls this again before the next record.
    /// </summary>
    public void CloseFullGroups()
    {
        if (!HasRow)
        {
            _order.CloseFullGroups();
        }
    }

    public void End() => _order.CloseAll();

    void IGroupListener.OnOpened(RecordGroup group)
    {
        if (_order.UnknownCount > 0)
        {
            _openedAfterUnknown.Add(group);
        }
    }

    void IGroupListener.OnClosed(OpenGroup group)
    {
        // A group that consists of unknown records alone is no row.
        if (group.Group == _table.Group && !_openedAfterUnknown.Contains(group.Group))
        {
            FinishRow();
        }

        foreach (Slot slot in _slots)
        {
            if (slot.Place.Group == group.Group)
            {
                slot.IsFilled = false;
                slot.Rejection = null;
            }
        }
    }

    private void Enter(int type, long number)
    {
        if (_order.UnknownCount > 0)
        {
            DoubtGroupsThatMayHaveEnded(type);
        }

        _order.TryTake(type, number);
        if (_openedAfterUnknown.Count > 0)
        {
            // The unknown record may have been one that these groups have passed over.
            Doubt((slot, open) => slot.Item < open.Position && _openedAfterUnknown.Contains(open.Group));
            _openedAfterUnknown.Clear();
        }
    }

    /// <summary>A record after an unknown one may belong to another group than the open one that takes it.</summary>
    private void DoubtGroupsThatMayHaveEnded(int type)
    {
        int depth = _order.DepthFor(type);
        int certainDepth = depth;
        foreach (int unknown in _order.NextTypes)
        {
            OrderMatcher trial = new(_schema.Structure!, listener: null);
            trial.CopyFrom(_order);
            trial.TryTake(unknown, number: 0);
            if (trial.DepthFor(type) is >= 0 and int trialDepth)
            {
                certainDepth = Math.Min(certainDepth, Math.Min(trialDepth, _order.DepthFor(unknown)));
            }
        }

        OpenGroup[] doubtful = _order.Open[(certainDepth + 1)..(depth + 1)].ToArray();
        Doubt((_, open) => doubtful.Contains(open));
    }

    private void PassUnknown(CcfDiagnostic rejection)
    {
        _lastUnknown = rejection;
        Doubt((slot, _) => _order.UnknownCount > 0 || _order.NextTypes.Intersect(slot.Types).Any());
        _order.TakeUnknown();
    }

    /// <summary>Marks the slots of open groups that the last unknown record may have been meant for.</summary>
    private void Doubt(Func<RowSlot, OpenGroup, bool> isInDoubt)
    {
        foreach (OpenGroup open in _order.Open)
        {
            foreach (Slot slot in _slots.Where(slot => slot.Place.Group == open.Group && isInDoubt(slot.Place, open)))
            {
                slot.Rejection ??= _lastUnknown;
            }
        }
    }

    private Slot? SlotOfEnteredRecord()
    {
        OpenGroup innermost = _order.Open[^1];
        foreach (Slot slot in _slots)
        {
            if (slot.Place.Group == innermost.Group && slot.Place.Item == innermost.Position)
            {
                return slot;
            }
        }

        return null;
    }

    private void FinishRow()
    {
        HeldRecord? own = null;
        CcfDiagnostic? rejectedHeader = null;
        foreach (Slot slot in _slots)
        {
            if (slot.IsOwn && slot.Rejection is not null)
            {
                return;
            }

            rejectedHeader ??= slot.Rejection;
            own ??= slot.IsOwn && slot.IsFilled ? slot.Record : null;
        }

        if (rejectedHeader is not null)
        {
            Error ??= DescribeRejectedHeader(rejectedHeader);
            return;
        }

        // A group may have none of its single records, and is a row all the same. Then it has no record to show.
        _own = own;
        HasRow = true;
        for (int column = 0; column < _table.Sources.Length; column++)
        {
            Current[column] = FindCell(_table.Sources[column]);
        }
    }

    private Cell FindCell(FlatColumn column)
    {
        foreach (int slot in column.Slots)
        {
            if (_slots[slot].IsFilled)
            {
                return _slots[slot].Record.Values[column.Source];
            }
        }

        return _absent;
    }

    private CcfDiagnostic DescribeRejectedHeader(CcfDiagnostic rejection)
    {
        string message =
            $"{_schema.Name} record {rejection.Record} was rejected, but it may be a header that the rows after it take values from. "
            + "Mend it, or read every record as a row (--rows '*').";
        return new(CcfSeverity.Error, rejection.Code, message, rejection.Record, rejection.Offset, rejection.Field);
    }

    private sealed class HeldRecord(LayoutSchema schema)
    {
        public Row Values { get; } = new(schema);

        public byte[] Bytes { get; } = new byte[schema.RecordLength];

        public RecordPosition Position { get; set; }
    }

    private sealed class Slot(RowSlot place, bool isOwn, HeldRecord record)
    {
        public RowSlot Place => place;

        /// <summary>Whether the record belongs to one row alone, unlike a header.</summary>
        public bool IsOwn => isOwn;

        public HeldRecord Record { get; set; } = record;

        public bool IsFilled { get; set; }

        /// <summary>The error of the record that belongs here, or may belong here, if it was rejected.</summary>
        public CcfDiagnostic? Rejection { get; set; }
    }
}

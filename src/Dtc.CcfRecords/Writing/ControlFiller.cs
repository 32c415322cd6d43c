namespace Dtc.CcfRecords;

/// <summary>Bytes that replace others at a position in the output, counted from the first record.</summary>
internal sealed record Patch(long Position, byte[] Bytes);

/// <summary>
/// Keeps the records of a file that is being written in order, and fills in the fields of checks that the caller left
/// null. A count or a sum is known only when its group ends, so it is written as question marks and patched then.
/// </summary>
internal sealed class ControlFiller
{
    private readonly LayoutSchema _schema;
    private readonly CcfEncoding _encoding;
    private readonly StructureChecker _checker;
    private readonly StructureChecker _saved;
    private readonly Cell _cell = new();
    private readonly List<Waiting> _waiting = [];
    private readonly List<Waiting> _added = [];
    private readonly HashSet<Waiting> _filled = [];
    private long _number;

    public ControlFiller(LayoutSchema schema, CcfEncoding encoding, Func<long> offsetOfRecord)
    {
        _schema = schema;
        _encoding = encoding;
        _checker = new(schema, encoding, offsetOfRecord) { Closing = FillTotalsOf };
        _saved = new(schema, encoding, offsetOfRecord);
    }

    /// <summary>
    /// Checks a record and fills in its fields. <see cref="Commit"/> must follow, unless this throws.
    /// </summary>
    /// <param name="schema">The schema for the record's place in the file.</param>
    /// <param name="record">The record.</param>
    /// <param name="unfilled">The fields of checks that have no value yet.</param>
    /// <exception cref="ArgumentException">
    /// The record is out of order, or a check fails. Nothing has changed.
    /// </exception>
    public void Add(LayoutSchema schema, Span<byte> record, List<LayoutField> unfilled)
    {
        _saved.CopyFrom(_checker);
        try
        {
            RecordShape shape = new(schema, record, _encoding, stackalloc int[schema.Tables.Length]);
            int type = schema.StructureTypeOf(shape.TypeIndex);
            if (_checker.TryEnter(type, _number + 1))
            {
                FillKnownValues(schema, shape, record, unfilled);
                _checker.Add(shape, isShifted: false, unfilled);
            }

            if (_checker.Error is { } error)
            {
                throw new ArgumentException(
                    error.Code == CcfCode.RecordOutOfOrder ? DescribeOutOfOrder(type) : error.Message
                );
            }

            foreach (Waiting waiting in _added)
            {
                record.Slice(shape.OffsetOf(waiting.Field), waiting.Field.Length).Fill(_encoding.ToByte('?'));
            }
        }
        catch (ArgumentException)
        {
            RollBack();
            throw;
        }
    }

    /// <summary>Keeps what the last record changed, and hands over the totals that it completed.</summary>
    public void Commit(long recordPosition, List<Patch> patches)
    {
        _number++;
        foreach (Waiting waiting in _added)
        {
            waiting.RecordPosition = recordPosition;
        }

        if (_filled.Count > 0)
        {
            _waiting.RemoveAll(_filled.Contains);
        }

        patches.AddRange(
            _filled.SelectMany(waiting =>
                waiting.Patches.Select(patch => patch with { Position = patch.Position + waiting.RecordPosition })
            )
        );
        _added.Clear();
        _filled.Clear();
    }

    /// <summary>Throws unless the file may end here.</summary>
    public void ThrowIfIncomplete()
    {
        if (_checker.Order.Incomplete is { } group)
        {
            throw new InvalidOperationException(
                $"The {_schema.Name} file cannot end{OrderErrors.Inside(group)} yet: "
                    + $"{OrderErrors.ListNext(_schema, _checker.Order)} must come first."
            );
        }
    }

    /// <summary>Ends the open groups, and hands over their totals.</summary>
    /// <exception cref="InvalidOperationException">An earlier record states a value that is wrong.</exception>
    public void End(List<Patch> patches)
    {
        if (_checker.End(offset: 0) is { } error)
        {
            throw new InvalidOperationException(error.Message);
        }

        Commit(recordPosition: 0, patches);
    }

    private void RollBack()
    {
        _checker.CopyFrom(_saved);
        _waiting.RemoveAll(_added.Contains);
        _added.Clear();
        _filled.Clear();
    }

    private string DescribeOutOfOrder(int type) =>
        $"A {_schema.Name} record of type {_schema.NameOfType(type)} is out of order: only "
        + $"{OrderErrors.ListNext(_schema, _checker.Order)} can come next.";

    /// <summary>
    /// Writes sequence numbers and repeated values. Only counts and sums stay in <paramref name="unfilled"/>.
    /// </summary>
    private void FillKnownValues(
        LayoutSchema schema,
        in RecordShape shape,
        Span<byte> record,
        List<LayoutField> unfilled
    )
    {
        CheckStep[] steps = _schema.Structure!.StepsByType[schema.StructureTypeOf(shape.TypeIndex)];
        for (int i = unfilled.Count - 1; i >= 0; i--)
        {
            LayoutField field = unfilled[i];
            Tally? tally = FindTally(steps, field);
            _cell.Clear();
            if (tally?.Check.Kind is CheckKind.Count or CheckKind.Sum)
            {
                // Zero adds nothing to another sum of this field until the true value is known.
                _cell.Value = new(0);
                _added.Add(new(tally, field, schema, record.ToArray()));
                _waiting.Add(_added[^1]);
            }
            else
            {
                unfilled.RemoveAt(i);
                if (tally?.Check.Kind == CheckKind.Sequence)
                {
                    _cell.Value = new(tally.NextInSequence);
                }
                else if (tally?.First.Decode() is { } first)
                {
                    _cell.CopyFrom(first);
                }
            }

            RecordEncoder.EncodeValue(schema, field, _cell, shape, record, _encoding);
        }
    }

    /// <summary>
    /// The first check of a field in the record that was entered. One that gives a value of its own comes before Same.
    /// </summary>
    private Tally? FindTally(CheckStep[] steps, LayoutField field)
    {
        ControlCheck? check = steps
            .Where(step => step.Stating.Contains(field) && _checker.StatesValueOf(step.Check))
            .Select(step => step.Check)
            .OrderBy(candidate => candidate.Kind)
            .FirstOrDefault();

        // An inner group would end, and be checked, before this field had its value.
        bool isNeededEarlier =
            check?.Kind is CheckKind.Count or CheckKind.Sum
            && steps.Any(step => Sums(step, field) && check.Group.InnerGroups.Contains(step.Check.Group));
        return check is null || isNeededEarlier ? null : _checker.TallyOf(check);
    }

    private static bool Sums(CheckStep step, LayoutField field) =>
        Array.Exists(step.Summands, summand => summand.Field == field);

    private static Patch CopyOf(LayoutField field, in RecordShape shape, byte[] record)
    {
        int offset = shape.Locate(field.Offset);
        return new(offset, record.AsSpan(offset, field.Length).ToArray());
    }

    private void FillTotalsOf(RecordGroup group)
    {
        if (_waiting.Count == 0)
        {
            return;
        }

        List<Waiting> open = _waiting.FindAll(waiting =>
            waiting.Tally.Check.Group == group && !_filled.Contains(waiting)
        );
        while (open.Count > 0)
        {
            // A total that sums another total of its group must wait for that.
            HashSet<ControlCheck> incomplete = [.. open.SelectMany(ChecksThatSum)];
            List<Waiting> ready = open.FindAll(waiting => !incomplete.Contains(waiting.Tally.Check));
            foreach (Waiting waiting in ready.Count > 0 ? ready : open)
            {
                Fill(waiting);
                _filled.Add(waiting);
            }

            open.RemoveAll(_filled.Contains);
        }
    }

    private IEnumerable<ControlCheck> ChecksThatSum(Waiting waiting) =>
        StepsOf(waiting).Where(step => Sums(step, waiting.Field)).Select(step => step.Check);

    private CheckStep[] StepsOf(Waiting waiting) =>
        _schema.Structure!.StepsByType[_schema.StructureTypeOf(waiting.Schema.TypeIndexOf(waiting.Record, _encoding))];

    private void Fill(Waiting waiting)
    {
        LayoutField field = waiting.Field;
        ExactSum total = waiting.Tally.Computed;
        decimal number = total.ToDecimal()
            ?? throw RecordEncoder.DoesNotFit(_schema, field, total.ToString(), "is too large for the field");
        RecordShape shape = new(waiting.Schema, waiting.Record, _encoding, stackalloc int[_schema.Tables.Length]);
        _cell.Clear();
        _cell.Value = new(null, number);
        if (field.Minus is not null)
        {
            RecordEncoder.EncodeSign(field, number, shape, waiting.Record, _encoding);
        }

        RecordEncoder.EncodeValue(waiting.Schema, field, _cell, shape, waiting.Record, _encoding);
        waiting.Patches = [CopyOf(field, shape, waiting.Record)];
        if (field.Minus is { } minus)
        {
            waiting.Patches = [.. waiting.Patches, CopyOf(minus.Groups[0][0].Field, shape, waiting.Record)];
        }

        foreach (CheckStep step in StepsOf(waiting))
        {
            foreach (Summand summand in step.Summands)
            {
                if (summand.Field == field && shape.IsMet(step.If))
                {
                    _checker.TallyOf(step.Check).Add(summand, number);
                }
            }
        }
    }

    /// <summary>A count or sum that is filled in when its group ends.</summary>
    private sealed class Waiting(Tally tally, LayoutField field, LayoutSchema schema, byte[] record)
    {
        public Tally Tally => tally;

        public LayoutField Field { get; } = field;

        public LayoutSchema Schema => schema;

        public byte[] Record => record;

        public long RecordPosition { get; set; }

        /// <summary>The value's bytes, with their positions in the record.</summary>
        public Patch[] Patches { get; set; } = [];
    }
}

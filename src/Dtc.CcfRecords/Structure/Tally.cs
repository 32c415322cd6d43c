namespace Dtc.CcfRecords;

/// <summary>Where a field of a check stands in the file.</summary>
/// <param name="Field">The field.</param>
/// <param name="Type">The index of its record's type.</param>
/// <param name="Record">The number of its record, or zero for the sender's header or trailer, which have none.</param>
/// <param name="Offset">The file offset of the field.</param>
internal readonly record struct FieldPlace(LayoutField Field, int Type, long Record, long Offset);

/// <summary>A count or sum as a record states it.</summary>
internal readonly record struct StatedTotal(decimal Value, FieldPlace Place);

/// <summary>What one check has found in the open instance of its group.</summary>
internal sealed class Tally(ControlCheck check, CcfEncoding encoding)
{
    private ExactSum _sum = new(check.Scale);
    private readonly long _per = check.Definition.Per ?? 1;
    private readonly decimal? _modulus = check.Definition.Modulo;

    // The first stated total and the first that differs from it. One of the two is wrong if any is.
    private readonly StatedTotal[] _statedTotals = new StatedTotal[2];
    private int _statedCount;

    public ControlCheck Check => check;

    /// <summary>The records and groups that were counted, or for a sequence those that were numbered.</summary>
    public long Count { get; set; }

    /// <summary>The rejected records that may or may not belong to <see cref="Count"/>.</summary>
    public long UncertainCount { get; set; }

    /// <summary>Whether a rejected record keeps the check from being made.</summary>
    public bool IsUnknown { get; set; }

    /// <summary>Whether the check has been made for any instance of its group so far.</summary>
    public bool WasChecked { get; set; }

    /// <summary>Whether a record of the open instance has stated a value.</summary>
    public bool IsStated { get; set; }

    /// <summary>Whether any instance of the group has ended with no value stated.</summary>
    public bool HadGroupWithoutValue { get; set; }

    /// <summary>The first value of a field that must stay the same.</summary>
    public FirstValue First { get; } = new(encoding);

    public long NextInSequence => check.Definition.Sequence.GetValueOrDefault() + Count;

    /// <summary>The count or sum that the records give.</summary>
    public ExactSum Computed
    {
        get
        {
            if (check.Kind == CheckKind.Sum)
            {
                return _modulus is { } modulus ? _sum.Remainder(modulus) : _sum;
            }

            ExactSum count = new(scale: 0);
            count.AddUnscaled(DivideByPer(Count));
            return count;
        }
    }

    [MethodImpl(AggressiveInlining)]
    public void Reset(bool isUnknown)
    {
        _sum.Clear();
        _statedCount = 0;
        Count = 0;
        UncertainCount = 0;
        IsUnknown = isUnknown;
        IsStated = false;
        First.Clear();
    }

    public void Add(Summand summand, decimal number) => _sum.Add(summand.IsSubtracted ? -number : number);

    /// <summary>Adds a number that has the check's scale, without its decimal point.</summary>
    [MethodImpl(AggressiveInlining)]
    public void AddUnscaled(long number) => _sum.AddUnscaled(number);

    /// <summary>Counts a sequence number if it is certain to be the next.</summary>
    [MethodImpl(AggressiveInlining)]
    public bool TryAdvanceSequence(long number)
    {
        if (number != NextInSequence || UncertainCount > 0)
        {
            return false;
        }

        Count++;
        return true;
    }

    public void AddStatedTotal(StatedTotal stated)
    {
        if (_statedCount == 0 || (_statedCount == 1 && stated.Value != _statedTotals[0].Value))
        {
            _statedTotals[_statedCount] = stated;
            _statedCount++;
        }
    }

    /// <summary>Whether a record has stated a value that must be compared when the group ends.</summary>
    public bool HasStatedTotal => _statedCount > 0;

    /// <summary>The first stated total that the records contradict, or null.</summary>
    public StatedTotal? FindWrongTotal()
    {
        for (int i = 0; i < _statedCount && !IsUnknown; i++)
        {
            if (!IsRight(_statedTotals[i].Value))
            {
                return _statedTotals[i];
            }
        }

        return null;
    }

    /// <summary>Only a writer copies a tally, so what serves a reader's verdict is left out.</summary>
    public void CopyFrom(Tally other)
    {
        _sum = other._sum;
        other._statedTotals.CopyTo(_statedTotals, 0);
        _statedCount = other._statedCount;
        Count = other.Count;
        UncertainCount = other.UncertainCount;
        IsUnknown = other.IsUnknown;
        First.CopyFrom(other.First);
    }

    public bool IsRight(decimal stated)
    {
        if (check.Kind == CheckKind.Count)
        {
            return stated >= DivideByPer(Count) && stated <= DivideByPer(Count + UncertainCount);
        }

        // Senders differ on the sign of a negative sum's remainder, so both signs are right.
        ExactSum computed = Computed;
        return computed.Is(stated)
            || (_sum.IsNegative && stated < 0 && _modulus is { } modulus && computed.Is(stated + modulus));
    }

    private long DivideByPer(long count) => _per == 1 ? count : (count + _per - 1) / _per;
}

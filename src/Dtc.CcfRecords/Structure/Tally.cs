namespace Dtc.CcfRecords;

/// <summary>Where a field of a check stands in the file.</summary>
/// <param name="Field">The field.</param>
/// <param name="Type">The index of its record's type.</param>
/// <param name="Record">The number of its record, or zero for the sender's header or trailer, which have none.</param>
/// <param name="Offset">The file offset of the field.</param>
internal readonly record struct FieldPlace(LayoutField Field, int Type, long Record, long Offset);

/// <summary>A count or sum as a record states it.</summary>
internal readonly record struct Statement(decimal Value, FieldPlace Place);

/// <summary>What one check has found in the open instance of its group.</summary>
internal sealed class Tally(ControlCheck check)
{
    private ExactSum _sum = new(check.Scale);
    private Statement? _first;
    private Statement? _differing;

    public ControlCheck Check => check;

    /// <summary>The records and groups that were counted, or for a sequence those that were numbered.</summary>
    public long Count { get; set; }

    /// <summary>The rejected records that may or may not belong to <see cref="Count"/>.</summary>
    public long Doubtful { get; set; }

    /// <summary>Whether a rejected record keeps the check from being made.</summary>
    public bool IsUnknown { get; set; }

    /// <summary>The first value of a field that must stay the same.</summary>
    public Cell FirstValue { get; } = new();

    /// <summary>The field and record that <see cref="FirstValue"/> came from, or null if there is none yet.</summary>
    public (LayoutField Field, long Record)? FirstValueFrom { get; set; }

    public long NextInSequence => check.Definition.Sequence.GetValueOrDefault() + Count;

    /// <summary>The count or sum that the records give.</summary>
    public ExactSum Computed
    {
        get
        {
            if (check.Kind == CheckKind.Sum)
            {
                return check.Definition.Modulo is { } modulus ? _sum.Remainder(modulus) : _sum;
            }

            ExactSum count = new(scale: 0);
            count.AddUnscaled(DivideByPer(Count));
            return count;
        }
    }

    public void Reset()
    {
        _sum = new(check.Scale);
        _first = null;
        _differing = null;
        Count = 0;
        Doubtful = 0;
        IsUnknown = false;
        FirstValueFrom = null;
    }

    public void Add(Summand summand, decimal number) => _sum.Add(summand.IsSubtracted ? -number : number);

    /// <summary>Adds a number that has the check's scale, without its decimal point.</summary>
    [MethodImpl(AggressiveInlining)]
    public void AddUnscaled(Summand summand, long number) => _sum.AddUnscaled(summand.IsSubtracted ? -number : number);

    /// <summary>
    /// Keeps the first statement and the first that differs from it, since one of the two is wrong if any is.
    /// </summary>
    public void State(Statement statement)
    {
        _first ??= statement;
        if (statement.Value != _first.Value.Value)
        {
            _differing ??= statement;
        }
    }

    /// <summary>The first statement that the records contradict, or null.</summary>
    public Statement? FindWrongStatement()
    {
        if (IsUnknown || _first is not { } first)
        {
            return null;
        }

        if (!IsRight(first.Value))
        {
            return first;
        }

        return _differing is { } differing && !IsRight(differing.Value) ? differing : null;
    }

    public void CopyFrom(Tally other)
    {
        _sum = other._sum;
        _first = other._first;
        _differing = other._differing;
        Count = other.Count;
        Doubtful = other.Doubtful;
        IsUnknown = other.IsUnknown;
        FirstValue.CopyFrom(other.FirstValue);
        FirstValueFrom = other.FirstValueFrom;
    }

    public bool IsRight(decimal stated)
    {
        if (check.Kind == CheckKind.Count)
        {
            return stated >= DivideByPer(Count) && stated <= DivideByPer(Count + Doubtful);
        }

        // Senders differ on the sign of a negative sum's remainder, so both signs are right.
        ExactSum computed = Computed;
        return computed.Is(stated)
            || (
                _sum.IsNegative && stated < 0 && check.Definition.Modulo is { } modulus && computed.Is(stated + modulus)
            );
    }

    private long DivideByPer(long count)
    {
        long per = check.Definition.Per ?? 1;
        return (count + per - 1) / per;
    }
}

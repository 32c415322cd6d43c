namespace Dtc.CcfRecords;

/// <summary>
/// Why a quantity of an issue cannot be moved at DTC, if it cannot. See <see cref="DtfrdiRecord.CheckQuantity"/>.
/// </summary>
public enum DtfrdiQuantityCheck
{
    /// <summary>The issue is eligible, and the quantity is allowed.</summary>
    Allowed = 0,

    /// <summary>The quantity is less than the minimum.</summary>
    BelowMinimum = 1,

    /// <summary>The quantity is not the minimum plus a whole number of steps.</summary>
    OffStep = 2,

    /// <summary>The issue is not eligible at DTC, whatever the quantity.</summary>
    NotEligible = 3,
}

/// <summary>DTFRDI: an issue that moves only in restricted denominations.</summary>
public record struct DtfrdiRecord
{
    /// <summary>The security.</summary>
    public Cusip Cusip { get; set; }

    /// <summary>Whether the issue is eligible at DTC.</summary>
    public bool IsEligible { get; set; }

    /// <summary>The smallest quantity allowed.</summary>
    public long MinimumQuantity { get; set; }

    /// <summary>The step allowed above the minimum. Zero means any.</summary>
    public long IncrementQuantity { get; set; }

    /// <summary>Whether DTC's check of a minimum authorized amount applies. The guide does not explain it.</summary>
    public bool IsSubjectToMinimumAuthorizedAmount { get; set; }

    /// <summary>
    /// Whether a quantity is the minimum plus a whole number of steps. It does not check whether the issue is eligible.
    /// </summary>
    public readonly bool AllowsQuantity(decimal quantity) =>
        quantity >= MinimumQuantity
        && (IncrementQuantity == 0 || (quantity - MinimumQuantity) % IncrementQuantity == 0);

    /// <summary>Why a quantity cannot be moved, if it cannot.</summary>
    public readonly DtfrdiQuantityCheck CheckQuantity(decimal quantity)
    {
        bool isAllowed = AllowsQuantity(quantity);
        if (!IsEligible)
        {
            return DtfrdiQuantityCheck.NotEligible;
        }

        if (isAllowed)
        {
            return DtfrdiQuantityCheck.Allowed;
        }

        return quantity < MinimumQuantity ? DtfrdiQuantityCheck.BelowMinimum : DtfrdiQuantityCheck.OffStep;
    }
}

internal sealed class DtfrdiLayout()
    : RecordLayout<DtfrdiRecord>("DTFRDI", 46, "Issues with restricted denominations", Options)
{
    private static LayoutOptions Options => new() { Key = ["Cusip"] };

    [MethodImpl(AggressiveOptimization)]
    protected override void Map<TMode>(ref FieldMap<TMode> f, ref DtfrdiRecord r)
    {
        r.Cusip = f.Cusip(3, 9, r.Cusip);
        r.IsEligible = f.Flag(27, 'E', 'N', r.IsEligible);
        r.MinimumQuantity = f.Digits(28, 9, r.MinimumQuantity);
        r.IncrementQuantity = f.Digits(37, 9, r.IncrementQuantity);
        r.IsSubjectToMinimumAuthorizedAmount = f.Flag(46, '1', '0', r.IsSubjectToMinimumAuthorizedAmount);
    }
}

using Dtc.CcfRecords;

namespace CustomLayout;

/// <summary>The closing balance of a collateral loan, as DTC reports it to a pledgee bank.</summary>
internal record struct Coloan
{
    public ParticipantId Participant { get; set; }
    public DateTime? LoanDate { get; set; }
    public Cusip Cusip { get; set; }
    public long ShareQuantity { get; set; }
    public decimal PricePerShare { get; set; }
    public decimal Valuation { get; set; }
}

internal sealed class ColoanLayout() : RecordLayout<Coloan>("COLOAN", 110)
{
    protected override void Map<TMode>(ref FieldMap<TMode> f, ref Coloan r)
    {
        r.Participant = f.Participant(5, 4, r.Participant);
        r.LoanDate = f.Date(9, 5, DateFormat.Yyddd, r.LoanDate);
        r.Cusip = f.Cusip(16, 9, r.Cusip);
        r.ShareQuantity = f.Digits(62, 13, r.ShareQuantity);
        r.PricePerShare = f.Digits(75, 14, scale: 7, r.PricePerShare);
        r.Valuation = f.Digits(89, 18, scale: 2, r.Valuation);
    }
}

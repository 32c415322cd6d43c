using Dtc.CcfRecords;

internal struct Total
{
    public Cusip Cusip { get; set; }

    public decimal Quantity { get; set; }
}

internal sealed class TotalLayout : RecordLayout<Total>
{
    public TotalLayout()
        : base("TOTAL", 20) { }

    protected override void Map<TMode>(ref FieldMap<TMode> f, ref Total r)
    {
        r.Cusip = f.Cusip(1, 9, r.Cusip);
        r.Quantity = f.Packed(10, 10, 5, r.Quantity);
    }
}

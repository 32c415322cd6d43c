using Dtc.CcfRecords;

namespace CustomLayout;

/// <summary>A made-up file from a firm's own mainframe, with packed and binary numbers and two types of record.</summary>
internal record struct Posting
{
    public FixedText Type { get; set; }
    public int Account { get; set; }
    public decimal Amount { get; set; }
    public string? Memo { get; set; }
}

internal sealed class PostingLayout() : RecordLayout<Posting>("POSTNG", 65)
{
    protected override void Map<TMode>(ref FieldMap<TMode> f, ref Posting r)
    {
        r.Type = f.RecordType(1, 1, "A,M", r.Type);
        r.Account = f.Binary(2, 4, r.Account); // PIC S9(9) COMP
        if (r.Type == "A")
        {
            r.Amount = f.Packed(6, 5, scale: 2, r.Amount); // PIC S9(7)V99 COMP-3
        }
        else
        {
            r.Memo = f.Text(6, 60, r.Memo); // PIC X(60)
        }
    }
}

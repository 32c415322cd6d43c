using System;
using Dtc.CcfRecords;

internal enum Side
{
    Ask = 'A',
    Bid = 'B',
}

[CcfRecord("POSITION", 25)]
internal sealed partial class Position
{
    [CcfField(1, 9, "cusip")]
    public string Cusip { get; set; } = "";

    [CcfField(10, 7, "S9(5)V99")]
    public decimal Quantity { get; set; }

    [CcfField(17, 8)]
    public DateTime? AsOf { get; set; }

    [CcfField(25, 1)]
    public Side Side { get; set; }
}

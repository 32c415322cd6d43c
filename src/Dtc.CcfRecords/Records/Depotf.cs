namespace Dtc.CcfRecords;

/// <summary>
/// DEPOTF: a deposit that was re-registered to DTC's nominee, Cede &amp; Co., one business day earlier.
/// </summary>
public record struct DepotfRecord
{
    /// <summary>The participant that made the deposit.</summary>
    public ParticipantId Participant { get; set; }

    /// <summary>The international prefix of the CUSIP. DTC fills it with zeros.</summary>
    public FixedText CountryCode { get; set; }

    /// <summary>The security.</summary>
    public Cusip Cusip { get; set; }

    /// <summary>The international check digit. DTC fills it with zero.</summary>
    public FixedText CheckDigit { get; set; }

    /// <summary>The name of the security.</summary>
    public FixedText SecurityDescription { get; set; }

    /// <summary>The participant's own reference for the deposit.</summary>
    public FixedText ParticipantReference { get; set; }

    /// <summary>DTC's number for the deposit, filled with zeros.</summary>
    public FixedText DepositId { get; set; }

    /// <summary>The day DTC credited the deposit.</summary>
    public DateTime? InTransferDate { get; set; }

    /// <summary>The day it was transferred or rejected. No field says which.</summary>
    public DateTime? OutTransferDate { get; set; }

    /// <summary>The quantity that went into transfer.</summary>
    public decimal InTransferQuantity { get; set; }

    /// <summary>The quantity that came out of transfer.</summary>
    public decimal OutTransferQuantity { get; set; }

    /// <summary>The day the Cede &amp; Co. certificate was issued.</summary>
    public DateTime? CertificateIssuanceDate { get; set; }

    /// <summary>DTC's FRAC date: the day the FAST balance rose.</summary>
    public DateTime? FastBalanceIncreaseDate { get; set; }
}

internal sealed class DepotfLayout()
    : RecordLayout<DepotfRecord>("DEPOTF", 175, "Deposits re-registered to Cede & Co.", Options)
{
    private static LayoutOptions Options => new() { Key = ["Participant", "DepositId"] };

    [MethodImpl(AggressiveOptimization)]
    protected override void Map<TMode>(ref FieldMap<TMode> f, ref DepotfRecord r)
    {
        r.Participant = f.Participant(1, 8, r.Participant);
        r.CountryCode = f.Text(9, 2, r.CountryCode);
        r.Cusip = f.Cusip(11, 9, r.Cusip);
        r.CheckDigit = f.Text(20, 1, r.CheckDigit);
        r.SecurityDescription = f.Text(21, 20, r.SecurityDescription);
        r.ParticipantReference = f.Text(41, 30, r.ParticipantReference);
        r.DepositId = f.Text(71, 10, r.DepositId);
        r.InTransferDate = f.Date(81, 8, DateFormat.Ccyymmdd, r.InTransferDate);
        r.OutTransferDate = f.Date(89, 8, DateFormat.Ccyymmdd, r.OutTransferDate);
        r.InTransferQuantity = f.Digits(97, 16, scale: 5, r.InTransferQuantity);
        r.OutTransferQuantity = f.Digits(113, 16, scale: 5, r.OutTransferQuantity);
        r.CertificateIssuanceDate = f.Date(129, 8, DateFormat.Ccyymmdd, r.CertificateIssuanceDate);
        r.FastBalanceIncreaseDate = f.Date(137, 8, DateFormat.Ccyymmdd, r.FastBalanceIncreaseDate);
    }
}

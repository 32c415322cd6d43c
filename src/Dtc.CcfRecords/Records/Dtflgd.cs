namespace Dtc.CcfRecords;

/// <summary>Where a legal deposit stands.</summary>
public enum DtflgdStatus
{
    /// <summary>Cleared DTC, and on its way to the transfer agent.</summary>
    InTransfer = 0,

    /// <summary>Cleared the transfer agent.</summary>
    OutTransfer = 1,

    /// <summary>Rejected by DTC.</summary>
    RejectedByDtc = 2,

    /// <summary>Rejected by the transfer agent.</summary>
    RejectedByTransferAgent = 3,
}

/// <summary>DTFLGD: a legal deposit and where it stands. A field that its status lacks is null or empty.</summary>
public record struct DtflgdRecord
{
    /// <summary>The participant that made the deposit.</summary>
    public ParticipantId Participant { get; set; }

    /// <summary>Where the deposit stands, which decides the fields that the record has.</summary>
    public DtflgdStatus Status { get; set; }

    /// <summary>The security.</summary>
    public Cusip Cusip { get; set; }

    /// <summary>The participant's own reference for the deposit.</summary>
    public FixedText ParticipantReference { get; set; }

    /// <summary>The day the deposit went into transfer.</summary>
    public DateTime? InTransferDate { get; set; }

    /// <summary>Whole shares.</summary>
    public long ShareQuantity { get; set; }

    /// <summary>
    /// The fraction as DTC sends it. The guide gives it no scale, so it is never added to the quantity.
    /// </summary>
    public int FractionalShareDenomination { get; set; }

    /// <summary>
    /// The day the deposit cleared the transfer agent. Only for <see cref="DtflgdStatus.OutTransfer"/>.
    /// </summary>
    public DateTime? OutTransferDate { get; set; }

    /// <summary>The date of issue. Only for <see cref="DtflgdStatus.OutTransfer"/>.</summary>
    public DateTime? IssueDate { get; set; }

    /// <summary>The day of the rejection. Only for a rejected deposit.</summary>
    public DateTime? RejectionDate { get; set; }

    /// <summary>The reason for the rejection. Only for a rejected deposit.</summary>
    public FixedText RejectionMessage { get; set; }
}

internal sealed class DtflgdLayout()
    : RecordLayout<DtflgdRecord>("DTFLGD", 100, "Legal deposits and where each stands", Options)
{
    private static LayoutOptions Options =>
        new() { Key = ["Participant", "Cusip", "ParticipantReference", "InTransferDate"] };

    [MethodImpl(AggressiveOptimization)]
    protected override void Map<TMode>(ref FieldMap<TMode> f, ref DtflgdRecord r)
    {
        r.Participant = f.Participant(1, 8, r.Participant);
        r.Status = f.RecordType(9, 1, r.Status);
        r.Cusip = f.Cusip(10, 9, r.Cusip);
        r.ParticipantReference = f.Text(19, 15, r.ParticipantReference);
        r.InTransferDate = f.Date(41, 6, DateFormat.Mmddyy, r.InTransferDate);
        switch (r.Status)
        {
            case DtflgdStatus.InTransfer:
                r.ShareQuantity = f.Digits(47, 9, r.ShareQuantity);
                r.FractionalShareDenomination = f.Digits(56, 5, r.FractionalShareDenomination);
                break;
            case DtflgdStatus.OutTransfer:
                r.OutTransferDate = f.Date(47, 6, DateFormat.Mmddyy, r.OutTransferDate);
                r.IssueDate = f.Date(53, 6, DateFormat.Mmddyy, r.IssueDate);
                r.ShareQuantity = f.Digits(59, 9, r.ShareQuantity);
                r.FractionalShareDenomination = f.Digits(68, 5, r.FractionalShareDenomination);
                break;
            case DtflgdStatus.RejectedByDtc or DtflgdStatus.RejectedByTransferAgent:
                r.RejectionDate = f.Date(47, 6, DateFormat.Mmddyy, r.RejectionDate);
                r.RejectionMessage = f.Text(53, 28, r.RejectionMessage);
                r.ShareQuantity = f.Digits(81, 9, r.ShareQuantity);
                r.FractionalShareDenomination = f.Digits(90, 5, r.FractionalShareDenomination);
                break;
        }
    }
}

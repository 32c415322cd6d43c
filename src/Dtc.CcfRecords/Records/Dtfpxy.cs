namespace Dtc.CcfRecords;

/// <summary>DTFPXY: a participant's position in a security on a proxy record date.</summary>
public record struct DtfpxyRecord
{
    /// <summary>The agent who receives the listing.</summary>
    public FixedText AgentNumber { get; set; }

    /// <summary>The security.</summary>
    public Cusip Cusip { get; set; }

    /// <summary>The participant that holds the position.</summary>
    public ParticipantId Participant { get; set; }

    /// <summary>The day on which holders are counted.</summary>
    public DateTime? RecordDate { get; set; }

    /// <summary>The day of the meeting.</summary>
    public DateTime? MeetingDate { get; set; }

    /// <summary>Whole shares.</summary>
    public long ShareQuantity { get; set; }

    /// <summary>DTC's AGNT-NUM-XPND. It is null in files from before August 2023.</summary>
    public int? ExpandedAgentNumber { get; set; }
}

// Until the guide of 10 February 2015, both dates were month first.
internal sealed class DtfpxyLayout()
    : RecordLayout<DtfpxyRecord>("DTFPXY", 80, "Positions on a proxy record date", Options)
{
    private static LayoutOptions Options =>
        new() { Key = ["AgentNumber", "Cusip", "Participant", "RecordDate"], ValidFrom = new(2015, 2, 10) };

    [MethodImpl(AggressiveOptimization)]
    protected override void Map<TMode>(ref FieldMap<TMode> f, ref DtfpxyRecord r)
    {
        r.AgentNumber = f.Text(5, 4, r.AgentNumber);
        r.Cusip = f.Cusip(11, 9, r.Cusip);
        r.Participant = f.Participant(25, 4, r.Participant);
        r.RecordDate = f.Date(29, 6, DateFormat.Yymmdd, r.RecordDate);
        r.MeetingDate = f.Date(35, 6, DateFormat.Yymmdd, r.MeetingDate);
        r.ShareQuantity = f.Digits(50, 13, r.ShareQuantity);
        r.ExpandedAgentNumber = f.Digits(63, 8, r.ExpandedAgentNumber);
    }
}

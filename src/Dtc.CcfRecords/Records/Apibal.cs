namespace Dtc.CcfRecords;

/// <summary>
/// APIBAL: a participant's closing position for the previous business day, in one security and account.
/// </summary>
public record struct ApibalRecord
{
    /// <summary>The security.</summary>
    public Cusip Cusip { get; set; }

    /// <summary>The sub-account, if <see cref="AccountType"/> is <c>RRG</c>.</summary>
    public FixedText ReorganizationSubAccount { get; set; }

    /// <summary>The pledgee. It is zero except in pledged accounts.</summary>
    public int? PledgeeBankNumber { get; set; }

    /// <summary>
    /// <c>010</c> unpledged, <c>014</c> pledged, <c>018</c> investment, <c>022</c> segregated, <c>026</c> called,
    /// <c>028</c> called with accrued interest, <c>040</c> withdrawal by transfer, <c>RRG</c> reorganization,
    /// <c>IPO</c> tracked offering.
    /// </summary>
    public FixedText AccountType { get; set; }

    /// <summary><c>1</c> stock, <c>5</c> bond, <c>7</c> municipal bond.</summary>
    public FixedText IssueType { get; set; }

    /// <summary><c>000</c> none, <c>110</c> ADR, <c>540</c> CMO, <c>541</c> asset-backed, and many more.</summary>
    public FixedText SubIssueType { get; set; }

    /// <summary><c>1</c> same-day funds.</summary>
    public FixedText SettlementType { get; set; }

    /// <summary>The day of the last activity.</summary>
    public DateTime? LastActivityDate { get; set; }

    /// <summary>Whole units. It may be negative.</summary>
    public long ShareQuantity { get; set; }

    /// <summary>Whether the issue has fractions.</summary>
    public bool IsFractionalIssue { get; set; }

    /// <summary>The factor of an amortizing issue. It is zero when unknown.</summary>
    public decimal? Factor { get; set; }

    /// <summary>The rate of interest.</summary>
    public decimal? InterestRate { get; set; }

    /// <summary>The day the issue matures.</summary>
    public DateTime? MaturityDate { get; set; }

    /// <summary>The participant that holds the position.</summary>
    public ParticipantId Participant { get; set; }

    /// <summary>The day of the loan. Only in pledged accounts.</summary>
    public DateTime? LoanDate { get; set; }

    /// <summary>The serial number. Only in investment and segregated accounts.</summary>
    public FixedText SerialNumber { get; set; }

    /// <summary>The day of the trade. Only in investment accounts.</summary>
    public DateTime? TradeDate { get; set; }
}

internal sealed class ApibalLayout()
    : RecordLayout<ApibalRecord>("APIBAL", 120, "Closing positions by security and account", Options)
{
    private static LayoutOptions Options =>
        new()
        {
            Key =
            [
                "Participant",
                "Cusip",
                "AccountType",
                "ReorganizationSubAccount",
                "PledgeeBankNumber",
                "LoanDate",
                "SerialNumber",
            ],
        };

    [MethodImpl(AggressiveOptimization)]
    protected override void Map<TMode>(ref FieldMap<TMode> f, ref ApibalRecord r)
    {
        r.Cusip = f.Cusip(1, 9, r.Cusip);
        f.BinaryFiller(10, 1);
        f.BinaryFiller(17, 2);
        r.PledgeeBankNumber = f.Digits(19, 4, r.PledgeeBankNumber);
        f.BinaryFiller(26, 7);
        r.AccountType = f.Text(33, 3, r.AccountType);
        r.IssueType = f.Text(36, 1, r.IssueType);
        r.SubIssueType = f.Text(37, 3, r.SubIssueType);
        r.SettlementType = f.Text(40, 1, r.SettlementType);
        r.LastActivityDate = f.Date(41, 6, DateFormat.Yymmdd, r.LastActivityDate);
        r.ShareQuantity = f.SignedDigits(47, 13, r.ShareQuantity);
        r.IsFractionalIssue = f.Flag(60, 'F', ' ', r.IsFractionalIssue);
        r.Factor = f.Digits(61, 14, scale: 12, r.Factor);
        r.InterestRate = f.Digits(75, 9, scale: 6, r.InterestRate);
        r.MaturityDate = f.Date(84, 8, DateFormat.Ccyymmdd, r.MaturityDate);
        r.Participant = f.Participant(92, 8, r.Participant);
        r.LoanDate = f.Date(100, 6, DateFormat.Yymmdd, r.LoanDate);
        r.SerialNumber = f.Text(106, 8, r.SerialNumber);
        r.TradeDate = f.Date(114, 6, DateFormat.Yymmdd, r.TradeDate);
        r.ReorganizationSubAccount = f.TextIf(11, 6, r.AccountType, "RRG", r.ReorganizationSubAccount);
    }
}

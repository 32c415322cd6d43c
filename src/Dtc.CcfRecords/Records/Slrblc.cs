namespace Dtc.CcfRecords;

/// <summary>SLRBLC: the closing stock loan and repo balances in one security.</summary>
public record struct SlrblcRecord
{
    /// <summary>What every record begins with.</summary>
    public const string FeedbackIndicator = "*";

    /// <summary>The function, as every record names it.</summary>
    public const string RecordType = "SLRBLC";

    /// <summary>The suffix that every record has.</summary>
    public const string RecordSuffix = "00";

    /// <summary>The version of the layout that is read.</summary>
    public const string VersionNumber = "01";

    /// <summary>Whether this is test data rather than production data.</summary>
    public bool IsTest { get; set; }

    /// <summary>A reference in the message header, blank in DTC's files.</summary>
    public FixedText UserReference { get; set; }

    /// <summary>The party that DTC acts for.</summary>
    public ParticipantId Addressee { get; set; }

    /// <summary>The security.</summary>
    public Cusip Cusip { get; set; }

    /// <summary><c>1</c> stock, <c>5</c> corporate bond, <c>7</c> municipal bond.</summary>
    public FixedText IssueType { get; set; }

    /// <summary><c>000</c> none, <c>540</c> CMO, <c>541</c> asset-backed, and many more.</summary>
    public FixedText SubIssueType { get; set; }

    /// <summary>
    /// The stock loan position. Null means that there is no position, which differs from a position of zero.
    /// </summary>
    public long? StockLoanPosition { get; set; }

    /// <summary>
    /// The repo position. Null means that there is no position, which differs from a position of zero.
    /// </summary>
    public long? RepoPosition { get; set; }
}

internal sealed class SlrblcLayout()
    : RecordLayout<SlrblcRecord>("SLRBLC", 65, "Closing stock loan and repo balances", Options)
{
    private static LayoutOptions Options => new() { Key = ["Addressee", "Cusip"] };

    [MethodImpl(AggressiveOptimization)]
    protected override void Map<TMode>(ref FieldMap<TMode> f, ref SlrblcRecord r)
    {
        f.Constant(1, 1, SlrblcRecord.FeedbackIndicator);
        r.IsTest = f.Flag(2, 'T', 'P', r.IsTest);
        f.Constant(3, 6, SlrblcRecord.RecordType);
        f.Constant(9, 2, SlrblcRecord.RecordSuffix);
        f.Constant(11, 2, SlrblcRecord.VersionNumber);
        r.UserReference = f.Text(13, 6, r.UserReference);
        r.Addressee = f.Participant(19, 8, r.Addressee);
        r.Cusip = f.Cusip(27, 9, r.Cusip);
        r.IssueType = f.Text(36, 1, r.IssueType);
        r.SubIssueType = f.Text(37, 3, r.SubIssueType);
        r.StockLoanPosition = f.SignedDigits(40, 13, r.StockLoanPosition);
        r.RepoPosition = f.SignedDigits(53, 13, r.RepoPosition);
    }
}

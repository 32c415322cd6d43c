namespace Dtc.CcfRecords;

/// <summary>
/// The values of <see cref="SlradjRecord.Status"/>. An unlisted character is kept as its numeric value.
/// </summary>
public enum SlradjStatus
{
    /// <summary>The field is blank.</summary>
    None = 0,

    /// <summary>Made.</summary>
    Made = 'M',

    /// <summary>Edit error.</summary>
    EditError = 'E',

    /// <summary>Dropped.</summary>
    Dropped = 'D',

    /// <summary>Conditional reject.</summary>
    ConditionalReject = 'R',
}

/// <summary>
/// The values of <see cref="SlradjRecord.Action"/>. An unlisted character is kept as its numeric value.
/// </summary>
public enum SlradjAction
{
    /// <summary>The field is blank.</summary>
    None = 0,

    /// <summary>Add.</summary>
    Add = '+',

    /// <summary>Subtract.</summary>
    Subtract = '-',
}

/// <summary>SLRADJ: an adjustment to a participant's stock loan or repo account.</summary>
public record struct SlradjRecord
{
    /// <summary>What every record begins with.</summary>
    public const string FeedbackIndicator = "*";

    /// <summary>The function, as every record names it.</summary>
    public const string RecordType = "SLRADJ";

    /// <summary>The suffix that every record has.</summary>
    public const string RecordSuffix = "01";

    /// <summary>The version of the layout that is read.</summary>
    public const string VersionNumber = "02";

    /// <summary>Whether this is test data rather than production data.</summary>
    public bool IsTest { get; set; }

    /// <summary>A reference in the message header, blank in DTC's files.</summary>
    public FixedText UserReference { get; set; }

    /// <summary>The party that DTC acts for.</summary>
    public ParticipantId Addressee { get; set; }

    /// <summary>
    /// The transaction type: <c>026</c> deliver order, <c>031</c> stock split, <c>210</c> stock loan adjustment,
    /// <c>211</c> repo adjustment, and more.
    /// </summary>
    public FixedText TransactionType { get; set; }

    /// <summary>The reason code: <c>010</c> to <c>029</c> stock loan, <c>081</c> repo.</summary>
    public FixedText ReasonCode { get; set; }

    /// <summary>The origin source code.</summary>
    public FixedText OriginSourceCode { get; set; }

    /// <summary>
    /// The journal code: <c>0</c> original, <c>S</c> same-day adjustment, <c>N</c> next-day adjustment.
    /// </summary>
    public FixedText JournalCode { get; set; }

    /// <summary>The account type: <c>SLN</c> stock loan, <c>RPO</c> repo.</summary>
    public FixedText AccountType { get; set; }

    /// <summary>Where the transaction stands.</summary>
    public SlradjStatus Status { get; set; }

    /// <summary>What it does to the position.</summary>
    public SlradjAction Action { get; set; }

    /// <summary>The security.</summary>
    public Cusip Cusip { get; set; }

    /// <summary>The settlement code: <c>S</c> same-day funds, <c>N</c> next-day funds.</summary>
    public FixedText SettlementCode { get; set; }

    /// <summary>The issue type: <c>1</c> stock, <c>5</c> corporate bond, <c>7</c> municipal bond.</summary>
    public FixedText IssueType { get; set; }

    /// <summary>The sub issue type.</summary>
    public FixedText SubIssueType { get; set; }

    /// <summary>The share quantity. Whole units; Action is not applied to it.</summary>
    public long ShareQuantity { get; set; }

    /// <summary>The contra participant.</summary>
    public ParticipantId ContraParticipant { get; set; }

    /// <summary>The contra CUSIP. Security swings only.</summary>
    public Cusip ContraCusip { get; set; }

    /// <summary>The CUSIP descriptor. Money market instruments only.</summary>
    public FixedText CusipDescriptor { get; set; }

    /// <summary>The transaction id.</summary>
    public FixedText TransactionId { get; set; }

    /// <summary>The processed date.</summary>
    public DateTime? ProcessedDate { get; set; }

    /// <summary>The processed time.</summary>
    public TimeSpan? ProcessedTime { get; set; }

    /// <summary>The comments.</summary>
    public LongText Comments { get; set; }
}

internal sealed class SlradjLayout()
    : RecordLayout<SlradjRecord>("SLRADJ", 207, "Stock loan and repo adjustments", Options)
{
    private static LayoutOptions Options => new() { Key = ["Addressee", "TransactionId", "Cusip", "AccountType"] };

    protected override void Map<TMode>(ref FieldMap<TMode> f, ref SlradjRecord r)
    {
        MapFrom1(ref f, ref r);
        MapFrom33(ref f, ref r);
        MapFrom57(ref f, ref r);
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void MapFrom1<TMode>(ref FieldMap<TMode> f, ref SlradjRecord r)
        where TMode : struct
    {
        f.Constant(1, 1, SlradjRecord.FeedbackIndicator);
        r.IsTest = f.Flag(2, 'T', 'P', r.IsTest);
        f.Constant(3, 6, SlradjRecord.RecordType);
        f.Constant(9, 2, SlradjRecord.RecordSuffix);
        f.Constant(11, 2, SlradjRecord.VersionNumber);
        r.UserReference = f.Text(13, 6, r.UserReference);
        r.Addressee = f.Participant(19, 8, r.Addressee);
        r.TransactionType = f.Text(27, 3, r.TransactionType);
        r.ReasonCode = f.Text(30, 3, r.ReasonCode);
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void MapFrom33<TMode>(ref FieldMap<TMode> f, ref SlradjRecord r)
        where TMode : struct
    {
        r.OriginSourceCode = f.Text(33, 4, r.OriginSourceCode);
        r.JournalCode = f.Text(37, 1, r.JournalCode);
        r.AccountType = f.Text(38, 3, r.AccountType);
        r.Status = f.Letter(41, r.Status);
        r.Action = f.Letter(42, r.Action);
        r.Cusip = f.OptionalCusip(43, 9, r.Cusip);
        r.SettlementCode = f.Text(52, 1, r.SettlementCode);
        r.IssueType = f.Text(53, 1, r.IssueType);
        r.SubIssueType = f.Text(54, 3, r.SubIssueType);
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void MapFrom57<TMode>(ref FieldMap<TMode> f, ref SlradjRecord r)
        where TMode : struct
    {
        r.ShareQuantity = f.SignedDigits(57, 13, r.ShareQuantity);
        r.ContraParticipant = f.Participant(70, 8, r.ContraParticipant);
        r.ContraCusip = f.OptionalCusip(78, 9, r.ContraCusip);
        r.CusipDescriptor = f.Text(87, 20, r.CusipDescriptor);
        r.TransactionId = f.Text(107, 9, r.TransactionId);
        r.ProcessedDate = f.Date(116, 8, DateFormat.Ccyymmdd, r.ProcessedDate);
        r.ProcessedTime = f.Time(124, 6, r.ProcessedTime);
        r.Comments = f.Text(130, 78, r.Comments);
    }
}

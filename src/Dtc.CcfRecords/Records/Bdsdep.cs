namespace Dtc.CcfRecords;

/// <summary>Where a branch deposit stands. DTC adds codes, so a value may be none of these.</summary>
public enum BdsdepStatus
{
    /// <summary>Not started.</summary>
    NotStarted = 1,

    /// <summary>Received.</summary>
    Received = 2,

    /// <summary>Key-entered.</summary>
    KeyEntered = 3,

    /// <summary>Completed.</summary>
    Completed = 4,

    /// <summary>Pended.</summary>
    Pended = 5,

    /// <summary>Returned.</summary>
    Returned = 6,

    /// <summary>Dropped.</summary>
    Dropped = 7,

    /// <summary>Deleted.</summary>
    Deleted = 8,

    /// <summary>Pended as a legal deposit.</summary>
    PendedLegal = 9,

    /// <summary>Void.</summary>
    Void = 10,

    /// <summary>Not received.</summary>
    NotReceived = 11,
}

/// <summary>The kind of account of a branch deposit. DTC adds codes, so a value may be none of these.</summary>
public enum AccountPositionType
{
    /// <summary>The field is zero or absent.</summary>
    None = 0,

    /// <summary>The free account.</summary>
    Free = 10,

    /// <summary>The segregated account.</summary>
    Segregated = 22,

    /// <summary>The reorganization account.</summary>
    Reorganization = 33,
}

/// <summary>Where a branch deposit is to go. DTC adds codes, so a value may be none of these.</summary>
public enum RouteInstruction
{
    /// <summary>The field is zero or absent.</summary>
    None = 0,

    /// <summary>Deposit it at DTC.</summary>
    DepositAtDtc = 1,

    /// <summary>Return it to the participant.</summary>
    ReturnToParticipant = 2,

    /// <summary>Route it to the NSCC window.</summary>
    RouteToNsccWindow = 3,
}

/// <summary>BDSDEP: the end-of-day status of a branch deposit.</summary>
public record struct BdsdepRecord
{
    /// <summary>What every record begins with.</summary>
    public const string FeedbackIndicator = "*";

    /// <summary>The function, as every record names it.</summary>
    public const string RecordType = "BDSDEP";

    /// <summary>The suffix that every record has.</summary>
    public const string RecordSuffix = "01";

    /// <summary>The version of the layout that is read.</summary>
    public const string VersionNumber = "01";

    /// <summary>Whether this is test data rather than production data.</summary>
    public bool IsTest { get; set; }

    /// <summary>A reference in the message header, blank in DTC's files.</summary>
    public FixedText UserReference { get; set; }

    /// <summary>The party that DTC acts for.</summary>
    public ParticipantId Addressee { get; set; }

    /// <summary>The participant whose branch sent the deposit.</summary>
    public ParticipantId SendingParticipant { get; set; }

    /// <summary>The day of entry at the branch.</summary>
    public DateTime? CreateDate { get; set; }

    /// <summary>The sending branch.</summary>
    public FixedText BranchId { get; set; }

    /// <summary>The number that the deposit was given on entry.</summary>
    public int SequenceNumber { get; set; }

    /// <summary>Where the deposit stands.</summary>
    public BdsdepStatus Status { get; set; }

    /// <summary>The security.</summary>
    public Cusip Cusip { get; set; }

    /// <summary>The quantity of the whole deposit.</summary>
    public decimal ShareQuantity { get; set; }

    /// <summary>Reserved by DTC for later use.</summary>
    public long? ImageId { get; set; }

    /// <summary>The kind of account.</summary>
    public AccountPositionType AccountPositionType { get; set; }

    /// <summary>The subdivision of the account.</summary>
    public int? AccountSerialNumber { get; set; }

    /// <summary>The day the routing instruction was carried out.</summary>
    public DateTime? RouteDate { get; set; }

    /// <summary>Where the deposit is to go.</summary>
    public RouteInstruction RouteInstruction { get; set; }

    /// <summary>The day of entry of the earlier deposit that this one belongs to.</summary>
    public DateTime? OriginalCreateDate { get; set; }

    /// <summary>The branch of that earlier deposit.</summary>
    public FixedText OriginalBranchId { get; set; }

    /// <summary>The sequence number of that earlier deposit.</summary>
    public int? OriginalSequenceNumber { get; set; }

    /// <summary>The participant's own unique reference.</summary>
    public FixedText ParticipantReference { get; set; }
}

internal sealed class BdsdepLayout()
    : RecordLayout<BdsdepRecord>("BDSDEP", 200, "End-of-day status of branch deposits", Options)
{
    private static LayoutOptions Options =>
        new() { Key = ["SendingParticipant", "CreateDate", "BranchId", "SequenceNumber"] };

    protected override void Map<TMode>(ref FieldMap<TMode> f, ref BdsdepRecord r)
    {
        MapFrom1(ref f, ref r);
        MapFrom35(ref f, ref r);
        MapFrom92(ref f, ref r);
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void MapFrom1<TMode>(ref FieldMap<TMode> f, ref BdsdepRecord r)
        where TMode : struct
    {
        f.Constant(1, 1, BdsdepRecord.FeedbackIndicator);
        r.IsTest = f.Flag(2, 'T', 'P', r.IsTest);
        f.Constant(3, 6, BdsdepRecord.RecordType);
        f.Constant(9, 2, BdsdepRecord.RecordSuffix);
        f.Constant(11, 2, BdsdepRecord.VersionNumber);
        r.UserReference = f.Text(13, 6, r.UserReference);
        r.Addressee = f.Participant(19, 8, r.Addressee);
        r.SendingParticipant = f.Participant(27, 8, r.SendingParticipant);
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void MapFrom35<TMode>(ref FieldMap<TMode> f, ref BdsdepRecord r)
        where TMode : struct
    {
        r.CreateDate = f.Date(35, 8, DateFormat.Ccyymmdd, r.CreateDate);
        r.BranchId = f.Text(43, 4, r.BranchId);
        r.SequenceNumber = f.Digits(47, 4, r.SequenceNumber);
        r.Status = f.Code(51, 2, r.Status);
        r.Cusip = f.Cusip(53, 9, r.Cusip);
        r.ShareQuantity = f.Digits(62, 15, scale: 5, r.ShareQuantity);
        r.ImageId = f.Digits(77, 12, r.ImageId);
        r.AccountPositionType = f.OptionalCode(89, 3, r.AccountPositionType);
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void MapFrom92<TMode>(ref FieldMap<TMode> f, ref BdsdepRecord r)
        where TMode : struct
    {
        r.AccountSerialNumber = f.Digits(92, 7, r.AccountSerialNumber);
        r.RouteDate = f.Date(99, 8, DateFormat.Ccyymmdd, r.RouteDate);
        r.RouteInstruction = f.OptionalCode(107, 2, r.RouteInstruction);
        r.OriginalCreateDate = f.Date(109, 8, DateFormat.Ccyymmdd, r.OriginalCreateDate);
        r.OriginalBranchId = f.Text(117, 4, r.OriginalBranchId);
        r.OriginalSequenceNumber = f.Digits(121, 4, r.OriginalSequenceNumber);
        r.ParticipantReference = f.Text(125, 40, r.ParticipantReference);
    }
}

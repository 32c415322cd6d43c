namespace Dtc.CcfRecords;

/// <summary>
/// The values of <see cref="DtfpartRecord.Status"/>. An unlisted character is kept as its numeric value.
/// </summary>
public enum DtfpartStatus
{
    /// <summary>The field is blank.</summary>
    None = 0,

    /// <summary>Made.</summary>
    Made = 'M',

    /// <summary>Edit error.</summary>
    EditError = 'E',

    /// <summary>Dropped.</summary>
    Dropped = 'D',

    /// <summary>Pending.</summary>
    Pending = 'P',

    /// <summary>Conditional reject.</summary>
    ConditionalReject = 'R',

    /// <summary>Cancelled.</summary>
    Cancelled = 'C',

    /// <summary>Unapproved.</summary>
    Unapproved = 'U',

    /// <summary>Dropped in staging.</summary>
    DroppedInStaging = 'T',

    /// <summary>Dropped by optimizer.</summary>
    DroppedByOptimizer = 'W',
}

/// <summary>
/// The values of <see cref="DtfpartRecord.Action"/>. An unlisted character is kept as its numeric value.
/// </summary>
public enum DtfpartAction
{
    /// <summary>The field is blank.</summary>
    None = 0,

    /// <summary>No update.</summary>
    NoUpdate = '0',

    /// <summary>Add.</summary>
    Add = '1',

    /// <summary>Subtract.</summary>
    Subtract = '2',
}

/// <summary>DTFPART: a transaction against a participant's account, from one of the day's seven batches.</summary>
public record struct DtfpartRecord
{
    /// <summary>The version of the layout that is read.</summary>
    public const string VersionNumber = "02";

    /// <summary>
    /// The batch: <c>A</c> DTFPDQ, <c>C</c> DTFMTM, <c>H</c> DTFMTH, <c>I</c> DTFMTI, <c>G</c> DTFMTD, <c>D</c> DTFMTA,
    /// <c>F</c> DTFMTE, <c>K</c> the whole day.
    /// </summary>
    public FixedText Batch { get; set; }

    /// <summary>
    /// The originating system: <c>0</c> batch, <c>2</c> and <c>8</c> CF2, <c>3</c> PTS, <c>4</c> ID, and more.
    /// </summary>
    public FixedText OriginatingSystem { get; set; }

    /// <summary>Where the transaction stands.</summary>
    public DtfpartStatus Status { get; set; }

    /// <summary>The origin source code.</summary>
    public FixedText OriginSourceCode { get; set; }

    /// <summary>The IPO customer account.</summary>
    public FixedText IpoCustomerAccount { get; set; }

    /// <summary>The settlement code: <c>S</c> same-day funds.</summary>
    public FixedText SettlementCode { get; set; }

    /// <summary>The participant.</summary>
    public ParticipantId Participant { get; set; }

    /// <summary>The security.</summary>
    public Cusip Cusip { get; set; }

    /// <summary>The CNS sub account type. Blank outside CNS.</summary>
    public FixedText CnsSubAccountType { get; set; }

    /// <summary>
    /// The reason code. Of a deliver order: <c>010</c> stock loan, <c>020</c> its return, <c>030</c> delivery versus
    /// payment, <c>040</c> account transfer, and many more.
    /// </summary>
    public FixedText ReasonCode { get; set; }

    /// <summary>Whether it comes from the comparison of municipal bonds.</summary>
    public bool IsMunicipalComparison { get; set; }

    /// <summary>The contra participant. Deliver orders only.</summary>
    public ParticipantId ContraParticipant { get; set; }

    /// <summary>The sub issue type: <c>000</c> none, <c>540</c> CMO, <c>541</c> asset-backed, and many more.</summary>
    public FixedText SubIssueType { get; set; }

    /// <summary>The swing contra participant. Participant swings only.</summary>
    public ParticipantId SwingContraParticipant { get; set; }

    /// <summary>The agent's account, in ID trades only.</summary>
    public FixedText IdAgentAccount { get; set; }

    /// <summary>The deliverer account.</summary>
    public FixedText DelivererAccount { get; set; }

    /// <summary>The receiver account.</summary>
    public FixedText ReceiverAccount { get; set; }

    /// <summary>The subordinate bank account.</summary>
    public FixedText SubordinateBankAccount { get; set; }

    /// <summary>The settlement date.</summary>
    public DateTime? SettlementDate { get; set; }

    /// <summary>The contra CUSIP. Security swings only: the CUSIP swung from.</summary>
    public Cusip ContraCusip { get; set; }

    /// <summary>Whether the issue has fractions.</summary>
    public bool IsFractionalIssue { get; set; }

    /// <summary>The day as of which it counts.</summary>
    public DateTime? AsOfDate { get; set; }

    /// <summary>Whether it is in the pending account.</summary>
    public bool IsPendingAccount { get; set; }

    /// <summary>Whether a deliver order has due bills. It is null for any other transaction.</summary>
    public bool? HasDueBills { get; set; }

    /// <summary>Free text. It may hold a Social Security number, so no message or log quotes it.</summary>
    public LongText Remarks { get; set; }

    /// <summary>The third party number.</summary>
    public FixedText ThirdPartyNumber { get; set; }

    /// <summary>
    /// The detailed transaction type: <c>026</c> deliver order, <c>030</c> deposit, <c>051</c> pledge, <c>056</c>
    /// release, <c>080</c> withdrawal by transfer, and many more.
    /// </summary>
    public FixedText DetailedTransactionType { get; set; }

    /// <summary>
    /// The detailed account type: <c>RRG</c> reorganization, <c>IPO</c> tracked offering, <c>MS</c> matured, and more.
    /// </summary>
    public FixedText DetailedAccountType { get; set; }

    /// <summary>The CUSIP descriptor. Money market instruments only.</summary>
    public FixedText CusipDescriptor { get; set; }

    /// <summary>The CMO trade factor. Null unless a CMO.</summary>
    public decimal? CmoTradeFactor { get; set; }

    /// <summary>
    /// The share quantity. Whole units. The guide does not relate its sign to Action: neither is applied to the other.
    /// </summary>
    public long ShareQuantity { get; set; }

    /// <summary>The IPO agent bank id.</summary>
    public FixedText IpoAgentBankId { get; set; }

    /// <summary>The pledgee bank number.</summary>
    public FixedText PledgeeBankNumber { get; set; }

    /// <summary>The IPO broker account.</summary>
    public FixedText IpoBrokerAccount { get; set; }

    /// <summary>The IPO correspondent account.</summary>
    public FixedText IpoCorrespondentAccount { get; set; }

    /// <summary>The ATP original reference.</summary>
    public int? AtpOriginalReference { get; set; }

    /// <summary>The serial number.</summary>
    public int? SerialNumber { get; set; }

    /// <summary>The loan date.</summary>
    public DateTime? LoanDate { get; set; }

    /// <summary>
    /// The account type: <c>10</c> unpledged, <c>14</c> pledged, <c>18</c> investment, <c>22</c> segregated, <c>26</c>
    /// and <c>28</c> called, <c>40</c> withdrawal by transfer.
    /// </summary>
    public FixedText AccountType { get; set; }

    /// <summary>What it does to the position.</summary>
    public DtfpartAction Action { get; set; }

    /// <summary>
    /// The transaction type. The older list; high-values where only DetailedTransactionType has a code.
    /// </summary>
    public FixedText TransactionType { get; set; }

    /// <summary>The day of the trade. It is null where DTC puts its constant 71111.</summary>
    public DateTime? TradeDate { get; set; }

    /// <summary>The cents of <see cref="Amount"/>.</summary>
    public int? Cents { get; set; }

    /// <summary>The whole dollars of <see cref="Amount"/>.</summary>
    public long? Dollars { get; set; }

    /// <summary>The journal code: <c>0</c> original, <c>1</c> adjustment.</summary>
    public FixedText JournalCode { get; set; }

    /// <summary>The control number. ID deliver orders only.</summary>
    public FixedText ControlNumber { get; set; }

    /// <summary>The ATP record address.</summary>
    public int? AtpRecordAddress { get; set; }

    /// <summary>The batch variable.</summary>
    public FixedText BatchVariable { get; set; }

    /// <summary>The batch constant.</summary>
    public FixedText BatchConstant { get; set; }

    /// <summary>The transfer agent number.</summary>
    public FixedText TransferAgentNumber { get; set; }

    /// <summary>Whether it is eligible for FOSP.</summary>
    public bool? IsFospEligible { get; set; }

    /// <summary>The ABA number. When either side is the Federal Reserve's account.</summary>
    public FixedText AbaNumber { get; set; }

    /// <summary>The Fed sub account.</summary>
    public FixedText FedSubAccount { get; set; }

    /// <summary>The Fed third party deliverer text.</summary>
    public FixedText FedThirdPartyDelivererText { get; set; }

    /// <summary>The Fed third party receiver text.</summary>
    public FixedText FedThirdPartyReceiverText { get; set; }

    /// <summary>The OCC clearing group id.</summary>
    public FixedText OccClearingGroupId { get; set; }

    /// <summary>The OCC clearing member number.</summary>
    public FixedText OccClearingMemberNumber { get; set; }

    /// <summary>
    /// The OCC account type: <c>C</c> customer, <c>F</c> firm, <c>M</c> market maker, <c>Z</c> clearing fund.
    /// </summary>
    public FixedText OccAccountType { get; set; }

    /// <summary>The OCC account id.</summary>
    public FixedText OccAccountId { get; set; }

    /// <summary>The OCC collateral type.</summary>
    public FixedText OccCollateralType { get; set; }

    /// <summary>The OCC option symbol.</summary>
    public FixedText OccOptionSymbol { get; set; }

    /// <summary>The OCC option expiration year.</summary>
    public int? OccOptionExpirationYear { get; set; }

    /// <summary>The OCC option expiration month.</summary>
    public int? OccOptionExpirationMonth { get; set; }

    /// <summary>The OCC option expiration day.</summary>
    public int? OccOptionExpirationDay { get; set; }

    /// <summary>The OCC option type: <c>C</c> call, <c>P</c> put.</summary>
    public FixedText OccOptionType { get; set; }

    /// <summary>The strike price of an OCC option.</summary>
    public decimal? OccStrikePrice { get; set; }

    /// <summary>The OCC cross reference.</summary>
    public FixedText OccCrossReference { get; set; }

    /// <summary>The OCC customer account.</summary>
    public FixedText OccCustomerAccount { get; set; }

    /// <summary>The OCC format indicator.</summary>
    public FixedText OccFormatIndicator { get; set; }

    /// <summary>The IMS transaction id. Stays the same when the status changes; blank when not known.</summary>
    public FixedText ImsTransactionId { get; set; }

    /// <summary>
    /// <see cref="Dollars"/> and <see cref="Cents"/> together, or null if both are null. It is not a column.
    /// </summary>
    public readonly decimal? Amount =>
        Dollars is null && Cents is null ? null : Dollars.GetValueOrDefault() + (Cents.GetValueOrDefault() * 0.01m);
}

internal sealed class DtfpartLayout()
    : RecordLayout<DtfpartRecord>("DTFPART", 837, "The day's transactions, in seven batches", Options)
{
    // A header names the batch. The last of the day is listed first, as the writer's default.
    public static string[] Batches => ["DTFMTE", "DTFPDQ", "DTFMTM", "DTFMTH", "DTFMTI", "DTFMTD", "DTFMTA"];

    private static LayoutOptions Options =>
        new()
        {
            DataTypes = Batches,
            Key = ["Participant", "ImsTransactionId", "Cusip", "AccountType"],
            Confidential = [nameof(DtfpartRecord.Remarks)],
        };

    // The JIT inlines only about a dozen fields into one method.
    protected override void Map<TMode>(ref FieldMap<TMode> f, ref DtfpartRecord r)
    {
        MapFrom1(ref f, ref r);
        MapFrom58(ref f, ref r);
        MapFrom185(ref f, ref r);
        MapFrom457(ref f, ref r);
        MapFrom545(ref f, ref r);
        MapFrom601(ref f, ref r);
        MapFrom740(ref f, ref r);
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void MapFrom1<TMode>(ref FieldMap<TMode> f, ref DtfpartRecord r)
        where TMode : struct
    {
        r.Batch = f.Text(1, 1, r.Batch);
        r.OriginatingSystem = f.Text(2, 1, r.OriginatingSystem);
        r.Status = f.Letter(3, r.Status);
        f.Constant(4, 2, DtfpartRecord.VersionNumber);
        r.OriginSourceCode = f.Text(6, 4, r.OriginSourceCode);
        r.IpoCustomerAccount = f.Text(10, 12, r.IpoCustomerAccount);
        r.SettlementCode = f.Text(22, 1, r.SettlementCode);
        r.Participant = f.Participant(23, 4, r.Participant);
        r.Cusip = f.OptionalCusip(30, 9, r.Cusip);
        f.BinaryFiller(39, 4);
        r.CnsSubAccountType = f.Text(45, 1, r.CnsSubAccountType);
        r.ReasonCode = f.Text(46, 3, r.ReasonCode);
        f.BinaryFiller(49, 9);
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void MapFrom58<TMode>(ref FieldMap<TMode> f, ref DtfpartRecord r)
        where TMode : struct
    {
        r.IsMunicipalComparison = f.Flag(58, 'M', ' ', r.IsMunicipalComparison);
        r.ContraParticipant = f.Participant(59, 4, r.ContraParticipant);
        r.SubIssueType = f.Text(63, 3, r.SubIssueType);
        f.BinaryFiller(69, 4);
        f.BinaryFiller(79, 9);
        r.SwingContraParticipant = f.Participant(95, 4, r.SwingContraParticipant);
        r.IdAgentAccount = f.Text(101, 12, r.IdAgentAccount);
        r.DelivererAccount = f.Text(113, 17, r.DelivererAccount);
        r.ReceiverAccount = f.Text(130, 17, r.ReceiverAccount);
        r.SubordinateBankAccount = f.Text(147, 17, r.SubordinateBankAccount);
        r.SettlementDate = f.Date(164, 6, DateFormat.Mmddyy, r.SettlementDate);
        f.BinaryFiller(170, 6);
        r.ContraCusip = f.OptionalCusip(176, 9, r.ContraCusip);
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void MapFrom185<TMode>(ref FieldMap<TMode> f, ref DtfpartRecord r)
        where TMode : struct
    {
        r.IsFractionalIssue = f.Flag(185, 'F', ' ', r.IsFractionalIssue);
        r.AsOfDate = f.Date(186, 6, DateFormat.Mmddyy, r.AsOfDate);
        f.BinaryFiller(192, 5);
        r.IsPendingAccount = f.Flag(198, 'Y', ' ', r.IsPendingAccount);
        r.HasDueBills = f.Flag(199, 'Y', 'N', r.HasDueBills);
        r.Remarks = f.Text(201, 210, r.Remarks);
        r.ThirdPartyNumber = f.Text(411, 6, r.ThirdPartyNumber);
        r.DetailedTransactionType = f.Text(417, 3, r.DetailedTransactionType);
        r.DetailedAccountType = f.Text(420, 3, r.DetailedAccountType);
        r.CusipDescriptor = f.Text(423, 20, r.CusipDescriptor);
        r.CmoTradeFactor = f.Digits(443, 14, scale: 12, r.CmoTradeFactor);
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void MapFrom457<TMode>(ref FieldMap<TMode> f, ref DtfpartRecord r)
        where TMode : struct
    {
        r.ShareQuantity = f.SignedDigits(457, 13, r.ShareQuantity);
        r.IpoAgentBankId = f.Text(470, 8, r.IpoAgentBankId);
        r.PledgeeBankNumber = f.Text(478, 8, r.PledgeeBankNumber);
        r.IpoBrokerAccount = f.Text(486, 12, r.IpoBrokerAccount);
        r.IpoCorrespondentAccount = f.Text(498, 12, r.IpoCorrespondentAccount);
        f.BinaryFiller(510, 9);
        r.AtpOriginalReference = f.Digits(519, 8, r.AtpOriginalReference);
        r.SerialNumber = f.Digits(527, 7, r.SerialNumber);
        r.LoanDate = f.Date(534, 8, DateFormat.Ccyymmdd, r.LoanDate);
        r.AccountType = f.Text(542, 2, r.AccountType);
        r.Action = f.Letter(544, r.Action);
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void MapFrom545<TMode>(ref FieldMap<TMode> f, ref DtfpartRecord r)
        where TMode : struct
    {
        r.TransactionType = f.Text(545, 3, r.TransactionType);
        r.TradeDate = f.Field(548, 8, "date mmddccyy null 00000000 00071111 07111111", r.TradeDate);
        r.Cents = f.Digits(556, 2, r.Cents);
        r.Dollars = f.Digits(558, 10, r.Dollars);
        r.JournalCode = f.Text(568, 1, r.JournalCode);
        r.ControlNumber = f.Text(569, 10, r.ControlNumber);
        r.AtpRecordAddress = f.Digits(579, 8, r.AtpRecordAddress);
        r.BatchVariable = f.Text(587, 3, r.BatchVariable);
        r.BatchConstant = f.Text(590, 3, r.BatchConstant);
        r.TransferAgentNumber = f.Text(593, 8, r.TransferAgentNumber);
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void MapFrom601<TMode>(ref FieldMap<TMode> f, ref DtfpartRecord r)
        where TMode : struct
    {
        r.IsFospEligible = f.Flag(601, '1', '0', r.IsFospEligible);
        r.AbaNumber = f.Text(602, 9, r.AbaNumber);
        r.FedSubAccount = f.Text(611, 20, r.FedSubAccount);
        r.FedThirdPartyDelivererText = f.Text(631, 40, r.FedThirdPartyDelivererText);
        r.FedThirdPartyReceiverText = f.Text(671, 40, r.FedThirdPartyReceiverText);
        r.OccClearingGroupId = f.Text(714, 2, r.OccClearingGroupId);
        r.OccClearingMemberNumber = f.Text(716, 5, r.OccClearingMemberNumber);
        r.OccAccountType = f.Text(721, 2, r.OccAccountType);
        r.OccAccountId = f.Text(723, 15, r.OccAccountId);
        r.OccCollateralType = f.Text(738, 2, r.OccCollateralType);
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void MapFrom740<TMode>(ref FieldMap<TMode> f, ref DtfpartRecord r)
        where TMode : struct
    {
        r.OccOptionSymbol = f.Text(740, 6, r.OccOptionSymbol);
        r.OccOptionExpirationYear = f.Digits(746, 4, r.OccOptionExpirationYear);
        r.OccOptionExpirationMonth = f.Digits(750, 2, r.OccOptionExpirationMonth);
        r.OccOptionExpirationDay = f.Digits(752, 2, r.OccOptionExpirationDay);
        r.OccOptionType = f.Text(754, 1, r.OccOptionType);
        r.OccStrikePrice = f.Digits(755, 12, scale: 6, r.OccStrikePrice);
        r.OccCrossReference = f.Text(767, 20, r.OccCrossReference);
        r.OccCustomerAccount = f.Text(787, 20, r.OccCustomerAccount);
        r.OccFormatIndicator = f.Text(807, 1, r.OccFormatIndicator);
        r.ImsTransactionId = f.Text(808, 16, r.ImsTransactionId);
    }
}

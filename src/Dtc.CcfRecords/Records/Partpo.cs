namespace Dtc.CcfRecords;

/// <summary>
/// The values of <see cref="PartpoRecord.Recipient"/>. An unlisted character is kept as its numeric value.
/// </summary>
public enum PartpoRecipient
{
    /// <summary>The field is blank.</summary>
    None = 0,

    /// <summary>Payee.</summary>
    Payee = '1',

    /// <summary>Payor.</summary>
    Payor = '2',
}

/// <summary>The values of <see cref="PartpoRecord.Activity"/>.</summary>
public enum PartpoActivity
{
    /// <summary>Security payment order.</summary>
    SecurityPaymentOrder = 78,

    /// <summary>Premium payment order.</summary>
    PremiumPaymentOrder = 82,
}

/// <summary>
/// The values of <see cref="PartpoRecord.ReceiptOrRelease"/>. An unlisted character is kept as its numeric value.
/// </summary>
public enum PartpoReceiptOrRelease
{
    /// <summary>The field is blank.</summary>
    None = 0,

    /// <summary>Receipt.</summary>
    Receipt = '1',

    /// <summary>Release.</summary>
    Release = '2',
}

/// <summary>
/// The values of <see cref="PartpoRecord.PutOrCall"/>. An unlisted character is kept as its numeric value.
/// </summary>
public enum PartpoPutOrCall
{
    /// <summary>The field is blank.</summary>
    None = 0,

    /// <summary>Put.</summary>
    Put = '1',

    /// <summary>Call.</summary>
    Call = '2',
}

/// <summary>
/// The values of <see cref="PartpoRecord.OpenOrClose"/>. An unlisted character is kept as its numeric value.
/// </summary>
public enum PartpoOpenOrClose
{
    /// <summary>The field is blank.</summary>
    None = 0,

    /// <summary>Opening writing.</summary>
    OpeningWriting = '0',

    /// <summary>Closing purchase.</summary>
    ClosingPurchase = '1',
}

/// <summary>
/// PARTPO: a payment order that changed a participant's balance. A field that its activity lacks is null or empty.
/// </summary>
public record struct PartpoRecord
{
    /// <summary>Which of the two parties gets this record.</summary>
    public PartpoRecipient Recipient { get; set; }

    /// <summary>The payee. The originator.</summary>
    public ParticipantId Payee { get; set; }

    /// <summary>The payor.</summary>
    public ParticipantId Payor { get; set; }

    /// <summary>The amount. Dollars.</summary>
    public decimal Amount { get; set; }

    /// <summary>
    /// The reason code: <c>S0</c> mark to market, <c>S2</c> due bill, <c>SE</c> SFT price differential, <c>P0</c> put
    /// premium, <c>P2</c> call premium, and more; odd digits are reclaims.
    /// </summary>
    public FixedText ReasonCode { get; set; }

    /// <summary>The kind of payment order, which decides the fields that the record has.</summary>
    public PartpoActivity Activity { get; set; }

    /// <summary>The comments.</summary>
    public LongText Comments { get; set; }

    /// <summary>The settlement code: <c>S</c> same-day funds.</summary>
    public FixedText SettlementCode { get; set; }

    /// <summary>The security. Only for <see cref="PartpoActivity.SecurityPaymentOrder"/>.</summary>
    public Cusip Cusip { get; set; }

    /// <summary>The new price per share. Only for <see cref="PartpoActivity.SecurityPaymentOrder"/>.</summary>
    public decimal? NewPrice { get; set; }

    /// <summary>
    /// The adjustments. The guide does not say whether Amount includes them. Only for <see
    /// cref="PartpoActivity.SecurityPaymentOrder"/>.
    /// </summary>
    public decimal? Adjustments { get; set; }

    /// <summary>The contract date. Only for <see cref="PartpoActivity.SecurityPaymentOrder"/>.</summary>
    public DateTime? ContractDate { get; set; }

    /// <summary>The old price. Only for <see cref="PartpoActivity.SecurityPaymentOrder"/>.</summary>
    public decimal? OldPrice { get; set; }

    /// <summary>The security description. Only for <see cref="PartpoActivity.SecurityPaymentOrder"/>.</summary>
    public FixedText SecurityDescription { get; set; }

    /// <summary>The share quantity. Only for <see cref="PartpoActivity.SecurityPaymentOrder"/>.</summary>
    public long? ShareQuantity { get; set; }

    /// <summary>The contract count. Only for <see cref="PartpoActivity.PremiumPaymentOrder"/>.</summary>
    public int? ContractCount { get; set; }

    /// <summary>
    /// Whether it is a receipt or a release. Only for <see cref="PartpoActivity.PremiumPaymentOrder"/>.
    /// </summary>
    public PartpoReceiptOrRelease ReceiptOrRelease { get; set; }

    /// <summary>
    /// Whether the option is a put or a call. Only for <see cref="PartpoActivity.PremiumPaymentOrder"/>.
    /// </summary>
    public PartpoPutOrCall PutOrCall { get; set; }

    /// <summary>
    /// Whether it opens or closes a position. Only for <see cref="PartpoActivity.PremiumPaymentOrder"/>.
    /// </summary>
    public PartpoOpenOrClose OpenOrClose { get; set; }

    /// <summary>The cross reference line number. Only for <see cref="PartpoActivity.PremiumPaymentOrder"/>.</summary>
    public FixedText CrossReferenceLineNumber { get; set; }

    /// <summary>The cross reference date. Only for <see cref="PartpoActivity.PremiumPaymentOrder"/>.</summary>
    public DateTime? CrossReferenceDate { get; set; }

    /// <summary>The bearing serial number. Only for <see cref="PartpoActivity.PremiumPaymentOrder"/>.</summary>
    public FixedText BearingSerialNumber { get; set; }

    /// <summary>
    /// The bank customer name and account. Only for <see cref="PartpoActivity.PremiumPaymentOrder"/>.
    /// </summary>
    public FixedText BankCustomerNameAndAccount { get; set; }

    /// <summary>The OCC member name and account. Only for <see cref="PartpoActivity.PremiumPaymentOrder"/>.</summary>
    public FixedText OccMemberNameAndAccount { get; set; }

    /// <summary>The option symbol. Only for <see cref="PartpoActivity.PremiumPaymentOrder"/>.</summary>
    public FixedText OptionSymbol { get; set; }

    /// <summary>The expiration date. Only for <see cref="PartpoActivity.PremiumPaymentOrder"/>.</summary>
    public DateTime? ExpirationDate { get; set; }

    /// <summary>The exercise price. Only for <see cref="PartpoActivity.PremiumPaymentOrder"/>.</summary>
    public decimal? ExercisePrice { get; set; }
}

internal sealed class PartpoLayout() : RecordLayout<PartpoRecord>("PARTPO", 240, "The day's payment orders", Options)
{
    private static LayoutOptions Options =>
        new() { Key = ["Activity", "Payee", "Payor", "Cusip", "ReasonCode", "OptionSymbol"] };

    [MethodImpl(AggressiveOptimization)]
    protected override void Map<TMode>(ref FieldMap<TMode> f, ref PartpoRecord r)
    {
        r.Recipient = f.Letter(1, r.Recipient);
        r.Payee = f.Participant(3, 4, r.Payee);
        r.Payor = f.Participant(20, 4, r.Payor);
        r.Amount = f.SignedDigits(38, 12, scale: 2, r.Amount);
        r.ReasonCode = f.Text(50, 2, r.ReasonCode);
        r.Activity = f.RecordType(52, 2, r.Activity);
        r.Comments = f.Text(150, 60, r.Comments);
        r.SettlementCode = f.Text(210, 1, r.SettlementCode);
        switch (r.Activity)
        {
            case PartpoActivity.SecurityPaymentOrder:
                MapSecurityPaymentOrder(ref f, ref r);
                break;
            case PartpoActivity.PremiumPaymentOrder:
                MapPremiumPaymentOrder(ref f, ref r);
                break;
        }
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void MapSecurityPaymentOrder<TMode>(ref FieldMap<TMode> f, ref PartpoRecord r)
        where TMode : struct
    {
        r.Cusip = f.OptionalCusip(10, 9, r.Cusip);
        r.NewPrice = f.SignedDigits(56, 7, scale: 2, r.NewPrice);
        r.Adjustments = f.SignedDigits(65, 10, scale: 2, r.Adjustments);
        r.ContractDate = f.Date(75, 6, DateFormat.Mmddyy, r.ContractDate);
        r.OldPrice = f.SignedDigits(83, 7, scale: 2, r.OldPrice);
        r.SecurityDescription = f.Text(90, 30, r.SecurityDescription);
        r.ShareQuantity = f.Digits(120, 9, r.ShareQuantity);
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private static void MapPremiumPaymentOrder<TMode>(ref FieldMap<TMode> f, ref PartpoRecord r)
        where TMode : struct
    {
        r.ContractCount = f.Digits(29, 5, r.ContractCount);
        r.ReceiptOrRelease = f.Letter(34, r.ReceiptOrRelease);
        r.PutOrCall = f.Letter(35, r.PutOrCall);
        r.OpenOrClose = f.Letter(63, r.OpenOrClose);
        r.CrossReferenceLineNumber = f.Text(66, 2, r.CrossReferenceLineNumber);
        r.CrossReferenceDate = f.Date(75, 6, DateFormat.Mmddyy, r.CrossReferenceDate);
        r.BearingSerialNumber = f.Text(81, 9, r.BearingSerialNumber);
        r.BankCustomerNameAndAccount = f.Text(90, 30, r.BankCustomerNameAndAccount);
        r.OccMemberNameAndAccount = f.Text(120, 30, r.OccMemberNameAndAccount);
        r.OptionSymbol = f.Text(214, 6, r.OptionSymbol);
        r.ExpirationDate = f.Date(220, 8, DateFormat.Ccyymmdd, r.ExpirationDate);
        r.ExercisePrice = f.SignedDigits(228, 12, scale: 6, r.ExercisePrice);
    }
}

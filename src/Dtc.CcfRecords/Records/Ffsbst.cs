namespace Dtc.CcfRecords;

/// <summary>
/// FFSBST: an end-of-day settlement balance that a settling bank receives for one of its participants.
/// </summary>
public record struct FfsbstRecord
{
    /// <summary>What every record begins with.</summary>
    public const string FeedbackIndicator = "*";

    /// <summary>The function, as every record names it.</summary>
    public const string RecordType = "FFSBST";

    /// <summary>The suffix that every record has.</summary>
    public const string RecordSuffix = "01";

    /// <summary>The version of the layout that is read.</summary>
    public const string VersionNumber = "01";

    /// <summary>Whether this is test data rather than production data.</summary>
    public bool IsTest { get; set; }

    /// <summary>A reference in the message header, blank in DTC's files.</summary>
    public FixedText UserReference { get; set; }

    /// <summary>The bank's organization.</summary>
    public int BankOrganizationId { get; set; }

    /// <summary>The settling bank.</summary>
    public int SettlingBankNumber { get; set; }

    /// <summary>The account that the balance is for.</summary>
    public int LegalEntityAccountNumber { get; set; }

    /// <summary>The debits, in dollars.</summary>
    public decimal GrossDebit { get; set; }

    /// <summary>The credits, in dollars.</summary>
    public decimal GrossCredit { get; set; }

    /// <summary>The net in dollars, when it is a debit.</summary>
    public decimal? NetDebit { get; set; }

    /// <summary>The net in dollars, when it is a credit.</summary>
    public decimal? NetCredit { get; set; }

    /// <summary><c>D</c> DTC, <c>N</c> NSCC.</summary>
    public FixedText BalanceSource { get; set; }
}

internal sealed class FfsbstLayout()
    : RecordLayout<FfsbstRecord>("FFSBST", 158, "Settlement balances for a settling bank", Options)
{
    private static LayoutOptions Options =>
        new() { Key = ["SettlingBankNumber", "LegalEntityAccountNumber", "BalanceSource"] };

    [MethodImpl(AggressiveOptimization)]
    protected override void Map<TMode>(ref FieldMap<TMode> f, ref FfsbstRecord r)
    {
        f.Constant(1, 1, FfsbstRecord.FeedbackIndicator);
        r.IsTest = f.Flag(2, 'T', 'P', r.IsTest);
        f.Constant(3, 6, FfsbstRecord.RecordType);
        f.Constant(9, 2, FfsbstRecord.RecordSuffix);
        f.Constant(11, 2, FfsbstRecord.VersionNumber);
        r.UserReference = f.Text(13, 6, r.UserReference);
        r.BankOrganizationId = f.Digits(19, 8, r.BankOrganizationId);
        r.SettlingBankNumber = f.Digits(27, 8, r.SettlingBankNumber);
        r.LegalEntityAccountNumber = f.Digits(35, 8, r.LegalEntityAccountNumber);
        r.GrossDebit = f.Digits(43, 17, scale: 2, r.GrossDebit);
        r.GrossCredit = f.Digits(60, 17, scale: 2, r.GrossCredit);
        r.NetDebit = f.Digits(77, 17, scale: 2, r.NetDebit);
        r.NetCredit = f.Digits(94, 17, scale: 2, r.NetCredit);
        r.BalanceSource = f.Text(111, 1, r.BalanceSource);
    }
}

namespace Dtc.CcfRecords.TestSupport;

/// <summary>DEPOTF declared again as a user would, to hold against the built-in layout.</summary>
public sealed class OwnDepotfLayout() : RecordLayout<DepotfRecord>("DEPOTF", 175)
{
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

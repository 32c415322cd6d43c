using System.Runtime.CompilerServices;

namespace Dtc.CcfRecords.Benchmarks;

/// <summary>A sum over every field of a deposit, which each way of reading must arrive at.</summary>
internal static class Checksum
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Of(in DepotfRecord r) =>
        r.Participant.Length
        + r.CountryCode.Length
        + r.Cusip.Length
        + r.CheckDigit.Length
        + r.SecurityDescription.Length
        + r.ParticipantReference.Length
        + r.DepositId.Length
        + Of(r.InTransferDate)
        + Of(r.OutTransferDate)
        + Of(r.InTransferQuantity)
        + Of(r.OutTransferQuantity)
        + Of(r.CertificateIssuanceDate)
        + Of(r.FastBalanceIncreaseDate);

    public static long Of(Deposit r) =>
        r.Participant.Length
        + r.CountryCode.Length
        + r.Cusip.Length
        + r.CheckDigit.Length
        + r.SecurityDescription.Length
        + r.ParticipantReference.Length
        + r.DepositId.Length
        + Of(r.InTransferDate)
        + Of(r.OutTransferDate)
        + Of(r.InTransferQuantity)
        + Of(r.OutTransferQuantity)
        + Of(r.CertificateIssuanceDate)
        + Of(r.FastBalanceIncreaseDate);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Of(DateTime? date) => date.GetValueOrDefault().Ticks;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Of(decimal quantity)
    {
        Int128 bits = Unsafe.BitCast<decimal, Int128>(quantity);
        return (long)bits + (long)(bits >> 64);
    }
}

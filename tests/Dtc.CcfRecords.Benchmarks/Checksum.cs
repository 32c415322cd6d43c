using System.Numerics;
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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static long Of(ColumnBatch batch)
    {
        // The bits of a decimal hold its scale too.
        long sum = 2L * batch.Count * Of(0.00000m);
        for (int i = 0; i < 7; i++)
        {
            sum += Sum(batch.GetText(i).Lengths);
        }

        long days =
            Sum(batch.GetIntegers(7))
            + Sum(batch.GetIntegers(8))
            + Sum(batch.GetIntegers(11))
            + Sum(batch.GetIntegers(12));
        return sum + (days * TimeSpan.TicksPerDay) + Sum(batch.GetIntegers(9)) + Sum(batch.GetIntegers(10));
    }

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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static T Sum<T>(ReadOnlySpan<T> values)
        where T : struct, INumber<T>
    {
        Vector<T> sums = default;
        for (; values.Length >= Vector<T>.Count; values = values[Vector<T>.Count..])
        {
            sums += new Vector<T>(values);
        }

        T sum = Vector.Sum(sums);
        foreach (T value in values)
        {
            sum += value;
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Of(decimal quantity)
    {
        Int128 bits = Unsafe.BitCast<decimal, Int128>(quantity);
        return (long)bits + (long)(bits >> 64);
    }
}

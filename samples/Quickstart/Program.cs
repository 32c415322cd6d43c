using System.Globalization;
using Dtc.CcfRecords;

CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
string[] paths =
    args.Length > 0 ? args : [.. Directory.GetFiles(Path.Combine(AppContext.BaseDirectory, "data")).Order()];
foreach (string path in paths)
{
    try
    {
        // The encoding, the framing and the layout are found from the file.
        using CcfFileReader file = CcfFile.Open(path);
        Console.WriteLine(
            $"{file.Layout} of {file.Header?.CreationDate:yyyy-MM-dd}: {file.Header?.RecordCount} records, {file.Encoding}, {file.Envelope}"
        );
        Console.WriteLine(
            file switch
            {
                CcfFileReader<DtflgdRecord> f => Show(f, r => $"{r.Cusip} {r.Status}", r => r.ShareQuantity),
                CcfFileReader<DtfpxyRecord> f => Show(
                    f,
                    r => $"{r.Cusip} held by {r.Participant}",
                    r => r.ShareQuantity
                ),
                CcfFileReader<DtfrdiRecord> f => Show(
                    f,
                    r => $"{r.Cusip} in steps of {r.IncrementQuantity}",
                    r => r.MinimumQuantity
                ),
                CcfFileReader<DepotfRecord> f => Show(
                    f,
                    r => $"{r.Cusip} {r.SecurityDescription}",
                    r => r.OutTransferQuantity
                ),
                CcfFileReader<BdsdepRecord> f => Show(f, r => $"{r.Cusip} {r.Status}", r => r.ShareQuantity),
                CcfFileReader<ApibalRecord> f => Show(
                    f,
                    r => $"{r.Cusip} in account {r.AccountType}",
                    r => r.ShareQuantity
                ),
                CcfFileReader<SlrblcRecord> f => Show(f, r => $"{r.Cusip} on loan", r => r.StockLoanPosition ?? 0),
                CcfFileReader<FfsbstRecord> f => Show(
                    f,
                    r => $"credit to account {r.LegalEntityAccountNumber}",
                    r => r.GrossCredit
                ),
                CcfFileReader<DtfpartRecord> f => Show(
                    f,
                    r => $"{r.Cusip} {r.Status} {r.Action}",
                    r => r.ShareQuantity
                ),
                CcfFileReader<PartpoRecord> f => Show(f, r => $"from {r.Payor} to {r.Payee}", r => r.Amount),
                CcfFileReader<SlradjRecord> f => Show(f, r => $"{r.Cusip} {r.Status} {r.Action}", r => r.ShareQuantity),
                _ => "  This sample does not know that function.",
            }
        );
    }
    catch (Exception error) when (error is CcfFormatException or IOException or UnauthorizedAccessException)
    {
        Console.Error.WriteLine($"{path}: {error.Message}");
        return 1;
    }
}

return 0;

static string Show<T>(CcfFileReader<T> file, Func<T, string> describe, Func<T, decimal> amount)
    where T : struct
{
    decimal total = 0;

    // Read returns false only once the trailer and the counts have been checked.
    while (file.Read())
    {
        total += amount(file.Current);
        if (file.RecordCount <= 3)
        {
            Console.WriteLine($"  {describe(file.Current), -36}{amount(file.Current), 24}");
        }
    }

    return $"  {$"Total of {file.RecordCount} records", -36}{total, 24}{Environment.NewLine}";
}

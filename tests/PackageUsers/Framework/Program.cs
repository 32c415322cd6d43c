using System;
using System.Globalization;
using System.IO;
using Dtc.CcfRecords;

/// <summary>Sums a DEPOTF file, and sends the sum through a layout of its own, all in C# 7.3.</summary>
internal static class Program
{
    private static void Main(string[] args)
    {
        var total = new Total { Cusip = "037833100" };
        using (CcfFileReader<DepotfRecord> file = CcfFile.Open(args[0], Layouts.Depotf))
        {
            while (file.Read())
            {
                total.Quantity += file.Current.OutTransferQuantity;
            }
        }

        var layout = new TotalLayout();
        byte[] bytes = CcfFile.ToBytes(
            layout,
            new[] { total },
            null,
            new CcfWriteOptions { Encoding = CcfEncoding.Ebcdic037 }
        );
        Console.WriteLine(
            CcfFile.ReadAll(new MemoryStream(bytes), layout)[0].Quantity.ToString(CultureInfo.InvariantCulture)
        );
    }
}

using System;
using System.Globalization;
using System.IO;
using Dtc.CcfRecords;

internal struct Total
{
    public Cusip Cusip { get; set; }

    public decimal Quantity { get; set; }
}

internal sealed class TotalLayout : RecordLayout<Total>
{
    public TotalLayout()
        : base("TOTAL", 20) { }

    protected override void Map<TMode>(ref FieldMap<TMode> f, ref Total r)
    {
        r.Cusip = f.Cusip(1, 9, r.Cusip);
        r.Quantity = f.Packed(10, 10, 5, r.Quantity);
    }
}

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
        byte[] bytes = CcfFile.ToBytes(layout, new[] { total }, null, new CcfWriteOptions { Encoding = CcfEncoding.Ebcdic037 });
        Console.WriteLine(CcfFile.ReadAll(new MemoryStream(bytes), layout)[0].Quantity.ToString(CultureInfo.InvariantCulture));
    }
}

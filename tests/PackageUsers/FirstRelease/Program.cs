using System;
using System.Data;
using System.Globalization;
using System.IO;
using System.Linq;
using System.Text.Json;
using System.Threading.Tasks;
using Dtc.CcfRecords;
using Microsoft.Extensions.Logging.Abstractions;

/// <summary>Goes once through each way to read and write that 1.0.0 has.</summary>
internal static class Program
{
    private static async Task Main(string[] args)
    {
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        Console.WriteLine(typeof(CcfFile).Assembly.GetName().Version.ToString(3));

        var total = new Total { Cusip = "037833100" };
        using (CcfFileReader<DepotfRecord> file = await CcfFile.OpenAsync(args[0], Layouts.Depotf))
        {
            while (await file.ReadAsync())
            {
                total.Quantity += file.Current.OutTransferQuantity;
            }

            Console.WriteLine(
                $"{file.RecordCount} records of {file.Header?.CreationDate:yyyy-MM-dd}, {file.Encoding}, {file.Envelope}"
            );
        }

        var layout = new TotalLayout();
        byte[] bytes = CcfFile.ToBytes(
            layout,
            new[] { total },
            null,
            new CcfWriteOptions { Encoding = CcfEncoding.Ebcdic037 }
        );
        Console.WriteLine(JsonSerializer.Serialize(CcfFile.ReadAll(new MemoryStream(bytes), layout)[0]));

        using (var table = new DataTable())
        {
            table.Load(CcfFile.OpenDataReader(args[0]));
            Console.WriteLine(table.Rows.Cast<DataRow>().Sum(row => (decimal)row["OutTransferQuantity"]));
        }

        var options = new CcfReadOptions
        {
            Logger = NullLogger.Instance,
            MaxRejectedRecords = 1,
            OnRejected = (diagnostic, record) =>
                Console.WriteLine($"{diagnostic.Code} in record {diagnostic.Record} of {record.Length} bytes"),
        };
        Console.WriteLine(CcfFile.ReadAll(args[1], Layouts.Dtfrdi, options).Count + " good");

        try
        {
            CcfFile.ReadAll(args[1], Layouts.Dtfrdi);
        }
        catch (CcfFormatException error)
        {
            Console.WriteLine($"{error.Diagnostic.Field} at {error.Diagnostic.Offset}");
        }
    }
}

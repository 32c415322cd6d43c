using System;
using System.Globalization;
using System.IO;
using System.Linq;
using System.Text;
using System.Threading.Tasks;
using back_office;
using Dtc.CcfRecords;
using Sales;

internal static class Program
{
    private static async Task Main(string[] args)
    {
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;

        Ach.Entry[] entries = Ach.ReadAll(args[0]).OfType<Ach.Entry>().ToArray();
        decimal amount = entries.Sum(entry => entry.Amount);
        Console.WriteLine(
            $"{entries.Length} payments of {amount}, the last from {entries.Last().BatchHeader?.CompanyId}"
        );

        SalesOrder order = SalesOrder.ReadAll(StreamOf("R2AAA0010000200BBB0030000400RUSH\nN0NONE\n"))[0];
        SalesOrder.OrderLineItem line = order.OrderLine[1];
        Console.WriteLine(
            $"{(order.IsRush ? order.Note : "")} {order.OrderLine.Count} lines, {line.Sku} at {line.Price[1]}"
        );

        Position position = (await Position.ReadAllAsync(StreamOf("037833100001234N20260302B\n")))[0];
        Console.WriteLine($"{position.Cusip} {position.Quantity} {position.AsOf:yyyy-MM-dd} {position.Side}");

        // This is the only native program, so it reads typed records too.
        DepotfRecord[] deposits = CcfFile.ReadAll(args[1], Layouts.Depotf).ToArray();
        Console.WriteLine($"{deposits.Length} records, {deposits.Sum(deposit => deposit.OutTransferQuantity)} shares");
    }

    private static Stream StreamOf(string text) => new MemoryStream(Encoding.ASCII.GetBytes(text));
}

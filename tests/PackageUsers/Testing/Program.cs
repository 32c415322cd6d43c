using System;
using System.Data.Common;
using System.IO;
using Dtc.CcfRecords;
using Dtc.CcfRecords.Testing;

/// <summary>Reads a file by its copybook, then made-up files, whole and damaged.</summary>
internal static class Program
{
    private static void Main(string[] args)
    {
        var options = new CopybookOptions { When = { "TRADE-TYPE=C:CASH-TRADE" } };
        RecordLayout trade = RecordLayout.FromCopybook(File.ReadAllText(args[0]), options);
        using (DbDataReader rows = CcfFile.Open(args[1], trade).AsDataReader())
        {
            while (rows.Read())
            {
                Console.WriteLine(
                    FormattableString.Invariant($"{rows["TRADE-TYPE"]}|{rows["QUANTITY"]}|{rows["AMOUNT"]}")
                );
            }
        }

        byte[] good = TestData.ToBytes(Layouts.Depotf, count: 100, seed: 1);
        foreach (byte[] file in new[] { good, Damage.Cut(good), Damage.DropRecord(good) })
        {
            try
            {
                Console.WriteLine(CcfFile.ReadAll(file, Layouts.Depotf).Count + " records");
            }
            catch (CcfFormatException error)
            {
                Console.WriteLine(error.Diagnostic.Code);
            }
        }
    }
}

Imports Dtc.CcfRecords

Module Program
    Sub Main(args As String())
        Using file = CcfFile.Open(args(0), Layouts.Depotf)
            Dim total As Decimal
            While file.Read()
                total += file.GetCurrent().OutTransferQuantity
            End While

            Console.WriteLine($"{file.RecordCount} records, {total} shares")
        End Using
    End Sub
End Module

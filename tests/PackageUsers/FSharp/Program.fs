open Dtc.CcfRecords

[<EntryPoint>]
let main args =
    use file = CcfFile.Open(args[0], Layouts.Depotf)
    let total = file.ReadRecords() |> Seq.sumBy _.OutTransferQuantity
    printfn $"{file.RecordCount} records, {total} shares"
    0

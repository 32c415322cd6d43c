using Dtc.CcfRecords;
using Dtc.CcfRecords.Testing;
using SharpFuzz;

// The first two bytes of an input choose the layout and the options, and the rest is the file.
// Any outcome but records or a CcfFormatException is a fault. Outside AFL, one input is read from standard input.
Fuzzer.OutOfProcess.Run(input =>
{
    RecordLayout[] own = [BalanceLayout.Instance, EntryLayout.Instance, TagLayout.Instance];
    RecordLayout?[] layouts = [null, .. Layouts.All, .. own];
    RecordLayout? layout = layouts[Math.Max(input.ReadByte(), 0) % layouts.Length];
    int choice = Math.Max(input.ReadByte(), 0);
    CcfReadOptions options = new()
    {
        Framing = (choice & 7) is >= 1 and <= 4 ? (CcfFraming)(choice & 7) : null,
        Envelope = (choice >> 3 & 7) is >= 1 and <= 5 ? (CcfEnvelope)((choice >> 3 & 7) - 1) : null,
        Encoding =
            choice >> 6 == 1 ? CcfEncoding.Ebcdic1047
            : choice >> 6 == 2 ? CcfEncoding.Ascii
            : null,
        RecordLength = choice >> 6 == 3 ? 200 : null,
        MaxRejectedRecords = 20,
        Layouts = own,
    };

    try
    {
        using CcfFileReader file = layout is null ? CcfFile.Open(input, options) : CcfFile.Open(input, layout, options);
        using System.Data.Common.DbDataReader rows = file.AsDataReader();
        while (rows.Read())
        {
            rows.GetValues(new object[rows.FieldCount]);
        }
    }
    catch (CcfFormatException) { }
});

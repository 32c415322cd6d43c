using System.Runtime.CompilerServices;

namespace Dtc.CcfRecords.Tool;

/// <summary>
/// Reads one record on another core while the command line is parsed, so that the reader is compiled early.
/// JIT compilation takes most of the time of a short run.
/// </summary>
internal static class WarmUp
{
    public static void Start(string[] args)
    {
        bool readsRecords = args is ["convert" or "validate" or "inspect", ..];
        if (RuntimeFeature.IsDynamicCodeCompiled && Environment.ProcessorCount > 1 && readsRecords)
        {
            new Thread(ReadOneRecord) { IsBackground = true }.Start();
        }
    }

    private static void ReadOneRecord()
    {
        const string Control = "00000000DEPOTFDEPOTF01/01/2601/01/2600:00:000175000000010001\n";
        string record = new('0', 175);
        byte[] bytes = CcfEncoding.Ascii.GetBytes($"HDR{Control}{record}\nTRL{Control}");
        using CcfFileReader file = CcfFile.Open(new MemoryStream(bytes));
        TableOutput output = new(Stream.Null, IsRawText: false, IsTerminal: false);
        RecordTable table = new(file.Layout, [(file, "")], HasSource: false);
        new CsvTable(output).Write(table);
    }
}

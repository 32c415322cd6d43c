using System.Runtime.CompilerServices;

namespace Dtc.CcfRecords.Tool;

/// <summary>Has another core compile the reader while this one parses the command line. Compiling takes most of a short run.</summary>
internal static class WarmUp
{
    public static void Start(string[] args)
    {
        if (
            RuntimeFeature.IsDynamicCodeCompiled
            && Environment.ProcessorCount > 1
            && args is ["convert" or "validate" or "inspect", ..]
        )
        {
            new Thread(ReadOneRecord) { IsBackground = true }.Start();
        }
    }

    private static void ReadOneRecord()
    {
        const string Control = "00000000DEPOTFDEPOTF01/01/2601/01/2600:00:000175000000010001\n";
        using CcfFileReader file = CcfFile.Open(
            new MemoryStream(CcfEncoding.Ascii.GetBytes($"HDR{Control}{new string('0', 175)}\nTRL{Control}"))
        );
        new CsvTable(new(Stream.Null, IsRawText: false, IsTerminal: false)).Write(
            new(file.Layout, [(file, "")], HasSource: false)
        );
    }
}

namespace Dtc.CcfRecords.Tool;

/// <summary>How a call wants its file read.</summary>
internal sealed record ReadSettings(RecordLayout? Layout, CcfReadOptions Options)
{
    public CcfFileReader Open(Stream input) => Layout is null ? CcfFile.Open(input, Options) : CcfFile.Open(input, Layout, Options);
}

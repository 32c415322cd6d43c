namespace Dtc.CcfRecords.Tool;

/// <summary>The layout and options with which a command reads its input.</summary>
internal sealed record ReadSettings(RecordLayout? Layout, CcfReadOptions Options)
{
    public bool IsEnvelopeOnly { get; init; }

    public CcfFileReader Open(Stream input)
    {
        if (Layout is null)
        {
            return IsEnvelopeOnly ? CcfFile.OpenEnvelope(input, Options) : CcfFile.Open(input, Options);
        }

        if (IsEnvelopeOnly)
        {
            throw new UsageException("--envelope-only takes no layout.");
        }

        return CcfFile.Open(input, Layout, Options);
    }
}

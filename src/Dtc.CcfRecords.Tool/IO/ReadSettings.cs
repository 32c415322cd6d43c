namespace Dtc.CcfRecords.Tool;

/// <summary>How a call wants its file read.</summary>
internal sealed record ReadSettings(RecordLayout? Layout, CcfReadOptions Options)
{
    public bool IsEnvelopeOnly { get; init; }

    public CcfFileReader Open(Stream input) =>
        (IsEnvelopeOnly, Layout) switch
        {
            (true, null) => CcfFile.OpenEnvelope(input, Options),
            (true, _) => throw new UsageException("--envelope-only takes no layout."),
            (_, null) => CcfFile.Open(input, Options),
            _ => CcfFile.Open(input, Layout, Options),
        };
}

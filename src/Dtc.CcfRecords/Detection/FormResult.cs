namespace Dtc.CcfRecords;

/// <summary>What <see cref="FormFinder"/> found. The file can be read only if there is no error.</summary>
/// <param name="Form">The form that fits best. It is null only if there is an error.</param>
/// <param name="Error">Why the file cannot be read, or null.</param>
internal sealed record FormResult(FileForm? Form, CcfDiagnostic? Error)
{
    public FoundHeader? Header { get; init; }

    public RecordLayout? Layout { get; init; } = Form?.Layout;

    public CcfEncoding? Encoding { get; init; } = Form?.Encoding;

    public static FormResult Failed(CcfDiagnostic error) => new(null, error);

    /// <summary>Everything that was found, even if the file cannot be read.</summary>
    public CcfFileForm Describe() =>
        new()
        {
            Layout = Layout,
            Encoding = Encoding,
            Framing = Form?.Framing ?? Header?.OnlyFraming,
            Envelope = Form?.Envelope ?? Header?.Shape.Envelope,
            Header = DecodeHeader(),
        };

    private ControlRecord? DecodeHeader()
    {
        if (Header is null || Header.IsTrailer)
        {
            return null;
        }

        return Header.Decode(Layout) is { Error: null } decoded ? decoded.Record : null;
    }
}

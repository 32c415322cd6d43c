namespace Dtc.CcfRecords;

/// <summary>
/// What was detected from the first bytes of a file. A property is null if it could not be detected.
/// See <see cref="CcfFile.FindForm"/>.
/// </summary>
public sealed class CcfFileForm
{
    internal CcfFileForm() { }

    /// <summary>The layout that the header names or, with no header, that the caller gave.</summary>
    public RecordLayout? Layout { get; internal set; }

    /// <summary>The character set.</summary>
    public CcfEncoding? Encoding { get; internal set; }

    /// <summary>How records are separated.</summary>
    public CcfFraming? Framing { get; internal set; }

    /// <summary>The kind of header and trailer around the records.</summary>
    public CcfEnvelope? Envelope { get; internal set; }

    /// <summary>The first header.</summary>
    public ControlRecord? Header { get; internal set; }
}

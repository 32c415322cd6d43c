namespace Dtc.CcfRecords;

/// <summary>All that must be known to cut a file into records.</summary>
/// <param name="Layout">The layout of the data records.</param>
/// <param name="Encoding">The character set.</param>
/// <param name="Shape">The envelope, or null for none.</param>
/// <param name="Controls">Tells control records from data records.</param>
/// <param name="RecordLength">The length of a data record: the layout's, or a greater one from the header.</param>
/// <param name="IsUnicode">Whether the file is UTF-8 throughout, as a byte order mark says.</param>
internal sealed record FileForm(
    RecordLayout Layout,
    CcfEncoding Encoding,
    EnvelopeShape? Shape,
    ControlRecognizer Controls,
    int RecordLength,
    bool IsUnicode
)
{
    public CcfFraming Framing { get; init; }

    /// <summary>In <see cref="CcfFraming.Lines"/>, what ends a line.</summary>
    public byte[] LineEnd { get; init; } = [];

    /// <summary>In <see cref="CcfFraming.Fixed"/>, the length of a data record with its padding.</summary>
    public int Stride { get; init; }

    /// <summary>In <see cref="CcfFraming.Fixed"/>, the length of a control record with its padding.</summary>
    public int ControlStride { get; init; }

    public CcfEnvelope Envelope => Shape?.Envelope ?? CcfEnvelope.None;

    /// <summary>Whether a record may be UTF-8. With no byte order mark, packed or binary bytes rule that out.</summary>
    public bool MayBeUtf8 => IsUnicode || CanBeUnmarkedUtf8(Layout, Encoding);

    public static bool CanBeUnmarkedUtf8(RecordLayout layout, CcfEncoding encoding) => !encoding.IsEbcdic && !layout.Schema.HasBinaryBytes;

    public Framer CreateFramer() =>
        Framing switch
        {
            CcfFraming.Fixed => new FixedFramer(this),
            CcfFraming.Lines => new LineFramer(this),
            _ => new DescriptorFramer(isBlocked: Framing == CcfFraming.Blocked, MayBeUtf8),
        };
}

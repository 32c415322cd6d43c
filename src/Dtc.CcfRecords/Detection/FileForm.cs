namespace Dtc.CcfRecords;

/// <summary>A file's layout, encoding, framing and envelope: everything needed to cut it into records.</summary>
internal sealed record FileForm(RecordRules Rules, FramingVariant Variant)
{
    public RecordLayout Layout => Rules.Layout;

    public CcfEncoding Encoding => Rules.Encoding;

    public CcfFraming Framing => Variant.Framing;

    public CcfEnvelope Envelope { get; init; } = Rules.Shape?.Envelope ?? CcfEnvelope.None;

    /// <summary>A known layout that fits, if the file has no header and no record fits the caller's layout.</summary>
    public RecordLayout? SuggestedLayout { get; init; }
}

/// <summary>What the caller specified of a file's form. Anything that is null is detected from the file.</summary>
internal sealed record FormOptions(
    RecordLayout? Layout,
    CcfEncoding? Encoding,
    CcfFraming? Framing,
    CcfEnvelope? Envelope,
    int? RecordLength
)
{
    /// <summary>The layouts that a header may name.</summary>
    public required KnownLayouts KnownLayouts { get; init; }

    /// <summary>Whether only the envelope and the record lengths are checked, and no fields.</summary>
    public bool IsEnvelopeOnly { get; init; }
}

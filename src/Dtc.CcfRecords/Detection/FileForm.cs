namespace Dtc.CcfRecords;

/// <summary>All that must be known to cut a file into records.</summary>
internal sealed record FileForm(RecordRules Rules, FramingVariant Variant)
{
    public RecordLayout Layout => Rules.Layout;

    public CcfEncoding Encoding => Rules.Encoding;

    public CcfFraming Framing => Variant.Framing;

    public CcfEnvelope Envelope { get; init; } = Rules.Shape?.Envelope ?? CcfEnvelope.None;

    /// <summary>For a file with no header whose records are not of the caller's layout: the layout that they do fit, if any.</summary>
    public RecordLayout? Lookalike { get; init; }
}

/// <summary>What the caller has said of a file's form. Whatever is null is found from the file.</summary>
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

    /// <summary>Whether the header's length is all that is known of the records.</summary>
    public bool IsEnvelopeOnly { get; init; }
}

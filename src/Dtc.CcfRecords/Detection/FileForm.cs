namespace Dtc.CcfRecords;

/// <summary>A file's layout, encoding, framing and envelope: everything needed to cut it into records.</summary>
internal sealed record FileForm(RecordRules Rules, EnvelopeShape? Shape, FramingVariant Variant)
{
    public RecordLayout Layout => Rules.Layout;

    public CcfEncoding Encoding => Rules.Encoding;

    public CcfFraming Framing => Variant.Framing;

    public CcfEnvelope Envelope { get; init; } = Shape?.Envelope ?? CcfEnvelope.None;

    /// <summary>Whether descriptor words or line ends have shown the framing, whatever the records hold.</summary>
    public bool IsFramingEvident { get; init; }

    /// <summary>What the bytes could not tell.</summary>
    public CcfDiagnostic[] Warnings { get; init; } = [];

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

    /// <summary>False for a layout that is never looked for inside one of DTC's envelopes.</summary>
    public bool MayHaveHeader { get; init; } = true;

    /// <summary>The rules for reading a file in this layout and encoding, with this envelope or none.</summary>
    public RecordRules CreateRules(RecordLayout layout, CcfEncoding encoding, EnvelopeShape? shape, Sample sample)
    {
        ControlRecords controls = new(layout.Schema, shape, CreateRecognizer(layout, encoding, shape));
        bool mayGuessUtf8 = Encoding is null && !sample.HasByteOrderMark;
        return new(layout, encoding, controls) { MayBeUtf8 = mayGuessUtf8 && RecordRules.CanBeUtf8(layout, encoding) };
    }

    public ControlRecognizer CreateRecognizer(RecordLayout? layout, CcfEncoding encoding, EnvelopeShape? shape) =>
        ControlRecognizer.For(
            layout,
            encoding,
            shape,
            KnownLayouts.DataTypes,
            isEnvelopeNone: Envelope == CcfEnvelope.None || !MayHaveHeader
        );
}

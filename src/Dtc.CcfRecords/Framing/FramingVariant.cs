namespace Dtc.CcfRecords;

/// <summary>The index at which a file's first record would begin, if the file had this framing.</summary>
internal sealed record FirstRecord(int Index, CcfFraming Framing);

/// <summary>A framing with all its details, such as "lines that end in CR".</summary>
internal abstract record FramingVariant(CcfFraming Framing)
{
    /// <summary>Whether the first bytes of the file suggest this variant. Unlikely variants are tried last.</summary>
    public bool IsLikely { get; init; } = true;

    public FramingTraits Traits { get; } = FramingTraits.Of(Framing);

    /// <summary>Every variant that a file with these first bytes might have, with the likely ones first.</summary>
    /// <param name="sample">The first bytes of the file.</param>
    /// <param name="rules">What is known about the records.</param>
    /// <param name="framing">The framing, if the caller specified one.</param>
    /// <param name="paddedLength">The length of a padded fixed record, if the caller specified one.</param>
    public static List<FramingVariant> List(
        ReadOnlySpan<byte> sample,
        RecordRules rules,
        CcfFraming? framing,
        int? paddedLength
    )
    {
        if (framing == CcfFraming.Variable)
        {
            return [new VariableVariant()];
        }

        FramingVariant[] all =
        [
            .. RdwVariant.List(sample),
            .. LinesVariant.List(sample, rules, isRequested: framing == CcfFraming.Lines),
            .. FixedVariant.List(sample, rules, paddedLength),
        ];
        IEnumerable<FramingVariant> allowed = all.Where(variant => framing is null || variant.Framing == framing);
        return [.. allowed.OrderBy(variant => variant.IsLikely ? 0 : 1)];
    }

    /// <summary>Where the first record could begin in each framing. Detection looks for a header there.</summary>
    public static List<FirstRecord> FirstRecords(ReadOnlySpan<byte> sample, CcfEncoding encoding)
    {
        List<FirstRecord> positions =
        [
            new(LineEnds.BlankLinesAt(sample, encoding), CcfFraming.Lines),
            new(0, CcfFraming.Fixed),
            new(0, CcfFraming.Variable),
        ];
        foreach (RdwVariant variant in RdwVariant.List(sample))
        {
            if (variant.FirstRecord(sample, encoding) is { } index)
            {
                positions.Add(new(index, variant.Framing));
            }
        }

        return positions;
    }

    public abstract Framer CreateFramer(RecordRules rules);
}

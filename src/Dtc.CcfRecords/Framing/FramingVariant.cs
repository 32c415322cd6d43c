namespace Dtc.CcfRecords;

/// <summary>Where a framing would have a file's first record.</summary>
internal sealed record FirstRecord(int Index, CcfFraming Framing);

/// <summary>A framing with all its details, such as "lines that end in CR".</summary>
internal abstract record FramingVariant(CcfFraming Framing)
{
    /// <summary>Whether the first bytes of the file point to this variant. The others are tried last.</summary>
    public bool IsLikely { get; init; } = true;

    /// <summary>Every variant that a file with these first bytes might have, the more likely first.</summary>
    /// <param name="sample">The first bytes.</param>
    /// <param name="rules">What is known of the records.</param>
    /// <param name="framing">The framing, if the caller has named it.</param>
    /// <param name="paddedLength">The length that the caller says <see cref="CcfFraming.Fixed"/> records are padded to.</param>
    public static List<FramingVariant> List(
        ReadOnlySpan<byte> sample,
        IRecordRules rules,
        CcfFraming? framing,
        int? paddedLength
    )
    {
        FramingVariant[] all =
        [
            .. RdwVariant.List(sample),
            .. LinesVariant.List(sample, rules, isNamed: framing == CcfFraming.Lines),
            .. FixedVariant.List(sample, rules, paddedLength),
        ];
        return
        [
            .. all.Where(variant => variant.Framing == (framing ?? variant.Framing))
                .OrderBy(variant => variant.IsLikely ? 0 : 1),
        ];
    }

    /// <summary>For each framing, the places where it could have its first record, which is where a header stands.</summary>
    public static List<FirstRecord> FirstRecords(ReadOnlySpan<byte> sample, CcfEncoding encoding)
    {
        List<FirstRecord> places =
        [
            new(LineEnds.BlankLinesAt(sample, encoding), CcfFraming.Lines),
            new(0, CcfFraming.Fixed),
        ];
        foreach (RdwVariant variant in RdwVariant.List(sample))
        {
            if (variant.FirstRecord(sample, encoding) is { } index)
            {
                places.Add(new(index, variant.Framing));
            }
        }

        return places;
    }

    public abstract Framer CreateFramer(IRecordRules rules);
}

namespace Dtc.CcfRecords;

/// <summary>
/// Looks for an unbroken chain of descriptor words. Binary fields can look like a short chain by chance, so the chain
/// must be long, or end exactly where the file does.
/// </summary>
internal static class RdwEvidence
{
    private const int MaxLinksFollowed = 64;
    private const int LinksOfLongChain = 8;

    // The other variants are many, so chance gives one of them a short chain more often than those of z/OS.
    private const int MinLinksOfOtherVariant = 3;

    /// <summary>Each variant that has such a chain. A blocked file also has one without its blocks.</summary>
    public static List<FramingEvidence> Find(Sample sample, RecordRules rules) =>
        [.. RdwVariant.List(sample.Bytes).Select(variant => Follow(sample, variant, rules)).OfType<FramingEvidence>()];

    private static FramingEvidence? Follow(Sample sample, RdwVariant variant, RecordRules rules)
    {
        RdwFramer framer = new(variant);
        List<int> lengths = [];
        int position = 0;
        Frame frame;
        do
        {
            frame = framer.Next(sample.Bytes[position..], sample.IsWholeFile);
            position += frame.Consumed;
            if (frame.IsRecord)
            {
                lengths.Add(frame.Length);
            }
        } while (frame.Consumed > 0 && lengths.Count < MaxLinksFollowed);

        bool isTruncated = frame.Error?.Code == CcfCode.TruncatedRecord;
        int minLinks = variant.IsStandard ? 1 : MinLinksOfOtherVariant;
        if (frame.Kind != FrameKind.End)
        {
            minLinks = sample.IsWholeFile ? LinksOfLongChain : MinLinksOfOtherVariant;
        }

        // Low-values read as a chain of empty records.
        bool isBroken = (frame.Error is not null && !isTruncated) || lengths.Contains(0);
        if (isBroken || lengths.Count < minLinks)
        {
            return null;
        }

        int? commonLength = lengths.Distinct().Count() == 1 ? lengths[0] : null;
        return commonLength is int length && IsPartOfLayout(variant, length, rules) ? null : new(variant, commonLength);
    }

    /// <summary>
    /// Whether the layout seems to declare the RDW as its first field, as IMS copybooks do: it begins with a binary
    /// field, and is longer than the record by exactly an RDW.
    /// </summary>
    public static bool IsPartOfLayout(FramingVariant variant, int recordLength, RecordRules rules) =>
        variant.Traits is { StatesLength: true, HasBlocks: false }
        && recordLength + RdwVariant.RdwLength == rules.RecordLength
        && rules.Layout.Fields[0] is { Position: 1, Codec.IsBinary: true };
}

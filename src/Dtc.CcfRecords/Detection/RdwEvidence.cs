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

    /// <summary>Each variant that has such a chain. </summary>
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
            if (!frame.IsRecord)
            {
                continue;
            }

            if (
                !variant.IsBlocked
                && LooksLikeBlock(sample.Bytes.Slice(position - frame.Length, frame.Length), variant, rules)
            )
            {
                return null;
            }

            lengths.Add(frame.Length);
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
        if (commonLength is not int length)
        {
            return new(variant, null);
        }

        // Bytes that are the same in every record can make a chain that steps over several records at a time.
        bool isFarTooLong = length > (2 * rules.RecordLength) + RdwVariant.RdwLength;
        bool isChance = isFarTooLong && (!variant.IsStandard || lengths.Count == 1);
        return isChance || IsPartOfLayout(variant, length, rules) ? null : new(variant, length);
    }

    /// <summary>The BDWs of a blocked file are a chain too, even if an RDW in one of its blocks is damaged.</summary>
    private static bool LooksLikeBlock(ReadOnlySpan<byte> record, RdwVariant variant, RecordRules rules)
    {
        int secondRdw = RdwVariant.RdwLength + rules.RecordLength;
        return record.Length > secondRdw
            && (
                variant.ReadRdw(record) == rules.RecordLength
                || variant.ReadRdw(record[secondRdw..]) == rules.RecordLength
            );
    }

    /// <summary>
    /// Whether the layout seems to declare the RDW as its first field, as IMS copybooks do: it begins with binary
    /// fields or filler, and is longer than the record by exactly an RDW.
    /// </summary>
    public static bool IsPartOfLayout(FramingVariant variant, int recordLength, RecordRules rules) =>
        variant.Traits is { StatesLength: true, HasBlocks: false }
        && recordLength + RdwVariant.RdwLength == rules.RecordLength
        && rules.Layout.Fields.All(field => field.Codec.IsBinary || field.Offset >= RdwVariant.RdwLength / 2);
}

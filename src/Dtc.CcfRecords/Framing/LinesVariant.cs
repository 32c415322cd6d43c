namespace Dtc.CcfRecords;

/// <summary>Lines with one kind of line end. Any CR just before the line end counts as part of it.</summary>
internal sealed record LinesVariant(byte[] LineEnd) : FramingVariant(CcfFraming.Lines)
{
    /// <summary>
    /// Whether a CR comes before the line end of each line that has <see cref="RecordRules.EvidentLength"/>.
    /// </summary>
    public bool HasCr { get; init; }

    /// <summary>
    /// A variant for each kind of line end in the sample, ordered by its first occurrence outside binary fields.
    /// </summary>
    /// <param name="sample">The first bytes of the file.</param>
    /// <param name="rules">What is known about the records.</param>
    /// <param name="isRequested">
    /// Whether the caller asked for lines, so that there must be at least one variant.
    /// </param>
    public static IEnumerable<LinesVariant> List(ReadOnlySpan<byte> sample, RecordRules rules, bool isRequested)
    {
        // Skip a header with binary fields, because its counts can look like line ends.
        int headerStart = LineEnds.BlankLinesAt(sample, rules.Encoding);
        byte[][] lineEnds = LineEnds.Kinds(rules.Encoding);
        if (rules.Controls.BinaryHeaderLength(sample[headerStart..], lineEnds[0], rules) > 0)
        {
            sample = sample[Math.Min(headerStart + rules.Controls.Length, sample.Length)..];
        }

        bool hasCrLf = sample.IndexOf([LineEnds.Cr, LineEnds.Lf]) >= 0;
        bool beginsWithBinary = rules.Controls.Length == 0 && rules.HasBinaryBytes;
        List<Candidate> candidates = [];
        foreach (byte[] lineEnd in lineEnds)
        {
            int index = sample.IndexOf(lineEnd);
            if (index < 0)
            {
                continue;
            }

            // LF CR also occurs where two line ends of another kind meet, so it counts only as the first line end.
            if (lineEnd is [LineEnds.Lf, LineEnds.Cr] && !MayBeFirstLineEnd(sample, index, rules))
            {
                continue;
            }

            bool isLikely = true;
            if (beginsWithBinary)
            {
                // Binary fields often hold these bytes, so one that does not end the first record is probably data.
                index = BinaryLines.EndOutsideBinary(sample, lineEnd, rules);
                isLikely = EndsFirstRecord(sample, index, rules);
            }

            // If the sample has CR LF, CR alone is tried last.
            int order = lineEnd[0] == LineEnds.Cr && hasCrLf ? int.MaxValue : index;
            candidates.Add(new Candidate(order, new LinesVariant(lineEnd) { IsLikely = isLikely }));
        }

        if (candidates.Count == 0 && isRequested)
        {
            byte[] defaultLineEnd = lineEnds.First(lineEnd => lineEnd.Length == 1);
            return [new LinesVariant(defaultLineEnd)];
        }

        return candidates.OrderBy(candidate => candidate.Order).Select(candidate => candidate.Variant);
    }

    public override Framer CreateFramer(RecordRules rules) => new LineFramer(this, rules);

    private static bool MayBeFirstLineEnd(ReadOnlySpan<byte> sample, int index, RecordRules rules)
    {
        // With binary fields, an earlier LF or CR may be data.
        ReadOnlySpan<byte> before = sample[..index];
        return rules.HasBinaryBytes || (before.IndexOf(LineEnds.Lf) < 0 && before is not [.., LineEnds.Cr]);
    }

    /// <summary>Whether a line end is within the record length, or has only blanks between that and itself.</summary>
    private static bool EndsFirstRecord(ReadOnlySpan<byte> sample, int index, RecordRules rules)
    {
        int excess = index - rules.RecordLength;
        return excess <= 0 || LineEnds.BlankLinesAt(sample[rules.RecordLength..], rules.Encoding) > excess;
    }

    private sealed record Candidate(int Order, LinesVariant Variant);
}

namespace Dtc.CcfRecords;

/// <summary>Lines, with one kind of line end. A CR before it belongs to it.</summary>
internal sealed record LinesVariant(byte[] LineEnd) : FramingVariant(CcfFraming.Lines)
{
    /// <summary>A variant for each kind of line end that occurs, in the order in which they first do outside binary fields.</summary>
    public static IEnumerable<LinesVariant> List(ReadOnlySpan<byte> sample, IRecordRules rules, bool isNamed)
    {
        int blankLines = LineEnds.BlankLinesAt(sample, rules.Encoding);
        byte[][] kinds = LineEnds.Kinds(rules.Encoding);
        if (rules.BinaryHeaderLength(sample[blankLines..], kinds[0]) > 0)
        {
            sample = sample[Math.Min(blankLines + rules.ControlLength, sample.Length)..];
        }

        bool hasCrLf = sample.IndexOf([LineEnds.Cr, LineEnds.Lf]) >= 0,
            beginsWithBinary = rules.ControlLength == 0 && rules.HasBinaryBytes;
        List<Found> found = [];
        foreach (byte[] kind in kinds)
        {
            // LF CR also occurs between two line ends of another kind, but never as the very first.
            int first = sample.IndexOf(kind);
            if (first >= 0 && (kind is not [LineEnds.Lf, LineEnds.Cr] || IsFirstLineEnd(sample, first, rules)))
            {
                int index = beginsWithBinary ? BinaryLines.EndOutsideBinary(sample, kind, rules) : first;

                // Binary fields are full of such bytes. One that does not end the first record in time is probably just data.
                bool isLikely =
                    !beginsWithBinary
                    || index <= rules.RecordLength
                    || LineEnds.BlankLinesAt(sample[rules.RecordLength..], rules.Encoding) > index - rules.RecordLength;
                found.Add(
                    new(kind[0] == LineEnds.Cr && hasCrLf ? int.MaxValue : index, new(kind) { IsLikely = isLikely })
                );
            }
        }

        return found.Count == 0 && isNamed
            ? [new(Array.Find(kinds, kind => kind.Length == 1)!)]
            : found.OrderBy(end => end.Index).Select(end => end.Variant);
    }

    public override Framer CreateFramer(IRecordRules rules) => new LineFramer(LineEnd, rules);

    private static bool IsFirstLineEnd(ReadOnlySpan<byte> sample, int index, IRecordRules rules) =>
        rules.HasBinaryBytes || (sample[..index].IndexOf(LineEnds.Lf) < 0 && sample[..index] is not [.., LineEnds.Cr]);

    private sealed record Found(int Index, LinesVariant Variant);
}

namespace Dtc.CcfRecords;

/// <summary>
/// Looks for line ends at equal distances through the whole sample. The distance need not be the layout's length. If
/// the layout has a binary field just where the line end is, those bytes may be its data, which the result says.
/// </summary>
internal static class LineEvidence
{
    // A line-end byte in a binary field of the first record may come before the real line end.
    private const int MaxFirstEndsTried = 32;
    private const int MaxLinesFollowed = 1000;

    // Fewer lines count only if the file ends with them, and a single line only if it is at most one byte off.
    private const int LinesOfLongRun = 4;

    // A number whose last byte stays the same through this many values of the byte before it is not a number.
    private const int MinDistinctValues = 3;

    /// <param name="sample">The first bytes of the file.</param>
    /// <param name="rules">What is known about the records.</param>
    /// <param name="doubtfulField">
    /// A binary field whose last byte is a line end in every record, if that cannot be decided.
    /// </param>
    public static FramingEvidence? Find(Sample sample, RecordRules rules, out LayoutField? doubtfulField)
    {
        doubtfulField = null;
        Run? run = LineEnds
            .Kinds(rules.Encoding)
            .Select(lineEnd => FindRun(sample, lineEnd, rules))
            .OfType<Run>()
            .OrderBy(found => found.Period)
            .FirstOrDefault();
        if (run is null)
        {
            return null;
        }

        int length = run.Period - run.LineEnd.Length;
        bool mayEndInBinary = HasOwnLength(sample, length, rules) && rules.IsBinaryAt(sample.Bytes, length - 1);
        bool hasCr = length > 1 && !mayEndInBinary && HasCrAt(sample, run, length - 1);
        FramingEvidence evidence = new(new LinesVariant(run.LineEnd) { HasCr = hasCr }, hasCr ? length - 1 : length);

        // The layout's last byte is either a byte of the line end, or a CR before it that is the same in every line.
        int last = rules.RecordLength - 1;
        bool endsInCr = length == rules.RecordLength && !hasCr && HasCrAt(sample, run, last);
        bool endsInLineEnd = run.Period == rules.RecordLength;
        if (!(endsInCr || endsInLineEnd) || BinaryFieldAt(sample, last, rules) is not { } field)
        {
            return evidence;
        }

        // A packed number that has been shifted by a byte is not valid, so a valid one is data.
        int lineEndStart = endsInCr ? last : evidence.RecordLength!.Value;
        bool isValid = rules.IsValid(sample.Bytes);
        if (
            !isValid
            || (field.Codec is not PackedFieldCodec && field.Length > 1 && VariesAt(sample, run, lineEndStart - 1))
        )
        {
            return endsInCr
                ? new(new LinesVariant(run.LineEnd) { HasCr = isValid }, isValid ? last : length)
                : evidence;
        }

        doubtfulField = field.Codec is PackedFieldCodec && field.Length > 1 ? null : field;
        return endsInCr ? evidence : null;
    }

    private static Run? FindRun(Sample sample, byte[] lineEnd, RecordRules rules)
    {
        ReadOnlySpan<byte> bytes = sample.Bytes;
        int period = 0;
        for (int tried = 0; tried < MaxFirstEndsTried; tried++)
        {
            int index = bytes[period..].IndexOf(lineEnd);
            period += index + lineEnd.Length;
            if (index < 0 || period > RecordLimits.MaxLength)
            {
                return null;
            }

            int count = CountLines(bytes, period, lineEnd);
            bool isHalfOfCrLf = lineEnd is [LineEnds.Cr] && bytes[period..] is [LineEnds.Lf, ..];

            // A single line with an earlier line end in it may as well be two trimmed ones.
            if (!isHalfOfCrLf && (count > 1 || tried == 0) && IsEvidence(sample, new(lineEnd, period, count), rules))
            {
                return new(lineEnd, period, count);
            }

            // Only a binary field can hold a line end that is not the first line's.
            bool endsFirstRecord =
                !rules.Schema.HasFixedFields
                && period <= rules.RecordLength + 2
                && !rules.IsBinaryAt(bytes, period - 1);
            if (!rules.HasBinaryBytes || endsFirstRecord)
            {
                return null;
            }
        }

        return null;
    }

    /// <summary>Whether the first record may have this length.</summary>
    private static bool HasOwnLength(Sample sample, int length, RecordRules rules) =>
        length == OwnLength.Nearest(sample.Bytes, length, rules);

    private static int CountLines(ReadOnlySpan<byte> bytes, int period, byte[] lineEnd)
    {
        int count = 0;
        while (
            count < MaxLinesFollowed
            && (count + 1) * period <= bytes.Length
            && bytes[..((count + 1) * period)].EndsWith(lineEnd)
        )
        {
            count++;
        }

        return count;
    }

    private static bool IsEvidence(Sample sample, Run run, RecordRules rules)
    {
        int length = run.Period - run.LineEnd.Length;
        int left = sample.Bytes.Length - (run.Count * run.Period);
        bool isUnbroken = left < run.Period || run.Count == MaxLinesFollowed;

        // Such line ends may also end each of several joined files, or be equal values of a table of binary numbers.
        bool holdsWholeRecords =
            length > rules.RecordLength + 1
            && (length % rules.RecordLength == 0 || run.Period % rules.RecordLength == 0);
        bool dividesRecord =
            rules.HasBinaryBytes && run.Period < rules.RecordLength && rules.RecordLength % run.Period == 0;
        if (!isUnbroken || length == 0 || holdsWholeRecords || dividesRecord)
        {
            return false;
        }

        if (run.Count >= LinesOfLongRun)
        {
            return true;
        }

        return left == 0 && (run.Count > 1 || length - rules.RecordLength is >= -1 and <= 2);
    }

    /// <summary>Whether every line has a CR at this index.</summary>
    private static bool HasCrAt(Sample sample, Run run, int index) =>
        Enumerable.Range(0, run.Count).All(line => sample.Bytes[(line * run.Period) + index] == LineEnds.Cr);

    private static bool VariesAt(Sample sample, Run run, int index) =>
        index >= 0
        && Enumerable.Range(0, run.Count).Select(line => sample.Bytes[(line * run.Period) + index]).Distinct().Count()
            >= MinDistinctValues;

    private static LayoutField? BinaryFieldAt(Sample sample, int index, RecordRules rules)
    {
        RecordShape shape = new(rules.Schema, sample.Bytes, rules.Encoding, stackalloc int[rules.Schema.Tables.Length]);
        return shape.IsBinaryAt(index) ? shape.FieldAt(index) ?? rules.Schema.Fields[^1] : null;
    }

    /// <summary>Lines of one length at the start of the sample.</summary>
    /// <param name="LineEnd">What ends each, without any CR before it.</param>
    /// <param name="Period">The distance from one to the next.</param>
    /// <param name="Count">How many there are.</param>
    private sealed record Run(byte[] LineEnd, int Period, int Count);
}

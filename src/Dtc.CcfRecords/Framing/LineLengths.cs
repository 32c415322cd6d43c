namespace Dtc.CcfRecords;

/// <summary>Finds out whether the lines of a file, or of one of its parts, were left untrimmed.</summary>
internal static class LineLengths
{
    private const int LinesMeasured = 16;

    /// <summary>Measures the data lines that the bytes begin with. Returns false if more bytes are needed.</summary>
    /// <param name="ahead">The bytes.</param>
    /// <param name="isAtEnd">Whether the file ends with them.</param>
    /// <param name="framer">A framer of its own, since the lines are cut again when they are read.</param>
    /// <param name="rules">What is known of the records.</param>
    /// <param name="usual">The length that nearly all of them have, if that is the record's or more.</param>
    public static bool TryMeasure(
        ReadOnlySpan<byte> ahead,
        bool isAtEnd,
        Framer framer,
        IRecordRules rules,
        out int? usual
    )
    {
        usual = null;
        List<int> lengths = [];
        for (int used = 0; lengths.Count < LinesMeasured && used < 4 * RecordLimits.MaxLength; )
        {
            Frame frame =
                ahead.Length - used >= framer.Lookahead || isAtEnd
                    ? framer.Next(ahead[used..], isAtEnd)
                    : Frame.NeedMore;
            if (frame.Kind == FrameKind.NeedMore)
            {
                return false;
            }

            ReadOnlySpan<byte> line = ahead.Slice(used, frame.IsRecord ? frame.Length : 0);
            if (frame.Consumed == 0 || rules.IsControl(line))
            {
                break;
            }

            if (!rules.Encoding.IsBlank(line))
            {
                lengths.Add(
                    rules.MayBeUtf8 && Utf8Text.IsMultiByte(line) ? Utf8Text.CountCharacters(line) : line.Length
                );
            }

            used += frame.Consumed;
        }

        // Of two lines, only the record's own length can show which is the odd one.
        int odd = Math.Max(lengths.Count / 4, 1);
        foreach (int length in lengths)
        {
            int same = lengths.FindAll(other => other == length).Count;
            usual ??=
                length >= rules.RecordLength
                && lengths.Count - same <= odd
                && (same > 1 || length == rules.RecordLength)
                    ? length
                    : null;
        }
        return true;
    }
}

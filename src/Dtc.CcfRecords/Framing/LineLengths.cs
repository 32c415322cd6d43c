namespace Dtc.CcfRecords;

/// <summary>
/// Finds out whether the lines of a file, or of one of its parts, are untrimmed. They are if nearly all of the first
/// lines have the same length, and that is at least the record length. <see cref="RecordCopier"/> can then reject a
/// line that has gained or lost bytes.
/// </summary>
internal static class LineLengths
{
    private const int MaxLinesMeasured = 16;
    private const int MaxBytesMeasured = 4 * RecordLimits.MaxLength;

    /// <summary>Measures the data lines at the start of the bytes. Returns false if more bytes are needed.</summary>
    /// <param name="ahead">The unread bytes.</param>
    /// <param name="isAtEnd">Whether the file ends with them.</param>
    /// <param name="framer">A new framer, because a framer has state and the same lines are read again later.</param>
    /// <param name="rules">What is known about the records.</param>
    /// <param name="commonLength">The length of nearly all lines, or null if they seem to be trimmed.</param>
    public static bool TryMeasure(
        ReadOnlySpan<byte> ahead,
        bool isAtEnd,
        Framer framer,
        RecordRules rules,
        out int? commonLength
    )
    {
        commonLength = null;
        List<int> lengths = [];
        int position = 0;
        while (lengths.Count < MaxLinesMeasured && position < MaxBytesMeasured)
        {
            bool hasEnoughBytes = ahead.Length - position >= framer.Lookahead || isAtEnd;
            Frame frame = hasEnoughBytes ? framer.Next(ahead[position..], isAtEnd) : Frame.NeedMore;
            if (frame.Kind == FrameKind.NeedMore)
            {
                return false;
            }

            ReadOnlySpan<byte> line = ahead.Slice(position, frame.IsRecord ? frame.Length : 0);
            bool isEndOrError = frame.Consumed == 0;
            if (isEndOrError || rules.Controls.IsControl(line))
            {
                break;
            }

            if (!rules.Encoding.IsBlank(line))
            {
                bool isUtf8 = rules.MayBeUtf8 && Utf8Text.IsMultiByte(line);
                lengths.Add(isUtf8 ? Utf8Text.CountCharacters(line) : line.Length);
            }

            position += frame.Consumed;
        }

        commonLength = FindCommonLength(lengths, rules.RecordLength);
        return true;
    }

    private static int? FindCommonLength(List<int> lengths, int recordLength)
    {
        int maxOutliers = Math.Max(lengths.Count / 4, 1);
        foreach (int length in lengths)
        {
            int occurrences = lengths.Count(other => other == length);
            int outliers = lengths.Count - occurrences;

            // If there are only two lines and they differ, only the record length shows which one is right.
            bool isConfirmed = occurrences > 1 || length == recordLength;
            if (length >= recordLength && outliers <= maxOutliers && isConfirmed)
            {
                return length;
            }
        }

        return null;
    }
}
